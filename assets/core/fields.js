// The control of a declared setting, as ui/fields.py describes it.
import {h, term} from "hypermod/core/dom.js"

/**
 * @typedef {object} Field
 * @property {string} name
 * @property {string} label
 * @property {string} help
 * @property {"checkbox" | "select" | "text"} kind
 * @property {string[]} options
 * @property {string[]} [names] of the options, if they are not their own
 * @property {string} value "1" or "0" for a checkbox
 * @property {boolean} [disabled]
 */

/**
 * @param {Field} field
 * @param {(name: string, text: string) => void} choose
 * @returns {{element: HTMLElement, show: (field: Field) => void}}
 */
export function controlFor(field, choose) {
  const label = term(field.label, field.help)
  const options = field.options.map((value, place) => h("option", {value}, field.names?.[place] ?? capitalised(value)))
  const control = field.kind === "select" ? h("select", {}, options) : h("input")
  const checkbox = field.kind === "checkbox" && control instanceof HTMLInputElement ? control : null
  if (checkbox) checkbox.type = "checkbox"
  control.onchange = () => choose(field.name, checkbox ? String(Number(checkbox.checked)) : control.value)

  /** @param {Field} next */
  function show({value, disabled = false}) {
    control.disabled = disabled
    if (checkbox) checkbox.checked = value === "1"
    else control.value = value
  }

  show(field)
  const element = checkbox ? h("label", {class: "row"}, control, label) : h("label", {class: "setting"}, label, control)
  return {element, show}
}

/** @param {string} value */
const capitalised = (value) => value.charAt(0).toUpperCase() + value.slice(1)
