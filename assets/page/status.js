// Progress with its Cancel, and the latest message.
import {fill, h, iconButton} from "hypermod/core/dom.js"
import {reconnect} from "hypermod/page/connection.js"

export function render(bridge) {
  const task = h("span")
  const meter = h("progress", {"aria-label": "Progress"})
  const cancel = h("button", {class: "outlined", onclick: () => bridge.send("cancel")}, "Cancel")
  const work = h("div", {class: "work", role: "status"}, task, meter, cancel)
  const notice = h("div", {role: "alert"})

  function showWork() {
    const [what, share] = bridge.state.work
    work.hidden = what === undefined
    task.textContent = `${what}…`
    if (share == null) meter.removeAttribute("value")
    else meter.value = share
  }

  function showNotice([kind, text, previewable]) {
    notice.hidden = !text
    notice.className = `notice ${kind}`
    fill(
      notice,
      h("span", {}, text),
      previewable && h("button", {class: "outlined", onclick: () => bridge.send("preview")}, "Open the preview"),
      iconButton("close", "Dismiss", () => (bridge.send("dismiss"), (notice.hidden = true))),
    )
  }

  bridge.on("work", showWork)
  bridge.on("notice", () => showNotice(bridge.state.notice))
  bridge.bokehDocument.on_event("connection_lost", () => {
    work.hidden = true
    reconnect((kind, text) => showNotice([kind, text]))
  })
  showWork()
  showNotice(bridge.state.notice)
  return h("div", {}, notice, work)
}
