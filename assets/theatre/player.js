// The player: which frame is showing, and the buttons, timeline and caption that go with it.
import {clamp, fill, h, icon, iconButton} from "hypermod/core/dom.js"
import {Timeline} from "hypermod/theatre/timeline.js"
import theme from "hypermod/theme.js"

const SPEEDS = [0.25, 0.5, 1, 2, 4]

export class Player {
  // `shown(index, fade)` is called for every frame, and `stopped(index)` when the player comes to rest.
  // While `motion`, a StepMotion, is under way, Play waits for it.
  constructor({shown, stopped, motion = /** @type {unknown} */ (null)}) {
    Object.assign(this, {shown, stopped, motion, index: 0, playing: false})
    if (motion) motion.onEnd = () => this.schedule(theme.motion.rest_ms / this.reel?.pace)
    this.timeline = new Timeline((index) => this.seek(index))
    this.playButton = h("button", {class: "play", title: "Play or pause (space)", onclick: () => this.toggle()})
    this.speed = h(
      "select",
      {"aria-label": "Speed", title: "Speed (+ and −)", onchange: () => this.schedule()},
      SPEEDS.map((speed) => h("option", {value: speed, selected: speed === 1}, `${speed}×`)),
    )
    this.caption = h("p", {class: "caption", tabindex: 0, "aria-live": "polite"})
    this.actions = h("div", {class: "actions"})
    const controls = h(
      "div",
      {class: "controls"},
      iconButton("first", "To the start (Home)", () => this.seek(0)),
      iconButton("back", "Step back (←)", () => this.seek(this.index - 1)),
      this.playButton,
      iconButton("forward", "Step forward (→)", () => this.seek(this.index + 1)),
      iconButton("last", "To the end (End)", () => this.seek(this.last)),
      this.speed,
    )
    this.hurry = h("input", {type: "checkbox", checked: true})
    this.element = h("div", {class: "player"}, controls, this.timeline.element, h("div", {class: "words"}, this.caption, this.actions))
  }

  get last() {
    return this.reel.count - 1
  }

  // A reel has the number of stops, the timeline's bars, the phases' titles and the pace.
  load(reel, index) {
    this.reel = reel
    this.passing = false
    this.timeline.load(reel)
    const title = "Play shows the first rejected step of each kind, and passes quickly over the rest"
    if (reel.bars.some(({hurried}) => hurried)) this.timeline.key.append(h("label", {class: "hurry", title}, this.hurry, "Hurry over repeats"))
    this.stand(clamp(index ?? this.last, 0, this.last))
    this.setPlaying(false)
  }

  stand(index) {
    this.index = index
    this.timeline.show(index)
  }

  seek(index) {
    const target = clamp(index, 0, this.last)
    this.playing = false
    this.motion?.finish()
    if (target !== this.index || this.passing) this.show(target, 0.5)
    this.setPlaying(false)
  }

  toggle() {
    if (!this.playing && this.index === this.last) this.show(0, 1)
    if (this.playing) this.motion?.pause()
    else this.motion?.resume()
    this.setPlaying(!this.playing)
  }

  setPlaying(playing) {
    this.playing = playing
    if (!playing && this.passing) this.show(this.index, 0.5)
    fill(this.playButton, icon(playing ? "pause" : "play"), playing ? "Pause" : "Play")
    this.schedule()
    if (!playing) this.stopped(this.index)
  }

  schedule(share = 0.4) {
    clearTimeout(this.timer)
    if (this.motion) this.motion.speed = Number(this.speed.value)
    if (!this.playing) return
    this.timer = setTimeout(() => {
      if (this.motion?.isUnderWay) return // its end sets the timer again
      // A hurried step moves only the timeline's cursor, since the drawing would flicker.
      this.passing = this.hurry.checked && this.reel.bars[this.index + 1]?.hurried
      if (this.passing) this.stand(this.index + 1)
      else this.show(this.index + 1, Math.min(1, 2 / this.speed.value))
      if (this.index === this.last) this.setPlaying(false)
      else this.schedule(1)
    }, (this.passing ? theme.timeline.hurried_ms : share * this.reel.pace) / this.speed.value)
  }

  show(index, fade) {
    this.passing = false
    this.stand(index)
    this.shown(index, fade)
  }

  say({phase, caption, rejected}) {
    const badge = phase && h("b", {class: `phase ${phase}${rejected ? " rejected" : ""}`}, this.reel.titles[phase])
    fill(this.caption, badge, " ", caption)
    this.timeline.bars.setAttribute("aria-valuetext", caption)
  }

  changeSpeed(notches) {
    this.speed.selectedIndex = clamp(this.speed.selectedIndex + notches, 0, SPEEDS.length - 1)
    this.schedule()
  }

  get keys() {
    const [back, forward] = [-1, 1].map((steps) => () => this.seek(this.index + steps))
    return {
      " ": () => this.toggle(),
      ArrowLeft: back,
      PageUp: back,
      ArrowRight: forward,
      PageDown: forward,
      r: () => this.motion?.replay(),
      Home: () => this.seek(0),
      End: () => this.seek(this.last),
      "+": () => this.changeSpeed(1),
      "=": () => this.changeSpeed(1),
      "-": () => this.changeSpeed(-1),
    }
  }
}
