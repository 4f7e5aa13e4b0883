// Ties the theatre to the server: scenes come in, and the user's place and requests go out.
import {listenForKeys} from "hypermod/core/keys.js"
import {Alternatives} from "hypermod/theatre/alternatives.js"
import {Theatre} from "hypermod/theatre/theatre.js"

const SETTLE_MS = 120

export function render(bridge) {
  let current, told, timer, asked = 0, searchedFrom = null

  const search = () => {
    searchedFrom = current
    bridge.send("search")
  }
  const alternatives = new Alternatives(search, () => bridge.send("show_fit"), () => bridge.send("show_merge"))
  const theatre = new Theatre(
    [bridge.children.left.model, bridge.children.right.model],
    [bridge.children.left.element, bridge.children.right.element],
    {
      changed: refreshDensity,
      rested: () => queueMicrotask(tell), // once for all that changes together
      alternatives,
      layOut: (fresh) => bridge.send("lay_out", {fresh}),
      navigation: {
        enter: (letter, end) => bridge.send("enter", {letter, end}),
        visit: (letter) => bridge.send("visit_neighbour", {letter}),
        draw: (drawing) => bridge.send("draw", {drawing}),
      },
    },
  )

  function tell() {
    const {spot} = theatre
    if (told !== (told = JSON.stringify(spot))) bridge.send("rest", spot)
  }

  const gist = ({step, label, selection, names}) => JSON.stringify({step, label, selection, names})

  function load() {
    if (!bridge.state.staged) return
    const before = current
    current = bridge.state.staged
    const {scene, spot} = current
    const goesOn = before && searchedFrom === before && scene.ends[1]?.frame > scene.ends[0].frame + 1
    told = gist(spot)
    alternatives.searchButton.hidden = current.fitted
    theatre.element.classList.remove("shading")
    theatre.load(scene, goesOn ? {...spot, step: scene.ends[0].frame} : spot, bridge.state.marks)
    refreshDensity()
    if (goesOn) theatre.player.toggle()
    requestAnimationFrame(() => setTimeout(() => bridge.send("drawn")))
  }

  function follow() {
    if (!bridge.state.wanted) return
    told = gist(bridge.state.wanted)
    theatre.go(bridge.state.wanted)
  }

  function mark() {
    if (current) theatre.mark(bridge.state.marks)
  }

  function refreshDensity() {
    clearTimeout(timer)
    if (!current || current.scene.links) return
    theatre.element.classList.add("shading")
    asked += 1 // whatever is on its way is now out of date
    timer = setTimeout(async () => {
      const {bounds, size} = theatre.drawings.viewport
      const pixels = size.map((side) => Math.round(side * Math.min(devicePixelRatio, 2)))
      const [number, frame] = [asked, theatre.player.index]
      const pictures = await bridge.ask("density", {frame, bounds, pixels})
      theatre.density = {pictures, frame, view: bounds}
      theatre.element.classList.toggle("shading", number !== asked)
      theatre.paintDensity()
    }, SETTLE_MS)
  }

  function showMode() {
    theatre.element.classList.toggle("busy", bridge.state.busy)
    theatre.element.classList.toggle("compact", bridge.state.compact)
    if (bridge.state.compact && (theatre.player.playing || theatre.motion.isUnderWay)) theatre.player.seek(theatre.player.last)
  }

  bridge.on("staged", load)
  bridge.follow("alternatives", () => alternatives.show(bridge.state.alternatives))
  bridge.on("wanted", follow)
  bridge.on("marks", mark)
  bridge.on("busy", showMode)
  bridge.on("compact", showMode)
  bridge.onRemove(listenForKeys(theatre.element, () => (bridge.state.compact ? {Escape: theatre.keys.Escape} : theatre.keys)))
  showMode()
  load()
  follow()
  return theatre.element
}
