import assert from "node:assert/strict"
import {test} from "node:test"
import {outlineAt} from "hypermod/theatre/outline-at.js"

const square = (low, high) => [
  [low, high, high, low],
  [low, low, high, high],
]

test("of the outlines around a point, the one whose line is nearest is taken", () => {
  const outlines = [square(0, 10), square(0.5, 4)]
  const found = [0.2, 1, 7, 11].map((place) => outlineAt(outlines, place, place))
  assert.deepEqual(found, [0, 1, 0, undefined])
})
