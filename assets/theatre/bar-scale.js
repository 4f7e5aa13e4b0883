// How tall the timeline's bars are. export/films/still.py scales those of the films alike.
import theme from "hypermod/theme.js"

const NEAR_ZERO = theme.timeline.near_zero
const LEAST_UNIT = theme.timeline.least_unit // of the logarithm, for a run whose Q hardly rises above 0

/**
 * Above 0 the scale is linear. A high resolution starts Q far below 0, which would flatten all the rest, so that part
 * is logarithmic and takes at most half the height.
 * @param {(number | null)[]} scores Null where no one Q applies.
 */
export function barScale(scores) {
  const known = scores.filter((q) => q !== null)
  const least = Math.min(...known, 0)
  const low = least < -NEAR_ZERO ? least : 0
  const high = Math.max(...known, NEAR_ZERO)
  const unit = Math.max(high, LEAST_UNIT)
  const depth = Math.log1p(-low / unit)
  const below = Math.min(depth, 1)

  /** @param {number} q */
  const stretched = (q) => (q >= 0 || !low ? Math.max(q, 0) / unit : (-below * Math.log1p(-q / unit)) / depth)

  /** @param {number | null} q */
  function heightOf(q) {
    const share = (stretched(q ?? low) + below) / (stretched(high) + below)
    return theme.timeline.lowest_bar + (1 - theme.timeline.lowest_bar) * share
  }

  return {low, heightOf}
}
