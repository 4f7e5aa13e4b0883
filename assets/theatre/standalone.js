// The exported web page: the theatre, with its story in the page itself.
import {listenForKeys} from "hypermod/core/keys.js"
import {embedPlots, pageData} from "hypermod/core/offline.js"
import {Theatre} from "hypermod/theatre/theatre.js"

const story = pageData()
const {plots, holders} = await embedPlots()
const layOut = (fresh) => {
  const {scene, marks} = fresh === (story.scene.layout === "fresh") ? story : story.otherLayout
  theatre.load({...story.scene, ...scene}, theatre.spot, marks)
}
const theatre = new Theatre(plots, holders, {layOut: story.otherLayout && layOut})
document.querySelector("main").append(theatre.element)
theatre.load(story.scene, story.spot, story.marks)
listenForKeys(theatre.element, () => theatre.keys)
