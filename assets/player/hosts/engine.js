/**
 * @import {State, Wish} from "../core/types.js"
 * @import {Python} from "./python.js"
 */

const HOST = "retroforest.engine.course.tab";
const STOPPED = "You stopped that.";
const DIED = "The engine failed twice at that, perhaps for lack of memory.";
const INTACT = "Your scenario is as it was.";
const UNOPENED = "This is the lesson’s example.";
const DROPPED = "What waited behind it was not done.";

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
    /** @type {Wish | undefined} The one that brings the scenario which the page is to open on. */
    this.opening = undefined;
    /** @type {Wish | undefined} The last one under which a worker died. */
    this.suspect = undefined;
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
    const python = this.startPython((share) => {
      this.share = 0.85 * share; // the lessons are yet to be imported
      this.listener.changed();
    });
    this.python = python;
    const state = await this.#call("begin", { ...this.state, film: "", table: "" });
    if (!state) {
      python.stop();
      this.phase = "failed";
      return this.listener.changed();
    }
    python.onEnd = () => {
      if (!this.wishes.length) this.start(); // or else the wish that is under way finds out
    };
    this.state = state;
    this.phase = "up";
    this.#work();
    if (!this.opening) this.listener.answer(state, []);
  }

  /** @param {Wish} wish */
  send(wish) {
    this.wishes.push(wish);
    if (this.phase === "up" && this.wishes.length === 1) this.#work();
    else this.listener.changed();
  }

  /**
   * Send the first wish. Those behind it are meant for its scenario, and for no other.
   * @param {Wish} wish
   */
  open(wish) {
    this.opening = wish;
    this.send(wish);
  }

  /** Give up the wish that is under way, and those behind it. */
  stop() {
    this.python?.stop();
  }

  async #work() {
    this.listener.changed();
    if (!this.wishes.length) return;
    const state = await this.#call("grant", this.wishes[0]);
    if (!state) return this.#restart();
    const unopened = this.opening && state.error && state.serial === this.state.serial;
    this.state = state;
    const answered = unopened ? this.#giveUp(state.error, true) : this.wishes.splice(0, 1);
    this.opening = undefined;
    this.#work();
    this.listener.answer(this.state, answered);
  }

  /** A worker may have died before the wish reached it, so that gets a second try. */
  #restart() {
    const stopped = this.python?.ended?.name === "AbortError";
    const hopeless = stopped || this.suspect === this.wishes[0];
    this.suspect = this.wishes[0];
    this.stop();
    if (!hopeless) return void this.start();
    this.state = { ...this.state, told: this.state.told + 1 };
    const dropped = this.#giveUp(stopped ? STOPPED : DIED, stopped || Boolean(this.opening));
    this.opening = undefined;
    this.start();
    this.listener.answer(this.state, dropped);
  }

  /**
   * Take the first wish out of the line, or `all` of them, and put the cause into the state.
   * @param {string} cause
   * @param {boolean} all
   */
  #giveUp(cause, all) {
    const dropped = this.wishes.splice(0, all ? this.wishes.length : 1);
    const more = dropped.length > 1 ? [DROPPED] : [];
    const error = [cause, ...more, this.opening ? UNOPENED : INTACT].join(" ");
    this.state = { ...this.state, error, notices: [], doubts: [], reply: null };
    return dropped;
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
