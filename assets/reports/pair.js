// Ties the two drawings of "Side by side" to the server: the buttons that pin, the progress and the downloads.
import {button, h, refill} from "hypermod/core/dom.js"
import {listenForKeys} from "hypermod/core/keys.js"
import {downloadsOf} from "hypermod/reports/listings.js"
import {PairDrawings} from "hypermod/reports/pair-drawings.js"
import {workLine} from "hypermod/reports/work-line.js"

/**
 * @typedef {import("hypermod/reports/pair-drawings.js").Spot} Spot
 * @typedef {import("hypermod/reports/pair-drawings.js").PairContent} PairContent
 * @typedef {{content: PairContent | {}, spot: Spot, choices: string[]} & import("hypermod/reports/work-line.js").Work} State
 * @typedef {{choose: {words: string}, rest: Spot, table: {name: string}, cancel: {}, again: {}}} Messages
 */

/** @param {import("hypermod/core/bridge.js").Bridge<State, Messages>} bridge */
export function render(bridge) {
  const sides = [bridge.children.pinned, bridge.children.shown]
  const pair = new PairDrawings(
    sides.map(({model}) => model),
    sides.map(({element}) => element),
    (spot) => bridge.send("rest", spot),
  )
  const choices = h("div", {class: "row"})
  const downloads = h("div", {class: "row"})
  const work = workLine(bridge, (isBusy) => pair.element.setAttribute("aria-busy", String(isBusy)))
  pair.element.prepend(h("div", {class: "row bar"}, choices, work, downloads))

  function showChoices() {
    const buttons = (bridge.state.choices ?? []).map((words, place) =>
      button(words, () => bridge.send("choose", {words}), {class: place ? "outlined" : "primary"}),
    )
    refill(choices, buttons)
  }

  function showContent() {
    const {content, spot} = bridge.state
    if (!("headline" in content)) return
    pair.load(content, spot)
    /** @type {(name: "table", fields: {name: string}) => void} */
    const send = (name, fields) => bridge.send(name, fields)
    refill(downloads, downloadsOf(content.tables, send))
  }

  bridge.follow("choices", showChoices)
  bridge.follow("content", showContent)
  bridge.on("spot", () => pair.go(bridge.state.spot))
  bridge.onRemove(listenForKeys(pair.element, () => pair.keys))
  return pair.element
}
