// The exported web page of a day, with the whole log in the page itself.
import {DayPlayer} from "hypermod/contacts/day-player.js"
import {listenForKeys} from "hypermod/core/keys.js"
import {embedPlots, pageData} from "hypermod/core/offline.js"

/** @type {{content: import("hypermod/contacts/day-player.js").DayContent, pieces: import("hypermod/contacts/pieces.js").Piece[]}} */
const {content, pieces} = pageData()
const {plots, holders} = await embedPlots()
const player = new DayPlayer({model: plots[0], element: holders[0]})
document.querySelector("main")?.append(player.element)
player.load(content, async (index) => pieces.find((one) => one.index === index) ?? {index, meetings: [], presence: []})
listenForKeys(player.element, () => player.keys)
