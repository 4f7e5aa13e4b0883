// The progress of a report, with its buttons to cancel and to run again.
import {button, h} from "hypermod/core/dom.js"

/** @typedef {{work: [string?, (number | null)?], stopped: boolean}} Work the task under way, and the share done */

/**
 * @param {import("hypermod/core/bridge.js").Bridge<any, any>} bridge whose state includes `Work`
 * @param {(isBusy: boolean) => void} changed
 */
export function workLine(bridge, changed) {
  const task = h("span", {class: "hint"})
  const meter = h("progress", {"aria-label": "Progress"})
  const cancel = button("Cancel", () => bridge.send("cancel", {}))
  const again = button("Stopped early. Run again", () => bridge.send("again", {}))

  function show() {
    const {work, stopped} = /** @type {Work} */ (bridge.state)
    const [what, share = null] = work
    for (const part of [task, meter, cancel]) part.hidden = what === undefined
    again.hidden = !stopped
    task.textContent = what ?? ""
    if (share === null) meter.removeAttribute("value")
    else meter.value = share
    changed(what !== undefined)
  }

  bridge.follow(["work", "stopped"], show)
  return h("div", {class: "row"}, task, meter, cancel, again)
}
