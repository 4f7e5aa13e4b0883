// Coming back after a lost socket. The address names the view and the workspace, so a reload restores both,
// however long ago the server let the session go.

const RETRY = 1000 // milliseconds
const PATIENCE = 10_000 // milliseconds for one answer
const POLL = 100 // milliseconds
const FAILURES_TO_STOPPED = 3 // the network takes a moment to return after a sleep

const RECONNECTING = "The connection was lost. Reconnecting…"
const STOPPED = "hypermod has stopped, or cannot be reached. The player still works, and this page keeps trying."

/** @type {(() => boolean)[]} */
const reasonsToWait = []

/**
 * For what a reload would interrupt, such as a talk in full screen.
 * @param {() => boolean} isUnderWay
 */
export function postponeReloadWhile(isUnderWay) {
  reasonsToWait.push(isUnderWay)
}

/**
 * Tries until the server answers, and then reloads the page.
 * @param {(kind: "info" | "error", text: string) => void} say
 */
export async function reconnect(say) {
  say("info", RECONNECTING)
  await pause(RETRY - performance.now()) // against a loop of reloads, should every socket fail at once
  let failures = 0
  for (;;) {
    while (mustWait()) await pause(POLL)
    if (!(await serverAnswers())) {
      failures += 1
      if (failures === FAILURES_TO_STOPPED) say("error", STOPPED)
      await pause(RETRY)
    } else if (!mustWait()) return location.reload()
  }
}

function mustWait() {
  return reasonsToWait.some((isUnderWay) => isUnderWay())
}

async function serverAnswers() {
  const response = await fetch("alive", {signal: AbortSignal.timeout(PATIENCE)}).catch(() => null)
  return response?.status === 204
}

/** @param {number} milliseconds */
function pause(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds))
}
