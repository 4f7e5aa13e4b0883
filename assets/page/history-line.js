// The quiet lines at the end of the sidebar: earlier work to restore, and that work is kept on this machine.
import {fill, h} from "hypermod/core/dom.js"

/** @typedef {{summary: string, time: number}} Offer with its time in seconds since 1970 */
/** @typedef {{offer: Offer | null, isKept: boolean, problem: string, folder: string}} State */

/** @param {import("hypermod/core/bridge.js").Bridge<State, {restore: {}, forget: {}}>} bridge */
export function render(bridge) {
  const lines = h("div", {class: "history hint"})
  const restore = h("button", {class: "link", onclick: () => bridge.send("restore")}, "Restore")
  const forget = h("button", {class: "link", onclick: () => bridge.send("forget")}, "Forget")
  forget.title = "Delete all that hypermod has kept. This page stays as it is."

  function show() {
    const {offer, isKept, problem, folder} = bridge.state
    const where = `Your files, bookmarks, names and sandboxes, in ${folder}. Start with --no-history to keep nothing.`
    lines.hidden = !(offer || isKept || problem)
    fill(
      lines,
      offer && h("p", {}, `${dayOf(offer.time)}: ${offer.summary} · `, restore),
      problem && h("p", {role: "status"}, `Your latest work is not kept: ${problem}.`),
      (offer || isKept) && h("p", {}, h("abbr", {title: where}, "Kept on this machine"), " · ", forget),
    )
  }

  bridge.follow(["offer", "isKept", "problem"], show)
  return lines
}

/** @param {number} seconds */
function dayOf(seconds) {
  const date = new Date(1000 * seconds)
  if (date.toDateString() === new Date().toDateString()) return "Earlier today"
  return `On ${date.toLocaleDateString("en-GB", {day: "numeric", month: "short"})}`
}
