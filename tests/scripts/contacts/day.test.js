import assert from "node:assert/strict"
import {test} from "node:test"
import {instantAt} from "hypermod/contacts/instant.js"
import {Pieces} from "hypermod/contacts/pieces.js"
import {stripRows} from "hypermod/contacts/strip-rows.js"
import {advance, dayText, hourText} from "hypermod/contacts/time.js"
import theme from "hypermod/theme.js"

const STRETCHES = [
  [100, 200],
  [1000, 1010],
  [5000, 5100],
]
const MEETINGS = [
  [0, 20, [0, 1]],
  [20, 80, [0, 1, 2]],
  [20, 40, [3, 4]],
  [100, 120, [0, 3]],
]

test("the clock skips the nights in both directions, and stays within the log", () => {
  const moves = [
    [150, 20, 170],
    [190, 15, 1005],
    [190, 30, 5010],
    [5010, -30, 190],
    [500, 0, 1000],
    [150, -999, 100],
    [Infinity, 0, 5100],
    [-Infinity, 0, 100],
  ]
  for (const [time, seconds, reached] of moves) assert.equal(advance(STRETCHES, time, seconds), reached)
})

test("the clock reads as Python's does", () => {
  assert.equal(dayText({offset: 0, dated: false}, 117240), "day 2")
  assert.equal(hourText({offset: 0, dated: false}, 117240), "08:34")
  assert.equal(dayText({offset: 3600, dated: true}, 1385982020), "Mon 2 Dec")
  assert.equal(hourText({offset: 3600, dated: true}, 1385982020.9, true), "12:00:20")
  assert.equal(hourText({offset: 0, dated: false}, -60), "23:59")
})

test("groups light up and fade, and the absent are faint", () => {
  const colouring = {kind: "class", known: [true, true, false], label: {of: [0, 0, 1, 1, 2, 0], colours: ["a", "b"]}}
  const piece = {meetings: MEETINGS, presence: [0, 1, 2, 3, 4].map((person) => [0, 900, [person]])}
  const {groups, shades, words} = instantAt(piece, 45, 50, colouring, new Set())
  const seen = groups.map(({strength, colour}) => [strength, colour])
  assert.deepEqual(seen, [
    [0.5, "a"],
    [1, null],
    [0.9, theme.neutral.alone],
  ])
  assert.deepEqual(shades, Float32Array.of(1, 1, 1, 0.9, 0.9, theme.day.absent))
  assert.equal(words, "Groups meeting: 1. Mixed by class: 1. People absent: 1.")
})

test("one person's strip has their closest partners, and a selection's only its own people", () => {
  const one = stripRows(MEETINGS, new Set([2]), 0, 60)
  assert.deepEqual(one.people, [2, 0, 1])
  assert.deepEqual(one.meetings, [{start: 20, end: 60, members: [0, 1, 2], rows: [1, 2, 0]}])
  const rows = stripRows(MEETINGS, new Set([3, 0]), 30, 200).meetings.map((meeting) => meeting.rows)
  assert.deepEqual(rows, [
    [1, 2],
    [0, 2],
    [1, 0],
  ])
})

test("pieces are fetched one at a time, ahead of need, and old ones are let go", async () => {
  const asked = []
  const fetch = async (index) => asked.push(index) && {index}
  const pieces = new Pieces({index: 0}, fetch, () => {})
  assert.equal(pieces.get(5, 6), undefined)
  assert.equal(pieces.get(5, 6), undefined)
  for (let index = 5; index < 20; index += 1) {
    await null
    assert.equal(pieces.get(index, index + 1).index, index)
  }
  const expected = Array.from({length: 16}, (_, place) => place + 5)
  assert.deepEqual(asked, expected)
  assert.equal(pieces.get(0, 1), undefined)
})

test("the clock follows a change to summer time", () => {
  /** @type {import("hypermod/contacts/time.js").Clock} */
  const clock = {offset: 3600, dated: true, note: "", changes: [[86_400, 7200]]}
  assert.deepEqual([hourText(clock, 32_400), hourText(clock, 86_400 + 28_800)], ["10:00", "10:00"])
})
