// How tall the timeline's bars are. export/films/still.py scales those of the films alike.
import theme from "hypermod/theme.js"

const NEAR_ZERO = theme.timeline.near_zero
const LEAST_UNIT = theme.timeline.least_unit // of the logarithm, for a run whose Q hardly rises above 0

/**
 * The scale is linear, unless Q goes further below 0 than above, as a high resolution makes it start. That would flatten
 * all the rest, so the part below 0 is then logarithmic and takes half the height.
 * @param {(number | null)[]} scores Null where no one Q applies.
 */
export function barScale(scores) {
  const known = scores.filter((q) => q !== null)
  const least = Math.min(...known, 0)
  const low = least < -NEAR_ZERO ? least : 0
  const high = Math.max(...known, NEAR_ZERO)
  const unit = Math.max(high, LEAST_UNIT)
  const depth = Math.log1p(-low / unit)
  const isLogarithmic = -low > unit
  const below = Math.min(-low / unit, 1)

  /** @param {number} q */
  const stretched = (q) => (q < 0 && isLogarithmic ? -Math.log1p(-q / unit) / depth : Math.max(q, low) / unit)

  /** @param {number | null} q */
  function heightOf(q) {
    const share = (stretched(q ?? low) + below) / (stretched(high) + below)
    return theme.timeline.lowest_bar + (1 - theme.timeline.lowest_bar) * share
  }

  return {low, isLogarithmic, heightOf}
}
