// The exported talk: the app's own Present, with its slides in the page itself.
import {Bridge} from "hypermod/core/bridge.js"
import {button, h, iconButton} from "hypermod/core/dom.js"
import {embedPlots, pageData} from "hypermod/core/offline.js"
import {render} from "hypermod/page/presenter.js"

const {deck} = pageData()
const {plots, holders} = await embedPlots()
const [left, right, day] = plots.map((model, place) => ({model, element: holders[place]}))
const children = {left, right, day}
const bridge = new Bridge({version: 0, state: {deck}}, () => {}, children)
const dialog = render(bridge)

const fullScreen = () => document.documentElement.requestFullscreen?.().catch(() => {})

function start() {
  void fullScreen()
  bridge.receive({version: 0, heard: 0, state: {deck}})
}

/** For a tablet, which has no keys. @param {string} key */
const press = (key) => () => document.dispatchEvent(new KeyboardEvent("keydown", {key}))

if (deck.isTalk) {
  const counter = dialog.querySelector(".counter")
  counter?.before(iconButton("back", "Previous slide", press("PageUp")))
  counter?.after(iconButton("forward", "Next slide", press("PageDown")))
}
const keys = deck.isTalk ? "← → change the slide, and ↑ ↓ and Space move within its run." : "← → step, and Space plays."
const cover = h(
  "div",
  {class: "cover"},
  h("h1", {}, document.title),
  button("Present in full screen", start, {class: "primary"}),
  h("p", {}, `${keys} D switches between light and dark, and Esc leaves.`),
)
document.querySelector("main")?.append(cover, dialog)
