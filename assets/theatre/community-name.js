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
  return {name, own, short: own ? name : letter, forms: [...new Set([letter, name])].filter(Boolean)}
}
