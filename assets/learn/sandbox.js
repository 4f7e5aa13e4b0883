// The sandbox's controls. The box of people and the drawing's selection always hold the same.
import {button, decimals, dot, fill, h, refill, signed} from "hypermod/core/dom.js"
import theme from "hypermod/theme.js"

const quoted = (id) => (/[\s,;(){}[\]"]/.test(id) ? `"${id.replaceAll('"', '""')}"` : id)
const idsIn = (text) => Array.from(text.matchAll(/"((?:[^"]|"")+)"|([^\s,;(){}[\]"]+)/g), ([, inside, bare]) => bare ?? inside.replaceAll('""', '"'))

const RANGE = /^(\d{1,4})[-–](\d{1,4})$/
const withRange = (id) => {
  const [, first, last] = RANGE.exec(id)?.map(Number) ?? []
  return [id, ...Array.from({length: Math.max(last - first + 1 || 0, 0)}, (_, place) => String(first + place))]
}

export class SandboxControls {
  constructor(send, selectIds) {
    this.send = send
    const typing = () => {
      this.typing = true
      selectIds(idsIn(this.people.value).flatMap((id) => (this.ids.includes(id) ? id : withRange(id))))
      this.typing = false
    }
    this.people = h("input", {"aria-label": "People", placeholder: "Click, or type: 1, 2 and 3", oninput: typing})
    this.groups = h("textarea", {"aria-label": "Groups, one a line", spellcheck: "false", rows: 3})
    this.scores = h("div", {class: "scores"})
    this.words = h("p", {class: "said", role: "status"})
    ;[this.targets, this.starts, this.history] = [0, 1, 2].map(() => h("div", {class: "row"}))
    const withPeople = (words, action) => button(words, () => send("change", {action, people: this.people.value}))
    this.editing = h(
      "div",
      {class: "editing"},
      h("h3", {}, "Change the hypergraph"),
      h("div", {class: "row"}, withPeople("Add group", "add group"), withPeople("Remove group", "remove group"), withPeople("Add a person", "add person"), withPeople("Remove people", "remove people")),
      h("div", {class: "typed"}, this.groups, button("Use these groups", () => send("retype", {text: this.groups.value}))),
    )
    this.tooLarge = h("p", {class: "hint"}, "This hypergraph is too large to edit its groups. The examples are small enough.")
    this.element = h(
      "div",
      {class: "sandbox"},
      h("div", {class: "row top"}, this.scores, this.history),
      this.words,
      h("label", {class: "row people"}, h("b", {}, "People"), this.people),
      this.targets,
      this.starts,
      this.editing,
      this.tooLarge,
    )
  }

  selected(ids) {
    if (!this.typing) this.people.value = ids.map(quoted).join(" ")
  }

  refuse(words) {
    this.words.classList.add("refused")
    this.words.textContent = words
  }

  show({frame, before, toBeat, targets, canUndo, canRedo, canWatch, groups, lesson}, colourOf, label, ids) {
    const {send} = this
    this.ids = ids
    const score = (name, kind, ...value) => h("div", {}, h("span", {class: "hint"}, name), h("b", {class: kind}, value))
    const change = before === null ? 0 : frame.q - before
    fill(
      this.scores,
      score("Your Q", "yours", decimals(frame.q, theme.places.q)),
      score("Change", `change ${change > 1e-12 ? "up" : change < -1e-12 ? "down" : ""}`, before === null ? "–" : signed(change)),
      score(frame.q > toBeat + 1e-12 ? "You beat the method" : "The method's Q", "to-beat", decimals(toBeat, theme.places.q)),
    )
    this.words.classList.remove("refused")
    fill(this.words, frame.caption, " ", canWatch && !lesson && button("Watch the steps", () => send("go", {step: 0}), {class: "link"}))
    refill(this.history, button("Undo", () => send("undo"), {disabled: !canUndo, title: "Ctrl+Z"}), button("Redo", () => send("redo"), {disabled: !canRedo, title: "Ctrl+Y"}))
    const move = (target) => () => send("move", {people: this.people.value, target})
    refill(
      this.targets,
      "Move to",
      targets.map(({number, name}) => button([dot(colourOf(number)), name], move(number), {"aria-label": `Move to ${name}`})),
      button("A new community", move(null)),
    )
    refill(
      this.starts,
      !lesson && button("Refine from here", () => send("refine"), {class: "primary"}),
      !lesson && button("Run again", () => send("run"), {title: "Run the method, starting from one community"}),
      button("All together", () => send("together")),
      label && button("By label", () => send("labels", {column: label}), {title: `One community for each ${label}`}),
    )
    this.editing.hidden = groups === null || Boolean(lesson)
    this.tooLarge.hidden = groups !== null
    if (groups !== this.shownGroups) this.groups.value = this.shownGroups = groups
  }
}
