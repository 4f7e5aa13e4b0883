// The lesson's text, its question, and Back and Next. A scene may have lead-in pages before its own.
import {button, fill, h, refill} from "hypermod/core/dom.js"

export class LessonText {
  // `reveal(point)` shows where the answer can be seen, `solve()` an exercise's solution, and `paged()` hears that
  // another page of the same scene is on show.
  constructor({turnTo, reveal, solve, paged}) {
    Object.assign(this, {turnTo, reveal, solve, paged})
    this.text = h("div", {class: "text", tabindex: 0, role: "group", "aria-label": "Lesson text"})
    this.footer = h("div", {class: "row footer"})
    this.element = h("section", {class: "lesson", "aria-label": "Lesson"}, this.text, this.footer)
  }

  get leadIn() {
    return this.lesson?.lead_ins[this.page]
  }

  // True until the student answers a question about what comes next, or steps on without answering.
  get isAsking() {
    return this.isAtOpening && this.lesson.question?.point != null && !this.answered
  }

  get hidesOutcome() {
    return this.isAsking && this.lesson.question.hides_outcome
  }

  show(lesson) {
    this.element.hidden = !lesson
    this.isAtOpening = Boolean(lesson?.is_at_opening)
    if (lesson?.number === this.lesson?.number) return
    const isFromStart = lesson?.is_at_opening && this.backTo !== lesson.number
    this.backTo = null
    this.lesson = lesson
    if (lesson) this.showPage(isFromStart ? 0 : lesson.lead_ins.length)
  }

  showPage(page) {
    this.page = page
    this.answered = false
    const {number, titles, lead_ins: leadIns} = this.lesson
    const {title, text, task, question, solution} = this.leadIn ?? this.lesson
    this.element.classList.toggle("asking", question?.point != null)
    const picker = h(
      "select",
      {"aria-label": "Scene", onchange: () => this.turnTo(picker.selectedIndex + 1)},
      titles.map((title, place) => h("option", {selected: place + 1 === number}, `${place + 1}/${titles.length} ${title}`)),
    )
    const heading = h("h2", {}, titles[number - 1], title && `: ${title}`, leadIns.length > 0 && h("span", {class: "hint"}, ` ${page + 1}/${leadIns.length + 1}`))
    this.task = h("p", {class: "task", hidden: question?.hides_task}, h("b", {}, "Try it. "), task, " ", solution && button("Show me", this.solve, {class: "link"}))
    fill(this.text, heading, text.map((words) => h("p", {}, words)), question && this.quiz(question), this.task)
    this.text.scrollTop = 0
    refill(
      this.footer,
      button("Back", () => this.turn(-1), {disabled: number === 1, title: "Page Up"}),
      picker,
      button("Next", () => this.turn(1), {class: "primary", disabled: number === titles.length, title: "Page Down"}),
    )
  }

  turn(by) {
    const {number, titles, lead_ins: leadIns} = this.lesson
    const page = this.page + by
    if (page >= 0 && page <= leadIns.length) {
      this.showPage(page)
      this.paged()
    } else if (number + by >= 1 && number + by <= titles.length) {
      this.backTo = by < 0 && number + by
      this.turnTo(number + by)
    }
  }

  quiz({ask, options, right, because, point}) {
    const verdict = h("p", {class: "marking", role: "status"})
    const answer = (option) => {
      buttons.forEach((one, place) => (one.className = `outlined ${options[place] === right ? "right" : options[place] === option ? "wrong" : ""}`))
      fill(verdict, h("b", {}, option === right ? "Right. " : `Not quite. The answer is: ${right}. `), because)
      this.answered = true
      this.task.hidden = false
      this.task.scrollIntoView({block: "nearest"})
      this.element.classList.remove("asking")
      if (point !== null) this.reveal(point)
    }
    const buttons = options.map((option) => button(option, () => answer(option)))
    return h("div", {class: "quiz", role: "group", "aria-label": ask}, h("p", {}, h("b", {}, "Predict. "), ask), h("div", {class: "row"}, buttons), verdict)
  }

  get keys() {
    return this.lesson ? {PageUp: () => this.turn(-1), PageDown: () => this.turn(1)} : {}
  }
}
