// What a scene looks like at one frame. Frames hold only changes, so they are replayed from the first.
import {packed} from "hypermod/core/colour.js"
import {byLetter, communityName} from "hypermod/theatre/community-name.js"
import theme from "hypermod/theme.js"

// `column` is the label that tells what the communities are made of, and `own` has the user's names for them.
export function momentAt(scene, index, column, own = {}) {
  const count = scene.ids.length
  const groups = new Int32Array(count)
  const colourOf = {}
  const scores = {}
  const letters = {}
  const madeOf = {}
  for (const frame of scene.frames.slice(0, index + 1)) {
    frame.nodes.forEach((node, place) => (groups[node] = frame.communities[place]))
    Object.assign(colourOf, frame.colours)
    Object.assign(scores, frame.scores)
    Object.assign(letters, frame.letters)
    Object.assign(madeOf, frame.made_of[column])
  }
  const frame = scene.frames[index]
  const entries = tally(groups, (key, size) => ({colour: packed(size > 1 ? colourOf[key] : scene.alone), ...communityName(letters[key], madeOf[key], own[key])}))
  const look = lookOf(groups, entries.sort(byLetter))
  return {...look, frame, scores, focus: new Set(frame.focus), ringed: new Set(frame.ringed)}
}

// The look once so many of a clip's moves are made. `rest` is the look of the clip's frame.
export function momentDuring(rest, clip, made) {
  const groups = Int32Array.from(rest.groups)
  const moves = [clip.start, ...clip.moves.slice(0, made)]
  for (const move of moves) move.nodes.forEach((node, place) => (groups[node] = move.communities[place]))
  // A community whose members are changing has only its letter for a name.
  const describe = (key, size) => (key in clip.letters ? {colour: packed(size > 1 ? clip.colours[key] : theme.neutral.alone), ...communityName(clip.letters[key])} : rest.entryOf.get(key))
  const {q} = moves.at(-1)
  return {
    ...lookOf(groups, tally(groups, describe).sort(byLetter)),
    frame: {...rest.frame, q},
    scores: {...rest.scores, [clip.component]: q},
    focus: new Set(clip.focus),
    ringed: new Set(clip.rings ? moves.slice(1).flatMap(({nodes}) => nodes) : []),
  }
}

export function labelLook(label) {
  const entries = tally(label.of, (key) => ({
    colour: packed(label.colours[key]),
    name: label.values[key],
    short: label.values[key],
    forms: label.colours[key] === theme.neutral.alone ? [] : [label.values[key]],
    meaning: label.meanings[key],
  }))
  return {...lookOf(label.of, entries.sort((a, b) => a.key - b.key)), focus: new Set(), ringed: new Set()}
}

function tally(groups, describe) {
  const sizes = new Map()
  for (const key of groups) sizes.set(key, (sizes.get(key) ?? 0) + 1)
  return Array.from(sizes, ([key, size]) => ({key, size, ...describe(key, size)}))
}

function lookOf(groups, entries) {
  const entryOf = new Map(entries.map((entry) => [entry.key, entry]))
  return {groups, entries, entryOf, colours: Uint32Array.from(groups, (key) => entryOf.get(key).colour)}
}
