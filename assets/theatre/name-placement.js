// Where names are written on a drawing. It is tested against the rule in scene/drawing/name_placement.py.
import {clamp} from "hypermod/core/dom.js"
import theme from "hypermod/theme.js"

/**
 * @typedef {{x: number, y: number}} Point In pixels from the top left, as is everything here.
 * @typedef {Point & {width: number, height: number}} Box Around its middle.
 * @typedef {Point & {key: number}} Person
 * @typedef {{width: number, height: number, nodeSize: number, keptClear: Box[], showsIds: boolean}} Canvas
 * @typedef {Box & {key: number, lines: string[], size: number}} PlacedName
 * @typedef {Point & {key: number, size: number, anchors: Person[]}} Cluster
 * @typedef {(text: string, size: number) => number} Measure
 * @typedef {Map<number, string[]>} Names Each group's short name, and its full one if that differs.
 */

const RULES = theme.group_names
const SIDES = [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((x) => ({x, y}))).filter(({x, y}) => x || y)
const STEPS = [-2, -1, 0, 1, 2]
const DIRECTIONS = STEPS.flatMap((y) => STEPS.map((x) => ({x, y}))).filter(({x, y}) => x * x + y * y >= 4)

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
      if (name.width + 2 * RULES.gap > canvas.width || name.lines.length > RULES.most_lines) continue
      const mostCovered = form || canvas.showsIds ? 0 : RULES.most_covered * cluster.size
      const spot = bestSpot(
        name,
        cluster,
        people,
        {...canvas, keptClear: [...others, ...canvas.keptClear]},
        mostCovered,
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
function clustersOf(people, names, {width, height, showsIds}) {
  const inView = people.filter(({x, y}) => x >= 0 && y >= 0 && x <= width && y <= height)
  const everyone = byGroup(people)
  const largest = Array.from(byGroup(inView))
    .filter(([key, members]) => names.has(key) && members.length >= (showsIds ? 2 : RULES.fewest_people))
    .sort(([oneKey, one], [otherKey, other]) => other.length - one.length || oneKey - otherKey)
  return largest.slice(0, RULES.most).flatMap(([key, members]) => {
    const middle = {x: median(members.map(({x}) => x)), y: median(members.map(({y}) => y))}
    const away = members.map((member) => distance(member, middle))
    const radius = median(away)
    const near = inView.filter((person) => distance(person, middle) <= radius + RULES.slack)
    const shareHere = near.filter((person) => person.key === key).length / near.length
    const shareOverall = (everyone.get(key)?.length ?? 0) / people.length
    const gathered = shareOverall < 1 && shareHere >= shareOverall + RULES.gathered * (1 - shareOverall)
    const core = members.filter((_, place) => away[place] <= RULES.core * radius + RULES.slack)
    return gathered ? [{...middle, key, size: members.length, anchors: anchorsAmong(core)}] : []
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
 * Returns the people that a name may stand beside: the outermost in each direction, and a sample of all.
 * @param {Person[]} members
 */
function anchorsAmong(members) {
  const outermost = DIRECTIONS.map(({x, y}) =>
    members.reduce((a, b) => (b.x * x + b.y * y > a.x * x + a.y * y ? b : a)),
  )
  const stride = Math.ceil(members.length / RULES.anchors)
  return members.filter((member, place) => place % stride === 0 || outermost.includes(member))
}

/**
 * Returns the name at its best place beside one of its people, or nothing if no place will do.
 * @param {PlacedName} name
 * @param {Cluster} cluster
 * @param {Person[]} people
 * @param {Canvas} canvas
 * @param {number} mostCovered
 */
function bestSpot(name, cluster, people, canvas, mostCovered) {
  const half = {x: name.width / 2, y: name.height / 2}
  const radius = canvas.nodeSize / 2
  const margin = {x: half.x + RULES.gap, y: half.y + RULES.gap}
  const spots = cluster.anchors.flatMap((anchor) =>
    SIDES.map((side) => ({
      x: clamp(anchor.x + side.x * (half.x + radius + RULES.gap), margin.x, canvas.width - margin.x),
      y: clamp(anchor.y + side.y * (half.y + radius + RULES.gap), margin.y, canvas.height - margin.y),
      width: name.width,
      height: name.height,
    })),
  )
  // Only those within reach of some spot matter, which keeps a zoom on thousands of people smooth.
  const reach =
    Math.max(...spots.map((spot) => distance(spot, cluster))) + half.x + half.y + 2 * (radius + RULES.near * name.size)
  const around = people.filter((person) => distance(person, cluster) <= reach)
  spots.sort((a, b) => distance(a, cluster) - distance(b, cluster))
  let best
  let lowest = Infinity
  for (const spot of spots) {
    const away = distance(spot, cluster) / name.size
    if (away > lowest) break
    if (canvas.keptClear.some((other) => overlap(spot, other))) continue
    let [covered, own, others] = [0, 0, 0]
    for (const {x, y, key} of around) {
      const clearance = Math.max(Math.abs(x - spot.x) - half.x, Math.abs(y - spot.y) - half.y) - radius
      if (clearance >= RULES.near * name.size) continue
      if (key === cluster.key) own += 1
      else others += 1
      if (clearance < 0) covered += 1
      if (covered > mostCovered || away + RULES.covered_cost * covered >= lowest) break
    }
    const cost = away + RULES.covered_cost * covered + (RULES.others_cost * others) / (own + others)
    if (covered > mostCovered || others >= own || cost >= lowest) continue
    best = {...name, x: spot.x, y: spot.y}
    lowest = cost
  }
  return best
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
