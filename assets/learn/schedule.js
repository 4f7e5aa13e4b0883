// The schedule with its current line lit, and the tree of how the communities came about.
import {h} from "hypermod/core/dom.js"

const LINES = [
  ["start", "Take the largest community that is not blocked:"],
  ["bisection", "cut it in two, and keep the cut if Q rises"],
  ["local", "move people between the two halves"],
  ["global", "move people between all communities"],
  ["merge", "merge communities"],
  ["block", "if nothing gained, block it"],
  ["result", "Stop when all are blocked."],
]

export const scheduleAt = (now) =>
  h(
    "ol",
    {class: "schedule", "aria-label": "Schedule"},
    LINES.map(([phase, words]) => h("li", {class: `line-${phase}${phase === now ? ` phase ${phase}` : ""}`, "aria-current": phase === now && "step"}, words)),
  )

// Time runs downwards, and each community has a lane.
export function treeOf(branches) {
  const events = [...new Set(branches.flatMap(({born, died}) => (died === null ? [born] : [born, died])))].sort((a, b) => a - b)
  const lanes = []
  const walk = (branch) => {
    lanes.push(branch)
    branches.map((one, child) => (one.parent === branch ? child : -1)).filter((child) => child >= 0).reverse().forEach(walk)
  }
  branches.forEach(({parent}, branch) => parent === null && walk(branch))
  const gap = Math.min(34, 150 / lanes.length)
  const x = (branch) => 80 + (lanes.indexOf(branch) - (lanes.length - 1) / 2) * gap
  const rise = Math.min(26, 80 / events.length)
  const y = (event) => 6 + events.indexOf(event) * rise
  const bend = (from, to, top) => `C${x(from)} ${top + rise * 0.7} ${x(to)} ${top + rise * 0.2} ${x(to)} ${top + rise * 0.9}`
  const path = ({born, died, parent, into, colour}, branch) => {
    const start = parent === null ? `M${x(branch)} 6` : `M${x(parent)} ${y(born)}${bend(parent, branch, y(born))}`
    const end = died === null ? "V96" : `V${y(died)}${into < branches.length ? bend(branch, into, y(died)) : ""}`
    return h("path", {d: start + end, stroke: colour})
  }
  const leaf = ({name, colour, died}, branch) =>
    died === null && [h("circle", {cx: x(branch), cy: 96, r: 5, fill: colour}), h("text", {x: x(branch), y: 114}, name)]
  const told = branches.map(({name, parent, died, into}) =>
    [parent !== null && `${name} split from ${branches[parent].name}`, died !== null && `${name} joined ${branches[into]?.name ?? "another"}`].filter(Boolean),
  )
  const label = `Tree of communities. ${told.flat().join("; ") || "No split yet"}.`
  return h("svg", {class: "tree", viewBox: "0 0 160 118", role: "img", "aria-label": label}, branches.map(path).reverse(), branches.map(leaf))
}
