// The part of the plane that both drawings show, kept to scale whatever the window's shape.
import theme from "hypermod/theme.js"

export class Viewport {
  constructor(plot, changed) {
    Object.assign(this, {plot, changed, fitted: true})
    for (const side of [plot.properties.inner_width, plot.properties.inner_height]) {
      plot.on_change(side, () => this.soon(() => (this.fitted ? this.fit() : this.frame(...this.bounds))))
    }
    plot.y_range.change.connect(() => {
      this.fitted &&= this.framing
      this.changed()
    })
  }

  // Bokeh is in the middle of its layout when it reports a new size.
  soon(action) {
    cancelAnimationFrame(this.pending)
    this.pending = requestAnimationFrame(action)
  }

  get bounds() {
    const {x_range, y_range} = this.plot
    return [x_range.start, x_range.end, y_range.start, y_range.end]
  }

  get size() {
    const side = (name) => (this.plot.properties[name].is_unset ? 0 : this.plot[name])
    return [side("inner_width"), side("inner_height")]
  }

  get pixelsPerUnit() {
    return this.size[0] / (this.plot.x_range.end - this.plot.x_range.start)
  }

  // How much larger than on a laptop the drawing is, so that it looks the same on a large screen.
  get scale() {
    return Math.max(1, Math.min(...this.size) / theme.viewport.laptop_side)
  }

  // The zoom stays if the same people are in the same places.
  load({x, y, named, captions}) {
    const margin = named ? theme.viewport.named_margin : theme.viewport.margin
    const least = (values) => values.reduce((a, b) => Math.min(a, b))
    const most = (values) => values.reduce((a, b) => Math.max(a, b))
    const extent = [least(x) - margin, most(x) + margin, least(y) - margin - (captions.length ? theme.viewport.caption_room : 0), most(y) + margin]
    const same = String(extent) === String(this.extent)
    this.extent = extent
    if (same && !this.fitted) this.changed()
    else this.fit()
  }

  fit() {
    this.fitted = true
    if (this.extent) this.frame(...this.extent)
  }

  frame(left, right, bottom, top) {
    const [width, height] = this.size
    if (!width || !height) return
    const unit = Math.max((right - left) / width, (top - bottom) / height, 1 / (theme.viewport.largest_unit * this.scale)) / 2
    const [x, y] = [(left + right) / 2, (bottom + top) / 2]
    this.framing = true
    this.plot.x_range.setv({start: x - unit * width, end: x + unit * width})
    this.plot.y_range.setv({start: y - unit * height, end: y + unit * height})
    this.framing = false
    this.changed()
  }
}
