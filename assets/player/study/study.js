/**
 * @import {Challenge, Film, Host, Mode} from "../core/types.js"
 * @import {Player} from "../core/player.js"
 */
import { button, element, setText } from "../core/dom.js";
import { Guide } from "./guide.js";
import { record } from "./progress.js";
import { Quiz } from "./quiz.js";

/** @typedef {(more: Partial<import("./progress.js").LessonProgress>) => void} Remember */

/** @type {Record<Mode, string>} */
const NAMES = { explore: "Explore", guide: "Guide", predict: "Predict", challenge: "Challenge" };
const UNSAVED =
  "This browser will not store your progress: its storage is full or turned off. " +
  "Download your progress from the start page before you close or reload this tab.";

/** The ways to work with a lesson: free play, the guided path, predicting, and its challenge. */
export class Study {
  /**
   * @param {Player} player
   * @param {Host} host
   */
  constructor(player, host) {
    this.player = player;
    this.host = host;
    /** @type {Mode} */
    this.mode = "explore";
    /** @type {Film | undefined} The host's film, which a guide's films stand in for. */
    this.own = undefined;
    /** The step of `own` to come back to, from a guide or a challenge. */
    this.ownStep = 0;
    /** Whether the host's film is of an attempt at the challenge. */
    this.attempting = false;
    const { slug, send } = host;
    /** @type {Remember} */
    this.remember = (more) => player.messages.warn("progress", record(slug, more) ? "" : UNSAVED);
    this.guide = new Guide(
      slug,
      this.remember,
      (film, step) => player.play(film, step),
      () => this.turnTo("predict"),
    );
    this.quiz = new Quiz(
      slug,
      this.remember,
      player.transport,
      (text) => setText(player.sentence, text),
      send && ((seed) => send({ type: "generate", seed })),
    );
    this.task = element("p");
    this.verdict = element("p", { "aria-live": "polite" });
    this.start = button("Start", () => send?.({ type: "challenge", again: this.attempting }));
    this.challenge = element("div", { class: "rf-card" }, this.task, this.verdict, this.start);
    const modes = /** @type {Mode[]} */ (Object.keys(NAMES));
    this.tabs = new Map(modes.map((mode) => [mode, button(NAMES[mode], () => this.turnTo(mode))]));
    this.root = element(
      "div",
      { class: "rf-modes", role: "group", "aria-label": "Mode" },
      ...this.tabs.values(),
    );
    this.card = element("div", { class: "rf-study" });
    this.#offer("guide", Boolean(host.guide));
    this.#offer("challenge", false);
    this.#mark();
  }

  /**
   * The host has a new film. With `stay`, it opens on the step that the last one showed.
   * @param {Film} film
   * @param {{step?: number, stay?: boolean, challenge?: Challenge | null}} how
   */
  load(film, { step = film.start, stay = false, challenge = null } = {}) {
    const now = this.mode === "guide" ? this.ownStep : this.player.transport.step;
    const [was, is] = [this.attempting, Boolean(challenge?.active)];
    let opening = stay ? sameStep(film, this.own, now) : step;
    if (is && !was) [this.mode, this.ownStep] = ["challenge", now];
    else if (was && !is && this.mode === "challenge") this.mode = "explore";
    else if (was && !is) opening = this.ownStep;
    this.own = film;
    this.attempting = is;
    this.#showChallenge(challenge);
    this.#mark();
    if (this.mode === "guide") {
      this.ownStep = opening;
      return;
    }
    this.quiz.end();
    this.player.play(film, opening);
    if (this.mode === "predict") this.quiz.begin(film);
  }

  /** @param {Challenge | null} challenge */
  #showChallenge(challenge) {
    this.#offer("challenge", Boolean(challenge));
    if (!challenge) return;
    const { task, active, solved, verdict } = challenge;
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
    if (solved) this.remember({ challenge: true });
  }

  /** @param {Mode} mode */
  async turnTo(mode) {
    if (mode === this.mode || !this.own) return;
    const data = mode === "guide" ? await this.host.guide?.().catch(() => undefined) : undefined;
    if (mode === "guide" && !data)
      return this.player.messages.tell("The guide could not be loaded. Is the server running?", []);
    if (this.mode !== "guide" && !this.attempting) this.ownStep = this.player.transport.step;
    const focused = this.card.contains(document.activeElement);
    this.quiz.end();
    this.player.editing.drop();
    this.mode = mode;
    this.#mark();
    if (this.attempting) this.host.send?.({ type: "leave" }); // `load` follows
    if (data) return this.guide.open(data);
    if (this.attempting) return;
    this.player.play(this.own, this.ownStep);
    if (mode === "predict") this.quiz.begin(this.own);
    if (focused) this.card.querySelector("button")?.focus();
  }

  /**
   * @param {Mode} mode
   * @param {boolean} offered
   */
  #offer(mode, offered) {
    this.tabs.get(mode)?.toggleAttribute("hidden", !offered);
  }

  #mark() {
    for (const [mode, tab] of this.tabs) tab.ariaPressed = String(mode === this.mode);
    this.player.root.dataset.mode = this.mode;
    /** @type {Record<string, HTMLElement | undefined>} */
    const cards = { guide: this.guide.root, predict: this.quiz.root, challenge: this.challenge };
    const card = cards[this.mode];
    if (card !== (this.card.firstChild ?? undefined))
      this.card.replaceChildren(...(card ? [card] : []));
  }
}

/**
 * The step of `film` with the id of a step of the film before. Failing that, the one in its place.
 * @param {Film} film
 * @param {Film | undefined} before
 * @param {number} step
 */
function sameStep(film, before, step) {
  const found = film.steps.findIndex(({ id }) => id === before?.steps[step]?.id);
  return found < 0 ? step : found;
}
