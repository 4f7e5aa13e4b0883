// On a community's card: a field for the user's own name for it.
import {h} from "hypermod/core/dom.js"

/**
 * @param {{own: string, longest: number}} naming
 * @param {(name: string) => void} rename An empty name takes the old one away.
 */
export function renameForm({own, longest}, rename) {
  const label = "Your name for this community"
  const field = h("input", {
    type: "text",
    value: own,
    maxlength: longest,
    placeholder: "Give it a name",
    "aria-label": label,
  })
  /** @param {SubmitEvent} event */
  const onsubmit = (event) => {
    event.preventDefault()
    rename(field.value)
  }
  return h("form", {class: "rename", onsubmit}, field, h("button", {class: "outlined"}, "Rename"))
}
