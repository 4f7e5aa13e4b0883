// Two results on the same positions, with their verdict and who differs. It needs no server.
import {packed} from "hypermod/core/colour.js"
import {button, dot, fill, grouped, h, refill} from "hypermod/core/dom.js"
import {listingsOf} from "hypermod/reports/listings.js"
import {Drawings} from "hypermod/theatre/drawings.js"
import theme from "hypermod/theme.js"

/**
 * @typedef {{key: number, name: string, colour: string, size: number, short: string, forms: string[]}} Entry
 * @typedef {{title: string, subtitle: string, links: number[][] | null, linkNote: string, groups: number[], entries: Entry[]}} Panel
 * @typedef {{people: {ids: string[]}, panels: (Panel | null)[], ringed: number[]}} PairScene as in scene/pair.py
 * @typedef {{selection: string[], names: boolean}} Spot
 *
 * @typedef {object} PairContent as in reports/content.py
 * @property {string} headline
 * @property {string} text
 * @property {PairScene | null} scene
 * @property {[string, string[]][]} peopleSets words, and the ids that a click on them selects
 * @property {object[]} listings
 * @property {string[][]} listed the ids that a click on each row selects
 * @property {string[]} tables
 */

const ABSENT = -1
const ROLES = ["Pinned", "On show"]

export class PairDrawings {
  /** @type {any} */
  #drawings
  /** @type {PairScene | null} */
  #scene = null
  #isFollowing = false
  #headline = h("h2")
  #text = h("p", {class: "text"})
  #sets = h("div", {class: "row"})
  #list = h("div", {class: "listings", tabindex: 0, role: "group", "aria-label": "Who differs"})
  #listSwitch = button("List them", () => this.#toggleList(), {class: "link", "aria-expanded": "false"})
  /** The row above the drawings, to which the app adds its own controls. */
  bar = h("div", {class: "row bar"}, this.#sets)

  /**
   * @param {any[]} plots two Bokeh figures that share their ranges
   * @param {HTMLElement[]} holders the elements that they are rendered in
   * @param {(spot: Spot) => void} [rested] hears of the user's selection, and whether names are written
   */
  constructor(plots, holders, rested = () => {}) {
    const tell = () => this.#isFollowing || rested(this.#spot)
    const drawings = /** @type {any} */ (new Drawings(plots, holders, {selected: tell, named: tell}))
    drawings.drawings[1].squares = false
    drawings.communityLines = (/** @type {number} */ node) => this.#communityLines(node)
    ROLES.forEach((role, side) => drawings.panels[side].setAttribute("aria-label", role))
    this.#drawings = drawings
    const verdict = h("div", {role: "status"}, this.#headline, this.#text)
    const body = h("div", {class: "both"}, drawings.element, this.#list)
    this.element = h("section", {class: "report pair scaled", "aria-label": "Report"}, verdict, this.bar, body)
  }

  get keys() {
    const drawings = this.#drawings
    if (!this.#scene) return {}
    return {0: () => drawings.fit(), n: () => drawings.toggleNames(), Escape: () => drawings.select([])}
  }

  /** @returns {Spot} */
  get #spot() {
    const ids = this.#scene?.people.ids ?? []
    const selection = Array.from(/** @type {Set<number>} */ (this.#drawings.selection), (node) => ids[node])
    return {selection, names: this.#drawings.hasNames}
  }

  /**
   * @param {PairContent} content
   * @param {Spot} spot
   */
  load({headline, text, scene, peopleSets, listings, listed}, spot) {
    this.#scene = scene
    this.#headline.textContent = headline
    this.#headline.hidden = !headline
    this.#text.textContent = text
    /** @param {string[]} ids */
    const select = (ids) => this.#scene && this.#drawings.selectIds(ids)
    const sets = peopleSets.map(([words, ids]) => {
      const ring = words.endsWith("company") && h("i", {class: "ring"})
      return button([ring, words], () => select(ids), {class: "chip", title: "Select these people"})
    })
    refill(this.#sets, scene && [sets, listings.length > 0 && this.#listSwitch])
    /** @type {(name: string, click: {row: number}) => void} */
    const clicked = (_, {row}) => select(listed[row])
    refill(this.#list, listingsOf(listings, clicked))
    this.#list.hidden = !listings.length || (Boolean(scene) && this.#listSwitch.ariaExpanded !== "true")
    this.#drawings.element.hidden = !scene
    if (scene) this.#following(() => this.#draw(scene))
    this.go(spot)
  }

  /** @param {Spot} spot */
  go({selection, names}) {
    if (!this.#scene) return
    this.#following(() => {
      this.#drawings.showNames(names)
      this.#drawings.selectIds(selection)
    })
  }

  /**
   * Makes a change that is not the user's, and so is not reported back.
   * @param {() => void} change
   */
  #following(change) {
    this.#isFollowing = true
    change()
    this.#isFollowing = false
  }

  #toggleList() {
    this.#list.hidden = !this.#list.hidden
    this.#listSwitch.ariaExpanded = String(!this.#list.hidden)
  }

  /** @param {PairScene} scene */
  #draw({people, panels, ringed}) {
    const drawings = this.#drawings
    drawings.load(people)
    drawings.panels[1].hidden = false
    panels.forEach((panel, side) => {
      drawings.drawings[side].load({...people, links: panel?.links ?? null, linkNote: panel?.linkNote})
      const groups = panel?.groups ?? people.ids.map(() => ABSENT)
      drawings.show(side, lookOf(groups, panel?.entries ?? [], ringed), false)
      const absent = groups.filter((group) => group === ABSENT).length
      const key = h("span", {class: "entry"}, dot(theme.neutral.absent_flow), `not here (${grouped(absent)})`)
      if (panel && absent) drawings.legends[side].querySelector(".entry:last-of-type").after(key)
      fill(
        drawings.heads[side],
        h("span", {class: "role"}, ROLES[side]),
        h("h3", {title: panel?.title}, panel?.title ?? "nothing yet"),
        h("span", {class: "subject", title: panel?.subtitle}, panel?.subtitle),
      )
    })
  }

  /** @param {number} node */
  #communityLines(node) {
    return (this.#scene?.panels ?? []).map((panel, side) => {
      const entry = panel?.entries.find(({key}) => key === panel.groups[node])
      return panel && h("div", {}, `${ROLES[side]}: ${entry ? `community ${entry.name}` : "not here"}`)
    })
  }
}

/**
 * The look that a drawing paints. People who are absent have a colour, but no entry in the legend and no name.
 * @param {number[]} groups
 * @param {Entry[]} communities
 * @param {number[]} ringed
 */
function lookOf(groups, communities, ringed) {
  const entries = communities.map((entry) => ({...entry, colour: packed(entry.colour)}))
  const entryOf = new Map(entries.map((entry) => [entry.key, {colour: entry.colour}]))
  entryOf.set(ABSENT, {colour: packed(theme.neutral.absent_flow)})
  const colours = Uint32Array.from(groups, (key) => entryOf.get(key)?.colour ?? 0)
  return {groups, entries, entryOf, colours, focus: new Set(), ringed: new Set(ringed)}
}
