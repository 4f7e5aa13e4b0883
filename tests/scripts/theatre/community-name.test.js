import assert from "node:assert/strict"
import {test} from "node:test"
import {byLetter, communityName} from "hypermod/theatre/community-name.js"

test("a legend keeps nested letters between the plain ones", () => {
  const entries = ["AA", "C", "B10", "B2a", "B2", "A"].map((letter) => communityName(letter))
  const letters = entries.sort(byLetter).map(({letter}) => letter)
  assert.deepEqual(letters, ["A", "B2", "B2a", "B10", "C", "AA"])
})
