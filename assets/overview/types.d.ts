// What the modules in scene/overview/ send.

export type Mix = {slices: [label: number, people: number][]; named: string[]; briefs: string[]; words: string}
export type Mark = {
  key: number
  letter: string
  colour: string
  size: number
  communities: number
  x: number
  y: number
  radius: number
  mixes: Mix[]
}
export type Link = [first: number, second: number, groups: number]
export type Picture = {marks: Mark[]; links: Link[]; ties: Link[]; extent: number[]; note: string; summaries: string[]}
export type Neighbour = {letter: string; groups: number}
export type Label = {name: string; values: string[]; colours: string[]}
export type Point = [x: number, y: number]

/** A picture as it is to be shown now. */
export type Showing = {
  picture: Picture
  label: Label | undefined
  column: number
  ownNames: Record<number, string>
  /** For each mark: the share of its people who are selected, and how strongly to draw it. */
  selected: number[]
  strengths: number[]
  canEnter: boolean
}

/** What the pointer and the keys do to a mark, by its place in the picture. */
export type MarkEvents = {point(place: number | undefined): void; press(place: number, selects: boolean): void}

/** The parts of a scene that matter here. */
export type Scene = {
  overview?: {pictures: Picture[]; pictureAt: number[]}
  neighbours?: Neighbour[]
  ties?: Link[]
  isFirstLook?: boolean
  x: number[]
  y: number[]
  labels: Label[]
  frames: {letters: Record<number, string>}[]
  ends: {frame: number}[]
}

export type Navigation = {
  enter(letter: string, end: number): void
  visit(letter: string): void
  draw(drawing: "overview" | "people"): void
}

type Entry = {key: number; size: number}
type Look = {groups: Int32Array; focus: Set<number>; entries: Entry[]; entryOf: Map<number, Entry>}

/** The parts of theatre/drawings.js that matter here. */
export type DrawingsHost = {
  element: HTMLElement
  legends: HTMLElement[]
  tooltip: HTMLElement
  lasso: HTMLElement
  looks?: (Look | null)[]
  selection: Set<number>
  highlighted?: Set<number> | null
  drawings: {shades?: (number | null)[] | null}[]
  viewport: {bounds: number[]}
  select(people: number[]): void
  repainted?: () => void
  moved?: () => void
  pointedAtLabels?: (labels: Set<number> | null) => void
  fitted?: () => void
}
