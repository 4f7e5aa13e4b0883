// The box to find a person in, and the card that covers the sidebar while somebody is selected.
import {button, h, iconButton, refill} from "hypermod/core/dom.js"
import {downloadsOf, listingsOf} from "hypermod/reports/listings.js"
import {renameForm} from "hypermod/reports/rename-form.js"

export function render(bridge) {
  const send = (name, fields) => bridge.send(name, fields)
  const typed = h("input", {type: "search", placeholder: "Find a person by id or name", "aria-label": "Find a person"})
  const missing = h("p", {class: "hint", role: "status"})
  const find = (event) => (event.preventDefault(), typed.value.trim() && send("find", {typed: typed.value}))
  const finder = h("div", {class: "finder"}, h("form", {onsubmit: find}, typed), missing, button("Bridges and surprises", () => send("standouts"), {class: "link"}))
  const card = h("section", {class: "card", "aria-label": "Who is this?"})

  function show() {
    const {headline, text, listings, tables, naming} = bridge.state.card
    const fromFinder = finder.contains(finder.getRootNode().activeElement)
    card.hidden = headline === undefined
    if (card.hidden) return
    refill(card, h("header", {}, h("h2", {}, headline), iconButton("close", "Close the card", () => send("close"))), naming && renameForm(naming, (name) => send("rename", {name})), h("p", {}, text), downloadsOf(tables, send), listingsOf(listings, send))
    card.scrollTop = 0
    if (fromFinder) card.querySelector("button").focus()
  }

  bridge.on("card", show)
  bridge.on("missing", () => (missing.textContent = bridge.state.missing))
  show()
  return h("div", {}, finder, card)
}
