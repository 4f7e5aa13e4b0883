// A report: its verdict, settings, progress, charts and listings.
import {button, dot, fill, h, refill} from "hypermod/core/dom.js"
import {controlFor} from "hypermod/core/fields.js"
import {listenForKeys} from "hypermod/core/keys.js"
import {downloadsOf, listingsOf} from "hypermod/reports/listings.js"
import {workLine} from "hypermod/reports/work-line.js"

export function render(bridge) {
  const send = (name, fields) => bridge.send(name, fields)
  let offered
  const [headline, text] = [h("h2"), h("p", {class: "text"})]
  const [controls, key, extras] = [0, 1, 2].map(() => h("div", {class: "row"}))
  const charts = h("div", {class: "charts", role: "img"}, bridge.children.charts.element)
  const listings = h("div", {class: "listings", tabindex: 0, role: "group", "aria-label": "Details"})
  const element = h("section", {class: "report scaled", "aria-label": "Report"}, h("div", {role: "status"}, headline, text), h("div", {class: "row bar"}, controls, key, extras), charts, listings)
  key.after(workLine(bridge, showWork))

  function choice(name, control, value, options) {
    const picker = h(
      "select",
      {"aria-label": name, onchange: () => send("control", {name: control, value: picker.value})},
      (options.some(([key]) => key === String(value)) ? options : [...options, [String(value), String(value)]]).map(([key, words]) => h("option", {value: key, selected: key === String(value)}, words)),
    )
    return h("label", {}, `${name} `, picker)
  }

  function noiseSlider(value) {
    const shown = h("b", {}, `${Math.round(100 * value)}%`)
    const slider = h("input", {type: "range", min: 0, max: 1, step: 0.05, value, "aria-label": "Noise"})
    slider.oninput = () => (shown.textContent = `${Math.round(100 * slider.value)}%`)
    slider.onchange = () => send("control", {name: "noise", value: slider.value})
    return h("label", {class: "row"}, "Noise", slider, shown)
  }

  function showControls() {
    const {windows, samples, noise} = bridge.state.controls
    refill(
      controls,
      windows !== undefined && choice("Columns", "windows", windows, [["0", "Days"], ["periods", "Periods"], ...[2, 3, 4, 6, 8, 12].map((count) => [String(count), `${count} equal windows`]), ["sizes", "Group sizes"]]),
      samples !== undefined && choice("Samples", "samples", samples, Object.entries({20: "20", 100: "100", 500: "500", 1000: "1,000"})),
      noise !== undefined && noiseSlider(noise),
      bridge.state.fields.map((field) => controlFor(field, (name, value) => send("control", {name, value})).element),
    )
  }

  function showWork(isBusy) {
    key.hidden = extras.hidden = isBusy
    element.setAttribute("aria-busy", isBusy)
  }

  function showContent() {
    const content = {charts: [], listings: [], key: [], tables: [], ...bridge.state.content}
    headline.textContent = content.headline
    headline.hidden = !content.headline
    text.textContent = content.text
    charts.hidden = !content.charts.length
    charts.setAttribute("aria-label", `${content.headline} The charts' numbers are in the tables to download.`)
    element.style.setProperty("--text-rows", content.textRows ?? 0)
    listings.hidden = !content.listings.length
    refill(listings, listingsOf(content.listings, send))
    fill(key, content.key.map(([name, colour]) => h("span", {class: "keyed"}, dot(colour), name)))
    if (offered === (offered = String([content.sample, content.tables]))) return // so that a click under way is not lost
    refill(extras, content.sample && button("Open in Explore", () => send("sample")), downloadsOf(content.tables, send))
  }

  bridge.onRemove(listenForKeys(element, () => ({Escape: () => send("clear")})))
  bridge.on("content", showContent)
  bridge.on(["controls", "fields"], showControls)
  showContent()
  showControls()
  return element
}
