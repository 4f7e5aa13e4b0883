// Answers Learn's messages from steps that were worked out beforehand, where the app would ask ui/learn.py.

/**
 * @typedef {{mode: string, detail?: string, index?: number, step?: number, lesson?: object, panels?: string[], frame: Frame, levels?: Frame[]}} Board
 * @typedef {{caption: string}} Frame
 * @typedef {{points: number[], reel: unknown, boards: Board[]}} Stops those of one detail; late ones may have no board
 * @typedef {{details: Record<string, Stops>, vectors: Record<number, unknown>}} Run
 * @typedef {object} Recording what export/pages/lesson.py writes
 * @property {{subject: string, drawing: number, board: Board, solved: Board | null}[]} scenes
 * @property {unknown[]} drawings
 * @property {Record<string, Run>} runs
 */

const NEEDS_ENGINE = "Moving people needs hypermod itself, so work it out on paper, and then see the solution."
const NO_MORE_MOVES = "Later single moves need hypermod itself, so this goes on by passes."

/**
 * The first stop at or after a point of the run.
 * @param {Stops} stops
 * @param {number} point
 */
const indexAt = ({points}, point) => points.findIndex((one) => one >= point)

export class RecordedLesson {
  #recording
  #scene
  #anchor = 0 // the exact point to come back to after a look at less detail

  /** @param {Recording} recording */
  constructor(recording) {
    this.#recording = recording
    this.#scene = recording.scenes[0]
    this.board = this.#scene.board
  }

  get drawing() {
    return this.#recording.drawings[this.#scene.drawing]
  }

  get #run() {
    return this.#recording.runs[this.#scene.subject]
  }

  /** The course of the power iteration, at a bisection. */
  get vectors() {
    const {detail = "phases", index = 0} = this.board
    return this.#run.vectors[this.#run.details[detail].boards[index].step ?? 0]
  }

  /** @param {number} number from 1 */
  turnTo(number) {
    this.#scene = this.#recording.scenes[number - 1]
    this.showSolution(false)
  }

  /** @param {boolean} isWanted or else the scene's opening is shown */
  showSolution(isWanted) {
    const {board, solved} = this.#scene
    if (isWanted && solved) this.board = solved
    else this.board = board.mode === "sandbox" ? withRemark(board, NEEDS_ENGINE) : board
  }

  /**
   * @param {string} detail
   * @param {number} index of a stop, or of a level
   */
  stepTo(detail, index) {
    if (this.board.levels) {
      this.board = {...this.board, index, frame: this.board.levels[index]}
      return
    }
    const {boards, points, reel} = this.#run.details[detail]
    if (index < boards.length) {
      const {lesson, panels} = this.#scene.board
      this.board = /** @type {Board} */ ({...boards[index], reel, panels, lesson: {...lesson, is_at_opening: false}})
    } else {
      this.stepTo("passes", indexAt(this.#run.details.passes, points[index]))
      this.board = withRemark(this.board, NO_MORE_MOVES)
    }
  }

  /**
   * Goes to the same place at another detail, or to the point of the run that is given.
   * @param {string} detail
   * @param {number} index at the detail that is on show
   * @param {number} [point]
   */
  setDetail(detail, index, point) {
    const before = this.#run.details[this.board.detail ?? detail]
    if (point !== undefined) this.#anchor = point
    else if (indexAt(before, this.#anchor) !== index) this.#anchor = before.points[index]
    this.stepTo(detail, indexAt(this.#run.details[detail], this.#anchor))
  }
}

/**
 * @param {Board} board
 * @param {string} remark
 * @returns {Board}
 */
function withRemark(board, remark) {
  return {...board, frame: {...board.frame, caption: `${board.frame.caption} ${remark}`}}
}
