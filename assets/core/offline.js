// What `offline_page` in export/pages/offline.py has put into an exported page.
import {h} from "hypermod/core/dom.js"

/** @param {string} id */
const jsonIn = (id) => JSON.parse(document.getElementById(id)?.textContent ?? "null")

/** @returns {any} */
export const pageData = () => jsonIn("data")

/**
 * Renders the page's Bokeh plots, each in a holder that the caller then puts in its place.
 * @returns {Promise<{plots: any[], holders: HTMLElement[]}>}
 */
export async function embedPlots() {
  /** @type {Record<string, {roots: {id: string}[]}>} */
  const documents = jsonIn("plots")
  const [[docid, {roots}]] = Object.entries(documents)
  const holders = roots.map(({id}) => h("div", {id: `plot-${id}`, class: "holder"}))
  document.querySelector("main")?.append(...holders)
  const places = Object.fromEntries(roots.map(({id}) => [id, `plot-${id}`]))
  await Bokeh.embed.embed_items(documents, [{docid, roots: places, root_ids: Object.keys(places)}])
  return {plots: Bokeh.documents[0].roots(), holders}
}
