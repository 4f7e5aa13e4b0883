// One drawing, or two side by side, with one zoom, one hover and one selection.
import {fill, grouped, h, iconButton} from "hypermod/core/dom.js"
import {Drawing} from "hypermod/theatre/drawing.js"
import {undrawable} from "hypermod/theatre/glyphs.js"
import {legendOf, ringKey} from "hypermod/theatre/legend.js"
import {NameLayer} from "hypermod/theatre/name-layer.js"
import {followPointer} from "hypermod/theatre/pointing.js"
import {Viewport} from "hypermod/theatre/viewport.js"

export class Drawings {
  // `plots` are Bokeh figures, and `holders` the elements they are rendered in.
  // Names are written only for a view that listens, with `named(on)`, for their switch.
  constructor(plots, holders, {zoomed = () => {}, selected = () => {}, named = /** @type {unknown} */ (null)}) {
    Object.assign(this, {selected, named})
    this.drawings = plots.map((plot, side) => Object.assign(new Drawing(plot), {squares: side === 1}))
    this.selection = new Set()
    this.viewport = new Viewport(plots[0], () => {
      if (!this.scene) return
      this.drawings.forEach((drawing) => drawing.resize(this.viewport.pixelsPerUnit, this.viewport.scale))
      this.moved?.()
      this.reframed?.()
      this.refreshNames()
      zoomed()
    })
    this.names = this.drawings.map((drawing) => new NameLayer(drawing, this.viewport))
    const switchName = "Names on the drawings (N)"
    this.namesSwitch = h("button", {class: "icon letters people-only", "aria-label": switchName, title: switchName, hidden: !named, onclick: () => this.toggleNames()}, "Aa")
    this.showNames(Boolean(named))
    this.heads = plots.map(() => h("div", {class: "head"}))
    this.legends = plots.map(() => h("div", {class: "legend"}))
    this.tooltip = h("div", {class: "tooltip", hidden: true})
    this.picked = h("button", {class: "chip", hidden: true, title: "Clear the selection", onclick: () => this.select([])})
    this.lasso = iconButton("lasso", "Select by drawing around people", () => this.toggleLasso())
    const tools = h("div", {class: "tools"}, this.picked, this.namesSwitch, this.lasso, iconButton("fit", "Fit to the window (0)", () => this.fit()))
    this.warning = h("p", {class: "no-font", role: "status"})
    this.panels = holders.map((holder, side) =>
      h(
        "section",
        {class: `panel ${side ? "labels" : "communities"}`, "aria-label": side ? "Labels" : "Communities"},
        this.heads[side],
        h("div", {class: "canvas", onpointerleave: () => this.hover(undefined)}, holder, this.names[side].element, side === 0 && [tools, this.warning]),
        this.legends[side],
      ),
    )
    this.element = h("div", {class: "drawings", onpointermove: (event) => this.follow(event)}, this.panels, this.tooltip)
    this.names.forEach((names, side) =>
      followPointer(names.element.parentElement, this.drawings[side], names, this.viewport, {
        onPerson: () => this.hovered !== undefined,
        name: (key) => this.highlight(side, key === undefined ? null : new Set([key])),
        nameClicked: (key) => this.select(this.membersOf(side, new Set([key]))),
        outline: (members) => this.hovered === undefined && this.ring(members),
      }),
    )
    for (const {sources: {nodes}} of this.drawings) {
      nodes.inspect.connect(() => this.hover(nodes.inspected.indices.at(-1)))
      nodes.selected.change.connect(() => this.selecting || this.select(nodes.selected.indices))
    }
  }

  load(scene) {
    Object.assign(this, {scene, looks: [null, null], selection: new Set(), highlighted: null, ringed: null})
    this.drawings.forEach((drawing) => drawing.load(scene))
    this.hover(undefined)
    if (this.panels[1]) this.panels[1].hidden = !scene.labels.length
    const boxes = undrawable([scene.title, ...scene.ids, ...(scene.people ?? []), ...scene.labels.flatMap(({name, values}) => [name, ...values])])
    this.warning.hidden = !boxes.length
    this.warning.textContent = `This browser has no font for ${grouped(boxes.length)} of the characters in the ids and labels, and shows empty boxes. The text itself is intact.`
    if (!scene.overview) this.viewport.load(scene)
    this.select([])
  }

  fit() {
    this.viewport.fit()
    this.fitted?.()
  }

  get hasNames() {
    return !this.names[0].element.hidden
  }

  showNames(on) {
    this.namesSwitch.setAttribute("aria-pressed", on)
    this.names.forEach(({element}) => (element.hidden = !on))
    this.refreshNames()
  }

  toggleNames() {
    this.showNames(!this.hasNames)
    this.named(this.hasNames)
  }

  refreshNames() {
    this.names.forEach((names) => names.refresh())
  }

  membersOf(side, keys) {
    const {groups} = this.looks[side]
    return Array.from(groups.keys()).filter((node) => keys.has(groups[node]))
  }

  // Lights up the people of some of one drawing's groups in both drawings, or with null, goes back to the selection.
  highlight(side, keys) {
    if (!keys && !this.highlighted) return
    this.highlighted = keys && this.looks[side] && new Set(this.membersOf(side, keys))
    if (this.scene.overview) this.pointedAtLabels?.(keys)
    else this.restyle({highlighted: this.highlighted})
  }

  ring(nodes) {
    if (this.drawings[0].pose?.isArranged) nodes = [] // they are not in their places
    if (!this.scene || this.ringed === (this.ringed = String(nodes))) return
    const {x, y} = this.scene
    const size = nodes.map(() => this.drawings[0].size + 6)
    this.drawings[0].sources.pointer.data = {x: nodes.map((one) => x[one]), y: nodes.map((one) => y[one]), size}
  }

  selectIds(ids) {
    const chosen = new Set(ids)
    const nodes = chosen.size ? Array.from(this.scene.ids.keys()).filter((node) => chosen.has(this.scene.ids[node])) : []
    if (nodes.length !== this.selection.size || nodes.some((node) => !this.selection.has(node))) this.select(nodes)
  }

  // Sets properties of each drawing, such as its theme, its shades or the groups that it outlines.
  restyle(properties) {
    this.drawings.forEach((drawing) => Object.assign(drawing, properties))
    if (properties.groups) this.paintSpokes(-1)
    this.repaint()
  }

  repaint() {
    this.refreshNames()
    if (!this.scene?.overview) this.looks?.forEach((look, side) => look && this.drawings[side].show(look, this.selection))
    this.repainted?.()
    this.reframed?.()
  }

  show(side, look, fade) {
    this.highlight(side, null)
    this.names[side].refresh()
    this.looks[side] = look
    if (!this.scene.overview) this.drawings[side].show(look, this.selection, {fade})
    const select = (keys) => {
      const nodes = this.membersOf(side, keys)
      const again = nodes.length === this.selection.size && nodes.every((node) => this.selection.has(node))
      this.select(again ? [] : nodes)
    }
    const {linkNote} = this.drawings[side].scene
    const note = side && linkNote === this.drawings[0].scene.linkNote ? "" : linkNote
    fill(this.legends[side], legendOf(look.entries, {named: this.drawings[side].squares, select, point: (keys) => this.highlight(side, keys)}), look.ringed.size > 0 && ringKey(), Boolean(note) && h("p", {class: "link-note"}, note))
  }

  select(nodes) {
    this.selection = new Set(nodes)
    this.highlighted = null
    for (const drawing of this.drawings) {
      drawing.highlighted = null
      const owner = drawing.groups?.person // whose groups are outlined
      if (owner !== undefined && !(this.selection.size === 1 && this.selection.has(owner))) drawing.groups = null
    }
    this.selecting = true
    for (const {sources} of this.drawings) sources.nodes.selected.indices = Array.from(this.selection)
    this.selecting = false
    this.picked.hidden = !this.selection.size
    this.element.classList.toggle("one-selected", this.selection.size === 1)
    const [only] = this.selection
    const person = (this.scene.people ?? this.scene.ids)[only]
    this.picked.textContent = this.selection.size === 1 ? `Selected: ${person} ✕` : `${grouped(this.selection.size)} people ✕`
    this.paintSpokes(this.selection.size === 1 ? only : -1)
    this.repaint()
    this.selected()
  }

  paintSpokes(node) {
    const {x, y, links} = this.scene
    const [first, second] = node >= 0 && links ? links : [[], []]
    const others = first.flatMap((end, link) => (end === node ? [second[link]] : second[link] === node ? [end] : []))
    this.drawings[0].sources.spokes.data = {
      x0: others.map(() => x[node]),
      y0: others.map(() => y[node]),
      x1: others.map((other) => x[other]),
      y1: others.map((other) => y[other]),
    }
  }

  // `quietly` rings the node without a tooltip, for a pointer that is over a chart.
  hover(node, quietly = false) {
    if (node === this.hovered || !this.scene) return
    this.hovered = node
    const {ids, people, labels} = this.scene
    const nodes = node === undefined || !this.looks[0] ? [] : [node]
    this.ring(nodes)
    this.pointedAt?.(node)
    this.tooltip.hidden = quietly || !nodes.length
    if (!nodes.length) return
    const community = this.looks[0].entryOf.get(this.looks[0].groups[node])
    fill(
      this.tooltip,
      h("b", {}, (people ?? ids)[node]),
      people && people[node] !== ids[node] && h("div", {}, `id: ${ids[node]}`),
      this.communityLines?.(node) ?? (community.name && h("div", {}, `Community ${community.name} (${community.size > 1 ? `${grouped(community.size)} people` : "alone"})`)),
      labels.slice(0, 8).map(({name, values, meanings, of}) =>
        h("div", {}, `${name}: ${values[of[node]]}${meanings[of[node]] ? ` (${meanings[of[node]]})` : ""}`),
      ),
    )
  }

  follow({clientX, clientY}) {
    const box = this.element.getBoundingClientRect()
    const flipped = clientX > box.right - 260
    this.tooltip.style.translate = `calc(${clientX - box.left}px ${flipped ? "- 100% - 14px" : "+ 14px"}) ${clientY - box.top + 14}px`
  }

  toggleLasso() {
    const on = this.lasso.getAttribute("aria-pressed") !== "true"
    this.lasso.setAttribute("aria-pressed", on)
    for (const {plot} of this.drawings) plot.toolbar.tools.find(({name}) => name === (on ? "lasso" : "pan")).active = true
  }
}
