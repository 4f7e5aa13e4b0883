// Interpolates a step's keyframes. scene/steps/keyframes.py describes the data, and does the same for the films.

/**
 * @typedef {"trial" | "kept" | "rejected"} Status
 * @typedef {[number, number]} Point
 * @typedef {{nodes: number[], communities: number[], q: number}} Move
 * @typedef {{x: number, y: number, size: number, text: string}} Label
 *
 * @typedef {object} Keyframe
 * @property {number} ms
 * @property {number} made
 * @property {number} veil
 * @property {number} away
 * @property {number} layout
 * @property {number} reveal
 * @property {Status} status
 * @property {string} note
 * @property {Label[]} labels
 *
 * @typedef {object} Clip
 * @property {string} phase
 * @property {Move} start
 * @property {Move[]} moves
 * @property {boolean} rings
 * @property {number[]} travellers
 * @property {Point[][]} layouts
 * @property {Point[]} axis
 * @property {Point[]} cut
 * @property {number[][]} groups
 * @property {Point[]} curve
 * @property {number} peak
 * @property {{text: string, share: number, status: "kept" | "rejected"}[]} bars
 * @property {Keyframe[]} keyframes
 *
 * @typedef {object} Pose
 * @property {Clip} clip
 * @property {Keyframe} keyframe The last one reached, for its words.
 * @property {number} made
 * @property {number} veil
 * @property {number} away
 * @property {number} reveal
 * @property {Point[]} places Of the travellers, on the stage.
 */

/** @type {(start: number, end: number, progress: number) => number} */
export const between = (start, end, progress) => start + (end - start) * progress

/**
 * The length of a motion in milliseconds.
 * @param {Clip[]} motion
 */
export const durationOf = (motion) => motion.reduce((sum, clip) => sum + (clip.keyframes.at(-1)?.ms ?? 0), 0)

/**
 * The pose at a time since the motion began, or past its end the last pose.
 * @param {Clip[]} motion Not empty.
 * @param {number} ms
 * @returns {Pose}
 */
export function poseAt([clip, ...later], ms) {
  if (later.length && ms >= durationOf([clip])) return poseAt(later, ms - durationOf([clip]))
  const index = clip.keyframes.findLastIndex((keyframe) => keyframe.ms <= ms)
  const last = clip.keyframes[index]
  const coming = clip.keyframes[index + 1] ?? last
  const share = coming === last ? 0 : (ms - last.ms) / (coming.ms - last.ms)
  const eased = share * share * (3 - 2 * share)
  const targets = clip.layouts[coming.layout]
  return {
    clip,
    keyframe: last,
    made: Math.round(between(last.made, coming.made, share)),
    veil: between(last.veil, coming.veil, share),
    away: between(last.away, coming.away, eased),
    reveal: between(last.reveal, coming.reveal, share),
    places: clip.layouts[last.layout].map(([x, y], place) => [
      between(x, targets[place][0], eased),
      between(y, targets[place][1], eased),
    ]),
  }
}
