// The levels of a partition as boxes inside boxes, with a switch for the level that is drawn.
import {css} from "hypermod/core/colour.js"
import {button, dot, h} from "hypermod/core/dom.js"

/**
 * @typedef {{key: number, size: number, colour: number, name: string}} Community
 * @typedef {{groups: Int32Array, entries: Community[]}} Level `groups` has each person's community
 */

/**
 * @param {Level[]} levels from coarse to fine
 * @param {number} shown the index of the level in the drawing
 * @param {(index: number) => void} choose
 * @param {(nodes: number[]) => void} ring
 */
export function levelsOf(levels, shown, choose, ring) {
  /**
   * @param {number} depth
   * @param {number[]} people those of the community on the level above
   * @returns {Element}
   */
  function boxesOf(depth, people) {
    const {groups, entries} = levels[depth]
    const boxes = entries.map(({key, size, colour, name}) => {
      const members = people.filter((person) => groups[person] === key)
      if (!members.length) return false
      const pointing = {onpointerenter: () => ring(members), onpointerleave: () => ring([])}
      const heading = h("p", pointing, dot(css(colour)), h("b", {}, name), h("span", {class: "hint"}, `${size} people`))
      const inner = depth + 1 < levels.length && boxesOf(depth + 1, members)
      return h("li", {class: depth === shown ? "shown" : ""}, heading, inner)
    })
    return h("ul", {class: "nested"}, boxes)
  }

  const options = levels.map(({entries}, index) =>
    button(`${entries.length} communities`, () => choose(index), {class: "", "aria-pressed": String(index === shown)}),
  )
  return [
    h("h3", {}, "The levels, one inside another"),
    h("div", {class: "row"}, h("div", {class: "flip", role: "group", "aria-label": "Level"}, options)),
    boxesOf(0, Array.from(levels[0].groups.keys())),
  ]
}
