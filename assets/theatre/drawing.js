// One drawing: paints a look (who is in which group, in which colour) into a Bokeh figure's sources.
import {LIGHT, blend, inkOn, packed, withAlpha} from "hypermod/core/colour.js"
import {clamp, decimals} from "hypermod/core/dom.js"
import {inkOf} from "hypermod/theatre/link-ink.js"
import THEME from "hypermod/theme.js"

const FADE_MS = 450
const FADE_UP_TO = 2500 // nodes; with more, one repaint takes as long as the fade would
const BETWEEN = packed(THEME.neutral.between)
const {nodes: NODES, names: NAMES, links: LINKS, outlines: OUTLINES, captions: CAPTIONS} = THEME

export class Drawing {
  constructor(plot) {
    Object.assign(this, {plot, theme: LIGHT, scale: 1})
    this.sources = Object.fromEntries(plot.renderers.map((renderer) => [renderer.name, renderer.data_source]))
  }

  load(scene) {
    cancelAnimationFrame(this.fade)
    Object.assign(this, {scene, look: null, fills: null, shades: null, groups: null, highlighted: null, pose: null, linked: null})
    for (const source of Object.values(this.sources)) source.clear()
  }

  show(look, selection, {fade = false} = {}) {
    Object.assign(this, {look, selection})
    const partners = new Set(selection.size === 1 ? this.groups?.edges.flat() : [])
    const lit = (node) => (this.highlighted ? this.highlighted.has(node) : selection.size ? selection.has(node) || partners.has(node) : !look.focus.size || look.focus.has(look.groups[node]))
    this.lit = Uint8Array.from(look.groups, (_, node) => lit(node))
    // In a motion, links are repainted only if they can be seen and their colours have changed.
    if (!this.pose || (this.pose.veil < 1 && !this.linked?.every((key, node) => key === look.groups[node]))) {
      this.linked = look.groups
      this.paintLinks()
      this.paintOutlines()
    }
    this.paintCaptions()

    const from = this.fills
    const faded = (node) => (this.lit[node] ? 1 - (this.shades?.[node] ?? 1) : NODES.pale)
    // Those who wait during a motion are see-through, so that they hide nobody who passes them.
    const to = look.colours.map((colour, node) => (this.pose && !this.lit[node] ? withAlpha(colour, THEME.motion.waiting) : blend(colour, this.theme.paper, faded(node))))
    cancelAnimationFrame(this.fade)
    if (!fade || !from || to.length > FADE_UP_TO || matchMedia("(prefers-reduced-motion: reduce)").matches) {
      return this.paintNodes(to)
    }
    let start
    const step = (now) => {
      const share = Math.min((now - (start ??= now) + 16) / (FADE_MS * fade), 1)
      this.paintNodes(to.map((colour, node) => blend(from[node], colour, share)))
      if (share < 1) this.fade = requestAnimationFrame(step)
    }
    this.fade = requestAnimationFrame(step)
  }

  // Nodes are at least one unit apart, so at this size none hides another.
  resize(pixelsPerUnit, scale) {
    const rescaled = scale !== this.scale
    this.scale = scale
    if (rescaled && this.fills) this.paintLinks()
    const largest = (this.scene.named ? NODES.named_largest : NODES.largest) * scale
    const roomy = this.scene.ids.length <= NODES.roomy_up_to ? Math.min(pixelsPerUnit * NODES.roomy_share, NODES.roomy_largest) : 0 // so that the id fits
    const size = clamp(Math.max(pixelsPerUnit * (this.scene.named ? NODES.named_share : NODES.share), roomy), NODES.smallest, largest)
    if (!rescaled && Math.abs(size - this.size) < 0.01) return
    this.size = size
    if (!this.fills) return
    this.paintNodes(this.fills)
    this.paintCaptions()
  }

  paintNodes(fills) {
    const {scene, look, scale, theme, pose, size = 8} = this
    this.fills = fills
    const ringed = (node) => size > NODES.outlined_above && (this.selection.size === 1 ? this.selection : look.ringed).has(node)
    const outline = (node) => (size <= NODES.outlined_above || (pose && !this.lit[node]) ? 0 : this.lit[node] && (this.shades?.[node] ?? 1) < NODES.faint_below ? look.colours[node] : theme.outline)
    this.sources.nodes.data = {
      x: (pose ?? this.gliding ?? scene).x,
      y: (pose ?? this.gliding ?? scene).y,
      marker: new Array(fills.length).fill(this.squares ? "square" : "circle"),
      size: Float32Array.from(fills, (_, node) => size * (this.squares ? NODES.square_side : pose?.swollen.has(node) ? THEME.motion.swell : 1)),
      fill: fills,
      line: fills.map((_, node) => (ringed(node) ? withAlpha(theme.ink, this.lit[node] ? 1 : NODES.unlit_ring) : outline(node))),
      width: Float32Array.from(fills, (_, node) => (ringed(node) ? clamp(size * NODES.ring_share, NODES.thinnest_ring, NODES.thickest_ring * scale) : NODES.outline_width * scale)),
    }
    if (scene.named) this.paintNames(fills, size)
  }

  paintNames(fills, size) {
    const {written: text} = this.scene
    const {x, y} = this.pose ?? this.gliding ?? this.scene
    const inside = Math.min(size * NAMES.inside_share, (size * NAMES.inside_width) / Math.max(...text.map((id) => id.length)))
    const fits = inside >= NAMES.smallest
    const unit = (this.plot.y_range.end - this.plot.y_range.start) / this.plot.inner_height
    const height = fits ? inside : clamp(size * NAMES.outside_share, NAMES.smallest, NAMES.outside_largest * this.scale)
    // A long name at the drawing's side moves inwards.
    const overhang = (node) => Math.max((NAMES.letter_width * height * unit * text[node].length) / 2 - THEME.viewport.named_margin, 0)
    const left = Math.min(...x)
    const right = Math.max(...x)
    this.sources.names.data = {
      x: x.map((value, node) => clamp(value, left + overhang(node), right - overhang(node))),
      y: y.map((value) => value + (fits ? -1 : size / 2 + NAMES.gap) * unit),
      text,
      colour: fills.map((colour, node) => (this.pose && !this.lit[node] ? withAlpha(this.theme.ink, THEME.motion.waiting) : fits ? inkOn(colour) : this.theme.ink)),
      size: text.map(() => `${height}px`),
    }
  }

  // Links inside a group take its colour. Those between groups are grey and fainter, and go underneath.
  paintLinks() {
    const {links, x, y, named} = this.scene
    const {outlines} = this.groups ?? this.scene
    if (!links) return
    const {groups, entryOf} = this.look
    const [first, second] = links
    const inside = (link) => groups[first[link]] === groups[second[link]]
    const {drawn: all, opacity, strength: weight, width} = inkOf(links, x.length)
    const order = [...all.filter((link) => !inside(link)), ...all.filter(inside)]
    const ink = outlines.length && named ? LINKS.outlined_alpha : opacity
    const column = (values, ends) => Float32Array.from(order, (link) => values[ends[link]])
    this.sources.links.data = {
      x0: column(x, first),
      y0: column(y, first),
      x1: column(x, second),
      y1: column(y, second),
      colour: Uint32Array.from(order, (link) => {
        const strength = ink * weight(link) * this.theme.links * (this.lit[first[link]] && this.lit[second[link]] ? 1 : LINKS.unlit)
        if (inside(link)) return withAlpha(entryOf.get(groups[first[link]]).colour, strength)
        return withAlpha(BETWEEN, strength * (ink < LINKS.crowded_below ? LINKS.crowded_between : LINKS.between))
      }),
      width: Float32Array.from(order, (link) => (named && !outlines.length && inside(link) ? LINKS.named_width : width(link)) * this.scale),
    }
  }

  paintOutlines() {
    const {edges, outlines} = this.groups ?? this.scene
    const {groups, entryOf} = this.look
    const inside = (edge) => edge.every((node) => groups[node] === groups[edge[0]])
    const lit = (edge) => edge[this.selection.size >= edge.length ? "every" : "some"]((node) => this.lit[node])
    const tint = (edge, alpha) =>
      withAlpha(
        inside(edge) ? entryOf.get(groups[edge[0]]).colour : BETWEEN,
        alpha * (inside(edge) ? 1 : OUTLINES.between) * (lit(edge) ? 1 : OUTLINES.unlit),
      )
    this.sources.outlines.data = {
      xs: outlines.map(([xs]) => xs),
      ys: outlines.map(([, ys]) => ys),
      fill: Uint32Array.from(outlines, (_, place) => tint(edges[place], this.groups ? OUTLINES.own_fill : OUTLINES.fill)),
      line: Uint32Array.from(outlines, (_, place) => tint(edges[place], this.groups ? OUTLINES.own_line : OUTLINES.line)),
    }
  }

  // Under each of several components, its own Q.
  paintCaptions() {
    const {scores} = this.look
    const size = this.size ?? 8
    const places = scores?.[0] !== undefined && !this.pose?.isArranged ? this.scene.captions.slice(0, size < CAPTIONS.all_from ? 1 : undefined) : []
    this.sources.captions.data = {
      x: places.map(([x]) => x),
      y: places.map(([, y]) => y),
      text: places.map((_, index) => `Q = ${Math.abs(scores[index]) < 1e-9 ? 0 : decimals(scores[index], THEME.places.component_q)}`),
      colour: places.map(() => this.theme.ink),
      size: places.map(() => `${clamp(size * CAPTIONS.share, CAPTIONS.smallest, CAPTIONS.largest * this.scale)}px`),
    }
  }

  paintDensity(url, [left, right, bottom, top]) {
    if (this.sources.density.data.url[0] === url) return
    this.sources.density.data = {url: [url], x: [left], y: [bottom], w: [right - left], h: [top - bottom]}
  }
}
