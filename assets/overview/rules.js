// Sizes and opacities of the overview.
export const rules = {
  margin: 10,
  ring: 0.17,
  tint: 0.24,
  slice_gap: 0.006,
  unlit: 0.25,
  links: {widest: 0.3, thinnest: 0.8, alpha: 0.3},
  ties: {widest: 2.5, alpha: 0.25},
  text: {
    heading: 0.36,
    alone: 0.85,
    count: 0.135,
    largest: 0.23,
    smallest: 0.07,
    leading: 1.15,
    width: 1.36,
    height: 0.62,
    letter_width: 0.54,
    bold_letter_width: 0.72,
    legible: 10,
    legible_heading: 8,
  },
}
