import assert from "node:assert/strict"
import {test} from "node:test"
import {emphasis} from "hypermod/overview/emphasis.js"
import {lettering} from "hypermod/overview/lettering.js"

const measure = (text) => 0.54 * text.length
const texts = (words, pixels) =>
  lettering({heading: "B", words, count: "94 people"}, pixels, measure).map(({text}) => text)

test("a mark shows whole words or none, and less as it shrinks", () => {
  assert.deepEqual(texts(["4A 4B 5A 5B"], 120), ["B", "4A 4B", "5A 5B", "94 people"])
  assert.deepEqual(texts(["Antidisestablishmentarianism", "40% Arts"], 60), ["B", "40% Arts"])
  assert.deepEqual(texts(["4A 4B 5A 5B"], 15), ["B"])
  assert.deepEqual(texts(["4A"], 4), [])
})

test("a selection counts towards its marks, and people without one towards the pool", () => {
  const marks = [
    {key: 4, size: 2},
    {key: 0, size: 1},
    {key: -1, size: 2},
  ]
  const look = {groups: [4, 4, 0, 7, 8], focus: new Set()}
  const {selected, strengths} = emphasis(marks, look, new Set([0, 3, 4]), [1, 0.5, 1, null, 1])
  assert.deepEqual(selected, [0.5, 0, 1])
  assert.deepEqual([strengths[0], strengths[1] < 0.5, strengths[2]], [0.75, true, 1])
})
