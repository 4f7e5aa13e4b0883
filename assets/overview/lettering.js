// The words inside a mark of radius 1. export/figures/overview_marks.py does the same for figures, and
// tests/explorer/export/figures/test_same_rules.py compares the two.
import theme from "hypermod/theme.js"

const TEXT = theme.overview.text
const SHRINK = 0.94 // from one size or width that is tried to the next

/** @typedef {{text: string, y: number, size: number, bold: boolean}} Line */

/** @typedef {(text: string, bold: boolean) => number} Measure gives the width of text, in font sizes */

/**
 * @param {string} text
 * @param {number} width
 * @param {Measure} measure
 */
function wrapped(text, width, measure) {
  /** @type {string[]} */
  const lines = []
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`
    if (lines.length && measure(longer, false) <= width) lines[lines.length - 1] = longer
    else lines.push(word)
  }
  return lines
}

/**
 * Returns the words as lines, and the largest size at which they fit whole. The size is 0 if none does.
 * @param {string} text
 * @param {Measure} measure
 */
function fitted(text, measure) {
  for (let size = TEXT.largest; text && size > TEXT.smallest; size *= SHRINK) {
    let width = TEXT.width / size
    const lines = wrapped(text, width, measure)
    if (lines.length * size * TEXT.leading <= TEXT.height && lines.every((line) => measure(line, false) <= width)) {
      while (width > 1 && wrapped(text, SHRINK * width, measure).length === lines.length) width *= SHRINK // even lines
      return {lines: wrapped(text, width, measure), size}
    }
  }
  return {lines: [], size: 0}
}

/**
 * As much as can be read at this radius in pixels: the heading, then the words, then the count.
 * @param {{heading: string, words: string[], count: string}} content Of `words`, the first that can be read is taken.
 * @param {number} pixels
 * @param {Measure} measure
 * @returns {Line[]}
 */
export function lettering({heading, words, count}, pixels, measure) {
  const {lines = [], size = 0} =
    words.map((text) => fitted(text, measure)).find(({size}) => size * pixels >= TEXT.legible) ?? {}
  /** @param {number} largest */
  const headingSize = (largest) => Math.min(largest, TEXT.width / measure(heading, true))
  const hasWords = lines.length > 0
  const hasCount = TEXT.count * pixels >= TEXT.legible
  const rows = [{text: heading, size: headingSize(hasWords || hasCount ? TEXT.heading : TEXT.alone), bold: true}]
  if (hasWords) rows.push(...lines.map((text) => ({text, size, bold: false})))
  if (hasCount) rows.push({text: count, size: TEXT.count, bold: false})
  let top = (-TEXT.leading * rows.reduce((sum, row) => sum + row.size, 0)) / 2
  const placed = rows.map((row) => {
    top += TEXT.leading * row.size
    return {...row, y: top - (TEXT.leading * row.size) / 2}
  })
  return placed.filter((line) => line.size * pixels >= TEXT.legible_heading)
}
