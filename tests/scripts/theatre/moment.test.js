import assert from "node:assert/strict"
import {test} from "node:test"
import {css} from "hypermod/core/colour.js"
import {momentAt} from "hypermod/theatre/moment.js"

const frame = (changes) => ({
  nodes: [],
  communities: [],
  colours: {},
  scores: {},
  focus: [],
  ringed: [],
  made_of: {},
  ...changes,
})
const scene = {
  ids: ["a", "b", "c", "d"],
  alone: "#aaaaaa",
  frames: [
    frame({nodes: [0, 1, 2, 3], communities: [0, 0, 0, 0], colours: {0: "#0000ff"}, letters: {0: "A"}}),
    frame({rejected: true}),
    frame({nodes: [0], communities: [1], colours: {1: "#ff0000"}, letters: {1: "B"}, made_of: {class: {0: "1A 1B"}}}),
  ],
}
const coloursAt = (index) => Array.from(momentAt(scene, index).colours, (colour) => css(colour).slice(0, 7))

test("a rejected step leaves the colours as they were, and a community of one is grey", () => {
  assert.deepEqual(coloursAt(1), ["#0000ff", "#0000ff", "#0000ff", "#0000ff"])
  assert.deepEqual(coloursAt(2), ["#aaaaaa", "#0000ff", "#0000ff", "#0000ff"])
})

test("a community is named by its letter, with the user's name or else what it is made of", () => {
  const names = (...more) => momentAt(scene, 2, ...more).entries.map(({name}) => name)
  assert.deepEqual(names("gender"), ["A", "B"])
  assert.deepEqual(names("class"), ["A · 1A 1B", "B"])
  assert.deepEqual(names("class", {0: "Infants"}), ["A · Infants", "B"])
})
