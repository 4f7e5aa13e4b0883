// The running clock of a day, with its buttons and keys.
import {advance} from "hypermod/contacts/time.js"
import {clamp, fill, h, icon, iconButton} from "hypermod/core/dom.js"

const LONGEST_FRAME = 0.25 // seconds; after a stall the clock goes on from where it was
const STEPS_A_SECOND = 5 // presses of an arrow key for what a second of play shows

/**
 * @typedef {object} Spot
 * @property {number} time
 * @property {number} speed
 * @property {[seconds: number, name: string][]} speeds
 * @property {string[]} selection
 * @property {boolean} names whether they are written on the drawing
 */

export class Transport {
  time = 0
  playing = false
  /** @type {{stretches: import("hypermod/contacts/time.js").Stretches, step: number}} */
  #log = {stretches: [[0, 0]], step: 1}
  #frame = 0
  #shown
  #rested
  #playButton = h("button", {class: "play", title: "Play or pause (space)", onclick: () => this.toggle()})
  #speeds = h("select", {"aria-label": "Speed", title: "Speed (+ and −)", onchange: () => this.#changeSpeed(0)})
  element = h(
    "div",
    {class: "controls"},
    iconButton("first", "To the start (Home)", () => this.seek(-Infinity)),
    this.#playButton,
    this.#speeds,
  )

  /**
   * @param {() => boolean} shown draws the moment, and says whether it could
   * @param {() => void} rested hears of a stop, a jump or a new speed
   */
  constructor(shown, rested) {
    this.#shown = shown
    this.#rested = rested
  }

  /** Seconds of the log in a second of play. */
  get speed() {
    return Number(this.#speeds.value)
  }

  get keys() {
    const step = Math.max(this.#log.step, this.speed / STEPS_A_SECOND)
    /** @param {number} seconds */
    const move = (seconds) => () => this.seek(advance(this.#log.stretches, this.time, seconds))
    return {
      " ": () => this.toggle(),
      ArrowLeft: move(-step),
      ArrowRight: move(step),
      PageUp: move(-step * STEPS_A_SECOND),
      PageDown: move(step * STEPS_A_SECOND),
      Home: () => this.seek(-Infinity),
      End: () => this.seek(Infinity),
      "+": () => this.#changeSpeed(1),
      "=": () => this.#changeSpeed(1),
      "-": () => this.#changeSpeed(-1),
    }
  }

  /**
   * @param {{stretches: import("hypermod/contacts/time.js").Stretches, step: number}} log
   * @param {Spot} spot
   */
  load(log, {time, speed, speeds}) {
    this.#log = log
    this.time = time
    const options = speeds.map(([value, name]) => h("option", {value, selected: value === speed}, name))
    fill(this.#speeds, options)
    this.#run(false)
  }

  /** @param {number} time */
  seek(time) {
    this.time = advance(this.#log.stretches, time, 0)
    this.#run(false)
    this.#shown()
    this.#rested()
  }

  toggle() {
    if (this.playing) return this.pause()
    if (this.#isOver) this.time = this.#log.stretches[0][0]
    this.#run(true)
  }

  pause() {
    if (this.playing) this.seek(this.time)
  }

  get #isOver() {
    return this.time >= (this.#log.stretches.at(-1)?.[1] ?? 0)
  }

  /** @param {boolean} playing */
  #run(playing) {
    this.playing = playing
    fill(this.#playButton, icon(playing ? "pause" : "play"), playing ? "Pause" : "Play")
    cancelAnimationFrame(this.#frame)
    let before = performance.now()
    let isDrawn = true
    /** @param {number} now */
    const tick = (now) => {
      const seconds = clamp((now - before) / 1000, 0, LONGEST_FRAME)
      before = now
      if (isDrawn) this.time = advance(this.#log.stretches, this.time, seconds * this.speed)
      if (this.#isOver) return this.pause()
      isDrawn = this.#shown()
      this.#frame = requestAnimationFrame(tick)
    }
    if (playing) this.#frame = requestAnimationFrame(tick)
  }

  /** @param {number} notches */
  #changeSpeed(notches) {
    this.#speeds.selectedIndex = clamp(this.#speeds.selectedIndex + notches, 0, this.#speeds.length - 1)
    this.#shown()
    this.#rested()
  }
}
