// Runs a view's script inside its Panel component. No other script knows Panel's interface.
import {Bridge} from "hypermod/core/bridge.js"

/** @type {WeakMap<object, Bridge<object>>} */
const bridges = new WeakMap()

/**
 * @param {{model: any, view: any}} context Panel's proxy of the component's parameters, and its Bokeh view
 * @returns {Promise<Element>}
 */
export async function mount({model, view}) {
  const {render} = await import(`hypermod/${model.script}`)
  const earlier = bridges.get(view.model) // Panel may render a component again
  earlier?.close()

  const bridge = new Bridge(
    earlier ?? JSON.parse(model.snapshot),
    model.send_msg,
    childrenOf(model),
    view.model.document,
  )
  bridges.set(view.model, bridge)

  /** @param {string} text */
  const receive = (text) => bridge.receive(JSON.parse(text))
  model.on("msg:custom", receive)
  model.on("remove", () => bridge.close())
  bridge.onRemove(() => model.off("msg:custom", receive))
  bridge.sync()
  return render(bridge)
}

/**
 * @param {any} model
 * @returns {Record<string, import("hypermod/core/bridge.js").Child>}
 */
function childrenOf(model) {
  /** @type {string[]} */
  const names = model.part_names
  const elements = model.get_child("parts")
  return Object.fromEntries(names.map((name, place) => [name, {element: elements[place], model: model.parts[place]}]))
}
