// The group size, the scale, the level and the component.
import {buttonGroup, dropDown} from "hypermod/core/choices.js"
import {h, term} from "hypermod/core/dom.js"

const MOST_BUTTONS = 6
const K_MEANS =
  "k is the number of people in a group. In the paper, each size is a hypergraph of its own. All takes them together."
const SCALE_MEANS =
  "How large the communities come out. The paper fixes it (γ = 1), which can join classes that never meet. " +
  "Fitted takes it from the data, without the labels."
const LEVELS_MEANS =
  "The fit finds communities inside communities, such as classes inside years. " +
  "It never sees the labels: a level is compared with them afterwards. Compare ▸ Levels draws them all."

/** @typedef {number | "all"} Size */
/** @typedef {import("hypermod/core/choices.js").Choice<number>} Numbers */
/**
 * @typedef {object} Parts
 * @property {import("hypermod/core/choices.js").Choice<Size>} sizes
 * @property {string} absent
 * @property {import("hypermod/core/choices.js").Choice<string>} resolutions
 * @property {Numbers} levels
 * @property {string} beyond
 * @property {import("hypermod/core/choices.js").Choice<string>} components
 */
/** @typedef {{choose: {name: "k" | "resolution" | "scale" | "component", value: string}}} Messages */

/** @param {import("hypermod/core/bridge.js").Bridge<{parts: Parts | null}, Messages>} bridge */
export function render(bridge) {
  /** @param {Messages["choose"]["name"]} name */
  const chooser = (name) => (/** @type {string | number} */ value) =>
    bridge.send("choose", {name, value: String(value)})
  const sizeButtons = buttonGroup("Group size k", chooser("k"))
  const sizeList = dropDown("k", chooser("k"))
  const absent = h("p", {class: "hint"})
  const resolutions = buttonGroup("Scale", chooser("resolution"))
  const levels = buttonGroup("Levels", chooser("scale"))
  const levelsTitle = h(
    "p",
    {class: "field"},
    term("Levels", LEVELS_MEANS),
    " ",
    h("span", {}, "and their communities"),
  )
  const levelRow = h("div", {class: "levels"}, levelsTitle, levels.element)
  const beyond = h("p", {class: "hint"})
  const components = dropDown("Component", chooser("component"))
  components.element.classList.add("small")
  const element = h(
    "div",
    {class: "picker"},
    h("p", {class: "field"}, term("Group size k", K_MEANS), " ", h("span", {}, "and number of groups")),
    sizeButtons.element,
    sizeList.element,
    absent,
    h("div", {class: "beside"}, h("p", {class: "field"}, term("Scale", SCALE_MEANS)), resolutions.element),
    levelRow,
    beyond,
    components.element,
  )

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
    resolutions.show(parts.resolutions)
    levels.show(parts.levels)
    levelRow.hidden = parts.levels.options.length < 2
    beyond.textContent = parts.beyond
    beyond.hidden = !parts.beyond
    components.show(parts.components)
  })
  return element
}
