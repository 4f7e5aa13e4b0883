// How strongly each link is drawn. export/figures/network.py does the same, and scene/drawing/links.py weighs them.
import {clamp} from "hypermod/core/dom.js"
import theme from "hypermod/theme.js"

/**
 * @typedef {[number[], number[], number[]?]} Links Their two ends, and their strengths in percent if these differ.
 * @typedef {{drawn: number[], opacity: number, strength: (link: number) => number, width: (link: number) => number}} Ink
 */

const RULES = theme.links

/**
 * Returns the links that are drawn, the opacity of one at full strength, and each one's strength and width.
 * @param {Links} links
 * @param {number} people
 * @returns {Ink}
 */
export function inkOf([first, , percents], people) {
  /** @param {number} link */
  const strength = (link) => (percents ? percents[link] / 100 : 1)
  const drawn = Array.from(first.keys()).filter((link) => strength(link) > 0)
  const crowd = drawn.reduce((sum, link) => sum + strength(link) ** 2, 0) // faint links add little to it
  const sparseness = Math.min(people, RULES.most_nodes) / Math.max(crowd, 1)
  const opacity = clamp(sparseness ** RULES.exponent, RULES.faintest, RULES.strongest)
  return {drawn, opacity, strength, width: (link) => (percents ? 1 + RULES.widening * strength(link) : 1)}
}
