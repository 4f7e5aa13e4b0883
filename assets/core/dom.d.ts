// Types for dom.js.

export type Content = Node | string | number | false | null | undefined | readonly Content[]
type Listeners = {[Name in keyof HTMLElementEventMap as `on${Name}`]?: (event: HTMLElementEventMap[Name]) => unknown}
export type Attributes = Listeners & Record<string, unknown>
type SvgTag = "svg" | "path" | "rect" | "line" | "text" | "circle" | "g"
type MathTag = "math" | "mrow" | "mi" | "mn" | "mo" | "mfrac" | "msup"
type Tags = HTMLElementTagNameMap & Pick<SVGElementTagNameMap, SvgTag> & Record<MathTag, MathMLElement>
type Click = (event: MouseEvent) => unknown
type Drag = (x: number) => unknown

export function h<Tag extends keyof Tags>(tag: Tag, attributes?: Attributes, ...children: Content[]): Tags[Tag]
export function fill<Parent extends Element>(element: Parent, ...children: Content[]): Parent
export function refill(element: Element, ...children: Content[]): void
export function icon(name: string): SVGSVGElement
export function iconButton(name: string, label: string, onclick: Click): HTMLButtonElement
export function button(words: Content, onclick: Click, attributes?: Attributes): HTMLButtonElement
export function dialogOf(name: string, ...children: Content[]): HTMLDialogElement
export function dot(colour: string | null | undefined): HTMLElement | null
export function term(text: string, meaning: string): HTMLElement
export function grouped(count: number): string
export function decimals(value: number, places: number): string
export function signed(value: number, places?: number): string
export function clamp(value: number, low: number, high: number): number
export function onDrag(element: Element, listeners: {press: Drag; move: Drag; release?: Drag}): void
