/** @import {Film, Host, Libraries, Wish} from "./types.js" */
import { CallStack } from "../controls/calls.js";
import { iconButton, toggleButton } from "../controls/icons.js";
import { Messages } from "../controls/messages.js";
import { Presenter } from "../controls/presenter.js";
import { Sidebar } from "../controls/sidebar.js";
import { Transport } from "../controls/transport.js";
import { Editing } from "../editing/editing.js";
import { Preview } from "../editing/preview.js";
import { NetworkPicture } from "../pictures/network.js";
import { openShare } from "../sharing/share.js";
import { ClaimStrip } from "../study/proof.js";
import { Study } from "../study/study.js";
import { element, setText } from "./dom.js";
import { Stage } from "./stage.js";
import { recoloured } from "./theme.js";

const RUN_AFTER_MS = 700;

/**
 * Plays a film. It knows no algorithm and no lesson: stepping and dragging are answered here,
 * and anything that needs thought is passed to its host.
 */
export class Player {
  /**
   * @param {HTMLElement} parent
   * @param {Libraries} libraries
   * @param {Host} host
   */
  constructor(parent, libraries, host) {
    const send = (/** @type {Wish} */ wish) => this.study.send(wish);
    this.host = host;
    this.dark = false;
    this.inWords = false;
    this.timed = false;
    this.send = send;
    /** @type {Film | undefined} */
    this.film = undefined;
    this.listening = new AbortController();
    this.root = element("section", { class: "rf-player", "aria-label": "Player" });
    this.sentence = element("div", { class: "rf-sentence", role: "status", tabindex: 0 });
    this.messages = new Messages();
    this.editing = new Editing(send, (picks, form) => this.#showPicks(picks, form));
    /** @type {Preview} */
    this.preview = new Preview(this);
    this.sidebar = new Sidebar(send);
    this.stage = new Stage(libraries, this.sidebar.root, this.#listener(), this.listening);
    this.panels = this.stage.panels;
    this.transport = new Transport((step, duration) => this.#show(step, duration));
    this.calls = new CallStack(this.transport, send);
    this.claim = new ClaimStrip();
    /** @type {Study} */
    this.study = new Study(this, host);
    this.presenter = new Presenter(this.root, this.listening);
    this.sidebar.root.prepend(this.study.card);
    this.top = element(
      "div",
      { class: "rf-top" },
      this.editing.form.root,
      this.study.writing.brief,
      this.study.root,
    );
    this.root.append(
      this.top,
      element(
        "div",
        { class: "rf-body" },
        this.stage.tabs,
        element("div", { class: "rf-main" }, this.stage.root, this.claim.root, this.calls.root),
        this.editing.history.root,
        this.sidebar.root,
        this.editing.inspector.root,
        this.messages.root,
      ),
      element("div", { class: "rf-foot" }, this.sentence, this.transport.root),
    );
    parent.append(Object.assign(this.root, { player: this }));
    this.times = toggleButton("times", (on) => {
      this.timed = on;
      for (const panel of this.panels.values()) panel.showTimes(on);
    });
    const words = toggleButton("words", (on) => {
      this.inWords = on;
      for (const panel of this.panels.values()) panel.showWords(on);
    });
    this.share = iconButton("share", () => openShare(this));
    const tools = [this.share, iconButton("present", () => this.presenter.toggle())];
    for (const tool of tools) tool.classList.add("rf-tool");
    this.transport.root.append(
      this.times,
      words,
      this.presenter.code,
      ...tools,
      this.presenter.fullScreen,
    );
    document.addEventListener("keydown", (event) => this.#press(event), this.listening);
  }

  /** @param {boolean} dark */
  setDark(dark) {
    if (dark === this.dark) return;
    const { film } = this;
    this.dark = dark;
    this.film = undefined;
    if (film) this.play(film, this.transport.step);
  }

  /**
   * Show a step of a film.
   * @param {Film} film
   * @param {number} step
   */
  play(film, step) {
    // A guide's films are not the workbench's, and another film would give a question away.
    this.calls.load(film, Boolean(this.host.send) && !this.study.activity);
    if (film !== this.film) this.#prepare(film);
    this.transport.go(step);
  }

  /** Let a film that shows an edit play by itself. */
  runOn() {
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    if (this.film?.runs && !still) this.transport.run(RUN_AFTER_MS);
  }

  /**
   * The workbench has dealt with some wishes.
   * @param {Pick<import("./types.js").State, "error" | "notices" | "doubts">} state
   * @param {Wish[]} answered
   */
  answer({ error, notices, doubts }, answered) {
    this.messages.tell(error, notices, doubts);
    if (error) {
      this.preview.putBack();
      this.editing.history.load(this.editing.operations);
      for (const panel of this.panels.values()) panel.redraw();
    } else if (answered.some(({ type }) => type === "edit")) {
      this.editing.form.sent();
    }
  }

  destroy() {
    this.listening.abort();
    this.transport.pause();
    for (const panel of this.panels.values()) panel.destroy();
    this.root.remove();
  }

  /** @param {Film} film */
  #prepare(film) {
    this.film = film;
    const swaps = this.dark ? film.palette.dark : {};
    this.root.classList.toggle("rf-dark", this.dark);
    this.stage.load(film, recoloured(film.palette, swaps), swaps);
    for (const panel of this.panels.values()) {
      panel.words.hidden = !this.inWords;
      panel.timed = this.timed;
    }
    this.times.hidden = ![...this.panels.values()].some((panel) => panel.hasTimes());
    this.claim.root.hidden = !film.steps.some(({ claim }) => claim);
    this.editing.form.load(film.forms);
    this.sidebar.load(film);
    this.transport.load(film);
  }

  /**
   * @param {number} index
   * @param {number} duration
   */
  #show(index, duration) {
    const { steps, title } = /** @type {Film} */ (this.film);
    const step = steps[index];
    this.stage.show(index, duration);
    setText(this.sentence, step.say);
    this.sidebar.show(step);
    this.calls.show(index);
    this.editing.form.suggest(step.values ?? {});
    if (!this.claim.root.hidden) this.claim.show(step.claim);
    this.host.shown?.(index, title);
    this.study.shown(index);
  }

  /**
   * @param {string[]} picks
   * @param {string} [form]  Whether they name nodes or edges.
   */
  #showPicks(picks, form) {
    for (const { picture } of this.panels.values()) {
      if (picture instanceof NetworkPicture) picture.showPicks(picks, form);
    }
  }

  /** @returns {Omit<import("../pictures/handling.js").PanelListener, "enlarge">} */
  #listener() {
    let pointed = "";
    const hasForm = () => Boolean(this.host.send && this.film?.forms.length);
    const editing = () => hasForm() && !this.study.activity;
    // A guide that asks for an edit lets clicks fill the form, and no more.
    const guided = () => hasForm() && this.study.mode === "guide";
    return {
      editing,
      send: this.send,
      preview: this.preview,
      point: (keys) => {
        if (pointed === [...keys].join()) return;
        pointed = [...keys].join();
        for (const panel of this.panels.values()) panel.mark(keys);
      },
      answer: (key) => {
        const { activity } = this.study;
        activity?.choose(key);
        return Boolean(activity) && !guided();
      },
      choose: (item, point) => {
        if (editing()) this.editing.choose(item, point);
        else if (guided() && !item.go) this.editing.choose(item);
      },
      inspect: (vertex, point) => this.editing.inspect(vertex, point),
      beside: (place) => editing() && this.editing.clickBeside(place),
      timeOf: (row) => {
        const { operations } = this.editing;
        return { now: operations.at(row).texts.time, write: operations.timeWriter() };
      },
      scrub: (value) => {
        const gaps = (this.film?.steps ?? []).map(({ at }) => Math.abs((at ?? Infinity) - value));
        const nearest = Math.min(...gaps);
        if (nearest < Infinity) this.transport.jump(gaps.indexOf(nearest));
      },
    };
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (!this.root.isConnected) return this.destroy();
    if (this.root.classList.contains("rf-compact") && !this.root.matches(":focus-within")) return;
    const { target } = event;
    const inField =
      target instanceof Element &&
      target.matches("input[type=text], input[type=number], textarea, select");
    // In a cell that has just been committed, Ctrl+Z is meant for the correction.
    const committed = target instanceof HTMLInputElement && target.value === target.dataset.known;
    const command = event.ctrlKey || event.metaKey;
    if (event.key === "Escape") {
      this.editing.drop();
      this.messages.tell("", []);
      if (!this.presenter.stop()) this.stage.enlarge("");
    } else if (/^[1-9]$/.test(event.key) && !inField && !command) {
      this.study.activity?.choose(Number(event.key));
    } else if (command && event.key.toLowerCase() === "z" && (!inField || committed)) {
      if (this.study.apart) return;
      event.preventDefault();
      this.editing.form.retreats[event.shiftKey ? "redo" : "undo"].click();
    } else {
      this.transport.press(event);
      this.calls.press(event);
    }
  }
}
