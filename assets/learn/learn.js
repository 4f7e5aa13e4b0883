// The Learn view. The server sends a board for each place; this shows it, and asks for the next.
import {css} from "hypermod/core/colour.js"
import {button, fill, grouped, h, refill} from "hypermod/core/dom.js"
import {listenForKeys} from "hypermod/core/keys.js"
import {Drawings} from "hypermod/theatre/drawings.js"
import {momentAt} from "hypermod/theatre/moment.js"
import {Player} from "hypermod/theatre/player.js"
import {StepMotion} from "hypermod/theatre/step-motion.js"
import {scoreOf} from "hypermod/theatre/theatre.js"
import {termsOf} from "hypermod/learn/formulas.js"
import {groupCards} from "hypermod/learn/group-cards.js"
import {showInside} from "hypermod/learn/insides.js"
import {LessonText} from "hypermod/learn/lesson.js"
import {levelsOf} from "hypermod/learn/levels.js"
import {SandboxControls} from "hypermod/learn/sandbox.js"
import {scheduleAt, treeOf} from "hypermod/learn/schedule.js"
import {roundsOf, tableOf} from "hypermod/learn/worked-cut.js"
import theme from "hypermod/theme.js"

const DETAILS = {phases: "Phases", passes: "Passes", moves: "Moves"}
const WIDE = 2 // times its height: such a drawing is larger with the panels below it than beside it

const spanOf = (values) => values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b))

export function render(bridge) {
  let scene, board, look, reel, heard, panels, hasInside, isRevealing
  const send = (action, details) => bridge.send(action, details)
  const selectedIds = () => Array.from(drawings.selection, (node) => scene.ids[node])

  const drawings = new Drawings([bridge.children.plot.model], [bridge.children.plot.element], {selected: () => sandbox.selected(selectedIds()), named: (on) => send("names", {on})})
  const motion = new StepMotion(drawings, showHeading)
  const player = new Player({motion, shown: (step) => send("go", {step, detail: board.detail}), stopped() {}})
  const sandbox = new SandboxControls(send, (ids) => drawings.selectIds(ids))
  const setDetail = (detail, more) => send("detail", {detail, index: player.index, ...more})
  const lesson = new LessonText({
    turnTo: (scene) => send("go", {scene, step: null}),
    reveal,
    solve: () => send("solve"),
    paged: () => show(board, true),
  })
  const [terms, overview, inside, exhibit] = ["terms", "overview", "inside", "exhibit"].map((name) => h("div", {class: name}))
  const inspector = h("section", {class: "inspector", "aria-label": "Inside the step"}, overview, inside, sandbox.element, exhibit)
  const middle = h("div", {class: "board"}, h("div", {class: "figure"}, drawings.element, terms), inspector)
  const element = h("div", {class: "learn scaled"}, lesson.element, h("div", {class: "theatre"}, middle, player.element))
  drawings.pointedAt = (node) => inspector.querySelectorAll("[data-node]").forEach((mark) => mark.classList.toggle("pointed", mark.dataset.node === String(node)))

  // Goes to where a question's answer can be seen, and plays the step that leads there.
  function reveal(point) {
    isRevealing = true
    if (board.mode === "levels") send("go", {step: point})
    else setDetail(board.detail, {point})
  }

  function show(next, paged = false) {
    const fresh = paged || !board || next.lesson?.number !== board.lesson?.number || next.mode !== board.mode
    const edited = next.mode === "sandbox" && bridge.heard !== heard
    heard = bridge.heard
    board = next
    lesson.show(board.lesson)
    arrange(fresh)
    if (fresh) drawings.restyle({groups: null})
    if (fresh || edited) drawings.select([]) // so that the whole partition can be seen again
    if (player.element.hidden && player.playing) player.setPlaying(false)

    drawings.showNames(!board.noNames)
    draw(frameOnShow())
    const select = (keys) => drawings.select(Array.from(look.groups.keys()).filter((node) => keys.includes(look.groups[node])))
    if (board.terms) refill(terms, termsOf(board.terms, board.frame.q, select))

    if (board.mode === "steps") showStep()
    else if (board.mode === "sandbox") sandbox.show(board, (key) => css(look.entryOf.get(key).colour), column(), scene.ids)
    if (board.mode === "levels") refill(exhibit, exhibitOnShow())
    else if (fresh) fill(exhibit, exhibitOnShow())
  }

  // Shows just the panels that the page lists. The inside of a step keeps its room once it has had some.
  function arrange(fresh) {
    const {mode} = board
    panels = lesson.leadIn?.panels ?? board.panels
    hasInside = panels.includes(board.inside?.kind) || (hasInside && !fresh)
    if (lesson.isAsking && board.lesson.question.hides_inside) hasInside = false
    const has = (...names) => names.some((name) => panels.includes(name))
    element.dataset.mode = mode
    element.dataset.heard = heard
    element.dataset.panels = panels.join(" ")
    element.classList.toggle("in-lesson", Boolean(board.lesson))
    element.classList.toggle("below", Boolean(board.lesson) && mode !== "sandbox" && spanOf(scene.x) > WIDE * spanOf(scene.y))
    player.element.hidden = mode !== "steps" || !has("player") || lesson.hidesOutcome
    overview.hidden = mode !== "steps" || !has("schedule", "tree")
    inside.hidden = mode !== "steps" || !hasInside
    sandbox.element.hidden = mode !== "sandbox"
    exhibit.hidden = !has("groups", "table", "rounds", "levels") || (mode === "levels" && lesson.isAsking)
    terms.hidden = !has("terms")
    inspector.hidden = Array.from(inspector.children).every((panel) => panel.hidden)
  }

  function frameOnShow() {
    const {frame} = board
    const unjudged = {...frame, q: null, ringed: [], motion: []}
    if (!lesson.leadIn) return lesson.hidesOutcome ? unjudged : frame
    return {...unjudged, focus: [], communities: frame.nodes.map(() => 0), colours: {0: theme.neutral.ungrouped}, letters: {0: ""}}
  }

  const column = () => (scene.labels.find(({name}) => name === board.label) ?? scene.labels[0])?.name

  const lookAt = (frame) => momentAt({...scene, frames: [frame]}, 0, column(), board.own?.[0])

  function draw(frame) {
    look = lookAt(frame)
    const isByMoves = board.detail === "moves" && frame.phase !== "bisection" // the moves were shown one by one
    const play = isRevealing || (player.playing && !isByMoves)
    const isStep = board.mode === "steps" && !["start", "result"].includes(frame.phase)
    const banner = isStep && !lesson.leadIn && !lesson.isAsking && (!isByMoves || (play && frame.motion.length > 0))
    isRevealing = false
    motion.show(look, {fade: 0.5, play, banner})
  }

  function showHeading({entries: {length: count}, frame}) {
    element.classList.toggle("moving", motion.isUnderWay)
    const heading = board.mode === "picture" || lesson.leadIn ? `${scene.edges.length} groups` : `${grouped(count)} ${count === 1 ? "community" : "communities"}`
    const leave = Boolean(board.openData) && button("Use my data", () => send("leave_example"), {class: "link", title: `Leave the lesson's example for ${board.openData}`})
    refill(drawings.heads[0], h("h2", {}, heading), h("span", {class: "subject", title: scene.title}, scene.title), leave, scoreOf(frame.q))
  }

  function showStep() {
    if (reel !== (reel = JSON.stringify(board.reel))) player.load({...board.reel, titles: scene.titles}, board.index)
    else if (bridge.caughtUp) player.stand(board.index) // otherwise the user is already further on
    player.say(board.frame)
    fill(
      overview,
      panels.includes("schedule") && h("div", {class: "steps"}, h("h3", {}, "The schedule"), scheduleAt(board.frame.phase)),
      panels.includes("tree") && h("div", {}, h("h3", {}, "Family tree"), treeOf(board.tree)),
    )
    const stage = {
      ids: scene.ids,
      inFull: !board.lesson,
      colour: (node) => css(look.colours[node]),
      point: (node) => drawings.hover(node, true),
      settle: (play) => bridge.ask("settle").then((settling) => bridge.caughtUp && play(settling)),
    }
    showInside(inside, board.inside, stage, panels)
    const option = ([detail, name]) => h("button", {"aria-pressed": String(detail === board.detail), onclick: () => setDetail(detail)}, name)
    refill(
      player.actions,
      board.watching && button("Back to editing", () => send("go", {step: null})),
      panels.includes("detail") && h("div", {class: "flip", role: "group", "aria-label": "Detail", title: "How much one step shows (keys 1, 2 and 3)"}, Object.entries(DETAILS).map(option)),
    )
  }

  // The panel that belongs to one page of the lesson alone.
  function exhibitOnShow() {
    const stage = {
      ids: scene.ids,
      ring: (nodes) => drawings.ring(nodes),
      outline: (groups) => drawings.restyle({groups}),
      tint: (colours) => drawings.show(0, {...look, colours}, 0.4),
    }
    if (panels.includes("levels")) return levelsOf(board.levels.map(lookAt), board.index, (step) => send("go", {step}), stage.ring)
    if (panels.includes("groups")) return groupCards(scene, board.lesson.groups_only, stage)
    if (panels.includes("table")) return tableOf(board.lesson.worked_cut, stage)
    if (panels.includes("rounds")) return roundsOf(board.lesson.worked_cut, stage)
  }

  function keys() {
    const details = Object.fromEntries(Object.keys(DETAILS).map((detail, place) => [place + 1, () => setDetail(detail)]))
    const edits = {"Ctrl+z": () => send("undo"), "Ctrl+y": () => send("redo"), "Ctrl+Z": () => send("redo")}
    const own = {steps: !player.element.hidden && {...player.keys, ...(panels?.includes("detail") && details)}, sandbox: edits}[board?.mode]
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
