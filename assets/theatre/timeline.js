// Q over the run: a bar for each stop, or for every so many, coloured by its phase. Drag to scrub.
import {clamp, decimals, fill, h, onDrag} from "hypermod/core/dom.js"
import {barScale} from "hypermod/theatre/bar-scale.js"
import theme from "hypermod/theme.js"

export class Timeline {
  constructor(seek) {
    this.bars = h("div", {class: "bars", role: "slider", tabindex: 0, "aria-label": "Step", "aria-valuemin": 0})
    this.key = h("div", {class: "key"})
    this.element = h("div", {class: "timeline"}, this.bars, this.key)
    const scrub = (x) => seek(clamp(Math.floor((x / this.bars.clientWidth) * this.count), 0, this.count - 1))
    onDrag(this.bars, {press: scrub, move: scrub})
  }

  load({bars: frames, count, titles}) {
    this.count = count
    this.bars.classList.toggle("dense", frames.length > 70)
    const {low, isLogarithmic, heightOf} = barScale(frames.map(({q}) => q))
    const bar = ({phase, q, rejected}) =>
      h(
        "div",
        {class: "slot", title: `${titles[phase]}${rejected ? ", rejected" : ""}${q === null ? "" : `: Q = ${decimals(q, theme.places.q)}`}`},
        h("i", {class: `phase ${phase}${rejected ? " rejected" : ""}`, style: `height:${100 * heightOf(q)}%`}),
      )
    fill(this.bars, frames.map(bar))
    this.bars.classList.toggle("below-zero", low < 0)
    this.bars.style.setProperty("--zero", heightOf(0))
    this.bars.setAttribute("aria-valuemax", count - 1)
    const phases = Object.keys(titles).filter((name) => name !== "start" && frames.some(({phase}) => phase === name))
    fill(
      this.key,
      h("b", {}, "Q by step", isLogarithmic && ` (log scale from ${decimals(low, 1)} to 0)`),
      frames.some(({rejected}) => rejected) && h("span", {}, h("i", {class: "phase block rejected"}), "Rejected"),
      phases.map((phase) => h("span", {}, h("i", {class: `phase ${phase}`}), titles[phase])),
    )
  }

  show(index) {
    const now = Math.ceil(((index + 1) * this.bars.children.length) / this.count) - 1
    Array.from(this.bars.children).forEach((slot, place) => {
      slot.classList.toggle("now", place === now)
      slot.classList.toggle("ahead", place > now)
    })
    this.bars.setAttribute("aria-valuenow", index)
  }
}
