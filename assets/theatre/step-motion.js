// Shows a frame in the communities' drawing, at rest or by playing its motion.
// The colours, the legend and the heading are all made from one look at a time, so they cannot disagree.
import {momentDuring} from "hypermod/theatre/moment.js"
import {durationOf, poseAt} from "hypermod/theatre/pose.js"
import {clearStage, paintStage, peopleIn} from "hypermod/theatre/stage-painter.js"
import {StepBanner} from "hypermod/theatre/step-banner.js"

/**
 * @typedef {import("hypermod/theatre/pose.js").Clip} Clip
 * @typedef {import("hypermod/theatre/pose.js").Pose} Pose
 * @typedef {{phase: string, q: number | null, rejected?: boolean, motion?: Clip[]}} Frame
 * @typedef {{frame: Frame, entries: unknown[]}} Look
 *
 * @typedef {object} Paintable
 * @property {import("hypermod/theatre/stage-painter.js").People | null} pose
 * @property {Uint32Array} fills
 * @property {(fills: Uint32Array) => void} paintNodes
 *
 * @typedef {object} Drawings
 * @property {HTMLElement} element
 * @property {import("hypermod/theatre/step-banner.js").Words} scene
 * @property {(import("hypermod/theatre/stage-painter.js").Drawing & Paintable)[]} drawings
 * @property {import("hypermod/theatre/name-layer.js").Viewport} viewport
 * @property {(side: number, look: Look, fade: number | false) => void} show
 * @property {() => void} [reframed]
 */

const LONGEST_TICK_MS = 250 // after a stall, the motion goes on from where it was
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)")

export class StepMotion {
  speed = 1
  onEnd = () => {}
  #drawings
  #onLook
  #banner = new StepBanner(() => this.replay())
  /** @type {Look | null} */
  #rest = null
  /** @type {Pose | null} */
  #pose = null
  #ms = 0
  #request = 0

  /**
   * @param {Drawings} drawings
   * @param {(look: Look) => void} onLook Hears of every change of the partition or of Q, to write the heading.
   */
  constructor(drawings, onLook) {
    this.#drawings = drawings
    this.#onLook = onLook
    drawings.element.append(this.#banner.element)
    drawings.reframed = () => this.isUnderWay && this.#paint()
  }

  /** True from a motion's start to its end, also while it is paused. Loading another scene ends it. */
  get isUnderWay() {
    return Boolean(this.#drawings.drawings[0].pose)
  }

  get #clips() {
    return this.#rest?.frame.motion ?? []
  }

  get #canPlay() {
    return this.#clips.length > 0 && !reducedMotion.matches
  }

  /**
   * @param {Look} look Of the frame at rest.
   * @param {{fade?: number | false, play?: boolean, banner?: boolean}} [options]
   */
  show(look, {fade = false, play = false, banner = !["start", "result"].includes(look.frame.phase)} = {}) {
    this.#rest = look
    this.#banner.element.hidden = !banner
    if (play && this.#canPlay) this.replay()
    else this.#showRest(fade)
  }

  /**
   * Takes the same frame under other names, and lets its motion go on.
   * @param {Look} look
   */
  rename(look) {
    this.#rest = look
    if (!this.isUnderWay) this.#showRest(false)
  }

  replay() {
    if (!this.#canPlay) return
    this.seek(0)
    this.resume()
  }

  /**
   * Stands still at a time since the motion's start.
   * @param {number} ms
   */
  seek(ms) {
    this.pause()
    this.#ms = ms
    this.#pose = null
    this.#paint()
  }

  pause() {
    cancelAnimationFrame(this.#request)
  }

  resume() {
    this.pause()
    /** @type {number | undefined} */
    let before
    /** @param {number} now */
    const tick = (now) => {
      if (!this.isUnderWay) return
      this.#ms += this.speed * Math.min(now - (before ?? now), LONGEST_TICK_MS)
      before = now
      if (this.#ms >= durationOf(this.#clips)) return this.finish()
      this.#paint()
      this.#request = requestAnimationFrame(tick)
    }
    this.#request = requestAnimationFrame(tick)
  }

  /** Goes to the end of the motion at once. */
  finish() {
    if (!this.isUnderWay) return
    this.#showRest(false)
    this.onEnd()
  }

  /** @param {number | false} fade */
  #showRest(fade) {
    if (!this.#rest) return
    const [drawing] = this.#drawings.drawings
    this.pause()
    if (drawing.pose) clearStage(drawing)
    drawing.pose = null
    this.#pose = null
    this.#showLook(this.#rest, fade)
    const end = this.#clips.length ? poseAt(this.#clips, Infinity) : null
    this.#banner.show(this.#drawings.scene, this.#rest.frame, end, this.#canPlay)
  }

  #paint() {
    if (!this.#rest) return
    const {drawings, viewport, scene} = this.#drawings
    const [drawing] = drawings
    const before = this.#pose
    const pose = poseAt(this.#clips, this.#ms)
    this.#pose = pose
    drawing.pose = peopleIn(pose, drawing.scene, viewport)
    const linksReturn = before?.veil === 1 && pose.veil < 1
    if (pose.clip !== before?.clip || pose.made !== before.made || linksReturn) {
      this.#showLook(momentDuring(this.#rest, pose.clip, pose.made), false)
    } else {
      drawing.paintNodes(drawing.fills)
    }
    paintStage(drawing, pose, drawing.pose, viewport)
    this.#banner.show(scene, this.#rest.frame, pose, true)
  }

  /**
   * @param {Look} look
   * @param {number | false} fade
   */
  #showLook(look, fade) {
    this.#drawings.show(0, look, fade)
    this.#onLook(look)
  }
}
