// The preview of a file: the readings that are open, its first rows, and a control for each reading option.
import {button, h} from "hypermod/core/dom.js"

/**
 * @typedef {string | number | boolean | string[] | null} Value
 * @typedef {Record<string, Value>} Options
 * @typedef {{name: string, label: string, help: string, type: string, choices: [Value, string][], blank: string}} Control
 * @typedef {{words: string, changes: Options, result: string, example: string, works: boolean, current: boolean}} Tried
 * @typedef {{header: string[] | null, rows: string[][], roles: string[], alternatives: Tried[]}} Preview
 * @typedef {{options: Options, controls: Control[], terms: [string, string][], roles: string[], preview: Preview}} Form
 */

const MOST_COLUMNS = 40
const BRING_THEIR_COLUMNS = ["format", "sheet", "file", "people"]

/**
 * @param {Form} form
 * @param {(options: Options) => void} submit
 */
export function readingForm({options, controls, terms, roles, preview}, submit) {
  const draft = {...options}

  /** @type {(name: string, value: Value) => void} */
  function change(name, value) {
    draft[name] = value
    if (BRING_THEIR_COLUMNS.includes(name)) submit({...draft, columns: null})
  }

  const cards = preview.alternatives.map((tried) => card(tried, () => submit({...options, ...tried.changes})))
  const fields = controls.map((control) => field(control, options[control.name], change))
  const meanings = terms.map(([term, meaning]) => h("span", {}, h("b", {}, term), ` ${meaning}`))
  const anySet = Object.values(options).some((value) => value !== null)
  return [
    cards.length > 0 && h("div", {class: "alternatives", role: "group", "aria-label": "Ways to read it"}, cards),
    preview.rows.length > 0 && sheet(preview, roles, (columns) => change("columns", columns)),
    h("div", {class: "fields"}, fields),
    terms.length > 0 && h("div", {class: "terms hint"}, meanings),
    h(
      "footer",
      {},
      button("Read it this way", () => submit(draft), {class: "play"}),
      anySet && button("Back to automatic", () => submit({}), {class: "outlined"}),
    ),
  ]
}

/**
 * @param {Tried} tried
 * @param {() => void} onclick
 */
function card({words, result, example, works, current}, onclick) {
  return h(
    "button",
    {onclick, "aria-pressed": String(current), class: works ? "" : "fails", title: works ? null : result},
    h("b", {}, words),
    h("span", {}, result),
    example && h("small", {}, `such as ${example}`),
  )
}

/**
 * @param {Preview} preview
 * @param {string[]} allRoles
 * @param {(columns: string[]) => void} choose
 */
function sheet({header, rows, roles}, allRoles, choose) {
  const width = Math.min(Math.max(roles.length, ...rows.map((cells) => cells.length)), MOST_COLUMNS)
  const chosen = [...roles]
  const choices = allRoles.map((role) => /** @type {[Value, string]} */ ([role, role]))
  const pickers = roles.slice(0, width).map((role, column) =>
    select(`Column ${column + 1}`, choices, role, (value) => {
      chosen[column] = String(value)
      choose(chosen)
    }),
  )

  /** @type {(tag: "th" | "td", cells: (string | Node)[]) => Node} */
  function row(tag, cells) {
    const filled = Array.from({length: width}, (_, column) => h(tag, {}, cells[column] ?? ""))
    return h("tr", {}, filled)
  }

  const top = pickers.length ? row("th", pickers) : h("caption", {}, "Its first groups")
  const body = rows.map((cells) => row("td", cells))
  return h("div", {class: "sheet", tabindex: 0}, h("table", {}, top, header && row("th", header), body))
}

/**
 * @param {Control} control
 * @param {Value} value
 * @param {(name: string, value: Value) => void} change
 */
function field({name, label, help, type, choices, blank}, value, change) {
  if (choices.length) {
    const list = select(label, [[null, "automatic"], ...choices], value, (chosen) => change(name, chosen))
    return h("label", {title: help}, label, list)
  }
  const isNumber = type === "number"
  const input = h("input", {type, step: isNumber ? "any" : null, placeholder: blank, value})
  input.oninput = () => {
    const text = input.value.trim()
    const typed = isNumber ? Number(text) : text
    change(name, text ? typed : null)
  }
  return h("label", {title: help}, label, input)
}

/**
 * @param {string} label
 * @param {[Value, string][]} choices
 * @param {Value} chosen
 * @param {(value: Value) => void} choose
 */
function select(label, choices, chosen, choose) {
  const items = choices.map(([value, words]) => h("option", {value: String(value), selected: value === chosen}, words))
  const list = h("select", {"aria-label": label}, items)
  list.onchange = () => choose(choices[list.selectedIndex][0])
  return list
}
