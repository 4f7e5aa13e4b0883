// A row of buttons for the views or for one view's tabs. The views' row also writes the address.
import {h, refill} from "hypermod/core/dom.js"
import {writeAddress} from "hypermod/page/address.js"

export function render(bridge) {
  const bar = h("nav", {class: bridge.state.kind === "tabs" ? "tabs scaled" : "views", "aria-label": bridge.state.kind})

  function show() {
    const [options, chosen] = bridge.state.menu
    const option = ([key, name]) => h("button", {"aria-current": key === chosen && "page", onclick: () => bridge.send("choose", {key})}, name)
    bar.hidden = options.length < 2
    refill(bar, bar.hidden ? [] : options.map(option))
  }

  bridge.on("menu", show)
  bridge.follow("address", () => writeAddress(bridge.state.address))
  show()
  return bar
}
