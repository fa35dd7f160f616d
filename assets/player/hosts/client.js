/** @import {Film, Host, Libraries, Request, State, Wish} from "../core/types.js" */
import { Player } from "../core/player.js";
import { Toolbar } from "../toolbar/toolbar.js";
import {
  keyOf,
  linkTo,
  noteStep,
  noteWriting,
  queryOf,
  readQuery,
  takeReloadedStep,
  takeWasWriting,
} from "./address.js";
import { keep, kept, unpacked } from "./kept.js";
import { Shelf } from "./shelf.js";

const FULL =
  "This browser will not store your scenario: its storage is full or turned off. Press Save to " +
  "keep it as a file, or forget old scenarios in the Examples menu.";
const NOT_KEPT =
  "This link names a scenario that was too large for a URL, and is kept only in the browser that " +
  "made it. Open the scenario file instead.";

const NO_FRAME_MS = 500;

const shelf = new Shelf();
addEventListener("storage", ({ key }) => shelf.defend(key));

/**
 * The browser's side of a workbench, whatever carries the wishes. It gives each new state to the
 * player, and keeps the address bar and the browser's storage in step.
 */
export class Client {
  /**
   * @param {HTMLElement} parent
   * @param {Libraries} libraries
   * @param {Host & {send: (wish: Wish) => void}} host
   */
  constructor(parent, libraries, host) {
    this.send = host.send;
    /** @type {State | undefined} What is on screen. */
    this.state = undefined;
    this.arrival = readQuery(location.search);
    this.path = location.pathname;
    this.keeps = !this.arrival.alone && !host.guest;
    /** Whether the stored scenario is yet to be looked for. A link goes before it. */
    this.resuming = this.arrival.bare && this.keeps;
    this.arriving = true;
    /** Whether a film that nobody asked for is being replaced. It is not shown meanwhile. */
    this.holding = false;
    this.told = -1;
    /** @type {Map<number, (reply: unknown) => void>} The requests that are open, by ticket. */
    this.waiting = new Map();
    this.tickets = 0;
    /** @type {(() => void) | undefined} Stores the state on screen, if that is still to do. */
    this.unkept = undefined;
    const file = () => unpacked(this.state?.scenario.text ?? "");
    const ask = (/** @type {Request} */ request) => this.#ask(request);
    /** @type {Toolbar} */
    this.toolbar = new Toolbar({ send: host.send, ask }, shelf, file);
    this.player = new Player(parent, libraries, {
      ...host,
      link: host.guest ? undefined : (step) => (this.state ? linkTo(this.state, step) : ""),
      scenarioFile: file,
      hasGraph: () => this.state?.lesson.kind === "graph",
      ask,
      shown: (step, title) => {
        this.toolbar.name(title, this.player.study.mode);
        if (host.guest) return;
        if (title === undefined && this.state) noteStep(step);
        noteWriting(this.player.study.mode === "write");
      },
    });
    this.player.root.prepend(this.toolbar.root);
    this.player.root.classList.toggle("rf-alone", this.arrival.alone);
    addEventListener("pagehide", () => this.unkept?.(), this.player.listening);
    addEventListener("popstate", () => this.#followUrl(), this.player.listening);
  }

  /**
   * @param {State} state
   * @param {Wish[]} answered  The wishes that led to it.
   * @param {boolean} restarted  Whether the workbench is a new one, which knows nothing of the last.
   */
  update(state, answered, restarted) {
    for (const wish of answered) if ("ticket" in wish) this.deliver(wish.ticket, state.reply);
    if (answered.some(({ type }) => type === "restore")) this.holding = false;
    if (restarted && this.state) {
      const { scenario, view } = this.state;
      this.#restore(scenario.text, view, !scenario.own, true);
    } else if (!this.holding) {
      this.#resume(state);
    }
    if (this.holding) return;
    if (state.serial !== this.state?.serial) this.#show(state, answered);
    else this.player.editing.form.allow(state.can);
    if (state.told !== this.told) this.player.answer(state, answered);
    if (state.error && state.told !== this.told) this.toolbar.load(state);
    this.told = state.told;
  }

  /**
   * What the address, or else the storage, asks this page to open on. Nothing if that is `usual`.
   * A host that calls this opens it itself.
   * @param {State} usual
   * @returns {{text: string, view?: Record<string, string>, passing?: boolean} | undefined} A
   *   stored scenario has no view.
   */
  takeSought({ lesson, scenario, view: usualView }) {
    const { text, kept, view } = this.arrival;
    if (this.resuming) {
      this.resuming = false;
      const latest = shelf.latest(lesson);
      if (!latest || latest.text === scenario.text) return undefined;
      return { text: latest.text, passing: !latest.own };
    }
    if (kept) {
      const copy = keptText(kept, lesson.kind);
      this.arriving = copy === undefined; // then `update` says that it is missing
      return copy === undefined ? undefined : { text: copy, view };
    }
    const same = JSON.stringify([text, view]) === JSON.stringify([scenario.text, usualView]);
    return same || !(text || Object.keys(view).length) ? undefined : { text, view };
  }

  /**
   * Play a film before there is a state. Nothing is kept of it.
   * @param {State} state
   */
  preview(state) {
    this.toolbar.load(state);
    this.player.editing.load(JSON.parse(state.table), state.can);
    this.player.study.load(JSON.parse(state.film), { state });
    this.#takeUpMode();
  }

  /** The first film opens in the mode that the address asks for, or that a reload cut short. */
  #takeUpMode() {
    if (takeWasWriting()) this.player.study.turnTo("write");
    else if (this.arrival.guided) this.player.study.turnTo("guide");
    this.arrival.guided = false;
  }

  /** @param {Request} request */
  #ask(request) {
    const ticket = ++this.tickets;
    const reply = new Promise((resolve) => this.waiting.set(ticket, resolve));
    this.send({ ...request, ticket });
    return reply;
  }

  /**
   * A request that failed, or that a later wish overtook, gets nothing.
   * @param {number} ticket
   * @param {State["reply"]} reply
   */
  deliver(ticket, reply) {
    this.waiting.get(ticket)?.(reply?.[0] === ticket ? JSON.parse(reply[1]) : undefined);
    this.waiting.delete(ticket);
  }

  /** @param {State} state */
  #resume({ scenario, lesson, told }) {
    if (this.arriving && this.arrival.kept && !this.#followUrl()) this.told = told;
    this.arriving = false;
    if (!this.resuming || scenario.touched) return;
    this.resuming = false;
    const latest = shelf.latest(lesson);
    if (latest && latest.text !== scenario.text) this.#restore(latest.text, {}, !latest.own);
  }

  /** Open what the address bar names. Return whether the browser has it. */
  #followUrl() {
    if (location.pathname !== this.path) return true;
    const query = readQuery(location.search);
    const text = query.kept ? keptText(query.kept, this.state?.lesson.kind) : query.text;
    if (text === undefined) this.player.messages.tell(NOT_KEPT, []);
    else this.#restore(text, query.view, Boolean(this.state));
    return text !== undefined;
  }

  /**
   * @param {string} text
   * @param {Record<string, string>} view
   * @param {boolean} passing
   */
  #restore(text, view, passing, stay = false) {
    this.holding = true;
    this.send({ type: "restore", text, view, passing, stay, silent: true });
  }

  /**
   * @param {State} state
   * @param {Wish[]} answered
   */
  #show(state, answered) {
    const { player, state: before } = this;
    const asked = (/** @type {Wish["type"][]} */ ...types) =>
      answered.some(({ type }) => types.includes(type));
    const corrected =
      before?.scenario.document === state.scenario.document &&
      before.scenario.operations === state.scenario.operations;
    const stay = answered.some((wish) => wish.stay) || (asked("undo", "redo") && corrected);
    this.state = state;
    // An attempt at a challenge can be a link. The user's own scenario is still to be looked for.
    if (!before && state.challenge?.active) this.resuming = this.keeps;
    if (this.keeps) this.#keepSoon(state, !before || answered.some((wish) => wish.silent));
    this.toolbar.load(state);
    player.editing.load(JSON.parse(state.table), state.can);
    /** @type {Film} */
    const film = JSON.parse(state.film);
    const named = film.steps.findIndex(({ id }) => id === answered.at(-1)?.step);
    const linked = before ? undefined : (takeReloadedStep() ?? this.arrival.step);
    const onward = answered.at(-1)?.after && named + 1 < film.steps.length ? 1 : 0;
    const step = named < 0 ? linked : named + onward;
    player.study.load(film, { step, stay, state });
    if (!state.error && asked("edit", "play")) player.runOn();
    if (!before) this.#takeUpMode();
  }

  /**
   * Storing a large scenario takes a frame's time, so its picture goes first.
   * @param {State} state
   * @param {boolean} inPlace
   */
  #keepSoon(state, inPlace) {
    this.unkept?.();
    const keepNow = () => {
      if (this.unkept !== keepNow) return;
      this.unkept = undefined;
      this.#keep(state, inPlace);
    };
    this.unkept = keepNow;
    if (!keyOf(state.scenario.text) || document.hidden) return keepNow();
    requestAnimationFrame(() => requestAnimationFrame(keepNow));
    setTimeout(keepNow, NO_FRAME_MS);
  }

  /**
   * @param {State} state
   * @param {boolean} inPlace  Whether it takes the place of the last state, for Back.
   */
  #keep(state, inPlace) {
    const { scenario, lesson, challenge } = state;
    if (scenario.touched && !challenge?.active)
      this.player.messages.warn("storage", shelf.put(lesson, scenario) ? "" : FULL);
    if (keyOf(scenario.text)) keep(keyOf(scenario.text), scenario.text);
    const query = queryOf(state);
    if (query === location.search || location.pathname !== this.path) return;
    try {
      history[inPlace ? "replaceState" : "pushState"](null, "", this.path + query);
    } catch {
      // Safari takes only so many changes in a short time. The next one will catch up.
    }
  }
}

/**
 * @param {string} key
 * @param {string} kind
 */
function keptText(key, kind = "graph") {
  const copy = kept().find(([other]) => other === key)?.[1];
  return copy ?? shelf.recent(kind).find(({ text }) => keyOf(text) === key)?.text;
}
