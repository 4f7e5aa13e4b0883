// The exported web page of two results side by side.
import {listenForKeys} from "hypermod/core/keys.js"
import {embedPlots, pageData} from "hypermod/core/offline.js"
import {PairDrawings} from "hypermod/reports/pair-drawings.js"

const {content, spot} = pageData()
const {plots, holders} = await embedPlots()
const pair = new PairDrawings(plots, holders)
document.querySelector("main")?.append(pair.element)
pair.load(content, spot)
listenForKeys(pair.element, () => pair.keys)
