// How the data was read, and a preview in which to correct the format and the columns.
import {fill, h, iconButton} from "hypermod/core/dom.js"

const MOST_COLUMNS = 40
const AUTOMATIC = ["", "automatic"]

const choice = (name, options, chosen, onchange = () => {}) =>
  h("select", {"aria-label": name, onchange}, options.map(([value, words]) => h("option", {value, selected: value === chosen}, words)))

function corrections({options, formats, roles, preview}, submit) {
  let columns = options.columns
  const read = () =>
    submit({
      format: format.value || null,
      columns,
      header: header.value ? header.value === "yes" : null,
      bin_width: binWidth.value ? Number(binWidth.value) : null,
      date_order: dateOrder.value || null,
      decimal: decimal.value || null,
      encoding: encoding.value.trim() || null,
    })
  const format = choice("Format", [AUTOMATIC, ...Object.entries(formats)], options.format, () => {
    columns = null // a new format brings its usual columns
    read()
  })
  const header = choice("Header", [AUTOMATIC, ["yes", "first row"], ["no", "none"]], {true: "yes", false: "no"}[options.header])
  const dateOrder = choice("Dates", [AUTOMATIC, ["dmy", "day first"], ["mdy", "month first"]], options.date_order)
  const decimal = choice("Decimal mark", [AUTOMATIC, ["point", "point"], ["comma", "comma"]], options.decimal)
  const binWidth = h("input", {type: "number", min: 0, step: "any", placeholder: "none", value: options.bin_width})
  const encoding = h("input", {placeholder: "automatic", value: options.encoding})

  const pickers = (preview?.roles ?? []).slice(0, MOST_COLUMNS).map((role, column) =>
    choice(`Column ${column + 1}`, roles.map((name) => [name, name]), role, () => (columns = pickers.map(({value}) => value))),
  )
  const row = (tag, cells) => h("tr", {}, pickers.map((_, column) => h(tag, {}, cells[column] ?? "")))
  const fields = {Format: format, Header: header, "Bin width, seconds": binWidth, Dates: dateOrder, "Decimal mark": decimal, Encoding: encoding}
  return [
    preview && h("div", {class: "sheet"}, h("table", {}, row("th", pickers), preview.header && row("th", preview.header), preview.rows.map((cells) => row("td", cells)))),
    h("div", {class: "fields"}, Object.entries(fields).map(([name, field]) => h("label", {}, name, field))),
    h("button", {class: "play", onclick: read}, "Read it this way"),
  ]
}

export function render(bridge) {
  const dialog = h("dialog", {class: "reading", "aria-label": "How the data was read", onclose: () => bridge.send("close")})
  bridge.follow("content", async () => {
    while (!dialog.isConnected) await new Promise(requestAnimationFrame)
    const content = bridge.state.content
    if (content.title === undefined) return dialog.close()
    fill(
      dialog,
      h("header", {}, h("h2", {}, content.title), iconButton("close", "Close", () => dialog.close())),
      content.problem && h("p", {class: "notice error"}, content.problem),
      content.sentences.map((sentence) => h("p", {}, sentence)),
      content.options ? corrections(content, (options) => bridge.send("read", {options})) : [],
    )
    if (!dialog.open) dialog.showModal()
  })
  return dialog
}
