// The words inside a mark of radius 1. export/figures/overview_marks.py does the same for figures.
import theme from "hypermod/theme.js"

const TEXT = theme.overview.text

/** @typedef {{text: string, y: number, size: number, bold: boolean}} Line */

/**
 * @param {string} text
 * @param {number} letters
 */
function wrapped(text, letters) {
  /** @type {string[]} */
  const lines = []
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`
    if (lines.length && longer.length <= letters) lines[lines.length - 1] = longer
    else lines.push(word)
  }
  return lines
}

/**
 * The largest size at which the words fit, whole.
 * @param {string} text
 */
function fitted(text) {
  for (let size = TEXT.largest; size > TEXT.smallest; size *= 0.94) {
    let letters = Math.floor(TEXT.width / (TEXT.letter_width * size))
    const lines = wrapped(text, letters)
    if (lines.length * size * TEXT.leading <= TEXT.height && lines.every((line) => line.length <= letters)) {
      while (letters > 1 && wrapped(text, letters - 1).length === lines.length) letters -= 1 // for even lines
      return {lines: wrapped(text, letters), size}
    }
  }
  return {lines: [], size: 0}
}

/**
 * As much as can be read at this radius in pixels: the heading, then the words, then the count.
 * @param {{heading: string, words: string[], count: string}} content Of `words`, the first that can be read is taken.
 * @param {number} pixels
 * @returns {Line[]}
 */
export function lettering({heading, words, count}, pixels) {
  const {lines = [], size = 0} = words.map(fitted).find(({size}) => size * pixels >= TEXT.legible) ?? {}
  /** @param {number} largest */
  const headingSize = (largest) => Math.min(largest, TEXT.width / (TEXT.bold_letter_width * heading.length))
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
