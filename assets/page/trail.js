// The way into a community, the browser's Back and Forward, and the notice of a first look.
import {button, h, refill} from "hypermod/core/dom.js"

/**
 * @typedef {{levels: string[], sentence: string, firstLook: string, running: boolean}} State
 * @typedef {{go_out: {depth: number}, run_the_method: Record<string, never>, revisit: {query: string}}} Messages
 */

/** @param {import("hypermod/core/bridge.js").Bridge<State, Messages>} bridge */
export function render(bridge) {
  const trail = h("nav", {"aria-label": "Trail"})
  const firstLook = h("p", {class: "first-look", role: "status"})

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
    const run = button("Run the method", () => bridge.send("run_the_method", {}))
    firstLook.hidden = !bridge.state.firstLook
    refill(firstLook, bridge.state.firstLook, " ", bridge.state.running ? "Its result will follow." : run)
  }

  bridge.follow(["levels", "sentence"], showTrail)
  bridge.follow(["firstLook", "running"], showFirstLook)
  addEventListener("popstate", () => bridge.send("revisit", {query: location.search.slice(1)}), {signal: bridge.signal})
  return h("div", {class: "trail scaled"}, trail, firstLook)
}
