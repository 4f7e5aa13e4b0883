// Colours as 0xRRGGBBAA, which Bokeh takes without parsing.
import theme from "hypermod/theme.js"

export const packed = (hex) => parseInt(hex.slice(1).padEnd(8, "f"), 16)

const inks = ({paper, ink, node_outline}, links) => ({paper: packed(paper), ink: packed(ink), outline: packed(node_outline), links})
export const LIGHT = inks(theme.light, 1)
export const DARK = inks(theme.dark, theme.links.on_dark)

export const css = (colour) => "#" + colour.toString(16).padStart(8, "0")

export const withAlpha = (colour, alpha) => ((colour & 0xffffff00) | Math.round(255 * Math.min(alpha, 1))) >>> 0

export function blend(from, to, share) {
  let mixed = 0
  for (const shift of [24, 16, 8, 0]) {
    mixed |= Math.round(((from >>> shift) & 255) * (1 - share) + ((to >>> shift) & 255) * share) << shift
  }
  return mixed >>> 0
}

export function inkOn(colour) {
  const brightness = 0.299 * (colour >>> 24) + 0.587 * ((colour >>> 16) & 255) + 0.114 * ((colour >>> 8) & 255)
  return brightness > theme.names.dark_ink_above ? LIGHT.ink : LIGHT.paper
}
