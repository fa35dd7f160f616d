/**
 * @import {Film} from "../core/types.js"
 * @import {Mark} from "./marking.js"
 * @import {Outcome} from "./progress.js"
 * @import {Study} from "./study.js"
 */
import { button, dropdown, element } from "../core/dom.js";
import { Asking, rewrite } from "./asking.js";
import { Seed } from "./seed.js";

const WRONG_MOVES = 3;
const BETWEEN_MOVES_MS = 1100;

/**
 * Do it yourself: the student performs an operation. The film is the real structure's run, and
 * goes on only as far as the student's moves agree with it.
 */
export class Task {
  /** @param {Study} study */
  constructor(study) {
    this.study = study;
    this.player = study.player;
    /** @type {Film | undefined} */
    this.film = undefined;
    /** The step whose move is due, or Infinity once the film is open to the end. */
    this.due = 0;
    this.made = 0;
    this.wrong = 0;
    /** @type {Asking | undefined} */
    this.asking = undefined;
    this.menu = dropdown([], "");
    this.menu.ariaLabel = "Task";
    this.menu.addEventListener("change", () => this.begin());
    this.seed = new Seed(() => this.begin());
    this.body = element("div", { class: "rf-asking", "aria-live": "polite" });
    this.watch = button("Watch the solution", () => this.#watch());
    const more = element(
      "div",
      { class: "rf-controls" },
      this.seed.root,
      this.seed.next("New input", () => this.begin()),
      button("Start again", () => this.begin()),
      this.watch,
    );
    this.root = element("div", { class: "rf-card rf-quiz" }, this.menu, this.body, more);
  }

  /** @param {[string, string][]} tasks  Ids and titles. */
  offer(tasks) {
    if (!this.menu.length) this.menu.append(...tasks.map(([id, title]) => new Option(title, id)));
  }

  async begin() {
    this.end();
    const [name, seed] = [this.menu.value, this.seed.value];
    /** @type {Film | undefined} */
    const film = await this.study.host.ask?.({ type: "task", name, seed });
    if (!film || this.study.mode !== "task") return;
    Object.assign(this, { film, made: 0, wrong: 0, due: nextMove(film, 0) });
    this.player.transport.gate = (step) => step < this.due;
    this.#playOn(0);
  }

  end() {
    this.film = this.asking = this.player.transport.gate = undefined;
    this.body.replaceChildren();
    this.study.cover();
  }

  /** @param {string | number} choice */
  choose(choice) {
    this.asking?.choose(choice);
  }

  /** @param {number} step */
  shown(step) {
    if (this.film !== this.player.film || this.due === Infinity) return;
    if (step === this.due - 1) return this.#ask("");
    this.asking = undefined;
    this.study.cover();
    const skip = button("To your move", () => this.player.transport.go(this.due - 1));
    rewrite(this.body, [this.#tally(), skip]);
  }

  /**
   * Show a step, and let the structure go on by itself up to the student's next move.
   * @param {number} step
   */
  #playOn(step) {
    if (!this.film) return;
    this.player.play(this.film, step);
    if (step < this.due - 1) this.player.transport.run(BETWEEN_MOVES_MS);
  }

  /** @param {string} rebuke  Why the last move was wrong. */
  #ask(rebuke) {
    const move = this.film?.steps[this.due].asks?.[0];
    if (!move) return;
    const panels = [...this.player.panels.values()];
    const keys = new Set(panels.flatMap(({ items }) => [...items].map(([id, it]) => it.key ?? id)));
    this.asking = new Asking(
      move,
      (mark) => this.#moved(mark),
      (key) => keys.has(key),
    );
    this.study.cover(move);
    rewrite(this.body, [
      element("p", {}, element("b", {}, move.prompt)),
      rebuke ? element("p", { class: "rf-wrong" }, `✗ ${rebuke}`) : "",
      this.asking.root,
      this.#tally(),
    ]);
  }

  /** @param {Mark} mark */
  #moved({ right, reason }) {
    if (!this.film) return;
    const step = this.due;
    if (!right) {
      this.wrong += 1;
      this.#record("wrong");
      if (this.wrong < WRONG_MOVES) return this.#ask(reason);
      return this.#finish(
        "rf-wrong",
        `✗ ${reason}`,
        "That was your third wrong move, and the attempt is over. Watch the solution, or take a new input.",
      );
    }
    this.made += 1;
    this.due = nextMove(this.film, step);
    if (this.due === Infinity) {
      this.#record("right");
      const credit = this.wrong ? "Only an attempt with no wrong move earns credit." : "";
      this.#finish("rf-right", "✓ Done. Your moves are those of the real structure.", credit);
    }
    this.#playOn(step);
  }

  #watch() {
    if (!this.film) return;
    this.#record("skipped");
    this.#finish("", "This is the model solution. Step through it, or let it play.", "");
    this.#playOn(0);
  }

  /**
   * @param {string} look
   * @param {string} verdict
   * @param {string} more
   */
  #finish(look, verdict, more) {
    this.due = Infinity;
    this.asking = undefined;
    this.study.cover();
    rewrite(this.body, [element("p", { class: look }, verdict), element("p", {}, more)]);
  }

  #tally() {
    const tally = `Right moves: ${this.made}. Wrong moves: ${this.wrong} of ${WRONG_MOVES}.`;
    return element("p", { class: "rf-tally" }, tally);
  }

  /** @param {Outcome} outcome  Progress keeps only the first. */
  #record(outcome) {
    this.study.remember({ answers: { [`task:${this.menu.value}:${this.seed.value}`]: outcome } });
  }
}

/**
 * The first step after `step` that is the student's to make.
 * @param {Film} film
 * @param {number} step
 */
function nextMove({ steps }, step) {
  const found = steps.findIndex(({ asks }, i) => i > step && asks);
  return found < 0 ? Infinity : found;
}
