/**
 * @import {Film, Host, Mode, Question, State, Wish} from "../core/types.js"
 * @import {Player} from "../core/player.js"
 * @import {LessonProgress} from "./progress.js"
 */
import { button, element } from "../core/dom.js";
import { Writing } from "../writing/writing.js";
import { ChallengeCard } from "./challenge.js";
import { Guide } from "./guide.js";
import { record } from "./progress.js";
import { ProofCard } from "./proof.js";
import { Quiz } from "./quiz.js";
import { Task } from "./task.js";

/** @type {Record<Exclude<Mode, "write">, string>} Writing is reached from Do it, and shares its tab. */
const NAMES = {
  explore: "Explore",
  guide: "Guide",
  proof: "Proofs",
  predict: "Predict",
  task: "Do it",
  challenge: "Challenge",
};
const UNSAVED =
  "This browser will not store your progress: its storage is full or turned off. " +
  "Download your progress from the start page before you close or reload this tab.";

/** The ways to work with a lesson, and the turns from one to another. */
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
    /** @type {Film | undefined} The host's film. A guide, a task or a question may show another. */
    this.own = undefined;
    /** The step of `own` to come back to. */
    this.ownStep = 0;
    /** Whether the host's film is of an attempt at the challenge. */
    this.attempting = false;
    /** Whether it is of a proof. */
    this.proving = false;
    this.guide = new Guide(this);
    this.quiz = new Quiz(this);
    this.task = new Task(this);
    this.writing = new Writing(this);
    this.task.root.append(this.writing.entry);
    this.challenge = new ChallengeCard(this);
    this.proof = new ProofCard((wish) => host.send?.(wish));
    const modes = /** @type {(keyof typeof NAMES)[]} */ (Object.keys(NAMES));
    const choose = (/** @type {Mode} */ mode) => {
      player.messages.tell("", []); // an old one would cover the buttons of the mode's card
      this.turnTo(mode);
    };
    this.tabs = new Map(modes.map((mode) => [mode, button(NAMES[mode], () => choose(mode))]));
    this.root = element(
      "div",
      { class: "rf-modes", role: "group", "aria-label": "Mode" },
      ...this.tabs.values(),
    );
    this.card = element("div", { class: "rf-study" });
    this.#offer({ guide: host.guide, proof: false, task: false, challenge: false });
    /** @type {Mode} The last one that was asked for. */
    this.wanted = "explore";
    this.#mark();
  }

  /** What has the player to itself just now. The user's scenario cannot be changed meanwhile. */
  get activity() {
    /** @type {Partial<Record<Mode, Guide | Quiz | Task | Writing>>} */
    const activities = {
      guide: this.guide,
      predict: this.quiz,
      task: this.task,
      write: this.writing,
    };
    return activities[this.mode];
  }

  /** Whether the mode shows films of its own, and none of the host's. */
  get apart() {
    return ["guide", "task", "write"].includes(this.mode);
  }

  /** @param {Partial<LessonProgress>} more */
  remember(more) {
    this.player.messages.warn("progress", record(this.host.slug, more) ? "" : UNSAVED);
  }

  /**
   * Hide what would give the answer to `question` away. With no question, show all again.
   * @param {Question} [question]
   */
  cover(question) {
    const shown = question?.panels ?? [];
    this.player.root.classList.toggle("rf-questioning", Boolean(question));
    for (const [name, { root }] of this.player.panels)
      root.classList.toggle("rf-covered", shown.length > 0 && !shown.includes(name));
  }

  /**
   * Pass a wish on, unless it is an edit that the guide has asked for.
   * @param {Wish} wish
   */
  send(wish) {
    if (this.mode === "guide" && wish.type === "edit") this.guide.errand.attempt(wish);
    else this.host.send?.(wish);
  }

  /** @param {number} step  The one that has just come on screen. */
  shown(step) {
    const { activity } = this;
    if (activity && "shown" in activity) activity.shown(step);
  }

  /**
   * The host has a new film. With `stay`, it opens on the step that the last one showed.
   * @param {Film} film
   * @param {{step?: number, stay?: boolean, state?: State}} how
   */
  load(film, { step = film.start, stay = false, state } = {}) {
    const now = this.player.film === this.own ? this.player.transport.step : this.ownStep;
    const [was, is] = [this.attempting, Boolean(state?.challenge?.active)];
    let opening = stay ? sameStep(film, this.own, now) : step;
    if (is && !was) [this.mode, this.ownStep] = ["challenge", now];
    else if (was && !is && this.mode === "challenge") this.mode = "explore";
    else if (was && !is) opening = this.ownStep;
    this.own = film;
    this.attempting = is;
    if (state) this.#follow(state);
    this.#mark();
    if (!is) this.ownStep = opening;
    if (this.apart) return;
    this.quiz.end();
    this.player.play(film, opening);
    if (this.mode === "predict") this.quiz.begin(film);
  }

  /** @param {State} state */
  #follow({ lesson: { proofs, tasks, exercise }, challenge, view }) {
    this.#offer({ proof: proofs.length, task: tasks.length, challenge });
    this.task.offer(tasks);
    this.writing.offer(exercise);
    if (challenge) this.challenge.show(challenge);
    this.proving = this.proof.show(proofs, view.proof);
    if (this.proving && this.mode === "explore") this.mode = "proof";
    if (!this.proving && this.mode === "proof") this.mode = "explore";
  }

  /** @param {Mode} mode */
  async turnTo(mode) {
    this.wanted = mode;
    if (mode === this.mode || !this.own) return;
    const data = mode === "guide" ? await this.host.guide?.().catch(() => undefined) : undefined;
    if (mode !== this.wanted || mode === this.mode) return; // the user went on while it loaded
    if (mode === "guide" && !data)
      return this.player.messages.tell("The guide could not be loaded. Check the connection.", []);
    if (this.player.film === this.own && !this.attempting)
      this.ownStep = this.player.transport.step;
    const focused = this.card.contains(document.activeElement);
    this.activity?.end();
    this.player.editing.drop();
    this.mode = mode === "proof" ? "explore" : mode; // until the proof's film has come
    this.#mark();
    // For each of these wishes, `load` follows.
    if (this.attempting) this.host.send?.({ type: "leave" });
    if (mode === "proof") this.proof.open();
    else if (this.proving) this.proof.close();
    if (data) return this.guide.open(data);
    if (mode === "task") return this.task.begin();
    if (mode === "write") return this.writing.begin();
    if (this.attempting || this.proving) return;
    this.player.play(this.own, this.ownStep);
    if (mode === "predict") await this.quiz.begin(this.own);
    if (focused) this.card.querySelector("button")?.focus();
  }

  /** @param {Partial<Record<Mode, unknown>>} offered */
  #offer(offered) {
    for (const [mode, tab] of this.tabs) if (mode in offered) tab.hidden = !offered[mode];
  }

  #mark() {
    const pressed = this.mode === "write" ? "task" : this.mode;
    for (const [mode, tab] of this.tabs) tab.ariaPressed = String(mode === pressed);
    this.player.root.dataset.mode = this.mode;
    /** @type {Partial<Record<Mode, {root: HTMLElement}>>} */
    const others = { proof: this.proof, challenge: this.challenge };
    const card = (this.activity ?? others[this.mode])?.root;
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
export function sameStep(film, before, step) {
  const found = film.steps.findIndex(({ id }) => id === before?.steps[step]?.id);
  return found < 0 ? step : found;
}
