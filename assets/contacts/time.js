// The time of a log: its nights, and the clock on the wall.

const DAY = 86_400
const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"]
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]

/** @typedef {[first: number, last: number][]} Stretches the times between nights */
/**
 * @typedef {object} Clock as in hypermod/data/clock.py
 * @property {number} offset
 * @property {boolean} dated
 * @property {string} note
 * @property {[time: number, offset: number][]} [changes] of the offset, as for summer time
 */

/**
 * Return the time that a clock on the wall showed, in seconds.
 * @param {Clock} clock
 * @param {number} time
 */
function local(clock, time) {
  return time + (clock.changes?.findLast(([changedAt]) => changedAt <= time)?.[1] ?? clock.offset)
}

/**
 * The moment so many seconds later, or earlier, not counting the nights. It stays within the log.
 * @param {Stretches} stretches
 * @param {number} time
 * @param {number} seconds
 */
export function advance(stretches, time, seconds) {
  const found = stretches.findIndex(([, last]) => time < last)
  let place = found < 0 ? stretches.length - 1 : found
  let moved = Math.max(time, stretches[place][0]) + seconds
  while (moved >= stretches[place][1] && place + 1 < stretches.length) {
    moved += stretches[place + 1][0] - stretches[place][1]
    place += 1
  }
  while (moved < stretches[place][0] && place > 0) {
    moved -= stretches[place][0] - stretches[place - 1][1]
    place -= 1
  }
  return Math.min(Math.max(moved, stretches[place][0]), stretches[place][1])
}

/**
 * @param {Clock} clock
 * @param {number} time
 */
export function dayText(clock, time) {
  if (!clock.dated) return `day ${Math.floor(local(clock, time) / DAY) + 1}`
  const date = new Date(local(clock, time) * 1000)
  return `${WEEKDAYS[date.getUTCDay()]} ${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`
}

/**
 * @param {Clock} clock
 * @param {number} time
 * @param {boolean} [withSeconds]
 */
export function hourText(clock, time, withSeconds = false) {
  const ofDay = ((local(clock, time) % DAY) + DAY) % DAY
  return new Date(Math.floor(ofDay) * 1000).toISOString().slice(11, withSeconds ? 19 : 16)
}
