// Turns a pose into places in the drawing, and paints its veil, axis, cut, groups and labels.
// All of these are on Bokeh's overlay canvas, so the links underneath are not repainted.
import {packed, withAlpha} from "hypermod/core/colour.js"
import {between} from "hypermod/theatre/pose.js"
import theme from "hypermod/theme.js"

/**
 * @typedef {import("hypermod/theatre/pose.js").Pose} Pose
 * @typedef {import("hypermod/theatre/pose.js").Point} Point
 * @typedef {import("hypermod/theatre/name-layer.js").Viewport} Viewport
 * @typedef {{x: number[], y: number[], swollen: Set<number>, veil: number, isArranged: boolean}} People
 *
 * @typedef {object} Drawing
 * @property {{x: number[], y: number[]}} scene
 * @property {{ink: number, paper: number}} theme
 * @property {number} scale
 * @property {Record<string, {data: object, clear: () => void}>} sources
 */

const RULES = theme.motion
const LAYERS = ["veil", "guides", "stage labels"]

/**
 * The stage is the largest box of its shape in the middle of the view, whatever the zoom.
 * @param {Viewport} viewport
 */
function stageIn({bounds: [left, right, bottom, top]}) {
  const unit = Math.min((right - left) / 2, (top - bottom) / 2 / RULES.half_height)
  /** @type {(point: Point) => Point} */
  const place = ([x, y]) => [(left + right) / 2 + unit * x, (bottom + top) / 2 + unit * y]
  return {unit, place}
}

/**
 * Where everybody is, and who has just moved.
 * @param {Pose} pose
 * @param {Drawing["scene"]} scene
 * @param {Viewport} viewport
 * @returns {People}
 */
export function peopleIn({clip, keyframe, made, away, veil, places}, scene, viewport) {
  const stage = stageIn(viewport)
  const x = Array.from(scene.x)
  const y = Array.from(scene.y)
  clip.travellers.forEach((node, index) => {
    const target = stage.place(places[index])
    x[node] = between(x[node], target[0], away)
    y[node] = between(y[node], target[1], away)
  })
  const isMoving = clip.rings && keyframe.status === "trial"
  const swollen = new Set(isMoving ? clip.moves[made - 1]?.nodes : [])
  return {x, y, swollen, veil, isArranged: clip.travellers.length > 0}
}

/**
 * @param {Drawing} drawing
 * @param {Pose} pose
 * @param {People} people
 * @param {Viewport} viewport
 */
export function paintStage({sources, theme: inks, scale}, {clip, keyframe, veil, away, reveal}, people, viewport) {
  const [left, right, bottom, top] = viewport.bounds
  const stage = stageIn(viewport)
  const ink = withAlpha(inks.ink, away)
  sources.veil.data = {
    left: [left],
    right: [right],
    bottom: [bottom],
    top: [top],
    fill: Uint32Array.of(withAlpha(inks.paper, veil)),
  }

  const colour = packed(/** @type {Record<string, string>} */ (theme.phases)[clip.phase])
  const shapes = clip.groups.map((group) => ({
    points: group.map((index) => [people.x[clip.travellers[index]], people.y[clip.travellers[index]]]),
    fill: withAlpha(colour, RULES.group_fill * reveal * away),
    line: withAlpha(colour, RULES.group_line * reveal * away),
    width: theme.outlines.width,
  }))
  if (clip.axis.length) {
    const [from, to] = clip.cut.map(stage.place)
    const cut = [from, [between(from[0], to[0], reveal), between(from[1], to[1], reveal)]]
    shapes.push({points: clip.axis.map(stage.place), fill: 0, line: ink, width: theme.outlines.width})
    shapes.push({points: cut, fill: 0, line: withAlpha(inks.ink, reveal && away), width: RULES.line_width})
  }
  sources.guides.data = {
    xs: shapes.map(({points}) => points.map(([x]) => x)),
    ys: shapes.map(({points}) => points.map(([, y]) => y)),
    fill: Uint32Array.from(shapes, ({fill}) => fill),
    line: Uint32Array.from(shapes, ({line}) => line),
    width: Float32Array.from(shapes, ({width}) => width * scale),
  }

  const places = keyframe.labels.map(({x, y}) => stage.place([x, y]))
  sources["stage labels"].data = {
    x: places.map(([x]) => x),
    y: places.map(([, y]) => y),
    text: keyframe.labels.map(({text}) => text),
    colour: Uint32Array.from(places, () => ink),
    size: keyframe.labels.map(({size}) => `${size * stage.unit * viewport.pixelsPerUnit}px`),
  }
}

/** @param {Drawing} drawing */
export function clearStage({sources}) {
  for (const name of LAYERS) sources[name].clear()
}
