// Beside the result: what the search would reach, and what the fitted scale would show.
import {button, decimals, fill, h} from "hypermod/core/dom.js"
import theme from "hypermod/theme.js"

/** @typedef {{search: number | null, fit: string}} Found the search's Q if it is known, and a sentence or none */

export class Alternatives {
  #searchQ = h("small")
  #sentence = h("span")

  /**
   * @param {() => void} search
   * @param {() => void} showFit
   * @param {() => void} showMerge
   */
  constructor(search, showFit, showMerge) {
    const title = "Look for a higher Q than the paper's method found"
    this.searchButton = button(["Search further", this.#searchQ], search, {title})
    this.mergeLink = button("See a run that keeps one", showMerge, {
      class: "link",
      title: "Open the example with a merge",
    })
    const warning = "Their Q is scored at another resolution, so it cannot be compared with this one"
    const show = button("Show them", showFit, {class: "link", title: warning})
    this.line = h("p", {class: "suggestion", role: "status", hidden: true}, this.#sentence, " ", show)
  }

  /** @param {Found | null} found */
  show(found) {
    fill(this.#searchQ, found?.search != null && ` Q = ${decimals(found.search, theme.places.q)}`)
    this.#sentence.textContent = found?.fit ?? ""
    this.line.hidden = !found?.fit
  }
}
