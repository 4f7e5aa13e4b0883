// The periods under the chart of the slice: click one, keep all of one kind, or name the one that is sliced to.
import {button, fill, h, refill} from "hypermod/core/dom.js"

/** @typedef {import("hypermod/contacts/scrubber.js").PeriodBand} PeriodBand */

/**
 * @typedef {object} Periods as in ui/time_slice.py
 * @property {PeriodBand[]} bands
 * @property {string} note what to say if there is no band
 * @property {string} during the kind of period that the slice keeps, or ""
 * @property {number | null} sliced the start of the period that the slice is exactly
 * @property {number} longestName
 */

/**
 * @typedef {object} Messages
 * @property {{start: number}} period
 * @property {{kind: string}} during
 * @property {{start: number, end: number, name: string}} rename
 */

const KINDS = {
  apart: "Keep only the periods in which communities keep apart",
  mixing: "Keep only the periods in which communities mix",
}
const MOST_TAB_STOPS = 12 // of more periods, the keyboard reaches each in the Periods tab

/**
 * @param {import("hypermod/core/bridge.js").Bridge<{periods: Periods | null}, Messages>} bridge
 * @returns {{bands: HTMLElement, controls: HTMLElement}}
 */
export function periodPicker(bridge) {
  const bands = h("div", {class: "periods", role: "group", "aria-label": "Periods"})
  const kinds = Object.entries(KINDS).map(([kind, title]) => {
    const toggle = () => bridge.send("during", {kind: bridge.state.periods?.during === kind ? "" : kind})
    return button([h("i", {class: kind}), kind === "apart" ? "Apart" : "Mixing"], toggle, {value: kind, title})
  })
  const name = h("input", {type: "text", placeholder: "Name this period", "aria-label": "Name this period"})
  const kindPicker = h("div", {class: "flip", role: "group", "aria-label": "Kind of period"}, kinds)
  const controls = h("div", {class: "period-controls"}, kindPicker, name)

  /** @param {Periods} periods */
  function drawBands({bands: all, sliced, during, note}) {
    if (!all.length) return void fill(bands, h("span", {class: "hint"}, note))
    const buttons = all.map(({start, kind, name: own, left, right, tip}) =>
      button(own, () => bridge.send("period", {start}), {
        class: kind,
        style: `left:${100 * left}%;width:${100 * (right - left)}%`,
        title: tip,
        tabindex: all.length > MOST_TAB_STOPS ? -1 : 0,
        "aria-label": tip,
        "aria-pressed": String(start === sliced || kind === during),
      }),
    )
    refill(bands, buttons)
  }

  bridge.follow("periods", () => {
    const {periods} = bridge.state
    controls.hidden = !periods?.bands.length
    if (!periods) return
    drawBands(periods)
    for (const kind of kinds) kind.setAttribute("aria-pressed", String(kind.value === periods.during))
    const band = periods.bands.find(({start}) => start === periods.sliced)
    name.hidden = !band
    name.maxLength = periods.longestName
    name.value = band?.name ?? ""
    name.onchange = () => band && bridge.send("rename", {start: band.start, end: band.end, name: name.value})
  })
  return {bands, controls}
}
