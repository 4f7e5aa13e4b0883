// Where names are written on a drawing. It is tested against the rule in scene/drawing/name_placement.py.
import {clamp} from "hypermod/core/dom.js"
import theme from "hypermod/theme.js"

/**
 * @typedef {{x: number, y: number}} Point In pixels from the top left, as is everything here.
 * @typedef {Point & {width: number, height: number}} Box Around its middle.
 * @typedef {Point & {key: number}} Person
 * @typedef {{width: number, height: number, nodeSize: number, keptClear: Box[]}} Canvas
 * @typedef {Box & {key: number, lines: string[], size: number}} PlacedName
 * @typedef {Point & {key: number, radius: number, extent: number}} Cluster
 * @typedef {(text: string, size: number) => number} Measure
 * @typedef {Map<number, string[]>} Names Each group's short name, and its full one if that differs.
 */

const RULES = theme.group_names
const STEPS = Array.from({length: 2 * RULES.steps + 1}, (_, index) => index - RULES.steps)
const OFFSETS = STEPS.flatMap((y) => STEPS.map((x) => ({x, y})))
  .filter(({x, y}) => x * x + y * y <= RULES.steps ** 2)
  .sort((a, b) => a.x ** 2 + a.y ** 2 - b.x ** 2 - b.y ** 2)
  .map(({x, y}) => ({x: x / RULES.steps, y: y / RULES.steps}))

/**
 * @param {Person[]} people
 * @param {Names} names
 * @param {Canvas} canvas
 * @param {Measure} measure
 * @returns {PlacedName[]}
 */
export function placeNames(people, names, canvas, measure) {
  const clusters = clustersOf(people, names, canvas)
  const crowding = clusters.length > RULES.crowded_above ? RULES.crowded_share : 1
  const wanted = RULES.size_share * Math.min(canvas.width, canvas.height) * crowding
  const size = clamp(Math.floor(wanted), RULES.smallest, RULES.largest)
  const nodes = canvas.nodeSize ? people.map(({x, y}) => ({x, y, width: canvas.nodeSize, height: canvas.nodeSize})) : []
  /** @type {Map<number, PlacedName>} */
  const placed = new Map()
  for (const form of [0, 1]) {
    for (const cluster of clusters) {
      const text = names.get(cluster.key)?.[form]
      if (text === undefined || (form && !placed.has(cluster.key))) continue
      const name = sized(cluster.key, text, size, canvas, measure)
      const others = Array.from(placed.values()).filter(({key}) => key !== cluster.key)
      const ink = [...others, name].reduce((sum, box) => sum + box.width * box.height, 0)
      if (ink > RULES.most_ink * canvas.width * canvas.height) continue
      if (name.width > canvas.width || name.lines.length > RULES.most_lines) continue
      const taken = [...others, ...nodes, ...canvas.keptClear]
      const spot = spotsFor(name, cluster, canvas).find(
        (box) =>
          !taken.some((other) => overlap(box, other)) && (!canvas.nodeSize || nearest(people, box).key === cluster.key),
      )
      if (spot) placed.set(cluster.key, spot)
    }
  }
  return Array.from(placed.values())
}

/**
 * The named groups in view whose people are together, largest first.
 * @param {Person[]} people
 * @param {Names} names
 * @param {Canvas} canvas
 * @returns {Cluster[]}
 */
function clustersOf(people, names, {width, height, nodeSize}) {
  const inView = people.filter(({x, y}) => x >= 0 && y >= 0 && x <= width && y <= height)
  const everyone = byGroup(people)
  const largest = Array.from(byGroup(inView))
    .filter(([key, members]) => names.has(key) && members.length >= (nodeSize ? 2 : RULES.fewest_people))
    .sort(([oneKey, one], [otherKey, other]) => other.length - one.length || oneKey - otherKey)
  return largest.slice(0, RULES.most).flatMap(([key, members]) => {
    const middle = {x: median(members.map(({x}) => x)), y: median(members.map(({y}) => y))}
    const away = members.map((member) => distance(member, middle))
    const radius = median(away)
    const near = inView.filter((person) => distance(person, middle) <= radius + RULES.slack)
    const shareHere = near.filter((person) => person.key === key).length / near.length
    const shareOverall = (everyone.get(key)?.length ?? 0) / people.length
    const gathered = shareOverall < 1 && shareHere >= shareOverall + RULES.gathered * (1 - shareOverall)
    return gathered ? [{...middle, key, radius, extent: away.reduce((a, b) => Math.max(a, b))}] : []
  })
}

/**
 * @param {number} key
 * @param {string} text
 * @param {number} size
 * @param {Canvas} canvas
 * @param {Measure} measure
 * @returns {PlacedName}
 */
function sized(key, text, size, canvas, measure) {
  /** @type {string[]} */
  const lines = []
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`
    if (lines.length && measure(longer, size) <= RULES.widest * canvas.width) lines[lines.length - 1] = longer
    else lines.push(word)
  }
  const width = Math.max(0, ...lines.map((line) => measure(line, size))) + 2 * RULES.padding * size
  return {x: 0, y: 0, width, height: lines.length * RULES.leading * size, key, lines, size}
}

/**
 * The name at each place that it may go to, nearest first.
 * @param {PlacedName} name
 * @param {Cluster} cluster
 * @param {Canvas} canvas
 */
function spotsFor(name, cluster, canvas) {
  const reach = canvas.nodeSize
    ? cluster.extent + canvas.nodeSize + name.width / 2
    : Math.max(cluster.radius, RULES.least_reach * name.size)
  return OFFSETS.map(({x, y}) => ({
    ...name,
    x: clamp(cluster.x + reach * x, name.width / 2, canvas.width - name.width / 2),
    y: clamp(cluster.y + reach * y, name.height / 2, canvas.height - name.height / 2),
  }))
}

/** @param {Person[]} people */
function byGroup(people) {
  /** @type {Map<number, Person[]>} */
  const groups = new Map()
  for (const person of people) {
    const members = groups.get(person.key)
    if (members) members.push(person)
    else groups.set(person.key, [person])
  }
  return groups
}

/** @param {number[]} values */
function median(values) {
  const sorted = Float64Array.from(values).sort()
  return ((sorted[(sorted.length - 1) >> 1] ?? 0) + (sorted[sorted.length >> 1] ?? 0)) / 2
}

/** @type {(a: Point, b: Point) => number} */
const distance = (a, b) => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2)

/** @type {(a: Box, b: Box) => boolean} */
const overlap = (a, b) =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 + RULES.gap &&
  Math.abs(a.y - b.y) < (a.height + b.height) / 2 + RULES.gap

/** @type {(people: Person[], point: Point) => Person} */
const nearest = (people, point) => people.reduce((a, b) => (distance(b, point) < distance(a, point) ? b : a))
