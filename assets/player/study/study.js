/**
 * @import {Challenge, Film, Host} from "../core/types.js"
 * @import {Player} from "../core/player.js"
 */
import { button, element, setText } from "../core/dom.js";
import { Guide } from "./guide.js";
import { record } from "./progress.js";
import { Quiz } from "./quiz.js";

/** The ways to work with a lesson: free play, the guided path, predicting, and its challenge. */
export class Study {
  /**
   * @param {Player} player
   * @param {Host} host
   */
  constructor(player, host) {
    this.player = player;
    this.host = host;
    this.mode = "Explore";
    /** @type {Film | undefined} The host's film, which a guide's films stand in for. */
    this.own = undefined;
    this.ownStep = 0;
    const { slug, send } = host;
    this.guide = new Guide(
      slug,
      (film, step) => player.play(film, step),
      () => this.turnTo("Predict"),
    );
    this.quiz = new Quiz(
      slug,
      player.transport,
      (text) => setText(player.sentence, text),
      send && ((seed) => send({ type: "generate", seed })),
    );
    this.task = element("p");
    this.verdict = element("p", { "aria-live": "polite" });
    this.start = button("Start", () => send?.({ type: "challenge" }));
    this.challenge = element("div", { class: "rf-card" }, this.task, this.verdict, this.start);
    const modes = ["Explore", host.guide && "Guide", "Predict", send && "Challenge"].flatMap(
      (mode) => mode || [],
    );
    this.tabs = modes.map((mode) => button(mode, () => this.turnTo(mode)));
    this.root = element(
      "div",
      { class: "rf-modes", role: "group", "aria-label": "Mode" },
      ...this.tabs,
    );
    this.card = element("div", { class: "rf-study" });
    this.#mark();
  }

  /**
   * The host has a new film.
   * @param {Film} film
   * @param {number} step
   */
  load(film, step) {
    this.own = film;
    if (this.mode === "Guide") this.mode = "Explore";
    this.#mark();
    this.quiz.end();
    this.player.play(film, step);
    if (this.mode === "Predict") this.quiz.begin(film);
  }

  /** @param {Challenge} challenge */
  showChallenge({ task, active, solved, verdict }) {
    setText(this.task, task);
    setText(
      this.verdict,
      active
        ? `${solved ? "✓ Solved." : ""} ${verdict}`
        : "It has its own scenario. Undo brings yours back.",
    );
    this.verdict.className = solved ? "rf-right" : "";
    setText(this.start, active ? "Start again" : "Start");
    this.start.className = active ? "" : "rf-primary";
    if (solved) record(this.host.slug, { challenge: true });
  }

  /** @param {string} mode */
  async turnTo(mode) {
    if (mode === this.mode || !this.own) return;
    const left = this.mode;
    if (mode === "Guide") {
      const data = await this.host.guide?.().catch(() => undefined);
      if (!data)
        return this.player.tell("The guide could not be loaded. Is the server running?", []);
      this.ownStep = this.player.transport.step;
      this.quiz.end();
      this.mode = mode;
      this.#mark();
      return this.guide.open(data);
    }
    const focused = this.card.contains(document.activeElement);
    this.quiz.end();
    this.mode = mode;
    this.#mark();
    this.player.play(this.own, left === "Guide" ? this.ownStep : this.player.transport.step);
    if (mode === "Predict") this.quiz.begin(this.own);
    if (focused) this.card.querySelector("button")?.focus();
  }

  #mark() {
    for (const tab of this.tabs) tab.ariaPressed = String(tab.textContent === this.mode);
    this.player.root.dataset.mode = this.mode;
    /** @type {Record<string, HTMLElement | undefined>} */
    const cards = { Guide: this.guide.root, Predict: this.quiz.root, Challenge: this.challenge };
    const card = cards[this.mode];
    if (card !== (this.card.firstChild ?? undefined))
      this.card.replaceChildren(...(card ? [card] : []));
  }
}
