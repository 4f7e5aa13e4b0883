// Runs in a notebook's page, and points the explorer's frame at an address that this browser can reach.
// It is pasted into a cell's output, so it imports nothing.

const LOOPBACK_NAMES = ["localhost", "127.0.0.1", "[::1]"]
const PATIENCE = 20_000 // milliseconds; a request that is blocked may never be answered

/** @param {string} frameId */
export async function connectFrame(frameId) {
  const frame = document.getElementById(frameId)
  if (!(frame instanceof HTMLIFrameElement)) return
  const direct = new URL(frame.src)
  const address = await reachableAddress(direct)
  if (!address) return frame.replaceWith(advice(direct))
  frame.src = address.href
  frame.removeAttribute("srcdoc")
}

/** @param {URL} direct the address on the kernel's machine */
async function reachableAddress(direct) {
  const settings = document.getElementById("jupyter-config-data")?.textContent
  // An editor or a hosted notebook has no Jupyter page around the cell, and so no proxy.
  if (!settings) return (await answerFrom(direct, "no-cors")) ? direct : null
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
  return fetch(new URL("alive", address), {mode, signal: AbortSignal.timeout(PATIENCE)}).catch(() => null)
}

/** @param {URL} direct */
function advice(direct) {
  const box = document.createElement("div")
  const command = document.createElement("code")
  command.textContent = "!hypermod export DATA -o run.html"
  const link = document.createElement("a")
  link.href = direct.href
  link.target = "_blank"
  link.textContent = "open it in a tab"
  if (Reflect.get(globalThis, "google")?.colab) {
    box.append(paragraph("The explorer runs on Colab's machine, which this browser cannot reach."))
  } else {
    box.append(
      paragraph("This browser cannot reach the explorer. If the kernel has restarted, run the cell again."),
      paragraph("If Jupyter runs on another machine, install jupyter-server-proxy beside it and restart it."),
      paragraph("If the kernel runs on this machine, ", link, "."),
    )
  }
  box.append(
    paragraph(
      "Python and the commands work here without it. For example, ",
      command,
      " writes a page that you can download and play. For the whole explorer, install hypermod on your own computer.",
    ),
  )
  return box
}

/** @param {(string | Node)[]} parts */
function paragraph(...parts) {
  const element = document.createElement("p")
  element.append(...parts)
  return element
}
