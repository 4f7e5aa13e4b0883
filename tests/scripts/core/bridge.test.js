import assert from "node:assert/strict"
import {test} from "node:test"
import {Bridge} from "hypermod/core/bridge.js"

function connected(state = {}) {
  const posted = []
  const bridge = new Bridge({version: 3, state}, (text) => posted.push(JSON.parse(text)))
  return {bridge, posted}
}

test("values that were published together arrive together, in one call", () => {
  const {bridge} = connected({scene: "old", step: 1, label: "class"})
  const seen = []
  bridge.on(["scene", "step"], () => seen.push(bridge.state))
  bridge.on("label", assert.fail)
  bridge.receive({version: 4, heard: 0, state: {scene: "new", step: 0}})
  assert.deepEqual(seen, [{scene: "new", step: 0, label: "class"}])
})

test("a message says which version the script had seen", () => {
  const {bridge, posted} = connected()
  bridge.sync()
  bridge.receive({version: 5, heard: 0, state: {}})
  bridge.send("move", {by: 1})
  assert.deepEqual(posted, [
    {name: null, fields: {}, number: 0, seen: 3},
    {name: "move", fields: {by: 1}, number: 1, seen: 5},
  ])
})

test("Python has caught up only when it has heard the last message", () => {
  const {bridge} = connected()
  bridge.send("go")
  bridge.send("go")
  bridge.receive({version: 4, heard: 1, state: {}})
  assert.equal(bridge.caughtUp, false)
  bridge.receive({version: 5, heard: 2, state: {}})
  assert.equal(bridge.caughtUp, true)
})

test("a newer question replaces an older one of its name, and no other", async () => {
  const {bridge} = connected()
  const answers = []
  for (const name of ["density", "settle", "density"]) bridge.ask(name).then((answer) => answers.push(answer))
  for (const number of [1, 2, 3]) bridge.receive({version: 3, heard: 3, reply: [number, `answer ${number}`]})
  await Promise.resolve()
  assert.deepEqual(answers, ["answer 2", "answer 3"])
})

test("an event reaches its listener each time, and is not kept", () => {
  const {bridge} = connected()
  const files = []
  bridge.onEvent("file", (file) => files.push(file))
  for (const name of ["file", "other", "file"]) bridge.receive({version: 3, heard: 0, event: [name, "a.csv"]})
  assert.deepEqual(files, ["a.csv", "a.csv"])
  assert.deepEqual(bridge.state, {})
})
