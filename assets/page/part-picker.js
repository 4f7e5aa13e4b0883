// The group size and the component.
import {buttonGroup, dropDown} from "hypermod/core/choices.js"
import {h, term} from "hypermod/core/dom.js"

const MOST_BUTTONS = 5
const K_MEANS = "k is the number of people in a group. Each size is a hypergraph of its own, with its own communities."

/** @typedef {import("hypermod/core/choices.js").Choice<number>} Numbers */
/** @typedef {{parts: {sizes: Numbers, absent: string, components: Numbers} | null}} State */
/** @typedef {{choose_size: {k: number}, choose_component: {number: number}}} Messages */

/** @param {import("hypermod/core/bridge.js").Bridge<State, Messages>} bridge */
export function render(bridge) {
  const chooseSize = (/** @type {number} */ k) => bridge.send("choose_size", {k})
  const sizeButtons = buttonGroup("Group size k", chooseSize)
  const sizeList = dropDown("k", chooseSize)
  const absent = h("p", {class: "hint"})
  const components = dropDown("Component", (/** @type {number} */ number) => bridge.send("choose_component", {number}))
  components.element.classList.add("small")
  const title = h("p", {class: "field"}, term("Group size k", K_MEANS), " ", h("span", {}, "and number of groups"))
  const element = h("div", {class: "picker"}, title, sizeButtons.element, sizeList.element, absent, components.element)

  bridge.follow("parts", () => {
    const {parts} = bridge.state
    element.hidden = !parts
    if (!parts) return
    const fits = parts.sizes.options.length <= MOST_BUTTONS
    sizeButtons.element.hidden = !fits
    sizeList.element.hidden = fits
    const sizes = fits ? sizeButtons : sizeList
    sizes.show(parts.sizes)
    absent.textContent = parts.absent
    components.show(parts.components)
  })
  return element
}
