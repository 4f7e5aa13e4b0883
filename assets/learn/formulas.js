// Formulas with the current numbers in them. MathML is typeset by the browser itself, so it needs no network.
import {decimals, dot, h, signed} from "hypermod/core/dom.js"
import theme from "hypermod/theme.js"

const amount = (value) => (Number.isInteger(value) ? String(value) : decimals(value, 2))
const mn = (text) => h("mn", {}, text)
const mo = (text) => h("mo", {}, text)
const fence = (text) => h("mo", {class: "fence", stretchy: "false"}, text) // stretching needs a maths font
const fraction = (above, below) => h("mfrac", {}, h("mrow", {}, above), mn(amount(below)))
const sum = (parts) => parts.flatMap((part, place) => (place ? [mo("+"), part] : [part]))
const math = (...parts) => h("math", {}, h("mrow", {displaystyle: "true"}, parts))

// Q: groups inside, minus groups expected by chance, community by community.
export function termsOf({rows, k, m, resolution}, q, select) {
  const total = (name) => rows.reduce((all, row) => all + row[name], 0)
  const power = ({volume}) => h("msup", {}, h("mrow", {}, fence("("), fraction(mn(amount(volume)), k * m), fence(")")), mn(k))
  const spelled = rows.slice(0, rows.length > 3 ? 2 : 3)
  const chance = !k ? [mo("−"), fraction(mn(decimals(total("expected") * m, 2)), m)] : [...spelled.map((row) => [mo("−"), resolution !== 1 && mn(resolution), power(row)]), rows.length > 3 && [mo("−"), mo("⋯")]]
  const inside = rows.length > 4 || m > 999 ? mn(amount(total("inside"))) : sum(rows.map((row) => mn(amount(row.inside))))
  const line = (name, meaning, cell, all) =>
    h("tr", {}, h("th", {scope: "row", title: meaning}, name), rows.map((row) => h("td", {}, cell(row))), h("td", {class: "all"}, all))
  const heading = (row) =>
    h("th", {scope: "col"}, h("button", {title: `${row.size} people`, onclick: () => select(row.numbers)}, dot(row.colour), row.name))
  return [
    h("div", {class: "formula"}, math(h("mi", {}, "Q"), mo("="), fraction(inside, m), chance, mo("="), mn(decimals(q, theme.places.q)))),
    h(
      "table",
      {},
      h("tr", {}, h("td"), rows.map(heading), h("th", {scope: "col", class: "all"}, "All")),
      line("Sum of degrees", "Each group adds 1 for each of its members", (row) => amount(row.volume), amount(total("volume"))),
      line("Groups inside", "Those whose members are all in this community", (row) => amount(row.inside), amount(total("inside"))),
      line("Expected by chance", "For each size k, the number of groups times the k-th power of the community's share of the degrees", (row) => decimals(row.expected * m, 2), decimals(total("expected") * m, 2)),
      line("Share of Q", "Inside minus expected, over the number of groups", (row) => decimals(row.inside / m - row.expected, 3), decimals(q, 3)),
    ),
  ]
}

// ΔQ of one move, split or merge.
export function reasonOf({completed, broken, expected, gain, m}, subject) {
  const places = m > 200 ? 6 : 4
  const groups = (count) => `${amount(count)} group${count === 1 ? "" : "s"}`
  return h(
    "div",
    {class: "reason"},
    math(h("mi", {}, "ΔQ"), mo("="), fraction([mn(amount(completed)), mo("−"), mn(amount(broken))], m), mo(expected > 0 ? "−" : "+"), mn(decimals(Math.abs(expected), places)), mo("="), mn(signed(gain, places))),
    h("p", {}, `${subject} brings ${groups(completed)} inside, breaks ${amount(broken)}, and ${expected > 0 ? "raises" : "lowers"} chance's share by ${decimals(Math.abs(expected), places)}.`),
  )
}
