// The inside of a step. `stage` has the people's ids and colours, and ways to point at them in the drawing.
import {button, decimals, dot, fill, grouped, h, signed} from "hypermod/core/dom.js"
import {reasonOf} from "hypermod/learn/formulas.js"

const SETTLING_MS = 220
const MOST_USED = 14

const linked = (node, stage) => ({"data-node": node, onpointerenter: () => stage.point(node), onpointerleave: () => stage.point(undefined)})

function bisection({nodes, values, members, sigma, vector, kept, reason}, stage) {
  const named = nodes.length <= 24
  const bars = nodes.map((node) => h("i", {style: `background:${stage.colour(node)}`}))
  const draw = (heights) => {
    const [high, low] = [Math.max(...heights, 1e-9), Math.max(...heights.map((value) => -value), 1e-9)]
    const zero = heights === values ? low / (high + low) : 0.5
    const unit = heights === values ? 1 / (high + low) : 0.5 / Math.max(high, low)
    chart.style.setProperty("--zero", `${100 * zero}%`)
    heights.forEach((value, place) =>
      Object.assign(bars[place].style, {bottom: `${100 * (zero + Math.min(value, 0) * unit)}%`, height: `${100 * Math.abs(value) * unit}%`}),
    )
  }
  const cut = values.findIndex((value) => value < 0)
  const slot = (node, place) =>
    h("div", {...linked(node, stage), class: place === cut ? "cut" : "", title: `${stage.ids[node]}: ${decimals(values[place], 3)}`}, bars[place], named && h("span", {}, stage.ids[node]))
  const chart = h("div", {class: `vector${named ? " named" : ""}`, role: "img", "aria-label": `Sorted entries of the vector; ${cut < 0 ? "none is" : `${nodes.length - cut} are`} below zero`}, nodes.map(slot))
  const note = h("span", {class: "hint"}, members > nodes.length ? `${nodes.length} of ${grouped(members)} are shown.` : "The cut is at zero.", sigma !== null && stage.inFull && ` Its ${vector === "eigenvector" ? "eigenvalue λ₁" : "singular value σ₁"} is ${decimals(sigma, 5)}.`)
  const controls = h("div", {class: "row"}, button("Watch it settle", () => stage.settle(play)), note)

  function play(snapshots) {
    let timer
    const show = () => {
      const {products, overlap, values} = snapshots[slider.value]
      draw(values)
      note.textContent = `${products ? `After ${products} round${products > 1 ? "s" : ""}` : "Random start"}: ${(100 * overlap).toFixed(1)}% aligned with the settled vector`
    }
    const slider = h("input", {type: "range", min: 0, max: snapshots.length - 1, value: 0, "aria-label": "Round", oninput: () => (clearTimeout(timer), show())})
    const next = () => {
      show()
      if (!chart.isConnected || slider.value === slider.max || matchMedia("(prefers-reduced-motion: reduce)").matches) return
      timer = setTimeout(() => (slider.stepUp(), next()), SETTLING_MS * (slider.value < 1 ? 4 : 1))
    }
    controls.querySelector("input")?.remove()
    note.before(slider)
    next()
  }

  const verdict =
    cut < 0
      ? h("p", {class: "reason"}, "Rejected: no entry is below zero, so there is nobody to split off.")
      : reasonOf(reason, kept ? "Kept: the split" : "Rejected: the split")
  draw(values)
  return [h("h3", {}, `The leading ${vector}, sorted`), chart, controls, verdict]
}

function curveOf({totals, length, kept}, name) {
  const points = [0, ...totals]
  const [high, low] = [Math.max(...points), Math.min(...points)]
  const x = (move) => 44 + (move / length) * 190
  const y = (total) => 22 + ((high - total) / (high - low || 1)) * 118
  const line = (from, to, kind) =>
    h("path", {class: kind, d: points.slice(from, to + 1).map((total, place) => `${place ? "L" : "M"}${x(from + place)} ${y(total)}`).join("")})
  const best = kept === null ? points.indexOf(high) : Math.min(kept, totals.length)
  const words = kept === null ? "best so far" : kept ? `keep ${kept}` : "keep none"
  return h(
    "svg",
    {class: "curve", viewBox: "0 0 240 160", role: "img", "aria-label": `Running gain: ${words}, at ${signed(points[best])}`},
    kept !== null && best < length && [h("rect", {class: "undone", x: x(best), y: 18, width: x(length) - x(best), height: 126}), length - best > length / 3 && h("text", {x: x(length) - 4, y: 156, class: "end"}, `${grouped(length - best)} undone`)],
    h("line", {x1: 44, x2: 234, y1: y(0), y2: y(0)}),
    [high, 0, low].filter((total, place) => place === 1 || Math.abs(y(total) - y(0)) > 12).map((total) => h("text", {x: 39, y: y(total) + 4, class: "end"}, total ? signed(total, 3) : "0")),
    kept === null ? line(0, totals.length, "made") : [line(best, totals.length, "taken-back"), line(0, best, "made")],
    length <= 30 && points.map((total, move) => h("circle", {cx: x(move), cy: y(total), r: 2.5, class: kept !== null && move > best ? "taken-back" : "made"})),
    h("circle", {class: "best", cx: x(best), cy: y(points[best]), r: 5.5}),
    h("text", {x: x(best), y: y(points[best]) - 10, class: `label ${best > length * 0.7 ? "end" : ""}`}, words),
    h("text", {x: 44, y: 156}, name),
  )
}

const passOf = ({pass: [number, count]}) => count > 1 && h("span", {class: "hint"}, ` pass ${number} of ${count}`)

function refinement(inside, stage) {
  const {candidates, waiting, order, turn, kept, reason} = inside
  const scale = Math.max(...candidates.slice(0, 20).map(({gain}) => Math.abs(gain)), 1e-9)
  const row = ({node, to, gain}, rank) =>
    h(
      "li",
      {...linked(node, stage), class: rank ? "" : "chosen"},
      h("b", {}, stage.ids[node]),
      h("span", {}, "→ ", dot(to.colour), to.name),
      h("span", {class: "gain"}, h("i", {class: gain > 0 ? "up" : "down", style: `width:${50 * Math.min(Math.abs(gain) / scale, 1)}%`})),
      h("span", {}, signed(gain)),
    )
  const used = order.slice(0, kept === null ? turn - 1 : undefined)
  const first = kept === null ? Math.max(used.length - MOST_USED, 0) : 0
  const lead = kept !== null ? "Who moved, with undone moves struck out: " : used.length ? "Moved earlier in this pass: " : "This is the first move of the pass."
  const chip = (node, place) => h(kept !== null && place >= kept ? "s" : "b", linked(node, stage), stage.ids[node])
  return [
    h(
      "div",
      {class: "pair"},
      h("div", {}, h("h3", {}, `${kept === null ? `Move ${grouped(turn)}` : "First move"}: ${waiting > 1 ? `the best of ${grouped(waiting)}` : "the last one left"}`), h("ol", {class: "candidates", tabindex: 0, "aria-label": "Candidate moves"}, candidates.map(row))),
      h("div", {}, h("h3", {}, "Running gain", passOf(inside)), curveOf(inside, "moves →")),
    ),
    h("p", {class: "used"}, lead, first > 0 && `${grouped(first)} others, `, used.slice(first, first + MOST_USED).map(chip), used.length > first + MOST_USED && "…"),
    reasonOf(reason, `Moving ${stage.ids[candidates[0].node]}`),
  ]
}

function merging(inside) {
  const {communities, gains, chosen, hidden, turn, reason} = inside
  const scale = Math.max(...gains.flatMap((row, one) => row.filter((_, other) => one !== other).map(Math.abs)), 1e-9)
  const heading = ({name, colour}, scope) => h("th", {scope}, dot(colour), name)
  const cell = (one, other) => {
    if (other <= one) return h("td")
    const gain = gains[one][other]
    const tint = `color-mix(in srgb, var(${gain > 0 ? "--up" : "--down"}) ${8 + (32 * Math.abs(gain)) / scale}%, transparent)`
    return h("td", {class: one === chosen[0] && other === chosen[1] ? "chosen" : "", style: `background:${tint}`}, signed(gain, 3))
  }
  const matrix = h(
    "table",
    {class: "matrix"},
    h("tr", {}, h("td"), communities.slice(1).map((one) => heading(one, "col"))),
    communities.slice(0, -1).map((one, row) => h("tr", {}, heading(one, "row"), communities.slice(1).map((_, column) => cell(row, column + 1)))),
  )
  return [
    h(
      "div",
      {class: "pair merges"},
      h("div", {}, h("h3", {}, `${inside.kept === null ? `Merge ${grouped(turn)}` : "First merge"}: each pair's gain`), matrix, hidden > 0 && h("p", {class: "hint"}, `${grouped(hidden)} more ${hidden > 1 ? "communities are" : "community is"} not shown.`)),
      h("div", {}, h("h3", {}, "Running gain", passOf(inside)), curveOf(inside, "merges →")),
    ),
    reasonOf(reason, `Merging ${chosen.map((one) => communities[one].name).join(" and ")}`),
  ]
}

const turns = ({rows, words}) => [
  h("h3", {}, "Whose turn is it?"),
  h("p", {}, words),
  h("ul", {class: "turns", tabindex: 0, "aria-label": "Communities"}, rows.map(({name, colour, size, status}) =>
    h("li", {class: status === "next" ? "chosen" : ""}, h("b", {}, dot(colour), name), `${grouped(size)} ${size > 1 ? "people" : "person"}`, h("span", {}, status === "done" ? "✓ blocked" : status)),
  )),
]

const KINDS = {bisection, refinement, merging, turns}

// What the method weighed, and apart from it the step's ΔQ. A kind of step that `panels` leaves out gets only a note.
export function showInside(element, inside, stage, panels) {
  if (!panels.includes(inside.kind)) return fill(element, h("p", {class: "hint elsewhere"}, "Another scene looks inside this kind of step."))
  const parts = KINDS[inside.kind](inside, stage)
  const reason = inside.reason && parts.pop()
  fill(element, h("div", {class: "weighed"}, parts), panels.includes("reason") && reason)
}
