// Moves people from one layout to another, so that the eye can follow them. Links return once they have arrived.
import {withAlpha} from "hypermod/core/colour.js"
import {between} from "hypermod/theatre/pose.js"
import theme from "hypermod/theme.js"

/**
 * @typedef {{x: number[], y: number[]}} Places
 * @typedef {Places & {ids: string[], overview?: object}} Scene
 *
 * @typedef {object} Drawing
 * @property {Places | null} gliding
 * @property {object | null} pose
 * @property {Uint32Array | null} fills
 * @property {{paper: number}} theme
 * @property {Record<string, {data: object, clear: () => void}>} sources
 * @property {(fills: Uint32Array) => void} paintNodes
 *
 * @typedef {object} Drawings
 * @property {Scene} [scene]
 * @property {Drawing[]} drawings
 * @property {{bounds: number[]}} viewport
 * @property {() => void} refreshNames
 */

const {glide_ms: GLIDE_MS, unveil_ms: UNVEIL_MS} = theme.motion
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)")

export class Glide {
  #drawings
  #request = 0

  /** @param {Drawings} drawings */
  constructor(drawings) {
    this.#drawings = drawings
  }

  /**
   * Calls `load`, which shows another scene. If that has the same people in other places, they glide there.
   * @param {() => void} load
   */
  across(load) {
    const {scene: before, viewport, drawings} = this.#drawings
    const places = drawings[0].gliding ?? before
    const [left, right, bottom, top] = viewport.bounds
    this.#stop()
    load()
    const {scene} = this.#drawings
    if (!before || !places || !scene || reducedMotion.matches || !isRearranged(before, scene)) return

    // The view has been fitted to the new layout. People start from where they were on the screen.
    const [newLeft, newRight, newBottom, newTop] = viewport.bounds
    const start = {
      x: places.x.map((x) => between(newLeft, newRight, (x - left) / (right - left))),
      y: places.y.map((y) => between(newBottom, newTop, (y - bottom) / (top - bottom))),
    }
    /** @type {number | undefined} */
    let began
    /** @param {number} now */
    const tick = (now) => {
      const ms = now - (began ??= now)
      if (ms >= GLIDE_MS + UNVEIL_MS || drawings[0].pose) return this.#stop()
      this.#paint(start, scene, ms)
      this.#request = requestAnimationFrame(tick)
    }
    this.#paint(start, scene, 0)
    this.#request = requestAnimationFrame(tick)
  }

  /**
   * @param {Places} start
   * @param {Places} end
   * @param {number} ms
   */
  #paint(start, end, ms) {
    const share = Math.min(ms / GLIDE_MS, 1)
    const eased = share * share * (3 - 2 * share)
    const x = start.x.map((from, node) => between(from, end.x[node], eased))
    const y = start.y.map((from, node) => between(from, end.y[node], eased))
    const veil = 1 - Math.max(ms - GLIDE_MS, 0) / UNVEIL_MS
    const [left, right, bottom, top] = this.#drawings.viewport.bounds
    for (const drawing of this.#drawings.drawings) {
      drawing.gliding = {x, y}
      const fill = Uint32Array.of(withAlpha(drawing.theme.paper, veil))
      drawing.sources.veil.data = {left: [left], right: [right], bottom: [bottom], top: [top], fill}
      if (drawing.fills) drawing.paintNodes(drawing.fills)
    }
  }

  #stop() {
    cancelAnimationFrame(this.#request)
    for (const drawing of this.#drawings.drawings.filter(({gliding}) => gliding)) {
      drawing.gliding = null
      if (!drawing.pose) drawing.sources.veil.clear()
      if (drawing.fills) drawing.paintNodes(drawing.fills)
    }
    this.#drawings.refreshNames()
  }
}

/** @type {(before: Scene, after: Scene) => boolean} */
const isRearranged = (before, after) =>
  !before.overview &&
  !after.overview &&
  before.ids.length === after.ids.length &&
  before.ids.every((id, node) => id === after.ids[node]) &&
  before.x.some((x, node) => x !== after.x[node])
