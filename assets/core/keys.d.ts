// Types for keys.js.

/** Returns the function that stops listening. */
export function listenForKeys(element: Element, actions: () => Record<string, (() => unknown) | undefined>): () => void
