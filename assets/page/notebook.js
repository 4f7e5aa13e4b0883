// Runs in a notebook's page, and points the explorer's frame at an address that this browser can reach.
// It is pasted into a cell's output, so it imports nothing.

const LOOPBACK_NAMES = ["localhost", "127.0.0.1", "[::1]"]

/**
 * The frame starts with the address on the kernel's machine, which serves where there is no Jupyter page around it.
 * @param {string} frameId
 */
export async function connectFrame(frameId) {
  const frame = document.getElementById(frameId)
  const settings = document.getElementById("jupyter-config-data")?.textContent
  if (!(frame instanceof HTMLIFrameElement) || !settings) return
  const direct = new URL(frame.src)
  const jupyter = new URL(JSON.parse(settings).baseUrl ?? "/", location.href)
  const proxied = new URL(`proxy/${direct.port}${direct.pathname}`, jupyter)
  frame.removeAttribute("src")

  if ((await answerFrom(proxied, "same-origin"))?.status === 204) frame.src = proxied.href
  else if (LOOPBACK_NAMES.includes(location.hostname) && (await answerFrom(direct, "no-cors"))) frame.src = direct.href
  else frame.replaceWith(advice())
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
