// The numbers behind the first cut: the table of groups seen minus groups expected, and the rounds in which the
// people's numbers settle. learn/first_cut.py works them all out.
import {LIGHT, blend, packed} from "hypermod/core/colour.js"
import {button, decimals, fill, h, signed} from "hypermod/core/dom.js"

/**
 * @typedef {object} WorkedCut
 * @property {number[]} degrees
 * @property {[number, number][]} pairs the table's columns
 * @property {number[][]} seen by person and pair
 * @property {number[][]} expected by person and pair
 * @property {number[][]} likeness by person and person
 * @property {number[][]} rounds everyone's number at the start, and after each round
 * @property {string} above the colour of the side above zero
 * @property {string} below
 *
 * @typedef {object} CutStage The drawing, as these panels use it.
 * @property {string[]} ids
 * @property {(nodes: number[]) => void} ring
 * @property {(colours: Uint32Array) => void} tint
 */

const ROUND_MS = 170
const FULL_COLOUR_AT = 0.4 // a person whose number is this far from zero has their side's full colour

/**
 * @param {number} value
 * @param {number} strongest the value that gets the deepest shade
 */
function shadeOf(value, strongest) {
  const percent = 6 + 44 * Math.min(Math.abs(value) / strongest, 1)
  return `background:color-mix(in srgb, var(${value > 0 ? "--up" : "--down"}) ${percent}%, transparent)`
}

/**
 * @param {WorkedCut} cut
 * @param {CutStage} stage
 */
export function tableOf({degrees, pairs, seen, expected}, {ids, ring}) {
  const allDegrees = degrees.reduce((sum, degree) => sum + degree)
  const working = h("p", {class: "working"})

  /**
   * @param {number} person
   * @param {number} column
   */
  function workOut(person, column) {
    const three = [person, ...pairs[column]]
    const [isGroup, chance] = [seen[person][column], expected[person][column]]
    const product = three.map((node) => degrees[node]).join(" × ")
    fill(
      working,
      h("b", {}, `${ids[person]} with ${ids[three[1]]} and ${ids[three[2]]}`),
      ` ${isGroup ? "is a group" : "is no group"}. From their degrees, chance expects 2 × ${product} / ${allDegrees}²`,
      ` = ${decimals(chance, 2)}. The entry is ${isGroup} − ${decimals(chance, 2)} = `,
      h("b", {}, decimals(isGroup - chance, 2)),
      ".",
    )
    return three
  }

  /** @param {number} person */
  function rowOf(person) {
    const cells = pairs.map((_, column) => {
      const entry = seen[person][column] - expected[person][column]
      const attributes = {style: shadeOf(entry, 1), onpointerenter: () => ring(workOut(person, column))}
      return h("td", attributes, decimals(entry, 2).replace("0.", "."))
    })
    return h("tr", {"data-node": person}, h("th", {scope: "row"}, ids[person]), cells)
  }

  const headings = pairs.map((pair) => h("th", {scope: "col"}, pair.map((node) => ids[node]).join(",")))
  workOut(0, seen[0].indexOf(1))
  return [
    h("h3", {}, "Groups seen minus groups expected, for each person with each pair"),
    h(
      "table",
      {class: "numbers", onpointerleave: () => ring([])},
      h("tr", {}, h("td"), headings),
      ids.map((_, person) => rowOf(person)),
    ),
    working,
  ]
}

/**
 * @param {WorkedCut} cut
 * @param {CutStage} stage
 */
export function roundsOf({likeness, rounds, above, below}, {ids, ring, tint}) {
  const last = rounds.length - 1
  const longest = Math.max(...rounds.flat().map(Math.abs))
  const strongest = Math.max(...likeness.flatMap((row, person) => row.filter((_, other) => other !== person)))
  const bars = ids.map(() => h("i"))
  const numbers = ids.map(() => h("b", {class: "number"}))
  const status = h("b", {class: "round", role: "status"})
  let timer = 0

  /** @param {number} round */
  function show(round) {
    clearTimeout(timer)
    slider.valueAsNumber = round
    status.textContent = round ? `Round ${round}${round === last ? ": settled" : ""}` : "Random start"
    const colours = rounds[round].map((value, person) => {
      const colour = value > 0 ? above : below
      const width = (50 * Math.abs(value)) / longest
      bars[person].style.cssText = `left:${value > 0 ? 50 : 50 - width}%;width:${width}%;background:${colour}`
      numbers[person].textContent = signed(value, 2)
      return blend(LIGHT.paper, packed(colour), 0.2 + 0.8 * Math.min(Math.abs(value) / FULL_COLOUR_AT, 1))
    })
    tint(Uint32Array.from(colours))
  }

  /** @param {number} round */
  function playFrom(round) {
    if (!slider.isConnected) return
    show(matchMedia("(prefers-reduced-motion: reduce)").matches ? last : round)
    if (slider.valueAsNumber < last) timer = window.setTimeout(() => playFrom(round + 1), ROUND_MS)
  }

  /** @param {number} person */
  function rowOf(person) {
    const cells = likeness[person].map((value, other) => {
      const look = other === person ? {class: "self"} : {style: shadeOf(value, strongest)}
      return h("td", {...look, onpointerenter: () => ring([person, other])}, decimals(value, 1))
    })
    const own = h("td", {class: "own"}, numbers[person], h("span", {class: "bar"}, bars[person]))
    return h("tr", {"data-node": person}, h("th", {scope: "row"}, ids[person]), cells, own)
  }

  const slider = h("input", {type: "range", min: 0, max: last, "aria-label": "Round"})
  slider.addEventListener("input", () => show(slider.valueAsNumber))
  const nextRound = () => (slider.valueAsNumber + 1) % rounds.length
  const once = button("One round", () => show(Math.min(slider.valueAsNumber + 1, last)))
  const settle = button("Let them settle", () => playFrom(nextRound()), {class: "primary"})
  const headings = ids.map((id) => h("th", {scope: "col"}, id))
  show(0)
  return [
    h("h3", {}, "How alike each two people are"),
    h(
      "table",
      {class: "numbers rounds", onpointerleave: () => ring([])},
      h("tr", {}, h("td"), headings, h("th", {scope: "col", class: "own"}, "Each person's number")),
      ids.map((_, person) => rowOf(person)),
    ),
    h("div", {class: "row"}, once, settle, slider, status),
  ]
}
