// The overview, which takes the place of the people in both drawings: marks on the left, their make-up on the right.
import {fill, grouped, h, refill, term} from "hypermod/core/dom.js"
import {listRows, makeUp} from "hypermod/overview/list.js"
import {OverviewMap} from "hypermod/overview/map.js"
import {isPool, people} from "hypermod/overview/marks.js"

/** @typedef {import("./types.js").Showing} Showing */

const ARRANGED = "Places here follow the communities that were found, so the picture is no evidence that they are real."
const MOST_NEIGHBOURS = 3

export class Overview {
  /** @type {Showing | undefined} */
  #showing
  list = h("div", {class: "overview-list"})
  note = h("p", {class: "overview-note"})
  tooltip = h("div", {class: "tooltip overview-tip", hidden: true})

  /**
   * @param {{enter(letter: string): void, select(keys: Set<number>, others: boolean): void, moved(): void}} listeners
   *   `select` is given communities, and whether all but those are meant.
   */
  constructor({enter, select, moved}) {
    /** @type {import("./types.js").MarkEvents} */
    this.events = {
      point: (place) => this.#point(place),
      press: (place, selects) => {
        const {marks = []} = this.#showing?.picture ?? {}
        const mark = marks[place]
        if (isPool(mark)) select(new Set(marks.map(({key}) => key)), true)
        else if (selects || !this.#showing?.canEnter || mark.size === 1) select(new Set([mark.key]), false)
        else enter(mark.letter)
      },
    }
    this.map = new OverviewMap(this.events, moved)
  }

  /**
   * @param {Showing} showing
   * @param {boolean} glides
   */
  show(showing, glides) {
    const isNew = showing.picture !== this.#showing?.picture
    this.#showing = showing
    const hint = showing.canEnter && " Click to go inside."
    fill(this.note, h("b", {}, term("Arranged by community", ARRANGED), "."), " ", showing.picture.note, hint)
    refill(this.list, listRows(showing, this.events))
    this.map.show(showing, glides)
    if (isNew) this.#point(undefined)
  }

  clear() {
    this.#showing = undefined
    this.map.clear()
    fill(this.list)
    this.#point(undefined)
  }

  /** @param {Set<number> | null} labels Their numbers among the column's values. */
  lightLabels(labels) {
    for (const holder of [this.map.element, this.list]) {
      for (const slice of holder.querySelectorAll("[data-label]")) {
        slice.classList.toggle("unlit", Boolean(labels && !labels.has(Number(slice.getAttribute("data-label")))))
      }
    }
  }

  /** @param {number | undefined} place */
  #point(place) {
    for (const holder of [this.map.element, this.list]) {
      holder.classList.toggle("pointed", place !== undefined)
      for (const lit of holder.querySelectorAll(".lit")) lit.classList.remove("lit")
      for (const one of holder.querySelectorAll(`[data-place="${place}"], [data-ends~="${place}"]`)) {
        one.classList.add("lit")
      }
    }
    this.tooltip.hidden = place === undefined || this.list.matches(":hover")
    if (place !== undefined && this.#showing) fill(this.tooltip, description(this.#showing, place))
  }
}

/**
 * @param {Showing} showing
 * @param {number} place
 */
function description(showing, place) {
  const {marks, links} = showing.picture
  const mark = marks[place]
  const own = showing.ownNames[mark.key]
  const name = isPool(mark)
    ? `${grouped(mark.communities)} small communities`
    : own
      ? `${mark.letter} · ${own}`
      : mark.letter
  const shared = links
    .filter(([first, second]) => first === place || second === place)
    .slice(-MOST_NEIGHBOURS)
    .reverse()
    .map(
      ([first, second, groups]) =>
        `${grouped(groups)} with ${marks[first + second - place].letter || "the small ones"}`,
    )
  return [
    h("div", {}, h("b", {}, name), `: ${people(mark)}`),
    makeUp(mark, showing).map((share) => h("div", {}, share)),
    shared.length > 0 && h("div", {}, `Shared groups: ${shared.join(", ")}`),
    showing.canEnter && !isPool(mark) && h("small", {}, "Click to go inside. Shift-click to select."),
  ]
}
