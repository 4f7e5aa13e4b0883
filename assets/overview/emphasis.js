// From people who are selected, in focus or shaded, to how strongly each mark is drawn.
import theme from "hypermod/theme.js"

/**
 * @param {import("./types.js").Mark[]} marks
 * @param {{groups: ArrayLike<number>, focus: Set<number>}} look Each person's community, and those being worked on.
 * @param {Set<number>} selection
 * @param {(number | null)[] | null} [shades]
 */
export function emphasis(marks, {groups, focus}, selection, shades) {
  const places = new Map(marks.map((mark, place) => [mark.key, place]))
  /** @param {number} person */
  const placeOf = (person) => places.get(groups[person]) ?? marks.length - 1
  const chosen = marks.map(() => 0)
  const shaded = marks.map((mark) => (shades ? 0 : mark.size))
  const focused = new Set(Array.from(focus, (key) => places.get(key) ?? marks.length - 1))
  for (const person of selection) chosen[placeOf(person)] += 1
  shades?.forEach((shade, person) => (shaded[placeOf(person)] += shade ?? 1))
  /** @param {number} place */
  const isLit = (place) => (selection.size ? chosen[place] > 0 : !focus.size || focused.has(place))
  return {
    selected: marks.map((mark, place) => chosen[place] / mark.size),
    strengths: marks.map((mark, place) => (isLit(place) ? shaded[place] / mark.size : theme.overview.unlit)),
  }
}
