// A community's name, from the parts that scene/names.py works out.

/**
 * `name` is the whole of it, `short` is for a legend, and `forms` are what a drawing may write, shortest first.
 * @param {string} letter
 * @param {string} [madeOf]
 * @param {string} [own] The user's name for it.
 */
export function communityName(letter, madeOf, own) {
  const words = own || madeOf
  const name = words ? `${letter} · ${words}` : letter
  return {letter, name, own, short: own ? name : letter, forms: [...new Set([letter, name])].filter(Boolean)}
}

const collator = new Intl.Collator("en", {numeric: true})

/**
 * Orders communities as `letter_order` in model/letters.py does: A, B2, B10, C, AA.
 * @param {{letter?: string}} first
 * @param {{letter?: string}} second
 */
export function byLetter({letter: first = ""}, {letter: second = ""}) {
  return capitalsIn(first) - capitalsIn(second) || collator.compare(first, second)
}

/** @param {string} letter */
const capitalsIn = (letter) => letter.replace(/[^A-Z]/g, "").length
