// The lesson's text, its question, and Back and Next.
import {button, fill, h, refill} from "hypermod/core/dom.js"

export class LessonText {
  // `reveal(point)` shows where the answer can be seen.
  constructor(turnTo, reveal) {
    Object.assign(this, {turnTo, reveal})
    this.text = h("div", {class: "text", tabindex: 0, role: "group", "aria-label": "Lesson text"})
    this.footer = h("div", {class: "row footer"})
    this.element = h("section", {class: "lesson", "aria-label": "Lesson"}, this.text, this.footer)
  }

  show(lesson) {
    this.element.hidden = !lesson
    if (lesson?.number === this.number) return
    this.number = lesson?.number
    this.element.classList.toggle("asking", lesson?.question?.point != null)
    if (!lesson) return
    const {number, titles, text, task, question} = lesson
    const picker = h(
      "select",
      {"aria-label": "Scene", onchange: () => this.turnTo(picker.selectedIndex + 1)},
      titles.map((title, place) => h("option", {selected: place + 1 === number}, `${place + 1}/${titles.length} ${title}`)),
    )
    fill(this.text, h("h2", {}, titles[number - 1]), text.map((words) => h("p", {}, words)), question && this.quiz(question), h("p", {class: "task"}, h("b", {}, "Try it. "), task))
    this.text.scrollTop = 0
    refill(
      this.footer,
      button("Back", () => this.turnTo(number - 1), {disabled: number === 1, title: "Page Up"}),
      picker,
      button("Next", () => this.turnTo(number + 1), {class: "primary", disabled: number === titles.length, title: "Page Down"}),
    )
    this.count = titles.length
  }

  quiz({ask, options, right, because, point}) {
    const verdict = h("p", {class: "verdict", role: "status"})
    const answer = (option) => {
      buttons.forEach((one, place) => (one.className = `outlined ${options[place] === right ? "right" : options[place] === option ? "wrong" : ""}`))
      fill(verdict, h("b", {}, option === right ? "Right. " : `Not quite. The answer is: ${right}. `), because)
      verdict.scrollIntoView({block: "nearest"})
      this.element.classList.remove("asking")
      if (point !== null) this.reveal(point)
    }
    const buttons = options.map((option) => button(option, () => answer(option)))
    return h("div", {class: "quiz", role: "group", "aria-label": ask}, h("p", {}, h("b", {}, "Predict. "), ask), h("div", {class: "row"}, buttons), verdict)
  }

  get keys() {
    if (!this.number) return {}
    return {PageUp: () => this.number > 1 && this.turnTo(this.number - 1), PageDown: () => this.number < this.count && this.turnTo(this.number + 1)}
  }
}
