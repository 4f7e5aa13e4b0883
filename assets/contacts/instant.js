// What a log looks like at one moment. scene/day/instant.py does the same for figures and films.
import theme from "hypermod/theme.js"

/**
 * @typedef {object} Colouring as in scene/day/colouring.py
 * @property {string} title
 * @property {string} kind
 * @property {{of: number[], colours: string[]}} label
 * @property {boolean[]} known
 * @property {boolean} communities
 * @property {number[]} across for each bin of the activity chart
 * @property {import("hypermod/contacts/scrubber.js").PeriodBand[]} periods
 */

/** @typedef {{members: number[], strength: number, colour: string | null}} LitGroup no colour means "across" */
/** @typedef {{groups: LitGroup[], shades: Float32Array, words: string}} Instant */

/**
 * @param {number[]} members
 * @param {Colouring} colouring
 * @returns {string | null} null if two members are known to differ
 */
export function groupColour(members, {label, known}) {
  const codes = members.map((member) => label.of[member]).filter((code) => known[code])
  if (codes.some((code) => code !== codes[0])) return null
  return codes.length === members.length ? label.colours[codes[0]] : theme.neutral.alone
}

/**
 * @param {import("hypermod/contacts/pieces.js").Piece} piece
 * @param {number} time
 * @param {number} fade the seconds of the log in which a meeting that has ended fades away
 * @param {Colouring} colouring
 * @param {Set<number>} selection
 * @returns {Instant}
 */
export function instantAt(piece, time, fade, colouring, selection) {
  const rules = theme.day
  const shades = new Float32Array(colouring.label.of.length).fill(rules.absent)
  let present = 0
  for (const [start, end, [person]] of piece.presence) {
    if (start > time || end <= time) continue
    shades[person] = rules.idle
    present += 1
  }

  const groups = []
  let meeting = 0
  let across = 0
  for (const [start, end, members] of piece.meetings) {
    if (start > time) break
    if (end + fade <= time) continue
    const colour = groupColour(members, colouring)
    if (end > time) {
      meeting += 1
      if (!colour) across += 1
    }
    const isChosen = !selection.size || members.some((member) => selection.has(member))
    const strength = Math.min(1, 1 - (time - end) / fade) * (isChosen ? 1 : rules.unselected)
    for (const member of members) shades[member] = Math.max(shades[member], strength)
    groups.push({members, strength, colour})
  }
  return {groups, shades, words: wordsFor(meeting, across, shades.length - present, colouring.kind)}
}

/**
 * @param {number} meeting
 * @param {number} across
 * @param {number} absent
 * @param {string} kind
 */
function wordsFor(meeting, across, absent, kind) {
  const [groups, mixed, people] = [meeting, across, absent].map((count) => count.toLocaleString("en"))
  return `Groups meeting: ${groups}. Mixed by ${kind}: ${mixed}. People absent: ${people}.`
}
