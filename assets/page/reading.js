// How the data was read, and a preview in which to correct the format and the columns.
import {fill, h, iconButton} from "hypermod/core/dom.js"
import {readingForm} from "hypermod/page/reading-form.js"

export function render(bridge) {
  const dialog = h("dialog", {class: "reading", "aria-label": "How the data was read", onclose: () => bridge.send("close")})
  bridge.follow("content", async () => {
    while (!dialog.isConnected) await new Promise(requestAnimationFrame)
    const content = bridge.state.content
    if (content.title === undefined) return dialog.close()
    fill(
      dialog,
      h("header", {}, h("h2", {}, content.title), iconButton("close", "Close", () => dialog.close())),
      content.problem && h("p", {class: "notice error"}, content.problem),
      content.sentences.map((sentence) => h("p", {}, sentence)),
      content.form ? readingForm(content.form, (options) => bridge.send("read", {options})) : [],
    )
    if (!dialog.open) dialog.showModal()
  })
  return dialog
}
