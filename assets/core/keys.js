// Keys that work anywhere on the page, except where a control has its own use for them.

const OWNERS = "input:not([type=checkbox]), textarea, select, dialog, [role=listbox], [role=menu]"

// `actions()` gives the keys of `element`, which are live while it is in sight and no dialog is over it.
export function listenForKeys(element, actions) {
  let tabbing = false // a control reached by Tab keeps the space bar; one that was only clicked does not
  const onKey = (event) => {
    tabbing ||= event.key === "Tab"
    const path = event.composedPath().filter((node) => node instanceof Element)
    const action = actions()[event.ctrlKey || event.metaKey ? `Ctrl+${event.key}` : event.key]
    const taken = path.some((node) => node.matches(OWNERS) && !node.contains(element))
    if (!action || event.altKey || taken || !element.getClientRects().length) return
    if (event.key === " " && tabbing && path[0].matches("button, summary, input, a, [role=combobox]")) return
    action()
    if (event.key === "Escape") return // an open menu needs it too
    event.preventDefault()
    event.stopPropagation()
  }
  const listening = new AbortController()
  document.addEventListener("keydown", onKey, {capture: true, signal: listening.signal})
  document.addEventListener("pointerdown", () => (tabbing = false), {capture: true, signal: listening.signal})
  return () => listening.abort()
}
