// The strip over the drawings: the step's name, whether it is kept, and its running gain or its gain and cost.
import {fill, h, signed} from "hypermod/core/dom.js"
import theme from "hypermod/theme.js"

/**
 * @typedef {import("hypermod/theatre/pose.js").Pose} Pose
 * @typedef {import("hypermod/theatre/pose.js").Point} Point
 * @typedef {import("hypermod/theatre/pose.js").Status} Status
 * @typedef {{titles: Record<string, string>, verdicts: Record<Status, string>}} Words
 */

const CURVE_MEANS = "The change in Q after each move. Each side of the peak and of zero is scaled to fit."
const BARS_MEAN = "The gain is the share of groups that the merge brings inside. The cost is what chance would bring."

export class StepBanner {
  #name = h("b", {class: "step-name"})
  #verdict = h("b")
  #note = h("span", {class: "step-note"})
  #chart = h("div", {class: "step-chart"})
  #replay
  #shown = ""

  /** @param {() => void} replay */
  constructor(replay) {
    const label = "Watch this step (R)"
    this.#replay = h("button", {class: "outlined", title: label, onclick: replay}, "Watch")
    const parts = [this.#name, this.#verdict, this.#note, this.#chart, this.#replay]
    this.element = h("div", {class: "step-banner", hidden: true}, parts)
  }

  /**
   * @param {Words} words
   * @param {{phase: string, rejected?: boolean}} frame
   * @param {Pose | null} pose Null for a frame that has no motion.
   * @param {boolean} canReplay
   */
  show(words, frame, pose, canReplay) {
    const phase = pose?.clip.phase ?? frame.phase
    const status = pose?.keyframe.status ?? (frame.rejected ? "rejected" : null)
    const note = pose?.keyframe.note ?? ""
    const state = JSON.stringify([phase, status, note, canReplay, pose?.made, pose?.reveal, pose?.clip.bars])
    if (state === this.#shown && !pose?.clip.curve.length) return
    this.#shown = state
    this.element.className = `step-banner phase ${phase}`
    this.#name.textContent = words.titles[phase]
    this.#verdict.className = `step-verdict ${status ?? ""}`
    this.#verdict.textContent = status && words.verdicts[status]
    this.#verdict.style.background = status && status !== "trial" ? theme.motion[status] : ""
    this.#note.textContent = note
    this.#replay.hidden = !canReplay
    this.#chart.title = pose?.clip.curve.length ? CURVE_MEANS : BARS_MEAN
    fill(this.#chart, pose?.clip.curve.length ? curveOf(pose) : pose?.clip.bars.length ? balanceOf(pose) : [])
  }
}

/**
 * The running gain: solid as far as the moves in force, and dotted where they have been taken back.
 * @param {Pose} pose
 */
function curveOf({clip: {curve, moves, peak, start}, made, reveal}) {
  /** @type {(name: string, points: Point[]) => Element} */
  const line = (name, points) => h("path", {class: name, d: `M${points.map(([x, y]) => `${x} ${1 - y}`).join("L")}`})
  const reached = Math.round(reveal * moves.length)
  const zero = curve[0][1]
  const gain = (moves[made - 1] ?? start).q - start.q
  const lines = [
    line("zero", [curve[0], [1, zero]]),
    reached > peak && line("peak", [[curve[peak][0], 0], curve[peak]]),
    line("tried", curve.slice(made, Math.max(reached, made) + 1)),
    line("made", curve.slice(0, made + 1)),
    line("now", [curve[made], curve[made]]),
  ]
  return [
    h("span", {class: "running-gain"}, "Running gain\n", h("b", {}, signed(gain))),
    h("svg", {viewBox: "0 0 1 1", preserveAspectRatio: "none", "aria-hidden": "true"}, lines),
  ]
}

/** @param {Pose} pose */
function balanceOf({clip, reveal}) {
  const rows = clip.bars.map(({text, share, status}) => [
    h("b", {}, text),
    h("i", {style: `background: ${theme.motion[status]}; scale: ${share * reveal} 1`}),
  ])
  return h("div", {class: "balance"}, rows)
}
