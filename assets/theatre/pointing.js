// What the pointer is over, apart from a person: a name, or a group's outline.
import {outlineAt} from "hypermod/theatre/outline-at.js"

/**
 * @typedef {{edges: number[][], outlines: import("hypermod/theatre/outline-at.js").Outline[]}} Outlined
 * @typedef {{scene?: Outlined, groups?: Outlined | null}} Drawing
 * @typedef {object} Listeners
 * @property {() => boolean} onPerson Whether a person is under the pointer, who then comes first.
 * @property {(key: number | undefined) => void} name The group whose name the pointer rests on.
 * @property {(key: number) => void} nameClicked
 * @property {(members: number[]) => void} outline
 */

const REST_MS = 160 // so that the drawing does not flash as the pointer crosses it
const CLICK_REACH = 4 // pixels; any farther is a drag

/**
 * @param {HTMLElement} canvas
 * @param {Drawing} drawing
 * @param {import("hypermod/theatre/name-layer.js").NameLayer} names
 * @param {import("hypermod/theatre/name-layer.js").Viewport} viewport
 * @param {Listeners} listeners
 */
export function followPointer(canvas, drawing, names, viewport, listeners) {
  /** @type {number | undefined} */
  let key
  let timer = 0
  let pressed = {x: 0, y: 0}

  /** @param {MouseEvent} event */
  function placeOf({clientX, clientY}) {
    const {left, top} = canvas.getBoundingClientRect()
    return {x: clientX - left, y: clientY - top}
  }

  /** @param {number | undefined} next */
  function restOn(next) {
    if (next === key) return
    key = next
    clearTimeout(timer)
    if (next === undefined) listeners.name(undefined)
    else timer = window.setTimeout(() => listeners.name(next), REST_MS)
  }

  /** @param {{x: number, y: number}} place */
  function membersAt({x, y}) {
    const {edges = [], outlines = []} = drawing.groups ?? drawing.scene ?? {}
    const [left = 0, , , top = 0] = viewport.bounds
    const index = outlineAt(outlines, left + x / viewport.pixelsPerUnit, top - y / viewport.pixelsPerUnit)
    return index === undefined ? [] : (edges[index] ?? [])
  }

  canvas.addEventListener("pointermove", (event) => {
    const place = placeOf(event)
    restOn(event.buttons ? undefined : names.keyAt(place))
    listeners.outline(key === undefined && !event.buttons ? membersAt(place) : [])
  })
  canvas.addEventListener("pointerleave", () => {
    restOn(undefined)
    listeners.outline([])
  })
  canvas.addEventListener("pointerdown", (event) => (pressed = placeOf(event)))
  canvas.addEventListener("click", (event) => {
    const place = placeOf(event)
    const clicked = names.keyAt(place)
    const isDrag = Math.hypot(place.x - pressed.x, place.y - pressed.y) > CLICK_REACH
    if (clicked !== undefined && !isDrag && !listeners.onPerson()) listeners.nameClicked(clicked)
  })
}
