// The exported lesson: the app's own Learn view, with a recording in place of the server.
import {Bridge} from "hypermod/core/bridge.js"
import {embedPlots, pageData} from "hypermod/core/offline.js"
import {render} from "hypermod/learn/learn.js"
import {RecordedLesson} from "hypermod/learn/recorded-lesson.js"

/** @param {string} encoded gzipped JSON, in base 64 */
function unpacked(encoded) {
  const bytes = Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0))
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json()
}

/** @param {{name: string, fields: any, number: number}} message */
function answer({name, fields, number}) {
  const update = {version: bridge.version + 1, heard: number}
  if (name === "settle") {
    bridge.receive({...update, reply: [number, lesson.vectors]})
    return
  }
  if (name === "go" && fields.scene) lesson.turnTo(fields.scene)
  else if (name === "go") lesson.stepTo(fields.detail, fields.step)
  else if (name === "detail") lesson.setDetail(fields.detail, fields.index, fields.point)
  else if (["solve", "undo", "redo"].includes(name)) lesson.showSolution(name !== "undo")
  const drawing = lesson.drawing === bridge.state.scene ? {} : {scene: lesson.drawing}
  bridge.receive({...update, state: {...drawing, board: lesson.board}})
}

const lesson = new RecordedLesson(await unpacked(pageData()))
const {plots, holders} = await embedPlots()
/** @type {Bridge<{scene: unknown, board: unknown}>} */
const bridge = new Bridge(
  {version: 0, state: {scene: lesson.drawing, board: lesson.board}},
  (text) => setTimeout(() => answer(JSON.parse(text))),
  {plot: {model: plots[0], element: holders[0]}},
)
document.querySelector("main")?.append(render(bridge))
