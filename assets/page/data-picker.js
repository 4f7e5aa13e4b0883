// The list of data sets, and a few words on the one that is open.
import {dropDown} from "hypermod/core/choices.js"
import {button, h} from "hypermod/core/dom.js"

/** @typedef {{datasets: import("hypermod/core/choices.js").Choice<string>, about: string}} State */
/** @typedef {{choose: {key: string}, preview: {}}} Messages */

/** @param {import("hypermod/core/bridge.js").Bridge<State, Messages>} bridge */
export function render(bridge) {
  const datasets = dropDown("Data", (/** @type {string} */ key) => bridge.send("choose", {key}))
  const about = h("p", {class: "hint"})
  const source = button("Source and how it was read", () => bridge.send("preview"), {class: "link"})
  bridge.follow("datasets", () => datasets.show(bridge.state.datasets))
  bridge.follow("about", () => (about.textContent = bridge.state.about))
  return h("div", {class: "picker"}, datasets.element, bridge.children.opener.element, about, source)
}
