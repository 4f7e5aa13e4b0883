// Puts the overview, the ties to the outside and their buttons into the theatre's drawings.
import {button, h} from "hypermod/core/dom.js"
import {emphasis} from "hypermod/overview/emphasis.js"
import {Outside} from "hypermod/overview/outside.js"
import {Overview} from "hypermod/overview/overview.js"

/** @typedef {import("./types.js").Scene} Scene */
/** @typedef {import("./types.js").Point} Point */

const ICON = [
  {cx: 8.5, cy: 9.5, r: 5.5},
  {cx: 18.5, cy: 7, r: 3},
  {cx: 16, cy: 17, r: 4},
]

/** @type {{frame: number, column: number, ownNames: Record<number, string>}} */
const START = {frame: 0, column: 0, ownNames: {}}

export class OverviewLayer {
  /** @type {Scene | undefined} */
  #scene
  #at = START
  #outside = new Outside()
  #enterButton = button("Go inside", () => this.#enter(this.#selectedLetter()), {
    class: "outlined go-inside",
    title: "Draw this community alone, and run the method on it",
    hidden: true,
  })
  #toggle = h(
    "button",
    {
      class: "icon",
      "aria-label": "Overview",
      onclick: () => this.navigation?.draw(this.#scene?.overview ? "people" : "overview"),
    },
    h(
      "svg",
      {viewBox: "0 0 24 24", "aria-hidden": "true"},
      ICON.map((circle) => h("circle", circle)),
    ),
  )

  /**
   * @param {import("./types.js").DrawingsHost} drawings
   * @param {HTMLElement[]} holders Of the plots of people.
   * @param {import("./types.js").Navigation} [navigation] Where there is a server to go inside with.
   */
  constructor(drawings, holders, navigation) {
    this.drawings = drawings
    this.navigation = navigation
    this.overview = new Overview({
      enter: (letter) => this.#enter(letter),
      select: (keys, others) => this.#select(keys, others),
      moved: () => this.#paintTies(),
    })
    const {map, list, note, tooltip} = this.overview
    for (const holder of holders) holder.classList.add("plot-holder")
    holders[0].before(this.#outside.lines)
    holders[0].after(map.element, this.#outside.element)
    holders[1].after(list)
    drawings.legends[0].after(note)
    drawings.element.append(tooltip)
    drawings.element.addEventListener("pointermove", () => (tooltip.style.translate = drawings.tooltip.style.translate))
    drawings.lasso.classList.add("people-only")
    if (navigation) drawings.lasso.before(this.#enterButton, this.#toggle)
    drawings.repainted = () => this.show({}, false)
    drawings.moved = () => this.#paintTies()
    drawings.pointedAtLabels = (labels) => this.overview.lightLabels(labels)
    drawings.fitted = () => map.fit()
  }

  /** @param {Scene} scene */
  load(scene) {
    this.#scene = scene
    this.#at = START
    this.drawings.element.classList.toggle("overviewed", Boolean(scene.overview))
    const {map, list, note} = this.overview
    for (const part of [map.element, list, note]) part.toggleAttribute("hidden", !scene.overview)
    this.drawings.element.classList.toggle("first-look", Boolean(scene.isFirstLook))
    this.drawings.element.classList.toggle("within", Boolean(scene.neighbours))
    this.#toggle.setAttribute("aria-pressed", String(Boolean(scene.overview)))
    this.#toggle.title = scene.overview ? "Draw every person" : "Overview: a mark for each community"
    this.#outside.load(scene.neighbours, this.navigation?.visit)
    this.overview.clear()
  }

  /**
   * @param {Partial<typeof START>} change
   * @param {boolean} glides
   */
  show(change, glides) {
    this.#at = {...this.#at, ...change}
    const {frame, column, ownNames} = this.#at
    const {looks, selection, highlighted, drawings} = this.drawings
    if (!this.#scene || !looks?.[0]) return
    const {overview, labels} = this.#scene
    const canEnter = Boolean(this.navigation) && this.#end() >= 0
    this.#enterButton.hidden = !canEnter || !this.#selectedLetter()
    if (!overview) return this.#paintTies()
    const picture = overview.pictures[overview.pictureAt[frame]]
    const marked = emphasis(picture.marks, looks[0], highlighted ?? selection, drawings[0].shades)
    this.overview.show({picture, label: labels[column], column, ownNames, canEnter, ...marked}, glides)
  }

  /** Which of the run's results is on show, or −1. */
  #end() {
    return this.#scene?.ends.findIndex(({frame}) => frame === this.#at.frame) ?? -1
  }

  /** @param {string} letter */
  #enter(letter) {
    this.navigation?.enter(letter, this.#end())
  }

  /** Of the community that is selected, whole and alone. */
  #selectedLetter() {
    const {looks, selection} = this.drawings
    const [first] = selection
    const look = looks?.[0]
    const entry = look?.entryOf.get(look.groups[first])
    if (!look || !entry || entry.size !== selection.size || entry.size < 2 || look.entries.length < 2) return ""
    if (!Array.from(selection).every((person) => look.groups[person] === entry.key)) return ""
    return this.#scene?.frames.findLast(({letters}) => entry.key in letters)?.letters[entry.key] ?? ""
  }

  /**
   * @param {Set<number>} keys
   * @param {boolean} others
   */
  #select(keys, others) {
    const groups = this.drawings.looks?.[0]?.groups ?? new Int32Array()
    this.drawings.select(Array.from(groups.keys()).filter((person) => keys.has(groups[person]) !== others))
  }

  #paintTies() {
    const scene = this.#scene
    if (!scene?.neighbours) return
    if (scene.overview) {
      const {ties} = scene.overview.pictures[scene.overview.pictureAt[this.#at.frame]]
      return this.#outside.paint(ties, (place) => this.overview.map.pixelOf(place))
    }
    const [left, right, bottom, top] = this.drawings.viewport.bounds
    const {width, height} = this.#outside.lines.getBoundingClientRect()
    this.#outside.paint(scene.ties ?? [], (person) => [
      (width * (scene.x[person] - left)) / (right - left),
      (height * (top - scene.y[person])) / (top - bottom),
    ])
  }
}
