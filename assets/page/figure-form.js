// The Export menu's preview of a figure, and the choices that shape it.
import {fill, h} from "hypermod/core/dom.js"

/** @typedef {{title: string | null, panels: string, links: string | null, width: string}} Look as in ui/export_menu.py */
/** @typedef {{picture?: string, title?: string, words: string}} Preview without a picture, `words` says why */

const TYPING_PAUSE_MS = 350
const IN_MILLIMETRES = ""
const PANELS = {both: "Communities and labels", communities: "Communities only", labels: "Labels only"}
const LINKS = {"": "As on screen", lines: "Lines", density: "Density", none: "No links"}
const WIDTHS = {
  "two-columns": "Two columns (178 mm)",
  "one-column": "One column (86 mm)",
  slide: "Slide (16:9)",
  [IN_MILLIMETRES]: "In millimetres",
}

/**
 * @param {string} name
 * @param {Record<string, string>} options the name of each, by its value
 */
function select(name, options) {
  const choices = Object.entries(options).map(([value, words]) => h("option", {value}, words))
  return h("select", {"aria-label": name}, choices)
}

/**
 * @param {string} name
 * @param {HTMLElement[]} controls
 */
const field = (name, ...controls) => [h("span", {"aria-hidden": "true"}, name), h("div", {class: "row"}, controls)]

export class FigureForm {
  #hasTitle = h("input", {type: "checkbox", checked: true, "aria-label": "Show a title"})
  #title = h("input", {class: "title", "aria-label": "Title", maxlength: 300})
  #panels = select("Panels", PANELS)
  #links = select("Links", LINKS)
  #width = select("Width", WIDTHS)
  #millimetres = h("input", {type: "number", value: 120, "aria-label": "Width in millimetres", hidden: true})
  #picture = h("div", {class: "figure-preview"})
  #words = h("p", {class: "hint", "aria-live": "polite"})
  #timer = 0
  #ask

  /**
   * @param {HTMLSelectElement} figure chooses which figure is exported
   * @param {(look: Look) => void} ask asks for a new preview
   */
  constructor(figure, ask) {
    this.#ask = ask
    /** Holds the buttons that export the figure. */
    this.buttons = h("div", {class: "row"})
    const fields = h(
      "div",
      {class: "figure-fields", oninput: (event) => this.refresh(event.target instanceof HTMLInputElement)},
      field("Figure", figure),
      field("Panels", this.#panels),
      field("Width", this.#width, this.#millimetres),
      field("Links", this.#links),
      field("Title", this.#hasTitle, this.#title),
    )
    this.element = h("section", {class: "figure-form"}, this.#picture, this.#words, fields, this.buttons)
  }

  /** @returns {Look} */
  get look() {
    return {
      title: this.#hasTitle.checked ? this.#title.value.trim() || null : "",
      panels: this.#panels.value,
      links: this.#links.value || null,
      width: this.#width.value || this.#millimetres.value,
    }
  }

  /** @param {boolean} hasLabels without them, there is only one panel to choose */
  open(hasLabels) {
    this.#panels.disabled = !hasLabels
    if (!hasLabels) this.#panels.value = "both"
    fill(this.#picture)
    this.refresh()
  }

  refresh(isTyping = false) {
    this.#millimetres.hidden = this.#width.value !== IN_MILLIMETRES
    this.#title.disabled = !this.#hasTitle.checked
    this.#picture.setAttribute("aria-busy", "true")
    fill(this.#words, "Drawing the preview…")
    this.stop()
    this.#timer = window.setTimeout(() => this.#ask(this.look), isTyping ? TYPING_PAUSE_MS : 0)
  }

  stop() {
    clearTimeout(this.#timer)
  }

  /** @param {Preview} preview */
  show({picture, title, words}) {
    this.#picture.removeAttribute("aria-busy")
    if (title !== undefined) this.#title.placeholder = title
    fill(this.#picture, picture ? h("img", {src: picture, alt: "Preview of the figure"}) : h("p", {}, words))
    fill(this.#words, picture && words)
  }
}
