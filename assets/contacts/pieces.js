// The parts of a log that are at hand. They are fetched one at a time, a little before they are needed.

const MOST_KEPT = 8
const RETRY_MS = 4000 // an answer is lost if the connection was

/** @typedef {[start: number, end: number, members: number[]]} Span */
/** @typedef {{index: number, meetings: Span[], presence: Span[]}} Piece as in scene/day/day.py */

export class Pieces {
  /** @type {Map<number, Piece>} */
  #kept = new Map()
  #askedAt = -Infinity
  #fetch
  #arrived

  /**
   * @param {Piece} first
   * @param {(index: number) => Promise<Piece>} fetch
   * @param {() => void} arrived
   */
  constructor(first, fetch, arrived) {
    this.#kept.set(first.index, first)
    this.#fetch = fetch
    this.#arrived = arrived
  }

  /**
   * The piece, if it is here. Otherwise it is asked for, and after it the one that comes next.
   * @param {number} index
   * @param {number} next
   */
  get(index, next) {
    const missing = [index, next].find((one) => !this.#kept.has(one))
    if (missing !== undefined && performance.now() - this.#askedAt > RETRY_MS) void this.#ask(missing, index)
    return this.#kept.get(index)
  }

  /**
   * @param {number} index
   * @param {number} inUse
   */
  async #ask(index, inUse) {
    this.#askedAt = performance.now()
    this.#kept.set(index, await this.#fetch(index))
    this.#askedAt = -Infinity
    const spare = [...this.#kept.keys()].find((one) => one !== inUse)
    if (this.#kept.size > MOST_KEPT && spare !== undefined) this.#kept.delete(spare)
    this.#arrived()
  }
}
