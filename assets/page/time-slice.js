// Meetings over time. Drag across it, click a day, or type the times.
import {clamp, fill, h, onDrag} from "hypermod/core/dom.js"
import {periodPicker} from "hypermod/page/period-picker.js"

const GAP = 3 // bins' width left for a night

export function render(bridge) {
  const plot = h("div", {class: "plot"})
  const [days, hours] = [h("div", {class: "days"}), h("div", {class: "hours"})]
  const choose = (start, end) => bridge.send("choose", {start, end})
  const typed = () => choose(from.value.trim(), to.value.trim())
  const [from, to] = ["start", "end"].map((placeholder) => h("input", {placeholder, onchange: typed}))
  const timeOfDay = (text) => text.split(" ").at(-1)
  const daily = h("button", {class: "outlined", onclick: () => choose(timeOfDay(from.value), timeOfDay(to.value))}, "Every day")
  daily.title = "The same hours on every day"
  const periods = periodPicker(bridge)
  const element = h(
    "section",
    {class: "time-slice", "aria-label": "Slice by time"},
    h("div", {class: "chart"}, days, plot, periods.bands, hours),
    periods.controls,
    h("div", {class: "fields"}, h("label", {}, "From", from), daily, h("label", {}, "to", to),
      h("button", {class: "outlined", onclick: () => bridge.send("everything")}, "All time")),
  )
  let places = [], total = 1, anchor

  function mark(chosen) {
    Array.from(plot.children).forEach((bar, bin) => bar.classList.toggle("chosen", chosen(bin)))
  }

  function draw() {
    const chart = bridge.state.chart
    element.hidden = !chart.counts
    if (!chart.counts) return
    places = chart.counts.map((_, bin) => bin + GAP * chart.breaks.filter((at) => at <= bin).length)
    total = places.at(-1) + 1
    const at = (bin) => `left:${(100 * places[bin]) / total}%`
    const most = Math.max(...chart.counts)
    fill(plot, chart.counts.map((count, bin) => h("i", {style: `${at(bin)};width:${100 / total}%;height:${2 + (98 * count) / most}%`})))
    plot.title = `Meetings over time (${chart.note}). Drag to choose a range.`
    mark((bin) => chart.chosen[bin])
    const every = Math.ceil(chart.days.length / 10)
    const day = ([bin, name], index) => {
      const last = (chart.days[index + 1]?.[0] ?? chart.counts.length) - 1
      const roomy = every > 1 ? index % every === 0 : last - bin > total / 25
      return roomy && h("button", {style: at(bin), title: "Only this day", onclick: () => choose(chart.starts[bin], chart.ends[last])}, name)
    }
    fill(days, chart.days.map(day))
    fill(hours, chart.hours.map(([bin, name]) => h("span", {style: at(bin)}, name)))
    ;[from.value, to.value] = [chart.start, chart.end]
    daily.disabled = ![chart.start, chart.end].every((text) => / \d+:\d\d/.test(text)) || timeOfDay(chart.start) === timeOfDay(chart.end)
  }

  const binAt = (x) => clamp(places.findLastIndex((place) => place <= (x / plot.clientWidth) * total), 0, places.length - 1)
  function stretch(x) {
    const [first, last] = [anchor, binAt(x)].sort((a, b) => a - b)
    mark((bin) => first <= bin && bin <= last)
    ;[from.value, to.value] = [bridge.state.chart.starts[first], bridge.state.chart.ends[last]]
  }
  onDrag(plot, {press: (x) => ((anchor = binAt(x)), stretch(x)), move: stretch, release: typed})

  bridge.on("chart", draw)
  draw()
  return element
}
