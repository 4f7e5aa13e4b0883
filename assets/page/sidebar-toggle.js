// The button that folds the sidebar away. Views that have no use for the data fold it too.
import {h} from "hypermod/core/dom.js"

const OPEN = "M3 6h13v2H3zM3 11h10v2H3zM3 16h13v2H3zM21 15.6 17.4 12 21 8.4 19.6 7l-5 5 5 5z"
const FOLDED = "M3 6h18v2H3zM3 11h18v2H3zM3 16h18v2H3z"

/** @param {import("hypermod/core/bridge.js").Bridge<{open: boolean}>} bridge */
export function render(bridge) {
  const sidebar = /** @type {HTMLElement} */ (document.querySelector("aside"))
  const shape = h("path")
  const toggle = h(
    "button",
    {class: "action toggle", "aria-label": "Sidebar", onclick: () => setOpen(sidebar.hidden)},
    h("svg", {viewBox: "0 0 24 24", "aria-hidden": "true"}, shape),
  )

  /** @param {boolean} open */
  function setOpen(open) {
    sidebar.hidden = !open
    toggle.title = open ? "Hide the sidebar" : "Show the sidebar"
    toggle.setAttribute("aria-expanded", String(open))
    shape.setAttribute("d", open ? OPEN : FOLDED)
  }

  bridge.follow("open", () => setOpen(bridge.state.open))
  return toggle
}
