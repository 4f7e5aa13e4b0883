// The names that are written over a drawing. They let the pointer through, so people under them can still be reached.
import {css} from "hypermod/core/colour.js"
import {fill, h} from "hypermod/core/dom.js"
import {placeNames} from "hypermod/theatre/name-placement.js"
import theme from "hypermod/theme.js"

/**
 * @typedef {import("hypermod/theatre/name-placement.js").Point} Point
 * @typedef {import("hypermod/theatre/name-placement.js").PlacedName} PlacedName
 * @typedef {{key: number, colour: number, forms: string[]}} Entry
 * @typedef {{groups: ArrayLike<number>, entries: Entry[], entryOf: Map<number, Entry>, ringed: Set<number>}} Look
 * @typedef {{data: {x: number[], y: number[], text: string[], size: string[]}}} Texts
 * @typedef {{x: number[], y: number[], named: boolean}} Scene
 * @typedef {{scene: Scene, look: Look | null, pose?: object | null, gliding?: object | null, lit: Uint8Array, selection: Set<number>, size?: number, sources: {names: Texts, captions: Texts}}} Drawing
 * @typedef {{bounds: number[], size: number[], pixelsPerUnit: number}} Viewport
 */

const RULES = theme.group_names
const ruler = new OffscreenCanvas(1, 1).getContext("2d")

/** @type {import("hypermod/theatre/name-placement.js").Measure} */
export function measure(text, size) {
  if (!ruler) return text.length * size
  ruler.font = `700 ${size}px ${theme.font}`
  return ruler.measureText(text).width
}

export class NameLayer {
  element = h("div", {class: "names", "aria-hidden": "true"}) // the legend has the same names
  /** @type {PlacedName[]} */
  #placed = []
  #pending = 0
  #drawing
  #viewport

  /**
   * @param {Drawing} drawing
   * @param {Viewport} viewport
   */
  constructor(drawing, viewport) {
    this.#drawing = drawing
    this.#viewport = viewport
    void document.fonts.load(`700 1em ${theme.font}`).then(() => this.refresh())
  }

  /** Once for all that changes before the next paint. */
  refresh() {
    cancelAnimationFrame(this.#pending)
    this.#pending = requestAnimationFrame(() => this.#draw())
  }

  /**
   * The group whose name is at a point.
   * @param {Point} point
   */
  keyAt({x, y}) {
    return this.#placed.find((name) => Math.abs(x - name.x) < name.width / 2 && Math.abs(y - name.y) < name.height / 2)
      ?.key
  }

  #draw() {
    const {look, lit, pose, gliding} = this.#drawing
    this.#placed = look && !pose && !gliding && !this.element.hidden ? this.#place(look) : []
    const litKeys = new Set(Array.from(look?.groups ?? []).filter((_, node) => lit[node]))
    const tags = this.#placed.map(({x, y, width, key, lines, size}) => {
      const tag = h("b", {class: litKeys.has(key) ? null : "unlit"}, lines.join("\n"))
      tag.style.cssText = `left: ${x}px; top: ${y}px; width: ${width}px; font-size: ${size}px`
      tag.style.lineHeight = String(RULES.leading)
      tag.style.setProperty("--colour", css(look?.entryOf.get(key)?.colour ?? 0))
      tag.style.setProperty("--backing", `${100 * RULES.backing}%`)
      tag.style.setProperty("--unlit", String(RULES.unlit))
      return tag
    })
    fill(this.element, tags)
  }

  /** Returns the box of the buttons that lie over the drawing, if it has any. */
  #tools() {
    const tools = this.element.parentElement?.querySelector(".tools")
    if (!(tools instanceof HTMLElement)) return []
    const {offsetLeft: left, offsetTop: top, offsetWidth: width, offsetHeight: height} = tools
    return [{x: left + width / 2, y: top + height / 2, width, height}]
  }

  /** @param {Look} look */
  #place(look) {
    const {scene, selection, lit, size: nodeSize = 0, sources} = this.#drawing
    const [left = 0, , , top = 0] = this.#viewport.bounds
    const [width, height] = this.#viewport.size
    if (!width || !height) return []
    const unit = this.#viewport.pixelsPerUnit
    /** @type {(places: {x: number[], y: number[]}, index: number) => Point} */
    const pixels = ({x, y}, index) => ({x: ((x[index] ?? 0) - left) * unit, y: (top - (y[index] ?? 0)) * unit})
    /** @type {(texts: Texts, drop: number) => import("hypermod/theatre/name-placement.js").Box[]} */
    const boxes = ({data}, drop) =>
      Array.from(data.text, (text, index) => {
        const size = parseFloat(data.size[index] ?? "0")
        const {x, y} = pixels(data, index)
        return {x, y: y + drop * size, width: measure(text, size), height: size}
      })
    let uncovered = look.ringed.size <= RULES.most_uncovered ? Array.from(look.ringed) : []
    if (selection.size === 1) uncovered = Array.from(lit.keys()).filter((node) => lit[node]) // with those in their groups
    const rings = uncovered.map((node) => ({...pixels(scene, node), width: nodeSize, height: nodeSize}))
    const keptClear = [...boxes(sources.names, 0), ...boxes(sources.captions, 0.5), ...rings, ...this.#tools()]
    const people = Array.from(look.groups, (key, node) => {
      const {x, y} = pixels(scene, node)
      return {x, y, key}
    })
    const names = new Map(look.entries.filter(({forms}) => forms.length).map(({key, forms}) => [key, forms]))
    return placeNames(people, names, {width, height, nodeSize, keptClear, showsIds: scene.named}, measure)
  }
}
