// The Export menu, and saving the file that comes back.
import {button, dialogOf, fill, h} from "hypermod/core/dom.js"
import {FigureForm} from "hypermod/page/figure-form.js"

export function render(bridge) {
  const figure = h("select", {"aria-label": "Figure"})
  const anonymise = h("input", {type: "checkbox", onchange: () => (bridge.send("anonymise", {on: anonymise.checked}), form.refresh())})
  const rows = h("table", {class: "exports"})
  const columns = h("ul", {class: "anonymised-columns", "aria-label": "Label columns", "aria-live": "polite"})
  const form = new FigureForm(figure, (look) => bridge.send("preview", {figure: figure.value, look}))
  const others = h("div", {}, rows, h("label", {class: "row anonymise"}, anonymise, h("span", {}, h("b", {}, "Anonymise"), ": replace the ids with pseudonyms, and drop labels that could identify someone.")), columns)
  const dialog = dialogOf("Export", h("div", {class: "export-columns"}, form.element, others))
  dialog.onclose = () => (form.stop(), bridge.send("close"))

  function show() {
    const format = ([name, suffix, own]) => button(name, () => (bridge.send("export", {suffix, figure: own || figure.value, look: form.look}), dialog.close()))
    const row = ({title, description, formats, ids, hasIds}) =>
      h("tr", {}, h("th", {scope: "row"}, title), h("td", {}, description), h("td", {}, h("div", {class: "row"}, formats.map(format))), h("td", {class: hasIds ? "hint has-ids" : "hint"}, ids))
    const [{formats, ids, hasIds}, ...rest] = bridge.state.rows
    fill(form.buttons, h("b", {}, "Export the figure as"), formats.map(format), h("span", {class: hasIds ? "hint has-ids" : "hint"}, ids))
    fill(rows, rest.map(row))
  }

  function open() {
    fill(figure, bridge.state.figures.map(([value, name]) => h("option", {value}, name)))
    show()
    form.open(bridge.state.hasLabels)
    dialog.showModal()
  }

  const showColumns = () => fill(columns, (bridge.state.columns ?? []).map((line) => h("li", {}, line)))
  showColumns()
  bridge.on("columns", showColumns)
  bridge.on("rows", show)
  bridge.onEvent("preview", (preview) => form.show(preview))
  bridge.onEvent("file", async ({name, address}) => {
    const response = await fetch(address).catch(() => null)
    const content = response?.ok && (await response.blob().catch(() => null))
    if (!content) return bridge.send("lost", {name})
    const link = h("a", {href: URL.createObjectURL(content), download: name})
    link.click()
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000)
  })
  const opener = button("Export ▾", open, {class: "action", "aria-label": "Export", disabled: !bridge.state.figures.length})
  bridge.on("figures", () => (opener.disabled = !bridge.state.figures.length))
  return h("div", {}, opener, dialog)
}
