// Inside a community: its neighbours in a row below the drawing, and lines to them from those who share most groups.
import {fill, grouped, h, term} from "hypermod/core/dom.js"
import theme from "hypermod/theme.js"

/** @typedef {import("./types.js").Link} Link */
/** @typedef {import("./types.js").Point} Point */

const MEANS = "Groups that have members here and in another community. Lines come from those who are in most of them."

export class Outside {
  /** @type {HTMLElement[]} */
  #buttons = []
  lines = h("svg", {class: "ties", "aria-hidden": "true"})
  element = h("div", {class: "outside", hidden: true})

  /**
   * @param {import("./types.js").Neighbour[] | undefined} neighbours
   * @param {((letter: string) => void) | undefined} visit
   */
  load(neighbours, visit) {
    this.#buttons = (neighbours ?? []).map(({letter, groups}, place) =>
      h(
        "button",
        {
          class: letter && visit && "enters",
          title: `Groups shared with ${letter ? `the outer community ${letter}` : "the other outer communities"}`,
          onclick: () => letter && visit?.(letter),
          onpointerenter: () => this.#light(place),
          onpointerleave: () => this.#light(undefined),
        },
        h("b", {}, letter || "Others"),
        ` ${grouped(groups)}`,
      ),
    )
    for (const part of [this.element, this.lines]) part.toggleAttribute("hidden", !neighbours)
    const words = neighbours?.length ? term("Ties outside", MEANS) : "No group leads outside."
    fill(this.element, words, this.#buttons)
    fill(this.lines)
  }

  /**
   * @param {Link[]} ties
   * @param {(place: number) => Point} pixelOf
   */
  paint(ties, pixelOf) {
    const box = this.lines.getBoundingClientRect()
    if (this.element.hidden || !box.width) return
    const ends = this.#buttons.map((button) => button.getBoundingClientRect())
    const most = Math.max(...ties.map(([, , groups]) => groups))
    const {alpha, widest} = theme.overview.ties
    const paths = ties.map(([place, neighbour, groups]) => {
      const [x, y] = pixelOf(place)
      const endX = ends[neighbour].left + ends[neighbour].width / 2 - box.left
      const endY = ends[neighbour].top - box.top
      const d = `M${x} ${y}Q${endX} ${(y + endY) / 2} ${endX} ${endY}`
      return h("path", {d, "data-neighbour": neighbour, "stroke-width": Math.max((widest * groups) / most, 0.6)})
    })
    this.lines.style.stroke = theme.neutral.between
    this.lines.style.strokeOpacity = String(alpha)
    fill(this.lines, paths)
  }

  /** @param {number | undefined} neighbour */
  #light(neighbour) {
    this.lines.classList.toggle("pointed", neighbour !== undefined)
    for (const path of this.lines.querySelectorAll("path")) {
      path.classList.toggle("lit", path.dataset.neighbour === String(neighbour))
    }
  }
}
