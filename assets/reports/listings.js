// A report's listings and downloads. A row that does something is a button, so the keyboard reaches it.
import {button, dot, h} from "hypermod/core/dom.js"

const isNumber = (text) => /^[−+]?[\d.,]+(%| of [\d.,−]+| (s|min|h))?$|^$/.test(text)

export const listingsOf = (listings, send) =>
  listings.map(({header, rows}, listing) => {
    const aligned = (place) => ({class: place && rows.every(([cells]) => isNumber(cells[place])) ? "number" : null})
    const styles = rows[0][0].map((_, place) => aligned(place))
    const line = ([[first, ...rest], colour, acts], row) =>
      h(
        "tr",
        acts ? {class: "acts", onclick: () => send("row", {listing, row})} : {},
        h("td", {}, h(acts ? "button" : "span", {}, dot(colour || null), first)),
        rest.map((cell, place) => h("td", styles[place + 1], cell)),
      )
    return h("table", {class: "listing"}, header.length > 0 && h("tr", {}, header.map((name, place) => h(name ? "th" : "td", styles[place], name))), rows.map(line))
  })

export const downloadsOf = (tables, send) =>
  tables.length > 0 && h("span", {class: "downloads hint"}, "CSV:", tables.map((table) => button(table, () => send("table", {name: table}), {class: "link", "aria-label": `Download ${table}`})))
