// The line under a slice's result that says where its positions come from, and offers the other layout.
import {button, fill, h} from "hypermod/core/dom.js"

const WORDS = {
  shared: ["People are placed by all the data.", "Lay out this slice"],
  fresh: ["People are placed by the groups on show.", "Usual layout"],
}

export class LayoutOffer {
  element = h("p", {class: "layout-offer", hidden: true})
  #choose

  /** @param {((fresh: boolean) => void) | undefined} choose Without it, nothing is offered. */
  constructor(choose) {
    this.#choose = choose
  }

  /** @param {"shared" | "fresh" | undefined} layout The one on show, if there is another to offer. */
  show(layout) {
    this.element.hidden = !layout || !this.#choose
    if (!layout) return
    const [sentence, offer] = WORDS[layout]
    const hadFocus = this.element.matches(":focus-within")
    const link = button(offer, () => this.#choose?.(layout === "shared"), {class: "link"})
    fill(this.element, sentence, " ", link)
    if (hadFocus) link.focus()
  }
}
