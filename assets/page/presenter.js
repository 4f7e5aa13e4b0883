// The full-screen view: one run to step through, or the bookmarks in order.
import {DayPlayer} from "hypermod/contacts/day-player.js"
import {DARK, LIGHT} from "hypermod/core/colour.js"
import {fill, h, iconButton} from "hypermod/core/dom.js"
import {listenForKeys} from "hypermod/core/keys.js"
import {postponeReloadWhile} from "hypermod/page/connection.js"
import {Theatre} from "hypermod/theatre/theatre.js"

export function render(bridge) {
  let deck, at, dark = matchMedia("(prefers-color-scheme: dark)").matches
  const theatre = new Theatre([bridge.children.left.model, bridge.children.right.model], [bridge.children.left.element, bridge.children.right.element])
  const day = new DayPlayer(bridge.children.day)
  const [title, counter, picture] = [h("h1"), h("span", {class: "counter"}), h("img")]
  const slice = h("p", {class: "slice"})
  const close = () => dialog.close()
  const tools = h("span", {class: "corner"}, iconButton("theme", "Light or dark (D)", () => setTheme(!dark)), iconButton("close", "Leave (Esc)", close))
  const content = h("div", {class: "content", tabindex: -1, autofocus: true}, theatre.element, day.element, picture)
  const leave = () => {
    day.transport.pause()
    theatre.scene && theatre.player.seek(theatre.player.index)
    if (document.fullscreenElement) document.exitFullscreen()
  }
  const dialog = h("dialog", {class: "present", "aria-label": "Presentation", onclose: leave}, h("header", {}, title, tools, counter), slice, content)

  function setTheme(next) {
    dark = next
    dialog.classList.toggle("dark", dark)
    if (deck.slides[at]?.picture) picture.src = deck.slides[at].picture[dark ? "dark" : "light"]
    theatre.drawings.restyle({theme: dark ? DARK : LIGHT})
    day.setTheme(dark ? DARK : LIGHT)
  }

  function show(next) {
    const slide = deck.slides[next]
    if (!slide) return
    at = next
    fill(title, slide.title)
    fill(slice, slide.slice)
    fill(counter, deck.isTalk && `${at + 1} / ${deck.slides.length}`)
    picture.hidden = !slide.picture
    day.transport.pause()
    day.element.hidden = true
    if (slide.picture || slide.day) {
      theatre.element.hidden = true
      theatre.scene && theatre.player.setPlaying(false)
      if (slide.day) day.load(slide.day, async (index) => deck.logs[slide.log].find((piece) => piece.index === index) ?? bridge.ask("piece", {slide: next, index}))
      else Object.assign(picture, {src: slide.picture[dark ? "dark" : "light"], alt: slide.words})
    } else theatre.load({...deck.scenes[slide.scene], pictures: deck.pictures[slide.scene]}, slide.spot, slide.marks)
  }

  function open() {
    deck = bridge.state.deck
    if (!dialog.open) dialog.showModal()
    setTheme(dark)
    show(0)
  }

  function keys() {
    const own = [theatre, day].find((player) => !player.element.hidden)?.keys ?? {}
    const [back, forward] = [-1, 1].map((by) => () => show(at + by))
    const talk = {ArrowLeft: back, PageUp: back, ArrowRight: forward, PageDown: forward, Home: () => show(0), End: () => show(deck.slides.length - 1)}
    return {...own, ArrowUp: own.ArrowLeft, ArrowDown: own.ArrowRight, ...(deck?.isTalk && talk), d: () => setTheme(!dark), p: close, Escape: close}
  }

  // In full screen the browser keeps Escape to itself.
  const listening = new AbortController()
  document.addEventListener("fullscreenchange", () => document.fullscreenElement || close(), {signal: listening.signal})
  const stopKeys = listenForKeys(content, keys)
  bridge.onRemove(() => (listening.abort(), stopKeys()))
  bridge.on("deck", open)
  postponeReloadWhile(() => dialog.open)
  const whenPlaced = () => (dialog.isConnected ? open() : requestAnimationFrame(whenPlaced))
  requestAnimationFrame(whenPlaced)
  return dialog
}
