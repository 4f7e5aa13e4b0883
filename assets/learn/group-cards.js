// A card for each group, so that groups can be counted. Pressing a card draws its outline, or takes it away.
import {button, h} from "hypermod/core/dom.js"

/**
 * @typedef {{edges: number[][], outlines: unknown[]}} Outlined
 * @typedef {object} CardStage The drawing, as the cards use it.
 * @property {string[]} ids
 * @property {(nodes: number[]) => void} ring
 * @property {(groups: Outlined) => void} outline
 */

const CARD_RADIUS = 17 // from a card's centre to each member's, in a view box of 76
const MEMBER_RADIUS = 12

/**
 * @param {Outlined} scene
 * @param {boolean} startsSparse whether to begin with only the outlines that share nobody
 * @param {CardStage} stage
 */
export function groupCards({edges, outlines}, startsSparse, stage) {
  const every = Array.from(edges.keys())
  const status = h("span", {class: "hint", role: "status"})
  let drawn = every

  /** @param {number[]} groups */
  function draw(groups) {
    drawn = groups
    cards.forEach((card, group) => card.setAttribute("aria-pressed", String(drawn.includes(group))))
    status.textContent = `${drawn.length} of ${edges.length} are outlined in the drawing.`
    stage.outline({edges: drawn.map((group) => edges[group]), outlines: drawn.map((group) => outlines[group])})
  }

  const cards = edges.map((members, group) => {
    const ids = members.map((node) => stage.ids[node])
    const attributes = {
      class: "card",
      "aria-label": `Group of ${ids.join(", ")}`,
      onpointerenter: () => stage.ring(members),
      onpointerleave: () => stage.ring([]),
    }
    const toggle = () => draw(drawn.includes(group) ? drawn.filter((other) => other !== group) : [...drawn, group])
    return button(pictureOf(ids), toggle, attributes)
  })

  draw(startsSparse ? disjointGroups(edges) : every)
  const showAll = button("Outline them all", () => draw(every))
  const hideAll = button("Hide the groups", () => draw([]))
  return [
    h("div", {class: "row"}, h("h3", {}, `The ${edges.length} groups`), showAll, hideAll, status),
    h("div", {class: "cards"}, cards),
  ]
}

/**
 * The indices of some groups that have no member in common, taken in order.
 * @param {number[][]} edges
 */
export function disjointGroups(edges) {
  /** @type {number[]} */
  const chosen = []
  edges.forEach((members, group) => {
    const overlaps = chosen.some((other) => edges[other].some((node) => members.includes(node)))
    if (!overlaps) chosen.push(group)
  })
  return chosen
}

/**
 * The members on a circle, inside one outline.
 * @param {string[]} ids
 */
function pictureOf(ids) {
  const places = ids.map((_, place) => {
    const angle = (2 * Math.PI * place) / ids.length
    return [CARD_RADIUS * Math.sin(angle), -CARD_RADIUS * Math.cos(angle)]
  })
  const members = places.map(([x, y], place) => [
    h("circle", {cx: x, cy: y, r: MEMBER_RADIUS}),
    h("text", {x, y}, ids[place]),
  ])
  return h("svg", {viewBox: "-38 -38 76 68", "aria-hidden": "true"}, h("path", {d: `M${places.join("L")}Z`}), members)
}
