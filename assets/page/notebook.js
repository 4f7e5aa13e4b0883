// Runs in a notebook's page, and points the explorer's frame at an address that this browser can reach.
// It is pasted into a cell's output, so it imports nothing.

const LOOPBACK_NAMES = ["localhost", "127.0.0.1", "[::1]"]

/** @param {string} frameId */
export async function connectFrame(frameId) {
  const frame = document.getElementById(frameId)
  if (!(frame instanceof HTMLIFrameElement)) return
  const address = await reachableAddress(new URL(frame.src))
  if (!address) return frame.replaceWith(advice())
  frame.src = address.href
  frame.removeAttribute("srcdoc")
}

/** @param {URL} direct the address on the kernel's machine */
async function reachableAddress(direct) {
  const settings = document.getElementById("jupyter-config-data")?.textContent
  if (!settings) return direct // an editor, with no Jupyter page around the cell
  const jupyter = new URL(JSON.parse(settings).baseUrl ?? "/", location.href)
  const proxied = new URL(`proxy/${direct.port}${direct.pathname}`, jupyter)
  if ((await answerFrom(proxied, "same-origin"))?.status === 204) return proxied
  const mayBeLocal = LOOPBACK_NAMES.includes(location.hostname)
  return mayBeLocal && (await answerFrom(direct, "no-cors")) ? direct : null
}

/**
 * @param {URL} address
 * @param {RequestMode} mode
 */
function answerFrom(address, mode) {
  return fetch(new URL("alive", address), {mode}).catch(() => null)
}

function advice() {
  const paragraph = document.createElement("p")
  paragraph.textContent =
    "This explorer does not answer. Run the cell again. If Jupyter runs on another machine, " +
    "install jupyter-server-proxy beside it and restart it."
  return paragraph
}
