// The page's address. Going into a community or out of one is a step in the browser's history, and nothing else is.

let isWritten = false

/** @param {string} query */
const trailIn = (query) => JSON.stringify(new URLSearchParams(query).getAll("inside"))

/** @param {string} query */
export function writeAddress(query) {
  if (!query) return
  const isStep = isWritten && trailIn(query) !== trailIn(location.search)
  history[isStep ? "pushState" : "replaceState"](null, "", `?${query}`)
  isWritten = true
}
