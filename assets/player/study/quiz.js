/**
 * @import {Film} from "../core/types.js"
 * @import {Mark} from "./marking.js"
 * @import {Outcome} from "./progress.js"
 * @import {Posed, QuestionSet} from "./questions.js"
 * @import {Study} from "./study.js"
 */
import { button, element, setText } from "../core/dom.js";
import { problemsButton } from "../sharing/problems.js";
import { Asking, rewrite } from "./asking.js";
import { answerOf } from "./marking.js";
import { progressOf } from "./progress.js";
import { progressKey, questionsOf } from "./questions.js";
import { Seed } from "./seed.js";

const VERDICTS = { right: "✓ Right.", wrong: "✗ Not quite.", skipped: "No credit." };

/**
 * Predict mode: stops the player before some of the steps that have a question, and asks.
 * Only a first answer, given before the step has been seen, earns credit.
 */
export class Quiz {
  /** @param {Study} study */
  constructor(study) {
    this.study = study;
    this.player = study.player;
    /** @type {Film[]} The one on screen at the start, and any others that the set is about. */
    this.films = [];
    /** @type {Posed[]} */
    this.set = [];
    /** @type {Posed | undefined} */
    this.pending = undefined;
    /** @type {Asking | undefined} */
    this.asking = undefined;
    this.score = element("h2");
    this.body = element("div", { class: "rf-asking", "aria-live": "polite" });
    const again = () => this.begin(this.films[0]);
    const { send } = study.host;
    const seed = new Seed(again);
    this.seed = seed;
    const more = element(
      "div",
      { class: "rf-controls" },
      seed.root,
      seed.next("New set", again),
      send ? seed.next("New scenario", () => send({ type: "generate", seed: seed.value })) : "",
      problemsButton(this.player, study.host),
    );
    this.root = element("div", { class: "rf-card rf-quiz" }, this.score, this.body, more);
  }

  /** @param {Film} film */
  async begin(film) {
    this.end();
    const started = [film];
    const seed = this.seed.value;
    this.films = started;
    /** @type {QuestionSet | undefined} */
    const set = await this.study.host.ask?.({ type: "practise", seed });
    if (this.films !== started || this.study.mode !== "predict") return;
    this.films = set
      ? set.films.map((each) => each ?? film)
      : [film, ...(this.study.host.asked ?? [])];
    const { answers } = progressOf(this.study.host.slug);
    this.set = (set?.questions ?? questionsOf(this.films, seed)).map((posed) => ({
      ...posed,
      id: progressKey(posed, this.films[posed.film].steps[posed.step], answers),
    }));
    if (this.set.length) this.#askNext();
    else this.#write([element("p", {}, "This film has no questions. Try another scenario.")]);
  }

  /** A question that is left open counts as skipped, since its answer is one step away. */
  end() {
    if (this.pending) this.#settle(this.pending, "skipped");
    this.#close();
    this.set = [];
    this.body.replaceChildren();
    this.player.transport.gate = undefined;
  }

  /** @param {string | number} choice */
  choose(choice) {
    this.asking?.choose(choice);
  }

  #close() {
    this.pending = this.asking = undefined;
    this.study.cover();
  }

  /** Then the card is narrow, and the sentence must stand in for it. */
  #presenting() {
    return Boolean(this.root.closest(".rf-presenting"));
  }

  /**
   * Whether the player may go to `step`. One step into a question asks it; a leap skips it.
   * @param {number} step
   * @param {boolean} byOne
   */
  #gate(step, byOne) {
    const passed = this.set.filter(
      (posed) =>
        !posed.outcome && this.films[posed.film] === this.player.film && posed.step <= step,
    );
    if (passed.length && byOne) {
      if (!this.pending) this.#ask(passed[0]);
      else if (this.#presenting()) this.#answer(undefined);
      return false;
    }
    const last = this.player.transport.last;
    if (byOne && step > last && this.set.some(({ outcome }) => !outcome)) {
      this.#askNext(); // the rest of the set is in another film
      return false;
    }
    for (const posed of passed) this.#settle(posed, "skipped");
    if (passed.length || this.pending) {
      this.#close();
      const said = passed.length ? "You skipped ahead, so that earns no credit." : "";
      this.#write([element("p", {}, said), this.#onward()]);
    }
    return true;
  }

  #askNext() {
    const posed = this.set.find(({ outcome }) => !outcome);
    if (!posed) return;
    const { transport } = this.player;
    transport.gate = undefined;
    this.player.play(this.films[posed.film], posed.step - 1);
    transport.gate = (step, byOne) => this.#gate(step, byOne);
    this.#ask(posed);
  }

  /** @param {Posed} posed */
  #ask(posed) {
    this.pending = posed;
    this.asking = new Asking(posed, (mark) => this.#answer(mark));
    this.study.cover(posed);
    const seen = posed.id in progressOf(this.study.host.slug).answers;
    const aside = seen ? " (You have met this one, so it earns no new credit.)" : "";
    this.#write([
      element("p", {}, element("b", {}, posed.prompt), aside),
      this.asking.root,
      button("Show the answer", () => this.#answer(undefined)),
    ]);
    setText(this.player.sentence, posed.prompt);
  }

  /** @param {Mark | undefined} mark */
  #answer(mark) {
    const posed = this.pending;
    if (!posed) return;
    const outcome = mark ? (mark.right ? "right" : "wrong") : "skipped";
    this.#close();
    this.#settle(posed, outcome);
    this.player.transport.go(posed.step);
    const answer = `The answer is “${answerOf(posed)}”.`;
    if (posed.why && this.#presenting()) setText(this.player.sentence, `${answer} ${posed.why}`);
    const verdict = element("b", {}, VERDICTS[outcome]);
    this.#write([
      element("p", { class: `rf-${outcome}` }, verdict, ` ${mark?.reason || answer}`),
      element("p", {}, mark?.reason ? `${answer} ` : "", this.#why(posed)),
      this.#onward(),
    ]);
  }

  /** @param {Posed} posed */
  #why({ why, film, step }) {
    return why || this.films[film].steps[step].say;
  }

  /**
   * @param {Posed} posed
   * @param {Outcome} outcome
   */
  #settle(posed, outcome) {
    posed.outcome = outcome;
    this.study.remember({ answers: { [posed.id]: outcome } });
  }

  #onward() {
    if (this.set.every(({ outcome }) => outcome))
      return element("p", {}, "That was the last of this set.");
    return button("Next question", () => this.#askNext(), { class: "rf-primary" });
  }

  /** @param {HTMLElement[]} parts */
  #write(parts) {
    const right = this.set.filter(({ outcome }) => outcome === "right").length;
    const done = this.set.filter(({ outcome }) => outcome).length;
    setText(this.score, `Answered ${done} of ${this.set.length} · ${right} right`);
    rewrite(this.body, parts);
  }
}
