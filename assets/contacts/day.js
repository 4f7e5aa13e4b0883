// Ties the day's player to the server. ui/day.py is the other end.
import {DayPlayer} from "hypermod/contacts/day-player.js"
import {button, fill, h, refill} from "hypermod/core/dom.js"
import {controlFor} from "hypermod/core/fields.js"
import {listenForKeys} from "hypermod/core/keys.js"

const TELL_MS = 1000 // while it plays, so that a bookmark has about the moment that was on show
const SETTLE_MS = 60

/**
 * @typedef {object} State
 * @property {import("hypermod/contacts/day-player.js").DayContent | null} content
 * @property {import("hypermod/contacts/instant.js").Colouring | null} colouring a later one for the same day
 * @property {import("hypermod/contacts/transport.js").Spot | null} wanted a later spot that Python picked
 * @property {import("hypermod/core/fields.js").Field[]} fields
 * @property {boolean} hasWindow whether the colours are those of the time around a moment
 * @property {string} problem why there is no day
 * @property {boolean} inSight
 * @property {boolean} working
 */

/**
 * @typedef {object} Messages
 * @property {{time: number, speed: number, selection: string[], names: boolean}} rest
 * @property {{index: number}} piece
 * @property {{name: string, value: string}} control
 * @property {{time: number}} around
 * @property {{}} explore
 */

/** @param {import("hypermod/core/bridge.js").Bridge<State, Messages>} bridge */
export function render(bridge) {
  let told = ""
  let settling = 0
  const player = new DayPlayer(bridge.children.day, () => {
    clearTimeout(settling)
    settling = setTimeout(tell, SETTLE_MS)
  })
  const problem = h("h2")
  const notice = h("div", {class: "report no-day scaled", role: "status"}, problem)
  const find = button("Communities around this time", findAround, {title: "Find those of the hour around it"})
  const explore = button("Open in Explore", () => bridge.send("explore"))

  function tell() {
    const spot = JSON.stringify(player.spot)
    if (spot === told || !bridge.state.content || !bridge.state.inSight) return
    told = spot
    bridge.send("rest", player.spot)
  }

  function findAround() {
    player.transport.pause()
    bridge.send("around", {time: player.transport.time})
  }

  /** @param {number} index */
  const fetchPiece = (index) =>
    /** @type {Promise<import("hypermod/contacts/pieces.js").Piece>} */ (bridge.ask("piece", {index}))

  function load() {
    const {content} = bridge.state
    if (content) player.load(content, fetchPiece)
    else player.transport.pause()
    player.element.hidden = !content
    told = JSON.stringify(player.spot)
  }

  function follow() {
    if (!bridge.state.wanted) return
    player.go(bridge.state.wanted)
    told = JSON.stringify(player.spot)
  }

  function showControls() {
    /** @type {(name: string, value: string) => void} */
    const choose = (name, value) => bridge.send("control", {name, value})
    const controls = bridge.state.fields.map((field) => controlFor(field, choose).element)
    refill(player.options, controls)
  }

  function showWork() {
    const {content, working, hasWindow} = bridge.state
    find.disabled = working
    explore.hidden = !hasWindow || working
    player.element.classList.toggle("working", working)
    notice.hidden = Boolean(content)
    problem.hidden = Boolean(content) || !bridge.state.problem
    problem.textContent = bridge.state.problem
  }

  fill(player.actions, explore, find)
  bridge.follow("content", load)
  bridge.follow("colouring", () => bridge.state.colouring && player.colour(bridge.state.colouring))
  bridge.follow("wanted", follow)
  bridge.follow("fields", showControls)
  bridge.follow(["content", "problem", "working", "hasWindow"], showWork)
  bridge.on("inSight", () => bridge.state.inSight || player.transport.pause())
  const telling = setInterval(() => player.transport.playing && tell(), TELL_MS)
  bridge.onRemove(() => {
    clearInterval(telling)
    player.transport.pause()
  })
  bridge.onRemove(listenForKeys(player.element, () => player.keys))
  return h("div", {}, player.element, notice)
}
