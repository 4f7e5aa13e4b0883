// A script's end of the line to its Python view. ui/bridge.py is the other end.

/**
 * What Python has published, up to a version.
 * @template State
 * @typedef {{version: number, state: State}} Snapshot
 */

/**
 * @template State
 * @typedef {object} Update
 * @property {number} version
 * @property {number} heard the number of the last message that Python had received
 * @property {Partial<State>} [state]
 * @property {[string, unknown]} [event] a name and its payload
 * @property {[number, unknown]} [reply] a message's number and its answer
 * @property {string} [error] why a message was refused
 */

/** @typedef {{element: HTMLElement, model: any}} Child a Panel object that the script places, and its Bokeh model */

/**
 * @template State what Python publishes, by name
 * @template [Messages={}] the fields of each message to Python, by name
 * @template [Events={}] the payload of each event from Python, by name
 */
export class Bridge {
  /** How many of this script's messages Python had received when it sent its latest update. */
  heard = 0
  #sent = 0
  #post
  #closing = new AbortController()
  /** @type {{names: (keyof State)[], listener: () => void}[]} */
  #watchers = []
  /** @type {Map<unknown, (payload: any) => void>} */
  #eventListeners = new Map()
  /** @type {Map<unknown, {number: number, resolve: (answer: any) => void}>} */
  #questions = new Map()

  /**
   * @param {Snapshot<State>} snapshot
   * @param {(text: string) => void} post delivers a message to Python
   * @param {Record<string, Child>} [children]
   * @param {any} [bokehDocument]
   */
  constructor(snapshot, post, children = {}, bokehDocument = null) {
    this.version = snapshot.version
    this.state = snapshot.state
    this.children = children
    this.bokehDocument = bokehDocument
    this.#post = post
  }

  /** Whether Python knew of all that the user has done when it sent its latest update. */
  get caughtUp() {
    return this.heard === this.#sent
  }

  /** Aborts when the component leaves the page. Give it to listeners on the window or the document. */
  get signal() {
    return this.#closing.signal
  }

  /**
   * Calls the listener once for each update that holds any of these values.
   * @param {keyof State | (keyof State)[]} names
   * @param {() => void} listener
   */
  on(names, listener) {
    this.#watchers.push({names: Array.isArray(names) ? names : [names], listener})
  }

  /**
   * Like `on`, and calls the listener now as well.
   * @param {keyof State | (keyof State)[]} names
   * @param {() => void} listener
   */
  follow(names, listener) {
    this.on(names, listener)
    listener()
  }

  /**
   * An event has one listener.
   * @template {keyof Events} Name
   * @param {Name} name
   * @param {(payload: Events[Name]) => void} listener
   */
  onEvent(name, listener) {
    this.#eventListeners.set(name, listener)
  }

  /** @param {() => void} listener */
  onRemove(listener) {
    this.signal.addEventListener("abort", listener)
  }

  /**
   * Calls the view's `@message` method of this name.
   * @template {keyof Messages} Name
   * @param {Name} name
   * @param {{} extends Messages[Name] ? [fields?: Messages[Name]] : [fields: Messages[Name]]} fields
   */
  send(name, ...fields) {
    this.#sent += 1
    this.#write(name, fields[0] ?? {})
  }

  /**
   * Like `send`, and resolves with what the method gives to its `reply`.
   * A newer question of the same name replaces an older one, which then never resolves.
   * @template {keyof Messages} Name
   * @param {Name} name
   * @param {{} extends Messages[Name] ? [fields?: Messages[Name]] : [fields: Messages[Name]]} fields
   * @returns {Promise<unknown>}
   */
  ask(name, ...fields) {
    return new Promise((resolve) => {
      this.#questions.set(name, {number: this.#sent + 1, resolve})
      this.send(name, ...fields)
    })
  }

  /** Asks for all that was published since this version. Python sends nothing before the first call. */
  sync() {
    this.#write(null, {})
  }

  /** @param {Update<State>} update */
  receive({version, heard, state, event, reply, error}) {
    this.version = version
    this.heard = heard
    if (state) this.#apply(state)
    if (event) this.#eventListeners.get(event[0])?.(event[1])
    if (reply) this.#answer(...reply)
    if (error) console.error(error)
  }

  close() {
    this.#closing.abort()
  }

  /**
   * @param {keyof Messages | null} name
   * @param {unknown} fields
   */
  #write(name, fields) {
    this.#post(JSON.stringify({name, fields, number: this.#sent, seen: this.version}))
  }

  /** @param {Partial<State>} changes */
  #apply(changes) {
    this.state = {...this.state, ...changes}
    for (const {names, listener} of this.#watchers) {
      if (names.some((name) => name in changes)) listener()
    }
  }

  /**
   * @param {number} number
   * @param {unknown} answer
   */
  #answer(number, answer) {
    for (const question of this.#questions.values()) {
      if (question.number === number) question.resolve(answer)
    }
  }
}
