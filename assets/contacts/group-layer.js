// The groups that are meeting, on a canvas of their own under the people.
import {h} from "hypermod/core/dom.js"
import theme from "hypermod/theme.js"

const BORDER = 1 // pixels around a plot's frame

export class GroupLayer {
  element = h("canvas", {class: "groups", "aria-hidden": "true"})

  /**
   * @param {import("hypermod/contacts/instant.js").LitGroup[]} groups
   * @param {{x: number[], y: number[]}} positions
   * @param {{bounds: number[], size: number[]}} viewport
   * @param {number} nodeSize in pixels
   * @param {string} ink for groups across colours
   */
  paint(groups, positions, viewport, nodeSize, ink) {
    const [width, height] = viewport.size
    const pen = this.#cleared(width + 2 * BORDER, height + 2 * BORDER)
    if (!pen || !width) return
    const [left, right, , top] = viewport.bounds
    const unit = width / (right - left)
    const rules = theme.day
    pen.lineCap = "round"
    pen.lineJoin = "round"
    for (const {members, strength, colour} of groups.slice(-rules.most_groups)) {
      const points = members.map((one) => [(positions.x[one] - left) * unit, (top - positions.y[one]) * unit])
      pen.beginPath()
      for (const [x, y] of aroundCentre(points)) pen.lineTo(x + BORDER, y + BORDER)
      if (members.length > 2) {
        pen.closePath()
        pen.fillStyle = colour ?? ink
        pen.globalAlpha = strength * (colour ? rules.fill : rules.across_fill)
        pen.fill()
      }
      pen.strokeStyle = colour ?? ink
      pen.lineWidth = Math.max(1, nodeSize * (colour ? rules.width : rules.across_width))
      pen.globalAlpha = strength * rules.line
      pen.stroke()
    }
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  #cleared(width, height) {
    const canvas = this.element
    const [across, down] = [width, height].map((side) => Math.round(side * devicePixelRatio))
    if (canvas.width !== across || canvas.height !== down) {
      canvas.width = across
      canvas.height = down
      canvas.style.width = `${width}px`
      canvas.style.height = `${height}px`
    }
    const pen = canvas.getContext("2d")
    pen?.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0)
    pen?.clearRect(0, 0, width, height)
    return pen
  }
}

/**
 * In an order whose outline does not cross itself.
 * @param {number[][]} points
 */
function aroundCentre(points) {
  if (points.length < 4) return points
  const [x, y] = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length)
  return points.toSorted((a, b) => Math.atan2(a[1] - y, a[0] - x) - Math.atan2(b[1] - y, b[0] - x))
}
