// Beside the overview: what the largest communities are made of, in words and as bars.
import {dot, grouped, h} from "hypermod/core/dom.js"
import {isPool, tintOf} from "hypermod/overview/marks.js"

/** @typedef {import("./types.js").Showing} Showing */
/** @typedef {import("./types.js").Mark} Mark */

const MOST_ROWS = 60

/**
 * Its largest labels with their shares, or else how mixed it is.
 * @param {Mark} mark
 * @param {Showing} showing
 */
export function makeUp(mark, {label, column}) {
  if (!label) return []
  const {slices, named, words} = mark.mixes[column]
  const shares = named.map((name, rank) => {
    const [value, people] = slices[rank]
    const share = h("small", {}, `${Math.round((100 * people) / mark.size)}%`)
    return h("span", {class: "share"}, dot(label.colours[value]), name, " ", share)
  })
  return [...shares, words && h("span", {}, words)]
}

/**
 * @param {Showing} showing
 * @param {import("./types.js").MarkEvents} events
 */
export function listRows(showing, events) {
  const {picture, label, column, ownNames} = showing
  if (!label) return []
  const largest = Math.max(...picture.marks.map((mark) => mark.size))
  const rows = picture.marks.slice(0, MOST_ROWS).map((mark, place) => {
    const slices = mark.mixes[column].slices.map(([value, people]) =>
      h("i", {"data-label": value, style: `width:${(100 * people) / mark.size}%;background:${label.colours[value]}`}),
    )
    const own = isPool(mark) ? `${grouped(mark.communities)} small communities` : ownNames[mark.key]
    return h(
      "button",
      {
        class: `made-of${showing.canEnter && !isPool(mark) ? " enters" : ""}`,
        "data-place": place,
        style: `--strength:${showing.strengths[place]}`,
        onpointerenter: () => events.point(place),
        onpointerleave: () => events.point(undefined),
        onclick: (event) => events.press(place, event.shiftKey),
      },
      h("b", {class: "letter", style: `background:${tintOf(mark)};border-color:${mark.colour}`}, mark.letter || "+"),
      h("span", {class: "shares"}, own && h("b", {}, own), makeUp(mark, showing)),
      h("span", {class: "count"}, grouped(mark.size)),
      h("span", {class: "bar", style: `width:${(100 * mark.size) / largest}%`}, slices),
    )
  })
  const more = picture.marks.length > MOST_ROWS && h("p", {}, `These are the ${MOST_ROWS} largest.`)
  return [picture.summaries[column] && h("p", {}, picture.summaries[column]), rows, more]
}
