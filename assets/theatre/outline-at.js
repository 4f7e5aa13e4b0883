// Which group's outline the pointer is in.

/** @typedef {[number[], number[]]} Outline The x and the y of its corners. */

/**
 * Of the outlines around a point, the index of the one whose line is nearest. So each can be reached along its line.
 * @param {Outline[]} outlines
 * @param {number} x
 * @param {number} y
 * @returns {number | undefined}
 */
export function outlineAt(outlines, x, y) {
  const depths = outlines.map((outline) => depthIn(outline, x, y))
  const least = Math.min(...depths)
  return least < Infinity ? depths.indexOf(least) : undefined
}

/**
 * How far a point is from an outline's line, or Infinity if it is outside.
 * @param {Outline} outline
 * @param {number} x
 * @param {number} y
 */
function depthIn([xs, ys], x, y) {
  let inside = false
  let depth = Infinity
  xs.forEach((x1, corner) => {
    const y1 = ys[corner] ?? 0
    const dx = (xs.at(corner - 1) ?? 0) - x1
    const dy = (ys.at(corner - 1) ?? 0) - y1
    if (y1 > y !== y1 + dy > y && x < x1 + ((y - y1) * dx) / dy) inside = !inside
    const along = Math.min(Math.max(((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy || 1), 0), 1)
    depth = Math.min(depth, Math.hypot(x1 + along * dx - x, y1 + along * dy - y))
  })
  return inside ? depth : Infinity
}
