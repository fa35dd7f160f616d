/**
 * @import {Film, Host} from "../core/types.js"
 * @import {Python} from "../hosts/python.js"
 * @typedef {{verdict: string, message: string, line: number, film: Film | null}} Report  See engine/exercises/judge.py.
 */

const JUDGE = "retroforest.engine.exercises.judge";
const LIMIT_SECONDS = 20;

/** The worker that runs a student's code and nothing else. One that has ended is replaced. */
export class Runner {
  /**
   * @param {NonNullable<Host["python"]>} start
   * @param {(share: number) => void} progress
   */
  constructor(start, progress) {
    this.start = () => start(progress);
    this.seconds = LIMIT_SECONDS;
    /** @type {Python | undefined} */
    this.python = undefined;
  }

  /**
   * The real routine's film. Once it has come, the worker is ready.
   * @param {string} exercise
   * @param {number} seed
   */
  async opening(exercise, seed) {
    if (!this.python || this.python.ended) this.python = this.start();
    const { python } = this;
    try {
      return /** @type {Film} */ (await python.call(`${JUDGE}.opening`, { exercise, seed }));
    } catch (error) {
      python.stop(); // the last run may have damaged it
      throw error;
    }
  }

  /**
   * Judge some code. It is rejected if Python cannot start, or is stopped.
   * @param {string} exercise
   * @param {number} seed
   * @param {string} code
   * @param {() => void} begun  Called when the time limit starts to run.
   * @returns {Promise<Report>}
   */
  async check(exercise, seed, code, begun) {
    await this.opening(exercise, seed);
    const python = /** @type {Python} */ (this.python);
    let late = false;
    const timer = setTimeout(() => {
      late = true;
      python.stop();
    }, 1000 * this.seconds);
    begun();
    try {
      return /** @type {Report} */ (await python.call(`${JUDGE}.check`, { exercise, seed, code }));
    } catch (error) {
      if (!late && error instanceof Error && error.name === "AbortError") throw error;
      python.stop();
      const message = late
        ? `It was still running after ${this.seconds} seconds. Look for a loop that never ends, or a huge computation.`
        : "Python broke down while it ran the code, perhaps for lack of memory. The next run starts it afresh.";
      return { verdict: late ? "endless" : "error", message, line: 0, film: null };
    } finally {
      clearTimeout(timer);
    }
  }

  stop() {
    this.python?.stop();
  }
}
