// Two ways to choose one of several options. Each shows a choice at once, and `show` sets it to what Python has.
import {fill, h, refill} from "hypermod/core/dom.js"

/**
 * @template Value
 * @typedef {{options: {value: Value, name: string, note?: string}[], chosen: Value}} Choice
 */

/**
 * @template Value
 * @typedef {{element: HTMLElement, show: (choice: Choice<Value>) => void}} Chooser
 */

/**
 * A drop-down list with its label on its border.
 * @template Value
 * @param {string} label
 * @param {(value: Value) => void} choose
 * @returns {Chooser<Value>}
 */
export function dropDown(label, choose) {
  /** @type {Choice<Value>["options"]} */
  let offered = []
  let byPointer = false
  const select = h("select", {
    "aria-label": label,
    onpointerdown: () => (byPointer = true),
    onkeydown: () => (byPointer = false),
    onchange() {
      choose(offered[select.selectedIndex].value)
      if (byPointer) select.blur() // so that the space bar and the arrows go back to the player
    },
  })

  /** @param {Choice<Value>} choice */
  function show({options, chosen}) {
    // Filling it again would close a list that is open.
    if (JSON.stringify(options) !== JSON.stringify(offered)) {
      const names = options.map(({name, note}) => (note ? `${name} (${note})` : name))
      const items = names.map((name) => h("option", {}, name))
      fill(select, items)
    }
    offered = options
    select.selectedIndex = options.findIndex(({value}) => value === chosen)
  }

  return {element: h("label", {class: "drop-down"}, h("span", {}, label), select), show}
}

/**
 * Buttons side by side, each with an optional note under its name.
 * @template Value
 * @param {string} label
 * @param {(value: Value) => void} choose
 * @returns {Chooser<Value>}
 */
export function buttonGroup(label, choose) {
  const element = h("div", {class: "button-group", role: "group", "aria-label": label})
  /** @type {Choice<Value>["options"]} */
  let offered = []

  /** @param {Value} chosen */
  function mark(chosen) {
    offered.forEach(({value}, place) => element.children[place].setAttribute("aria-pressed", String(value === chosen)))
  }

  /** @param {Choice<Value>["options"][number]} option */
  function buttonFor({value, name, note}) {
    const onclick = () => {
      mark(value)
      choose(value)
    }
    return h("button", {value, onclick}, h("b", {}, name), note && [" ", h("small", {}, note)])
  }

  /** @param {Choice<Value>} choice */
  function show({options, chosen}) {
    // Replacing the buttons would lose a click that is under way.
    if (JSON.stringify(options) !== JSON.stringify(offered)) refill(element, options.map(buttonFor))
    offered = options
    mark(chosen)
  }

  return {element, show}
}
