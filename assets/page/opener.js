// Sends files to the server in pieces, from a file dialog or from a drop anywhere on the page.
import {h} from "hypermod/core/dom.js"

const PIECE = 2 ** 21 // bytes
const DROP_HINT = `position:fixed;inset:10px;z-index:2000;display:grid;place-items:center;pointer-events:none;
  border:3px dashed var(--accent);border-radius:12px;background:#ffffffe6;color:var(--accent);font:700 26px var(--font)`

function base64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader()
    reader.onload = () => resolve(reader.result.slice(reader.result.lastIndexOf(",") + 1))
    reader.onerror = reject
    reader.readAsDataURL(blob)
  })
}

async function filesIn(entry) {
  if (entry.isFile) return [await new Promise((resolve, reject) => entry.file(resolve, reject))]
  const reader = entry.createReader()
  const found = []
  for (let batch; (batch = await new Promise((resolve) => reader.readEntries(resolve))).length; ) {
    found.push(...batch.filter(({isFile, name}) => isFile && !/^(\.|readme|licen[cs]e)/i.test(name)))
  }
  return (await Promise.all(found.map(filesIn))).flat()
}

export function render(bridge) {
  let latest // a newer upload ends the one that is under way

  async function upload(files, labels) {
    if (!files.length) return
    latest = files
    const size = files.reduce((sum, {size}) => sum + size, 0)
    if (!(await bridge.ask("begin", {names: files.map(({name}) => name), size}))) return
    for (const [index, file] of files.entries()) {
      for (let start = 0; start < file.size; start += PIECE) {
        const data = await base64(file.slice(start, start + PIECE)).catch(() => null)
        if (latest !== files) return
        if (data === null) return bridge.send("fail", {name: file.name})
        if (!(await bridge.ask("piece", {file: index, data}))) return
      }
    }
    if (latest === files) bridge.send("finish", {labels})
  }

  function chooser(words, labels) {
    const input = h("input", {type: "file", multiple: true, hidden: true, "aria-label": words})
    input.onchange = () => {
      upload(Array.from(input.files), labels)
      input.value = ""
    }
    const title = "You can also drop files on the page. They stay on this machine."
    return [input, h("button", {class: "outlined", title, onclick: () => input.click()}, words)]
  }

  const hint = h("div", {style: DROP_HINT}, "Drop your data, its labels, or both")
  const listening = new AbortController()
  const listen = (name, action) =>
    window.addEventListener(name, (event) => event.dataTransfer?.types.includes("Files") && action(event), {signal: listening.signal})
  listen("dragover", (event) => {
    event.preventDefault()
    if (!hint.isConnected) document.body.append(hint)
  })
  listen("dragleave", (event) => event.relatedTarget || hint.remove())
  listen("drop", async (event) => {
    event.preventDefault()
    hint.remove()
    const files = Array.from(event.dataTransfer.files)
    const entries = Array.from(event.dataTransfer.items, (item) => item.webkitGetAsEntry()).filter(Boolean)
    upload(entries.some(({isDirectory}) => isDirectory) ? (await Promise.all(entries.map(filesIn))).flat() : files, false)
  })
  bridge.onRemove(() => listening.abort())
  return h("div", {class: "opener"}, chooser("Open a file…", false), chooser("Add labels…", true))
}
