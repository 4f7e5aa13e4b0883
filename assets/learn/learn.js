// The Learn view. The server sends a board for each place; this shows it, and asks for the next.
import {css} from "hypermod/core/colour.js"
import {button, fill, grouped, h, refill} from "hypermod/core/dom.js"
import {listenForKeys} from "hypermod/core/keys.js"
import {Drawings} from "hypermod/theatre/drawings.js"
import {momentAt} from "hypermod/theatre/moment.js"
import {Player} from "hypermod/theatre/player.js"
import {scoreOf} from "hypermod/theatre/theatre.js"
import {termsOf} from "hypermod/learn/formulas.js"
import {showInside} from "hypermod/learn/insides.js"
import {LessonText} from "hypermod/learn/lesson.js"
import {SandboxControls} from "hypermod/learn/sandbox.js"
import {scheduleAt, treeOf} from "hypermod/learn/schedule.js"

const DETAILS = {phases: "Phases", passes: "Passes", moves: "Moves"}

export function render(bridge) {
  let scene, board, look, reel, heard
  const send = (action, details) => bridge.send(action, details)
  const selectedIds = () => Array.from(drawings.selection, (node) => scene.ids[node])

  const drawings = new Drawings([bridge.children.plot.model], [bridge.children.plot.element], {selected: () => sandbox.selected(selectedIds()), named: (on) => send("names", {on})})
  const player = new Player({shown: (step) => send("go", {step, detail: board.detail}), stopped() {}})
  const sandbox = new SandboxControls(send, (ids) => drawings.selectIds(ids))
  const setDetail = (detail, more) => send("detail", {detail, index: player.index, ...more})
  const lesson = new LessonText((scene) => send("go", {scene, step: null}), (point) => setDetail(board.detail, {point}))
  const [terms, overview, inside, groups] = ["terms", "overview", "inside", "groups"].map((name) => h("div", {class: name}))
  const inspector = h("section", {class: "inspector", "aria-label": "Inside the step"}, overview, inside, sandbox.element, groups)
  const middle = h("div", {class: "board"}, h("div", {class: "figure"}, drawings.element, terms), inspector)
  const element = h("div", {class: "learn scaled"}, lesson.element, h("div", {class: "theatre"}, middle, player.element))
  drawings.pointedAt = (node) => inside.querySelectorAll("[data-node]").forEach((mark) => mark.classList.toggle("pointed", mark.dataset.node === String(node)))

  function show(next) {
    const fresh = !board || next.lesson?.number !== board.lesson?.number || next.mode !== board.mode
    const edited = next.mode === "sandbox" && bridge.heard !== heard
    heard = bridge.heard
    board = next
    const {mode, frame} = board
    lesson.show(board.lesson)
    element.dataset.mode = mode
    element.dataset.heard = heard
    player.element.hidden = overview.hidden = inside.hidden = mode !== "steps"
    sandbox.element.hidden = mode !== "sandbox"
    groups.hidden = mode !== "picture"
    terms.hidden = mode === "picture"
    if (fresh) drawings.restyle({groups: null})
    if (fresh || edited) drawings.select([]) // so that the whole partition can be seen again
    if (mode !== "steps" && player.playing) player.setPlaying(false)

    const column = (scene.labels.find(({name}) => name === board.label) ?? scene.labels[0])?.name
    look = momentAt({...scene, frames: [frame]}, 0, column, board.own?.[0])
    drawings.showNames(!board.noNames)
    drawings.show(0, look, 0.5)
    const count = look.entries.length
    const heading = mode === "picture" ? `${scene.edges.length} groups` : `${grouped(count)} ${count === 1 ? "community" : "communities"}`
    fill(drawings.heads[0], h("h2", {}, heading), h("span", {class: "subject", title: scene.title}, scene.title), scoreOf(frame.q))
    const select = (keys) => drawings.select(Array.from(look.groups.keys()).filter((node) => keys.includes(look.groups[node])))
    if (board.terms) refill(terms, termsOf(board.terms, frame.q, select))

    if (mode === "steps") showStep()
    else if (mode === "picture") showGroups()
    else sandbox.show(board, (key) => css(look.entryOf.get(key).colour), column)
  }

  function showStep() {
    if (reel !== (reel = JSON.stringify(board.reel))) player.load({...board.reel, titles: scene.titles}, board.index)
    else if (bridge.caughtUp) player.stand(board.index) // otherwise the user is already further on
    player.say(board.frame)
    fill(overview, scheduleAt(board.frame.phase), treeOf(board.tree))
    showInside(inside, board.inside, {
      ids: scene.ids,
      colour: (node) => css(look.colours[node]),
      point: (node) => drawings.hover(node, true),
      settle: (play) => bridge.ask("settle").then((settling) => bridge.caughtUp && play(settling)),
    })
    const option = ([detail, name]) => h("button", {"aria-pressed": String(detail === board.detail), onclick: () => setDetail(detail)}, name)
    refill(
      player.actions,
      board.watching && button("Back to editing", () => send("go", {step: null})),
      h("div", {class: "flip", role: "group", "aria-label": "Detail", title: "How much one step shows (1, 2, 3)"}, Object.entries(DETAILS).map(option)),
    )
  }

  function showGroups() {
    const hide = ({target}) => drawings.restyle({groups: target.checked ? {edges: [], outlines: []} : null})
    fill(
      groups,
      h("h3", {}, "The groups"),
      h("div", {class: "row"}, scene.edges.map((edge) => button(`(${edge.map((node) => scene.ids[node]).join(", ")})`, () => drawings.select(edge), {onpointerenter: () => drawings.ring(edge), onpointerleave: () => drawings.ring([])}))),
      h("label", {class: "row"}, h("input", {type: "checkbox", onchange: hide}), "Hide the groups, and show only the projection"),
    )
  }

  function keys() {
    const details = Object.fromEntries(Object.keys(DETAILS).map((detail, place) => [place + 1, () => setDetail(detail)]))
    const edits = {"Ctrl+z": () => send("undo"), "Ctrl+y": () => send("redo"), "Ctrl+Z": () => send("redo")}
    const own = {steps: {...player.keys, ...details}, sandbox: edits}[board?.mode]
    return {...own, ...lesson.keys, 0: () => drawings.viewport.fit(), Escape: () => drawings.select([])}
  }

  function loadScene() {
    const kept = scene ? selectedIds() : []
    scene = bridge.state.scene
    drawings.load(scene)
    drawings.selectIds(kept)
  }

  function loadBoard() {
    if (bridge.state.board) show(bridge.state.board)
  }

  bridge.on("scene", loadScene)
  bridge.on("board", loadBoard)
  bridge.on("waiting", () => bridge.state.waiting && fill(drawings.heads[0], h("span", {role: "status"}, bridge.state.waiting)))
  bridge.onEvent("refusal", (refusal) => sandbox.refuse(refusal))
  bridge.onRemove(listenForKeys(element, keys))
  lesson.show(null)
  player.element.hidden = sandbox.element.hidden = true
  if (bridge.state.scene) loadScene()
  loadBoard()
  return element
}
