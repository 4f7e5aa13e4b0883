// Who and what counts, and the rare options under "More".
import {button, fill, h, refill, term} from "hypermod/core/dom.js"

const GAMMA_MEANS = "γ weighs what chance would give. The paper has γ = 1; a higher γ gives more and smaller communities."

export function render(bridge) {
  const choose = (name, value) => bridge.send("choose", {name, value})
  const tick = (name) => h("input", {type: "checkbox", onchange: ({target}) => choose(name, target.checked)})
  const typed = (name) => h("input", {inputmode: "decimal", onchange: ({target}) => choose(name, target.value)})
  const [slicing, weighted, resolution, meetings] = [tick("slicing"), tick("weighted"), typed("resolution"), typed("min_meetings")]
  const links = h("select", {onchange: () => choose("links", links.value)}, h("option", {value: "lines"}, "Lines"), h("option", {value: "density"}, "Density"))
  const kinds = h("select", {onchange: () => choose("without", [...bridge.state.shown.without, kinds.value])})
  const [leftOut, summary] = [h("div", {class: "row"}), h("summary")]
  const home = button("Usual places", () => choose("layout", 0), {class: "link"})
  const byTime = h("label", {class: "row"}, slicing, "Slice by time")
  const leaveOut = h("label", {class: "setting"}, "Leave out", kinds)
  const element = h(
    "div",
    {class: "settings"},
    byTime,
    h(
      "details",
      {},
      summary,
      leaveOut,
      leftOut,
      h("label", {class: "setting"}, term("Resolution γ", GAMMA_MEANS), resolution),
      h("label", {class: "setting"}, "Least meetings", meetings),
      h("label", {class: "setting"}, "Links", links),
      h("label", {class: "row"}, weighted, "Weigh groups by meetings"),
      h("div", {class: "row"}, button("Fresh layout", () => choose("layout", bridge.state.shown.layout + 1)), home),
    ),
  )

  function show() {
    const {shown} = bridge.state
    element.hidden = !shown.without
    if (element.hidden) return
    const offered = shown.kinds.filter((kind) => !shown.without.includes(kind))
    const named = (kind) => kind.replace("=", ": ")
    const keep = (kind) => choose("without", shown.without.filter((other) => other !== kind))
    fill(kinds, h("option", {}, "Pick…"), offered.map((kind) => h("option", {value: kind}, named(kind))))
    refill(leftOut, shown.without.map((kind) => button(`${named(kind)} ✕`, () => keep(kind), {class: "left-out", "aria-label": `Bring back ${named(kind)}`})))
    fill(summary, shown.changed ? `More (${shown.changed} set)` : "More")
    Object.assign(links, {value: shown.links, disabled: shown.tooMany})
    ;[resolution.value, meetings.value] = [shown.resolution, shown.min_meetings]
    ;[slicing.checked, weighted.checked] = [shown.slicing, shown.weighted]
    ;[byTime.hidden, leaveOut.hidden, leftOut.hidden, home.hidden] = [!shown.timed, !offered.length, !shown.without.length, !shown.layout]
  }

  bridge.on("shown", show)
  show()
  return element
}
