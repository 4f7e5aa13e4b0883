// The marks and the lines between them, with zoom and pan.
import {clamp, fill, grouped, h} from "hypermod/core/dom.js"
import {RADIUS, isPool, markParts, people} from "hypermod/overview/marks.js"
import theme from "hypermod/theme.js"

/** @typedef {import("./types.js").Showing} Showing */
/** @typedef {import("./types.js").Point} Point */

const {margin: MARGIN, links: LINKS} = theme.overview
const MOST_ZOOM = 30
const DRAG_FROM = 4 // pixels
const TAB_STOPS = 30

export class OverviewMap {
  /** @type {Showing | undefined} */
  #showing
  /** @type {Map<number, SVGGElement>} By key, so that a community glides from frame to frame. */
  #groups = new Map()
  #links = h("g", {class: "shared"})
  #marks = h("g")
  #camera = {zoom: 1, x: 0, y: 0}
  #dragged = false
  #pending = 0
  element = h("svg", {class: "overview-map", role: "group", "aria-label": "Overview"}, this.#links, this.#marks)

  /**
   * @param {import("./types.js").MarkEvents} events
   * @param {() => void} moved
   */
  constructor(events, moved) {
    this.events = events
    this.moved = moved
    new ResizeObserver(() => this.#paintSoon()).observe(this.element)
    this.element.addEventListener("wheel", (event) => this.#zoom(event), {passive: false})
    this.element.addEventListener("pointerdown", (event) => this.#drag(event))
  }

  /**
   * @param {Showing} showing
   * @param {boolean} glides
   */
  show(showing, glides) {
    this.#showing = showing
    this.#paint(glides)
  }

  clear() {
    this.#showing = undefined
    this.#groups.clear()
    fill(this.#marks)
    this.fit()
  }

  fit() {
    this.#camera = {zoom: 1, x: 0, y: 0}
    this.#paintSoon()
  }

  /**
   * @param {number} place
   * @returns {Point}
   */
  pixelOf(place) {
    const {marks = [], extent = []} = this.#showing?.picture ?? {}
    const [left, right, bottom, top] = extent
    const unit = this.#unit()
    return [
      this.element.clientWidth / 2 + this.#camera.x + (marks[place].x - (left + right) / 2) * unit,
      this.element.clientHeight / 2 + this.#camera.y - (marks[place].y - (bottom + top) / 2) * unit,
    ]
  }

  #unit() {
    const [left, right, bottom, top] = this.#showing?.picture.extent ?? []
    const across = (this.element.clientWidth - 2 * MARGIN) / (right - left)
    const down = (this.element.clientHeight - 2 * MARGIN) / (top - bottom)
    return Math.max(Math.min(across, down), 1e-6) * this.#camera.zoom
  }

  #paintSoon() {
    cancelAnimationFrame(this.#pending)
    this.#pending = requestAnimationFrame(() => this.#paint(false))
  }

  /** @param {boolean} glides */
  #paint(glides) {
    const showing = this.#showing
    if (!showing || !this.element.clientWidth) return
    const {marks} = showing.picture
    const unit = this.#unit()
    const points = marks.map((_, place) => this.pixelOf(place))
    this.element.classList.toggle("gliding", glides)
    this.#paintLinks(showing, points, unit)
    const keys = new Set(marks.map((mark) => mark.key))
    for (const [key, group] of this.#groups) {
      if (keys.has(key)) continue
      group.remove()
      this.#groups.delete(key)
    }
    marks.forEach((mark, place) => {
      const group = this.#groups.get(mark.key) ?? this.#newGroup(mark.key)
      const pixels = mark.radius * unit
      const name = isPool(mark) ? `${grouped(mark.communities)} small communities` : `Community ${mark.letter}`
      group.dataset.place = String(place)
      group.setAttribute("aria-label", `${name}, ${people(mark)}`)
      group.setAttribute("tabindex", place < TAB_STOPS ? "0" : "-1")
      group.classList.toggle("enters", showing.canEnter && !isPool(mark))
      group.style.transform = `translate(${points[place][0]}px, ${points[place][1]}px) scale(${pixels / RADIUS})`
      group.style.setProperty("--strength", String(showing.strengths[place]))
      fill(group, markParts(showing, place, pixels))
    })
    this.moved()
  }

  /**
   * @param {Showing} showing
   * @param {Point[]} points
   * @param {number} unit
   */
  #paintLinks({picture: {links, marks}}, points, unit) {
    const most = links.at(-1)?.[2] ?? 1
    const widest = LINKS.widest * marks[0].radius * Math.sqrt(Math.min(1, LINKS.crowded_above / links.length))
    const lines = links.map(([first, second, groups]) => {
      const width = Math.min((widest * groups) / most, Math.min(marks[first].radius, marks[second].radius))
      const [x1, y1] = points[first]
      const [x2, y2] = points[second]
      const ends = `${first} ${second}`
      return h("line", {x1, y1, x2, y2, "stroke-width": Math.max(width * unit, LINKS.thinnest), "data-ends": ends})
    })
    this.#links.style.stroke = theme.neutral.between
    this.#links.style.strokeOpacity = String(LINKS.alpha)
    fill(this.#links, lines)
  }

  /** @param {number} key */
  #newGroup(key) {
    const place = () => Number(group.dataset.place)
    /** @type {SVGGElement} */
    const group = h("g", {
      class: "mark",
      role: "button",
      onpointerenter: () => this.events.point(place()),
      onpointerleave: () => this.events.point(undefined),
      onclick: (event) => this.#dragged || this.events.press(place(), event.shiftKey),
      onkeydown: (event) => event.key === "Enter" && this.events.press(place(), event.shiftKey),
    })
    this.#groups.set(key, group)
    this.#marks.append(group)
    return group
  }

  /** @param {WheelEvent} event */
  #zoom(event) {
    event.preventDefault()
    const box = this.element.getBoundingClientRect()
    const x = event.clientX - box.left - box.width / 2
    const y = event.clientY - box.top - box.height / 2
    const camera = this.#camera
    const zoom = clamp(camera.zoom * Math.exp(-event.deltaY / 400), 1, MOST_ZOOM)
    const change = zoom / camera.zoom
    this.#camera = {zoom, x: x - (x - camera.x) * change, y: y - (y - camera.y) * change}
    if (zoom === 1) this.fit()
    this.#paintSoon()
  }

  /** @param {PointerEvent} press */
  #drag(press) {
    const from = this.#camera
    const dragging = new AbortController()
    /** @param {PointerEvent} event */
    const move = (event) => {
      const x = event.clientX - press.clientX
      const y = event.clientY - press.clientY
      this.#dragged ||= Math.hypot(x, y) > DRAG_FROM
      if (!this.#dragged) return
      this.#camera = {zoom: from.zoom, x: from.x + x, y: from.y + y}
      this.#paintSoon()
    }
    this.#dragged = false
    addEventListener("pointermove", move, {signal: dragging.signal})
    addEventListener("pointerup", () => dragging.abort(), {signal: dragging.signal})
  }
}
