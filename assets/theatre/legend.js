// A legend with counts. A click on an entry selects its people, and the pointer over it lights them up.
import {css} from "hypermod/core/colour.js"
import {grouped, h} from "hypermod/core/dom.js"
import theme from "hypermod/theme.js"

const {entries: MOST_ENTRIES} = theme.legend

export const ringKey = () => h("span", {class: "ring-key"}, h("i"), "moved")

export function legendOf(entries, {named, select, point}) {
  const singles = named ? [] : entries.filter((entry) => entry.size === 1)
  const others = named ? entries : entries.filter((entry) => entry.size > 1)
  const largest = new Set(others.toSorted((a, b) => b.size - a.size).slice(0, others.length === MOST_ENTRIES + 1 ? undefined : MOST_ENTRIES))
  const rest = others.filter((entry) => !largest.has(entry))
  const people = (some) => some.reduce((sum, entry) => sum + entry.size, 0)
  const sizeRange = (some) => [...new Set([Math.min, Math.max].map((pick) => grouped(some.map(({size}) => size).reduce((a, b) => pick(a, b)))))].join(" to ")

  const keysOf = (some) => new Set(some.map((entry) => entry.key))
  const item = (some, colour, title, ...words) =>
    h(
      "button",
      {class: "entry", title, onclick: () => select(keysOf(some)), onpointerenter: () => point(keysOf(some)), onpointerleave: () => point(null)},
      colour && h("i", {class: named && "square", style: `background:${css(colour)}`}),
      ...words,
    )
  const one = (entry) =>
    item(
      [entry],
      entry.colour,
      `${entry.name}${entry.meaning ? ` (${entry.meaning})` : ""}: ${grouped(entry.size)} ${entry.size === 1 ? "person" : "people"}`,
      entry.short && h("b", {}, entry.short),
      h("span", {}, entry.short ? `(${grouped(entry.size)})` : grouped(entry.size)),
    )
  return [
    ...others.filter((entry) => largest.has(entry)).map(one),
    rest.length > 0 && item(rest, null, "", `Not listed: ${grouped(rest.length)} ${named ? "labels" : "communities"} of size ${sizeRange(rest)}, with ${grouped(people(rest))} people in all`),
    singles.length > 0 && item(singles, singles[0].colour, "Communities of one", `${grouped(singles.length)} alone`),
  ]
}
