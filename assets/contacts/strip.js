// People as rows, and their meetings as lines across them, as in PAOHVis.
import {groupColour} from "hypermod/contacts/instant.js"
import {MOST_PARTNERS, stripRows} from "hypermod/contacts/strip-rows.js"
import {dot, fill, h} from "hypermod/core/dom.js"

const MARKS = 6

/**
 * @typedef {object} Page
 * @property {import("hypermod/contacts/pieces.js").Span[]} spans
 * @property {number} first
 * @property {number} last
 * @property {(time: number) => string} timeText
 */

export class Strip {
  #names = h("div", {class: "who"})
  #lines = h("svg", {role: "img", "aria-label": "A line joins the people of each meeting"})
  #marks = h("div", {class: "marks"})
  #cursor = h("i", {class: "cursor"})
  element = h(
    "section",
    {class: "strip", "aria-label": "Meetings of the selected people", hidden: true},
    this.#names,
    h("div", {class: "lanes"}, this.#lines, this.#marks, this.#cursor),
  )

  /**
   * @param {Page} page
   * @param {Set<number>} selection
   * @param {string[]} ids
   * @param {import("hypermod/contacts/instant.js").Colouring} colouring
   */
  load({spans, first, last, timeText}, selection, ids, colouring) {
    const {people, meetings} = stripRows(spans, selection, first, last)
    const {colours, of} = colouring.label
    const names = people.map((one) => h(selection.has(one) ? "b" : "span", {}, dot(colours[of[one]]), ids[one]))
    fill(this.#names, names, h("span", {}, "all others"))
    const room = selection.size === 1 ? MOST_PARTNERS + 1 : selection.size // the same on every page
    this.#names.style.setProperty("--rows", String(room + 1))

    /** @param {number} time */
    const x = (time) => `${(100 * (time - first)) / (last - first)}%`
    /** @param {number} row */
    const y = (row) => `${(100 * (row + 0.5)) / (people.length + 1)}%`
    const rules = [...people, -1].map((_, row) => h("line", {class: "rule", x2: "100%", y1: y(row), y2: y(row)}))
    const drawn = meetings.map(({start, end, members, rows}) =>
      h(
        "g",
        {class: "meeting", stroke: groupColour(members, colouring) ?? "currentColor"},
        h("line", {x1: x(start), x2: x(start), y1: y(Math.min(...rows)), y2: y(Math.max(...rows))}),
        rows.map((row) => h("line", {class: "stay", x1: x(start), x2: x(end), y1: y(row), y2: y(row)})),
      ),
    )
    fill(this.#lines, rules, drawn)

    const times = Array.from({length: MARKS}, (_, mark) => first + (mark * (last - first)) / MARKS)
    const marks = times.map((time) => h("span", {style: `left:${x(time)}`}, timeText(time)))
    fill(this.#marks, marks)
  }

  /** @param {number} share of the page that has passed */
  show(share) {
    this.#cursor.style.translate = `${100 * share}cqw`
  }
}
