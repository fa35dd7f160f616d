/**
 * @import {Challenge} from "../core/types.js"
 * @import {Study} from "./study.js"
 */
import { button, element, setText } from "../core/dom.js";
import { Seed } from "./seed.js";

/** The card of a lesson's challenge. The engine judges each attempt. */
export class ChallengeCard {
  /** @param {Study} study */
  constructor(study) {
    this.study = study;
    this.active = false;
    const start = (/** @type {boolean} */ again) =>
      study.host.send?.({ type: "challenge", again, seed: this.seed.value });
    /** @type {Seed} */
    this.seed = new Seed(() => start(true));
    this.task = element("p");
    this.verdict = element("p", { "aria-live": "polite" });
    this.start = button("Start", () => start(this.active));
    this.another = this.seed.next("Another", () => start(true));
    const more = element("div", { class: "rf-controls" }, this.seed.root, this.start, this.another);
    this.root = element("div", { class: "rf-card rf-quiz" }, this.task, this.verdict, more);
  }

  /** @param {Challenge} challenge */
  show({ task, active, solved, verdict, seed }) {
    this.active = active;
    this.seed.value = seed ?? this.seed.value;
    setText(this.task, task);
    setText(
      this.verdict,
      active
        ? `${solved ? "✓ Solved." : ""} ${verdict}`
        : "It has its own scenario. Yours comes back when you leave.",
    );
    this.verdict.className = solved ? "rf-right" : "";
    setText(this.start, active ? "Start again" : "Start");
    this.start.className = active ? "" : "rf-primary";
    this.another.hidden = !active;
    if (solved) this.study.remember({ challenge: true });
  }
}
