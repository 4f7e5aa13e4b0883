// The chart of meetings over time, on which to drag the moment.
import {clamp, fill, h, onDrag} from "hypermod/core/dom.js"
import theme from "hypermod/theme.js"

/**
 * @typedef {object} Activity as in scene/day/day.py
 * @property {number[]} counts
 * @property {number[]} starts
 * @property {number[]} places of the bins' left edges, in bins, with gaps for the nights
 * @property {number} width of a bin, in seconds
 * @property {[place: number, text: string][]} marks
 */

/**
 * @typedef {object} PeriodBand as in scene/day/periods.py
 * @property {number} start
 * @property {number} end
 * @property {"apart" | "mixing"} kind
 * @property {string} name the user's own, or ""
 * @property {number} left as a share of the chart's width
 * @property {number} right
 * @property {string} title
 * @property {string} tip
 */

export class Scrubber {
  /** @type {Activity} */
  #activity = {counts: [0], starts: [0], places: [0], width: 1, marks: []}
  #bars = h("svg", {preserveAspectRatio: "none", "aria-hidden": "true"})
  #periods = h("div", {class: "bands", "aria-hidden": "true"})
  #marks = h("div", {class: "marks", "aria-hidden": "true"})
  #cursor = h("i", {class: "cursor"})
  element = h(
    "div",
    {class: "scrubber", role: "slider", tabindex: 0, "aria-label": "Time"},
    this.#periods,
    this.#bars,
    this.#marks,
    this.#cursor,
  )

  /** @param {(time: number) => void} seek */
  constructor(seek) {
    /** @param {number} x */
    const move = (x) => seek(this.#timeAt(x / this.element.clientWidth))
    onDrag(this.element, {press: move, move})
  }

  get #length() {
    return (this.#activity.places.at(-1) ?? 0) + 1
  }

  /**
   * @param {Activity} activity
   * @param {number[]} across the part of each count that is across colours
   * @param {PeriodBand[]} periods
   */
  load(activity, across, periods) {
    this.#activity = activity
    const {counts, places, starts, width, marks} = activity
    const most = Math.max(...counts)
    /** @param {number[]} heights */
    const outline = (heights) => heights.map((height, bin) => `M${places[bin]} ${most}v${-height}h1v${height}`).join("")
    this.#bars.setAttribute("viewBox", `0 0 ${this.#length} ${most}`)
    fill(this.#bars, h("path", {d: outline(counts), fill: theme.neutral.ungrouped}), h("path", {d: outline(across)}))
    const bands = periods
      .filter(({kind}) => kind === "mixing")
      .map(({left, right, name}) => h("span", {style: `left:${100 * left}%;width:${100 * (right - left)}%`}, name))
    fill(this.#periods, bands)
    const labels = marks.map(([place, text]) => h("span", {style: `left:${(100 * place) / this.#length}%`}, text))
    fill(this.#marks, labels)
    this.element.setAttribute("aria-valuemin", String(starts[0]))
    this.element.setAttribute("aria-valuemax", String((starts.at(-1) ?? 0) + width))
  }

  /**
   * @param {number} time
   * @param {string} words
   */
  show(time, words) {
    const {starts, places, width} = this.#activity
    const bin = starts.findLastIndex((start, place) => start <= time || !place)
    const place = places[bin] + clamp((time - starts[bin]) / width, 0, 1)
    this.#cursor.style.translate = `${(100 * place) / this.#length}cqw`
    this.element.setAttribute("aria-valuenow", String(Math.floor(time)))
    this.element.setAttribute("aria-valuetext", words)
  }

  /** @param {number} share of the chart's width */
  #timeAt(share) {
    const {starts, places, width} = this.#activity
    const place = clamp(share, 0, 1) * this.#length
    const bin = places.findLastIndex((left) => left <= place)
    return starts[bin] + Math.min(place - places[bin], 1) * width
  }
}
