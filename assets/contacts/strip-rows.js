// Which people and meetings the strip shows.

export const MOST_SELECTED = 10
export const MOST_PARTNERS = 6

/** @typedef {{start: number, end: number, members: number[], rows: number[]}} StripMeeting */

/**
 * The selected people's meetings between two times. One person's closest partners of that time get rows too.
 * Everybody else shares the row after the last.
 * @param {import("hypermod/contacts/pieces.js").Span[]} spans
 * @param {Set<number>} selection
 * @param {number} first
 * @param {number} last
 * @returns {{people: number[], meetings: StripMeeting[]}}
 */
export function stripRows(spans, selection, first, last) {
  const own = spans
    .filter(([start, end, members]) => end > first && start < last && members.some((one) => selection.has(one)))
    .map(([start, end, members]) => ({start: Math.max(start, first), end: Math.min(end, last), members}))

  /** @type {Map<number, number>} */
  const together = new Map()
  for (const {start, end, members} of selection.size === 1 ? own : []) {
    for (const one of members) together.set(one, (together.get(one) ?? 0) + end - start)
  }
  const partners = [...together].filter(([one]) => !selection.has(one)).sort((a, b) => b[1] - a[1])
  const people = [...selection, ...partners.slice(0, MOST_PARTNERS).map(([one]) => one)]

  /** @param {number} person */
  const rowOf = (person) => (people.includes(person) ? people.indexOf(person) : people.length)
  return {people, meetings: own.map((meeting) => ({...meeting, rows: [...new Set(meeting.members.map(rowOf))]}))}
}
