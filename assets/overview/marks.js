// One community's mark, drawn with a radius of 100: a disc in its colour, inside a ring of its labels.
import {grouped, h} from "hypermod/core/dom.js"
import {lettering} from "hypermod/overview/lettering.js"
import theme from "hypermod/theme.js"

/** @typedef {import("./types.js").Mark} Mark */
/** @typedef {import("./types.js").Showing} Showing */

export const RADIUS = 100
const {ring: RING, tint: TINT, slice_gap: SLICE_GAP} = theme.overview

const ruler = document.createElement("canvas").getContext("2d")

/** @type {import("hypermod/overview/lettering.js").Measure} */
function measure(text, bold) {
  if (!ruler) return 0
  ruler.font = `${bold ? 700 : 400} 100px ${theme.font}`
  return ruler.measureText(text).width / 100
}

/** @param {Mark} mark */
export const isPool = (mark) => mark.key < 0

/** @param {Mark} mark */
export const people = (mark) => `${grouped(mark.size)} ${mark.size === 1 ? "person" : "people"}`

/** @param {Mark} mark */
export const tintOf = (mark) => `color-mix(in srgb, ${mark.colour} ${100 * TINT}%, var(--paper))`

/**
 * @param {number} radius
 * @param {number} width
 * @param {string} colour
 * @param {number} start As a share of the turn, clockwise from the top.
 * @param {number} share
 * @param {number} [label]
 */
function arc(radius, width, colour, start, share, label) {
  return h("circle", {
    r: radius,
    fill: "none",
    pathLength: 1000,
    transform: `rotate(${360 * start - 90})`,
    "stroke-width": width,
    "stroke-dasharray": share < 1 && `${1000 * share} 1000`,
    "data-label": label,
    style: `stroke:${colour}`,
  })
}

/**
 * @param {Mark} mark
 * @param {Showing} showing
 * @param {number} ring Its width, as a share of the radius.
 */
function ringOf(mark, {label, column}, ring) {
  const radius = RADIUS * (1 - ring / 2)
  const width = RADIUS * ring
  if (!label) return [arc(RADIUS * (1 - ring / 4), width / 2, mark.colour, 0, 1)]
  let start = 0
  const slices = mark.mixes[column].slices.map(([value, count]) => {
    const share = count / mark.size
    const gap = share < 1 ? Math.min(SLICE_GAP, share / 4) : 0
    start += share
    return arc(radius, width, label.colours[value], start - share, share - gap, value)
  })
  return start < 0.999 ? [...slices, arc(radius, width, "var(--rule)", start, 1 - start)] : slices
}

/**
 * @param {Showing} showing
 * @param {number} place
 * @param {number} pixels Its radius on the screen.
 */
export function markParts(showing, place, pixels) {
  const mark = showing.picture.marks[place]
  const own = isPool(mark) ? "small ones" : showing.ownNames[mark.key]
  const content = {
    heading: isPool(mark) ? `+${grouped(mark.communities)}` : mark.letter,
    words: own ? [own] : (mark.mixes[showing.column]?.briefs ?? []),
    count: people(mark),
  }
  const lines = lettering(content, pixels, measure)
  const inner = RADIUS * (showing.label ? 1 - RING - 0.03 : 1 - RING / 2)
  return [
    h("circle", {class: "backing", r: RADIUS + 150 / pixels}),
    h("circle", {r: inner, style: `fill:${tintOf(mark)}`}),
    ringOf(mark, showing, lines.length ? RING : 1), // too small for its letter, it is all ring
    showing.selected[place] > 0 && arc(RADIUS + 400 / pixels, 300 / pixels, "var(--ink)", 0, showing.selected[place]),
    lines.map(({text, y, size, bold}) =>
      h("text", {y: RADIUS * y, "font-size": RADIUS * size, "font-weight": bold && 700}, text),
    ),
  ]
}
