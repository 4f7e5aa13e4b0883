// The way into a community, the browser's Back and Forward, and the notice of a first look.
import {button, h, refill} from "hypermod/core/dom.js"

/**
 * @typedef {{levels: string[], sentence: string, isFirstLook: boolean, work: string}} State
 * @typedef {{go_out: {depth: number}, run_the_method: object, stop: object, revisit: {query: string}}} Messages
 */

/** @param {import("hypermod/core/bridge.js").Bridge<State, Messages>} bridge */
export function render(bridge) {
  const trail = h("nav", {"aria-label": "Trail"})
  const work = h("span", {class: "about"})
  const action = button("", () => bridge.send(bridge.state.work ? "stop" : "run_the_method", {}))
  const firstLook = h(
    "p",
    {class: "notice-of-first-look"},
    h("b", {}, "A first look, not the method's result."),
    work,
    action,
  )

  function showTrail() {
    const {levels, sentence} = bridge.state
    const outer = levels.slice(0, -1).map((name, depth) => {
      const out = h("button", {class: "link", title: name, onclick: () => bridge.send("go_out", {depth})}, name)
      return [out, h("span", {"aria-hidden": "true"}, "›")]
    })
    trail.hidden = !levels.length
    const here = h("b", {"aria-current": "location", title: levels.at(-1)}, levels.at(-1))
    refill(trail, outer, here, h("span", {class: "about"}, sentence))
  }

  function showFirstLook() {
    firstLook.hidden = !bridge.state.isFirstLook
    work.textContent = bridge.state.work && `${bridge.state.work}…`
    action.textContent = bridge.state.work ? "Cancel" : "Run the method"
  }

  bridge.follow(["levels", "sentence"], showTrail)
  bridge.follow(["isFirstLook", "work"], showFirstLook)
  addEventListener("popstate", () => bridge.send("revisit", {query: location.search.slice(1)}), {signal: bridge.signal})
  return h("div", {class: "trail scaled"}, trail, firstLook)
}
