// Slicing by time, and the rare options under "More".
import {button, fill, h, refill} from "hypermod/core/dom.js"
import {controlFor} from "hypermod/core/fields.js"

/**
 * @typedef {object} Shown
 * @property {import("hypermod/core/fields.js").Field[]} fields
 * @property {string[]} kinds of people, such as "class=Teachers"
 * @property {string[]} without the kinds that are left out
 * @property {number} layout
 * @property {boolean} timed
 * @property {boolean} slicing
 * @property {number} changed how many of the options are not as usual
 */
/** @typedef {{choose: {name: string, text: string}, leave_out: {kinds: string[]}, slice: {on: boolean}}} Messages */
/** @typedef {import("hypermod/core/bridge.js").Bridge<{shown: Shown | null}, Messages>} SettingsBridge */

/** @param {SettingsBridge} bridge */
export function render(bridge) {
  /** @type {(name: string, text: string) => void} */
  const choose = (name, text) => bridge.send("choose", {name, text})
  const slicing = h("input", {type: "checkbox"})
  slicing.onchange = () => bridge.send("slice", {on: slicing.checked})
  const byTime = h("label", {class: "row"}, slicing, "Slice by time")
  const summary = h("summary")
  const fresh = button("Fresh layout", () => choose("layout", String((bridge.state.shown?.layout ?? 0) + 1)))
  const usual = button("Usual places", () => choose("layout", "0"), {class: "link"})
  const layouts = h("div", {class: "row"}, fresh, usual)
  const more = h("details", {}, summary, leavingOut(bridge), layouts)
  const element = h("div", {class: "settings"}, byTime, more)
  /** @type {Map<string, ReturnType<typeof controlFor>>} */
  const controls = new Map()

  bridge.follow("shown", () => {
    const {shown} = bridge.state
    element.hidden = !shown
    if (!shown) return
    for (const field of shown.fields) {
      const control = controls.get(field.name) ?? controlFor(field, choose)
      if (!controls.has(field.name)) layouts.before(control.element)
      controls.set(field.name, control)
      control.show(field)
    }
    summary.textContent = shown.changed ? `More (${shown.changed} set)` : "More"
    slicing.checked = shown.slicing
    byTime.hidden = !shown.timed
    usual.hidden = !shown.layout
  })
  return element
}

/** @param {SettingsBridge} bridge */
function leavingOut(bridge) {
  const without = () => bridge.state.shown?.without ?? []
  const picker = h("select")
  picker.onchange = () => bridge.send("leave_out", {kinds: [...without(), picker.value]})
  const label = h("label", {class: "setting"}, "Leave out", picker)
  const leftOut = h("div", {class: "row"})
  const named = (/** @type {string} */ kind) => kind.replace("=", ": ")

  /** @param {string} kind */
  function chipFor(kind) {
    const bringBack = () => bridge.send("leave_out", {kinds: without().filter((other) => other !== kind)})
    return button(`${named(kind)} ✕`, bringBack, {class: "left-out", "aria-label": `Bring back ${named(kind)}`})
  }

  bridge.follow("shown", () => {
    const offered = bridge.state.shown?.kinds.filter((kind) => !without().includes(kind)) ?? []
    const options = offered.map((kind) => h("option", {value: kind}, named(kind)))
    fill(picker, h("option", {}, "Pick…"), options)
    refill(leftOut, without().map(chipFor))
    label.hidden = !offered.length
    leftOut.hidden = !without().length
  })
  return [label, leftOut]
}
