/**
 * @import {Film} from "../core/types.js"
 * @import {Outcome} from "./progress.js"
 * @import {Posed} from "./questions.js"
 * @import {Remember} from "./study.js"
 * @import {Transport} from "../controls/transport.js"
 */
import { button, element, setText } from "../core/dom.js";
import { progressOf } from "./progress.js";
import { questionSet } from "./questions.js";

/**
 * Predict mode: stops the player before some of the steps that have a question, and asks.
 * Only a first answer, given before the step has been seen, earns credit.
 */
export class Quiz {
  /**
   * @param {string} slug
   * @param {Remember} remember
   * @param {Transport} transport
   * @param {(text: string) => void} say
   * @param {((seed: number) => void) | undefined} generate  Asks for a random scenario.
   */
  constructor(slug, remember, transport, say, generate) {
    this.remember = remember;
    this.slug = slug;
    this.transport = transport;
    this.say = say;
    /** @type {Film | undefined} */
    this.film = undefined;
    /** @type {Posed[]} */
    this.set = [];
    /** @type {Posed | undefined} */
    this.pending = undefined;
    this.score = element("h2");
    this.body = element("div", { class: "rf-asking", "aria-live": "polite" });
    this.seed = element("input", { type: "text", inputmode: "numeric", value: 1, size: 3 });
    this.seed.addEventListener("change", () => this.#restart());
    const fresh = (/** @type {() => void} */ then) => () => {
      this.seed.value = String(this.#seed() + 1);
      then();
    };
    const more = element(
      "div",
      { class: "rf-controls" },
      element("label", { class: "rf-seed" }, "Seed", this.seed),
      button(
        "New set",
        fresh(() => this.#restart()),
      ),
    );
    if (generate)
      more.append(
        button(
          "New scenario",
          fresh(() => generate(this.#seed())),
        ),
      );
    this.root = element("div", { class: "rf-card rf-quiz" }, this.score, this.body, more);
  }

  /** @param {Film} film */
  begin(film) {
    this.end();
    this.film = film;
    this.set = questionSet(film.steps, this.#seed(), progressOf(this.slug).answers);
    this.transport.gate = (step, byOne) => this.#gate(step, byOne);
    if (this.set.length) this.#askNext();
    else this.#write([element("p", {}, "This film has no questions. Try another scenario.")]);
  }

  /** A question that is left open counts as skipped, since its answer is one step away. */
  end() {
    if (this.pending) this.#settle(this.pending, "skipped");
    this.pending = undefined;
    this.transport.gate = undefined;
  }

  /**
   * Answer with the option that has this key, or this number from 1, if there is one.
   * @param {string | number} choice
   */
  choose(choice) {
    const options = this.pending?.options ?? [];
    const index =
      typeof choice === "number" ? choice - 1 : options.findIndex(([key]) => key === choice);
    if (options[index]) this.#answer(index);
  }

  #seed() {
    return Math.abs(Number.parseInt(this.seed.value, 10) || 0) % 1e9;
  }

  /** Then the card is hidden, and the sentence must stand in for it. */
  #presenting() {
    return Boolean(this.root.closest(".rf-presenting"));
  }

  #restart() {
    if (this.film) this.begin(this.film);
  }

  /**
   * Whether the player may go to `step`. One step into a question asks it; a leap skips it.
   * @param {number} step
   * @param {boolean} byOne
   */
  #gate(step, byOne) {
    const passed = this.set.filter((posed) => !posed.outcome && posed.step <= step);
    if (passed.length && byOne) {
      if (!this.pending) this.#ask(passed[0]);
      else if (this.#presenting()) this.#answer(undefined);
      return false;
    }
    for (const posed of passed) this.#settle(posed, "skipped");
    if (passed.length || this.pending) {
      this.pending = undefined;
      this.#write([
        element("p", {}, passed.length ? "You skipped ahead, so that earns no credit." : ""),
        this.#onward(),
      ]);
    }
    return true;
  }

  #askNext() {
    const posed = this.set.find(({ outcome }) => !outcome);
    if (!posed) return;
    this.transport.go(posed.step - 1);
    this.#ask(posed);
  }

  /** @param {Posed} posed */
  #ask(posed) {
    this.pending = posed;
    const options = posed.options.map(([, text], i) => {
      const option = button(text, () => this.#answer(i), {
        class: "rf-option",
        "aria-keyshortcuts": String(i + 1),
      });
      option.prepend(element("kbd", { "aria-hidden": "true" }, String(i + 1)));
      return option;
    });
    const seen = posed.id in progressOf(this.slug).answers;
    this.#write([
      element(
        "p",
        {},
        element("b", {}, posed.prompt),
        seen ? " (You have met this one, so it earns no new credit.)" : "",
      ),
      ...options,
      button("Show the answer", () => this.#answer(undefined)),
    ]);
    this.say(posed.prompt);
  }

  /** @param {number | undefined} index */
  #answer(index) {
    const posed = this.pending;
    if (!posed || !this.film) return;
    const outcome = index === undefined ? "skipped" : index === posed.answer ? "right" : "wrong";
    const verdict = { right: "✓ Right.", wrong: "✗ Not quite.", skipped: "No credit." }[outcome];
    this.pending = undefined;
    this.#settle(posed, outcome);
    this.transport.go(posed.step);
    const answer = ` The answer is “${posed.options[posed.answer][1]}”.`;
    if (posed.why && this.#presenting()) this.say(`${answer.trim()} ${posed.why}`);
    this.#write([
      element("p", { class: `rf-${outcome}` }, element("b", {}, verdict), answer),
      element("p", {}, posed.why || this.film.steps[posed.step].say),
      this.#onward(),
    ]);
  }

  /**
   * @param {Posed} posed
   * @param {Outcome} outcome
   */
  #settle(posed, outcome) {
    posed.outcome = outcome;
    this.remember({ answers: { [posed.id]: outcome } });
  }

  #onward() {
    if (this.set.every(({ outcome }) => outcome))
      return element("p", {}, "That was the last of this set.");
    return button("Next question", () => this.#askNext(), { class: "rf-primary" });
  }

  /** @param {HTMLElement[]} parts */
  #write(parts) {
    const focused = this.body.contains(document.activeElement);
    const right = this.set.filter(({ outcome }) => outcome === "right").length;
    const done = this.set.filter(({ outcome }) => outcome).length;
    setText(this.score, `Answered ${done} of ${this.set.length} · ${right} right`);
    this.body.replaceChildren(...parts);
    if (focused) (this.body.querySelector("button") ?? this.root.querySelector("button"))?.focus();
  }
}
