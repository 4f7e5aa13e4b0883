// Play the day: the drawing, the clock, the strip and the controls. It needs only a way to fetch pieces of the log.
import {GroupLayer} from "hypermod/contacts/group-layer.js"
import {instantAt} from "hypermod/contacts/instant.js"
import {Pieces} from "hypermod/contacts/pieces.js"
import {Scrubber} from "hypermod/contacts/scrubber.js"
import {MOST_SELECTED} from "hypermod/contacts/strip-rows.js"
import {Strip} from "hypermod/contacts/strip.js"
import {advance, dayText, hourText} from "hypermod/contacts/time.js"
import {Transport} from "hypermod/contacts/transport.js"
import {blend, css} from "hypermod/core/colour.js"
import {fill, h} from "hypermod/core/dom.js"
import {Drawings} from "hypermod/theatre/drawings.js"
import {labelLook} from "hypermod/theatre/moment.js"
import theme from "hypermod/theme.js"

const MINUTE = 60

/** @typedef {import("hypermod/contacts/pieces.js").Piece} Piece */
/** @typedef {import("hypermod/contacts/instant.js").Colouring} Colouring */
/** @typedef {import("hypermod/contacts/transport.js").Spot} Spot */

/**
 * @typedef {object} Day as in scene/day/day.py
 * @property {{ids: string[], people: string[] | null, x: number[], y: number[]}} scene
 * @property {import("hypermod/contacts/time.js").Clock} clock
 * @property {import("hypermod/contacts/time.js").Stretches} stretches
 * @property {import("hypermod/contacts/scrubber.js").Activity} activity
 * @property {number} step
 * @property {number} pieceLength
 * @property {number} longestFade
 * @property {string} note
 */

/** @typedef {{day: Day, colouring: Colouring, spot: Spot, piece: Piece}} DayContent */

/** @param {Colouring} colouring */
function lookOf({label, known, communities}) {
  const look = labelLook(label)
  // A tooltip calls the name in `entryOf` a community's. The legend reads `entries`.
  for (const [key, entry] of look.entryOf) {
    if (!communities || !known[key]) look.entryOf.set(key, {...entry, name: ""})
  }
  return look
}

export class DayPlayer {
  /** @type {{day: Day, colouring: Colouring, pieces: Pieces} | null} */
  #loaded = null
  /** @type {Piece | null} */
  #inStrip = null
  #groups = new GroupLayer()
  #strip = new Strip()
  #scrubber = new Scrubber((time) => this.transport.seek(time))
  #hour = h("h2", {class: "hour"})
  #date = h("b", {class: "date"})
  #period = h("span", {class: "period"})
  #title = h("span", {class: "colouring"})
  #counts = h("b", {class: "counts"})
  #key = h("span", {class: "hint"})
  /** For the page's own controls: those for the colours, and those under the chart. */
  options = h("div", {class: "row options"})
  actions = h("div", {class: "row actions"})

  /**
   * @param {import("hypermod/core/bridge.js").Child} plot
   * @param {() => void} [rested] hears of a stop, a jump, a new speed or a new selection
   */
  constructor(plot, rested = () => {}) {
    const selected = () => {
      this.#inStrip = null
      this.paint()
      rested()
    }
    /** @type {any} its script has no types */
    this.drawings = new Drawings([plot.model], [plot.element], {
      zoomed: () => void this.paint(),
      selected,
      named: rested,
    })
    this.drawings.repainted = () => this.paint()
    this.transport = new Transport(() => this.paint(), rested)
    plot.element.before(this.#groups.element)
    fill(this.drawings.heads[0], this.#hour, this.#date, this.#period, this.#title, this.options)
    const words = h("div", {class: "words"}, h("p", {class: "status"}, this.#counts, this.#key), this.actions)
    const player = h("div", {class: "player"}, this.transport.element, this.#scrubber.element, words)
    const parts = [this.drawings.element, this.#strip.element, player]
    this.element = h("div", {class: "theatre day scaled", hidden: true}, parts)
  }

  get keys() {
    if (!this.#loaded) return {}
    const {drawings} = this
    const own = {0: () => drawings.fit(), n: () => drawings.toggleNames(), Escape: () => drawings.select([])}
    return {...this.transport.keys, ...own}
  }

  /** What the address and a bookmark hold. */
  get spot() {
    const ids = this.#loaded?.day.scene.ids ?? []
    const selection = Array.from(this.drawings.selection, (/** @type {number} */ node) => ids[node])
    return {time: this.transport.time, speed: this.transport.speed, selection, names: this.drawings.hasNames}
  }

  /**
   * @param {DayContent} content
   * @param {(index: number) => Promise<Piece>} fetchPiece
   */
  load({day, colouring, spot, piece}, fetchPiece) {
    this.#loaded = null
    this.element.hidden = false
    this.drawings.load(day.scene)
    this.#loaded = {day, colouring, pieces: new Pieces(piece, fetchPiece, () => this.paint())}
    this.go(spot)
    this.colour(colouring)
  }

  /** @param {Spot} spot */
  go(spot) {
    if (!this.#loaded) return
    this.transport.load(this.#loaded.day, spot)
    this.drawings.showNames(spot.names)
    this.drawings.selectIds(spot.selection)
    this.paint()
  }

  /** @param {Colouring} colouring */
  colour(colouring) {
    if (!this.#loaded) return
    const {day} = this.#loaded
    this.#loaded.colouring = colouring
    this.#inStrip = null
    this.#title.textContent = colouring.title
    const periodKey = colouring.periods.length > 0 && [h("i", {class: "band"}), "Communities mix. "]
    fill(this.#key, periodKey, h("i", {class: "across"}), `Mixed by ${colouring.kind}. ${day.note}`)
    this.#period.hidden = !colouring.periods.length
    this.#scrubber.load(day.activity, colouring.across, colouring.periods)
    this.drawings.show(0, lookOf(colouring), false)
    this.paint()
  }

  /** @param {object} inks of the light or the dark theme */
  setTheme(inks) {
    this.drawings.restyle({theme: inks})
  }

  /** Returns whether the log for this moment was at hand. */
  paint() {
    const [drawing] = this.drawings.drawings
    if (!this.#loaded || !drawing.look) return false
    const {day, colouring, pieces} = this.#loaded
    const {time, speed} = this.transport
    this.#hour.textContent = hourText(day.clock, time, speed < MINUTE)
    this.#date.textContent = dayText(day.clock, time)
    const period = colouring.periods.find(({start, end}) => start <= time && time < end)
    this.#period.textContent = period?.title ?? ""
    this.#period.classList.toggle("mixing", period?.kind === "mixing")
    this.#scrubber.show(time, `${this.#date.textContent} ${this.#hour.textContent}`)

    /** @param {number} moment */
    const indexAt = (moment) => Math.floor((moment + day.clock.offset) / day.pieceLength)
    const first = indexAt(time) * day.pieceLength - day.clock.offset
    const piece = pieces.get(indexAt(time), indexAt(advance(day.stretches, first + day.pieceLength, 0)))
    this.element.classList.toggle("busy", !piece)
    if (!piece) return false

    const fade = Math.min(theme.day.fade * speed, day.longestFade)
    const {highlighted, selection} = this.drawings
    const {groups, shades, words} = instantAt(piece, time, fade, colouring, highlighted ?? selection)
    const {paper, ink} = drawing.theme
    /** @type {Uint32Array} */
    const colours = drawing.look.colours
    drawing.paintNodes(colours.map((colour, node) => blend(paper, colour, shades[node])))
    this.#groups.paint(groups, day.scene, this.drawings.viewport, drawing.size, css(ink))
    this.#counts.textContent = words
    this.#paintStrip(piece, first, day, colouring)
    return true
  }

  /**
   * @param {Piece} piece
   * @param {number} first the time at which it starts
   * @param {Day} day
   * @param {Colouring} colouring
   */
  #paintStrip(piece, first, day, colouring) {
    const {selection} = this.drawings
    const isWanted = selection.size > 0 && selection.size <= MOST_SELECTED
    this.#strip.element.hidden = !isWanted
    if (!isWanted) return
    if (piece !== this.#inStrip) {
      /** @param {number} time */
      const timeText = (time) =>
        `${dayText(day.clock, time)} ${hourText(day.clock, time, day.pieceLength < 20 * MINUTE)}`
      const page = {spans: piece.meetings, first, last: first + day.pieceLength, timeText}
      this.#strip.load(page, selection, day.scene.people ?? day.scene.ids, colouring)
      this.#inStrip = piece
    }
    this.#strip.show((this.transport.time - first) / day.pieceLength)
  }
}
