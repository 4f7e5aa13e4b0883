// The drawings, their headings and the player, for one scene at a time. It needs no server.
import {decimals, fill, grouped, h, term} from "hypermod/core/dom.js"
import {OverviewLayer} from "hypermod/overview/layer.js"
import theme from "hypermod/theme.js"
import {Drawings} from "hypermod/theatre/drawings.js"
import {Glide} from "hypermod/theatre/glide.js"
import {LayoutOffer} from "hypermod/theatre/layout-offer.js"
import {labelLook, momentAt} from "hypermod/theatre/moment.js"
import {Player} from "hypermod/theatre/player.js"
import {StepMotion} from "hypermod/theatre/step-motion.js"

const Q_MEANS =
  "Hypermodularity: the share of groups that lie inside one community, less the share that chance would put there."
const SCALE_MEANS =
  "Q takes away γ times the share that chance would give. So Qs at different γ cannot be compared, and a lower one is no loss."
const AMI_MEANS =
  "Adjusted mutual information between the communities and this label: 1 if they agree fully, near 0 if only by chance."
const BEST_MEANS = "Of all the labels, the result agrees best with this one. It is shown until you pick another."

export const scoreOf = (q) => q !== null && h("span", {class: "score q"}, term("Q", Q_MEANS), ` = ${decimals(q, theme.places.q)}`)

export class Theatre {
  // `changed()` hears of every new frame and zoom, and `rested()` of a stop, a new label or a new selection.
  constructor(plots, holders, {changed = () => {}, rested = () => {}, alternatives, navigation, layOut} = {}) {
    Object.assign(this, {rested, alternatives, pickedLabel: ""})
    this.drawings = new Drawings(plots, holders, {zoomed: changed, selected: rested, named: () => rested()})
    this.overview = new OverviewLayer(this.drawings, holders, navigation)
    this.motion = new StepMotion(this.drawings, (look) => this.showHeading(look))
    this.glide = new Glide(this.drawings)
    this.layoutOffer = new LayoutOffer(layOut)
    this.player = new Player({
      motion: this.motion,
      shown: (index, fade) => {
        this.showFrame(index, fade, this.player.playing)
        changed()
      },
      stopped: rested,
    })
    this.mergeNote = h("p", {class: "merge-note", hidden: true}, "No merge was kept. ", alternatives?.mergeLink)
    this.player.caption.after(h("div", {class: "afterword"}, this.layoutOffer.element, this.mergeNote, alternatives?.line))
    this.labelPicker = h("select", {"aria-label": "Label", onchange: () => this.pickLabel()})
    this.bestMatch = h("span", {class: "resolution", hidden: true}, term("best match", BEST_MEANS))
    this.agreement = h("span", {class: "score ami"})
    fill(this.drawings.heads[1], this.labelPicker, this.agreement, this.bestMatch)
    this.element = h("div", {class: "theatre scaled", hidden: true}, this.drawings.element, this.player.element)
  }

  get label() {
    return this.scene?.labels[this.labelPicker.selectedIndex]
  }

  get keys() {
    if (!this.scene) return {}
    return {...this.player.keys, 0: () => this.drawings.fit(), n: () => this.drawings.toggleNames(), Escape: () => this.drawings.select([])}
  }

  // What the address and a bookmark hold. The last step goes without saying, and so does a label that nobody picked.
  get spot() {
    const {player, scene, drawings} = this
    return {
      step: player.index === player.last ? null : player.index,
      label: this.pickedLabel,
      selection: Array.from(drawings.selection, (node) => scene.ids[node]),
      names: drawings.hasNames,
    }
  }

  load(scene, spot = {}, marks = {}) {
    this.glide.across(() => this.replace(scene, spot, marks))
  }

  replace(scene, spot, marks) {
    this.marks = marks
    this.layoutOffer.show(scene.layout)
    const {frames, titles, pace, labels, pictures} = scene
    this.scene = scene
    this.hasSeenSteps = false
    this.element.hidden = false
    this.drawings.load(scene)
    this.overview.load(scene)
    this.density = pictures
    fill(this.labelPicker, labels.map(({name}) => h("option", {}, name)))
    this.buildActions()
    this.player.load({count: frames.length, bars: frames, titles, pace}, spot.step)
    this.showFrame(this.player.index, false)
    this.go(spot)
    if (marks.groups) this.drawings.restyle({groups: marks.groups})
  }

  // The selected person's groups, the result's shading and the user's names for communities: see scene/marks.py.
  mark(marks) {
    const before = this.marks
    this.marks = marks
    if (marks.groups || this.drawings.drawings[0].groups) this.drawings.restyle({groups: marks.groups})
    if (marks.shades || before.shades || JSON.stringify(marks.own) !== JSON.stringify(before.own)) this.showFrame(this.player.index, false)
  }

  // Until a label is picked, the scene's own first one shows, or with `inFileOrder` the data's first.
  go({step, label, inFileOrder, selection = [], names = true}) {
    const placeOf = (wanted) => this.scene.labels.findIndex(({name}) => name === wanted)
    this.drawings.showNames(names)
    this.pickedLabel = placeOf(label) < 0 ? "" : label
    this.labelPicker.selectedIndex = Math.max(placeOf(this.pickedLabel || (inFileOrder && this.scene.firstLabel)), 0)
    if (this.label?.of !== this.drawings.looks[1]?.groups) this.showLabel()
    if ((step ?? this.player.last) !== this.player.index) this.player.seek(step ?? this.player.last)
    this.drawings.selectIds(selection)
    this.showAgreement()
  }

  // Until the picture for this frame arrives, grey links stand in: they are true of every frame.
  paintDensity() {
    if (!this.density) return
    const {pictures: [coloured, grey], frame, view} = this.density
    const urls = [frame === this.player.index ? coloured : grey, grey]
    this.drawings.drawings.forEach((drawing, side) => drawing.paintDensity(urls[side], view))
  }

  buildActions() {
    const {ends, frames} = this.scene
    const flip = ({frame}, method) =>
      h(
        "button",
        {onclick: () => this.player.seek(frame)},
        method ? "Search" : "Paper's method",
        frames[frame].q !== null && h("b", {}, decimals(frames[frame].q, theme.places.q)),
      )
    this.flips = ends.length > 1 ? ends.map(flip) : []
    const further = this.alternatives?.searchButton
    fill(this.player.actions, this.flips.length ? h("div", {class: "flip"}, this.flips) : further)
  }

  momentAt(index) {
    return momentAt(this.scene, index, this.label?.name, this.marks.own?.[index])
  }

  showFrame(index, fade, play = false) {
    const {ends, keptNoMerge} = this.scene
    const moment = this.momentAt(index)
    const shades = (index === this.player.last && this.marks.shades) || null
    if (shades !== this.drawings.drawings[0].shades) this.drawings.restyle({shades})
    this.motion.show(moment, {fade, play, banner: index !== this.player.last && !this.scene.overview})
    this.overview.show({frame: index, ownNames: this.marks.own?.[index] ?? {}}, Boolean(fade))
    this.player.say(shades ? {...moment.frame, caption: this.marks.note} : moment.frame)
    this.hasSeenSteps ||= index < ends[0]?.frame // the note means nothing to someone who has seen only the result
    this.mergeNote.hidden = !keptNoMerge || !this.hasSeenSteps || Boolean(shades) || index !== ends[0]?.frame
    this.element.classList.toggle("at-result", index === this.player.last)
    this.paintDensity()
    this.flips.forEach((button, method) => button.setAttribute("aria-pressed", ends[method].frame === index))
    this.showAgreement()
  }

  showHeading({entries: {length: count}, frame}) {
    const {componentCount, resolution, title} = this.scene
    fill(
      this.drawings.heads[0],
      h("h2", {}, `${grouped(count)} ${count === 1 ? "community" : "communities"}`),
      h("span", {class: "subject", title}, title),
      componentCount > 1 ? h("span", {class: "score"}, `${grouped(componentCount)} components`) : scoreOf(frame.q),
      Boolean(resolution) && h("span", {class: "resolution"}, term(`at ${resolution}`, SCALE_MEANS)),
    )
  }

  pickLabel() {
    this.pickedLabel = this.label.name
    this.showLabel()
  }

  showLabel() {
    if (this.label) this.drawings.show(1, labelLook(this.label), 1)
    if (this.label) this.motion.rename(this.momentAt(this.player.index)) // its names follow the label
    this.overview.show({column: this.labelPicker.selectedIndex}, false)
    this.showAgreement()
    this.rested()
  }

  showAgreement() {
    const end = this.scene.ends.find(({frame}) => frame === this.player.index)
    const ami = end?.agreement[this.label?.name]?.ami
    this.bestMatch.hidden = Boolean(this.pickedLabel) || this.player.index !== this.player.last || this.label?.name !== this.scene.bestLabel
    fill(this.agreement, ami === undefined ? [] : [term("AMI", AMI_MEANS), ` ${decimals(ami, theme.places.ami)}`])
  }
}
