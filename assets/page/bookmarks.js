// The list of bookmarks, and the ways into a presentation.
import {button, dialogOf, fill, h, iconButton, refill} from "hypermod/core/dom.js"
import {listenForKeys} from "hypermod/core/keys.js"

export function render(bridge) {
  const send = (action, details) => bridge.send(action, details)
  let following // the bookmark that is to have the focus once the list is drawn

  function present(bookmarks) {
    dialog.close()
    document.documentElement.requestFullscreen?.().catch(() => {}) // refused in some frames, where the window will do
    send("present", {bookmarks})
  }

  function add() {
    following = bridge.state.marks.length
    send("add")
    if (!dialog.open) dialog.showModal()
  }

  const list = h("ol", {class: "marks"})
  const talk = button("Present the bookmarks", () => present(true), {title: "Shift+P"})
  const dialog = dialogOf("Bookmarks", list, h("div", {class: "row"}, button("Bookmark this view", add, {class: "primary", title: "B"}), talk))
  const opener = button("", () => dialog.showModal(), {class: "action", title: "B bookmarks the view"})

  function item([title, note, subject], at, marks) {
    const edit = () => send("edit", {at, title: heading.value, note: words.value})
    const heading = h("input", {value: title, "aria-label": `Title ${at + 1}`, onchange: edit})
    const words = h("textarea", {rows: 2, placeholder: "Note, for the speaker", "aria-label": `Note ${at + 1}`, onchange: edit}, note)
    const mover = (name, by, can) => Object.assign(iconButton(name, `Move bookmark ${at + 1} ${name}`, () => ((following = at + by), send("move", {at, by}))), {disabled: !can})
    const go = button(`Show: ${subject}`, () => (send("go", {at}), dialog.close()), {class: "link"})
    const remove = iconButton("close", `Remove bookmark ${at + 1}`, () => send("remove", {at}))
    return h("li", {}, h("div", {}, heading, words, go), mover("up", -1, at > 0), mover("down", 1, at < marks.length - 1), remove)
  }

  function show() {
    const count = bridge.state.marks.length
    fill(opener, count ? `Bookmarks (${count})` : "Bookmarks")
    talk.disabled = !count
    // Drawing the list again for the user's own typing would take the cursor out of the next field.
    const [fields, texts] = [list.querySelectorAll("input, textarea"), bridge.state.marks.flatMap(([title, note]) => [title, note])]
    if (count && fields.length === texts.length && texts.every((text, at) => text === fields[at].value || fields[at].matches(":focus"))) return
    const empty = h("li", {class: "hint"}, "A bookmark keeps the data, the choices, the step and the selection. In order, bookmarks make a talk.")
    refill(list, count ? bridge.state.marks.map(item) : empty)
    const title = list.querySelectorAll("input")[following]
    title?.focus()
    title?.select()
    following = undefined
  }

  const element = h("div", {class: "views"}, opener, button("Present", () => present(false), {class: "action", title: "Full screen (P)"}), dialog)
  bridge.on("marks", show)
  bridge.onRemove(listenForKeys(element, () => ({p: () => present(false), P: () => present(true), b: add})))
  show()
  return element
}
