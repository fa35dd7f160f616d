/**
 * @import {State, Wish} from "../core/types.js"
 * @import {Python} from "./python.js"
 */

const HOST = "retroforest.engine.course.tab";
const STOPPED = "You stopped that. Your scenario is as it was, but Undo starts afresh.";
const DIED =
  "The engine failed, perhaps for lack of memory, and starts again. Your scenario is as it was, " +
  "but Undo starts afresh.";

/**
 * @typedef {object} Listener
 * @property {(state: State, answered: Wish[]) => void} answer
 * @property {() => void} changed  Called when the phase, the share or the queue changes.
 */

/** A workbench in a worker. Wishes wait in line, and a new worker goes on where the last ended. */
export class Engine {
  /**
   * @param {(progress: (share: number) => void) => Python} startPython
   * @param {State} state  The one to go on from.
   * @param {Listener} listener
   */
  constructor(startPython, state, listener) {
    this.startPython = startPython;
    this.state = state;
    this.listener = listener;
    /** @type {Wish[]} Once it is up, the first of these is under way. */
    this.wishes = [];
    /** @type {"starting" | "up" | "failed"} */
    this.phase = "starting";
    this.share = 0;
    /** @type {Python | undefined} */
    this.python = undefined;
  }

  /** @returns {Promise<void>} */
  async start() {
    [this.phase, this.share] = ["starting", 0];
    this.listener.changed();
    this.python = this.startPython((share) => {
      this.share = 0.85 * share; // the lessons are yet to be imported
      this.listener.changed();
    });
    const state = await this.#call("begin", { ...this.state, film: "", table: "" });
    if (!state) {
      this.python.stop();
      this.phase = "failed";
      return this.listener.changed();
    }
    const restored = state.serial !== this.state.serial;
    this.state = state;
    if (restored)
      this.listener.answer(state, [{ type: "view", view: {}, stay: true, silent: true }]);
    this.phase = "up";
    this.#work();
  }

  /** @param {Wish} wish */
  send(wish) {
    this.wishes.push(wish);
    if (this.phase === "up" && this.wishes.length === 1) this.#work();
    else this.listener.changed();
  }

  /** Give up the wish that is under way, and those behind it. */
  stop() {
    this.python?.stop();
  }

  async #work() {
    this.listener.changed();
    if (!this.wishes.length) return;
    if (this.python?.ended) return void this.start(); // it died while idle, so no wish is to blame
    const state = await this.#call("grant", this.wishes[0]);
    if (!state) return this.#restart();
    this.state = state;
    const answered = this.wishes.splice(0, 1);
    this.#work();
    this.listener.answer(state, answered);
  }

  #restart() {
    const error = this.python?.ended?.name === "AbortError" ? STOPPED : DIED;
    const told = this.state.told + 1;
    this.state = { ...this.state, error, notices: [], doubts: [], told, reply: null };
    const dropped = this.wishes.splice(0);
    this.stop();
    this.start();
    this.listener.answer(this.state, dropped);
  }

  /**
   * @param {string} name
   * @param {unknown} argument
   */
  async #call(name, argument) {
    try {
      return /** @type {State} */ (await this.python?.call(`${HOST}.${name}`, argument));
    } catch (error) {
      console.warn(error);
      return undefined;
    }
  }
}
