/** @import {Film, Host, Item, Libraries, Retreat, Wish} from "./types.js" */

import { Editor } from "../controls/editor.js";
import { iconButton, toggleButton } from "../controls/icons.js";
import { Messages } from "../controls/messages.js";
import { Presenter } from "../controls/presenter.js";
import { Sidebar } from "../controls/sidebar.js";
import { Transport } from "../controls/transport.js";
import { NetworkPicture } from "../pictures/network.js";
import { Panel } from "../pictures/panel.js";
import { openShare } from "../sharing/share.js";
import { Study } from "../study/study.js";
import { element, setText } from "./dom.js";
import { recoloured } from "./theme.js";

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
    const send = (/** @type {Wish} */ wish) => host.send?.(wish);
    this.host = host;
    this.dark = false;
    this.inWords = false;
    this.libraries = libraries;
    this.send = send;
    /** @type {Film | undefined} */
    this.film = undefined;
    /** @type {Map<string, Panel>} */
    this.panels = new Map();
    this.root = element("section", { class: "rf-player", "aria-label": "Player" });
    this.stage = element("div", { class: "rf-stage" });
    this.sentence = element("div", { class: "rf-sentence", role: "status", tabindex: 0 });
    this.messages = new Messages();
    this.editor = new Editor(send, (picks, form) => this.#showPicks(picks, form));
    this.sidebar = new Sidebar(send);
    this.transport = new Transport((step, duration) => this.#show(step, duration));
    const body = element(
      "div",
      { class: "rf-body" },
      this.stage,
      this.sidebar.root,
      this.messages.root,
    );
    this.study = new Study(this, host);
    this.sidebar.root.prepend(this.study.card);
    this.top = element("div", { class: "rf-top" }, this.editor.root, this.study.root);
    this.root.append(
      this.top,
      body,
      element("div", { class: "rf-foot" }, this.sentence, this.transport.root),
    );
    parent.append(Object.assign(this.root, { player: this }));
    this.listening = new AbortController();
    this.presenter = new Presenter(this.root, this.listening);
    const tools = [
      toggleButton("words", (on) => {
        this.inWords = on;
        for (const panel of this.panels.values()) panel.showWords(on);
      }),
      iconButton("share", () => openShare(this)),
      iconButton("present", () => this.presenter.toggle()),
    ];
    for (const tool of tools.slice(1)) tool.classList.add("rf-tool");
    this.transport.root.append(...tools, this.presenter.fullScreen);
    document.addEventListener("keydown", (event) => this.#press(event), this.listening);
  }

  /**
   * Take a film from the host.
   * @param {Film} film
   * @param {{step?: number, can?: Retreat[]}} how
   */
  load(film, { step = film.start, can = [] } = {}) {
    this.editor.allow(can);
    this.study.load(film, step);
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
   * Show a step of a film. Panels and nodes that it shares with the last stay where they are.
   * @param {Film} film
   * @param {number} step
   */
  play(film, step) {
    if (film !== this.film) this.#prepare(film);
    this.transport.go(step);
  }

  /** @param {Film} film */
  #prepare(film) {
    const { dark } = this;
    this.film = film;
    const swaps = dark ? film.palette.dark : {};
    const palette = recoloured(film.palette, swaps);
    this.root.classList.toggle("rf-dark", dark);
    const { areas, columns, rows } = film.grid;
    const shares = (/** @type {number[]} */ list) =>
      list.map((share) => `minmax(0, ${share}fr)`).join(" ");
    this.stage.style.setProperty("--areas", areas.map((row) => `"${row}"`).join(" "));
    this.stage.style.setProperty("--columns", shares(columns));
    this.stage.style.setProperty("--rows", shares(rows));
    for (const [name, panel] of this.panels) {
      if (film.panels.some((spec) => spec.name === name && spec.kind === panel.spec.kind)) continue;
      panel.destroy();
      this.panels.delete(name);
    }
    for (const spec of film.panels) {
      const panel =
        this.panels.get(spec.name) ?? new Panel(spec, this.libraries, this.stage, this.#listener());
      this.panels.set(spec.name, panel);
      const home = spec.name === film.grid.side ? this.sidebar.root : this.stage;
      if (panel.root.parentElement !== home) home.append(panel.root);
      panel.load(recoloured(spec, swaps), palette, film.steps);
      panel.words.hidden = !this.inWords;
    }
    this.editor.load(film.forms);
    this.sidebar.load(film);
    this.transport.load(film);
  }

  destroy() {
    this.listening.abort();
    this.transport.pause();
    for (const panel of this.panels.values()) panel.destroy();
    this.root.remove();
  }

  /**
   * @param {number} index
   * @param {number} duration
   */
  #show(index, duration) {
    const step = /** @type {Film} */ (this.film).steps[index];
    for (const panel of this.panels.values()) panel.show(index, duration);
    setText(this.sentence, step.say);
    this.sidebar.show(step);
    this.editor.suggest(step.values ?? {});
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

  /** @returns {import("../pictures/panel.js").PanelListener} */
  #listener() {
    let pointed = "";
    return {
      point: (keys) => {
        if (pointed === [...keys].join()) return;
        pointed = [...keys].join();
        for (const panel of this.panels.values()) panel.mark(keys);
      },
      answer: (key) => {
        if (this.study.mode === "predict") this.study.quiz.choose(key);
        return this.study.mode === "predict";
      },
      choose: (/** @type {Item} */ { go, stay, edit, pick, form }) => {
        if (!this.film?.forms.length) return;
        if (go) this.send({ type: "view", view: go, stay });
        else if (edit) this.send({ type: "edit", operation: edit });
        else if (pick != null) this.editor.pick(pick, form === "node" ? "pick" : "edge");
      },
      place: (place) => {
        if (this.film?.forms.length && !this.editor.clear())
          this.send({ type: "vertex", place, stay: true });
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
    const typing =
      event.target instanceof Element &&
      event.target.matches("input[type=text], input[type=number], textarea, select");
    if (event.key === "Escape") {
      this.editor.clear();
      this.messages.tell("", []);
      this.presenter.stop();
    } else if (/^[1-9]$/.test(event.key) && !typing && !event.ctrlKey && !event.metaKey) {
      this.study.quiz.choose(Number(event.key));
    } else if ((event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "z" && !typing) {
      this.editor.retreats[event.shiftKey ? "redo" : "undo"].click();
    } else {
      this.transport.press(event);
    }
  }
}
