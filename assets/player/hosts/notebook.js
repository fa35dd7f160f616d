/**
 * Joins the player to a notebook's widget, from inside the frame that it makes.
 * @import {State, Wish} from "../core/types.js"
 */
import { isDark } from "../core/theme.js";
import { Client } from "./client.js";
import { filmPage } from "./page.js";

/**
 * @typedef {object} Channel
 * @property {(text: string) => void} post  Texts arrive in order, and each wish gets one answer.
 * @property {string} sender  This view's name. A widget can have several views.
 * @property {HTMLElement} around  The frame's parent, which has the notebook's theme.
 */

const PATIENCE_MS = 5000;
const THEME_MS = 1000;
const SLOW =
  "Python has not answered yet. Your edits wait while a cell runs. If the kernel has restarted, " +
  "run this cell again.";

/**
 * Return what hears the texts of engine/notebook/live.py.
 * @param {Channel} channel
 */
export function start(channel) {
  const view = new NotebookView(channel);
  return (/** @type {string} */ text) => view.hear(JSON.parse(text));
}

class NotebookView {
  /** @param {Channel} channel */
  constructor(channel) {
    this.channel = channel;
    /** @type {Client | undefined} */
    this.client = undefined;
    /** @type {Wish[]} */
    this.open = [];
    /** @type {((part: any) => void)[]} */
    this.readers = [];
    this.waiting = 0;
    // Notebooks have no common event for a change of theme.
    setInterval(() => this.#followTheme(), THEME_MS);
    channel.post(JSON.stringify({ wants: "state" }));
  }

  /** @param {{state?: State, answers?: string}} message  Or else one part, under its name. */
  hear({ state, answers, ...parts }) {
    if (!state) return this.readers.shift()?.(Object.values(parts)[0]);
    const answered = answers === this.channel.sender ? this.open.splice(0, 1) : [];
    if (this.client?.player.host.slug !== state.lesson.slug) this.#turnTo(state.lesson.slug);
    this.client?.update(state, answered, false);
    this.#showWaiting();
  }

  /** @param {string} slug */
  #turnTo(slug) {
    const { vis, Plotly } = /** @type {any} */ (window);
    const parent = /** @type {HTMLElement} */ (document.querySelector("main"));
    const send = (/** @type {Wish} */ wish) => {
      this.open.push(wish);
      this.client?.player.transport.pause();
      this.channel.post(JSON.stringify({ wish }));
      this.#showWaiting();
    };
    this.client?.player.destroy();
    /** @type {Client} */
    const client = new Client(
      parent,
      { vis, Plotly },
      {
        slug,
        send,
        guide: () => this.#fetch("guide"),
        notes: () => this.#fetch("notes"),
        page: async (film, step) => filmPage(await this.#fetch("template"), client, film, step),
        guest: true,
      },
    );
    this.client = client;
    this.#followTheme();
  }

  /**
   * @param {"guide" | "notes" | "template"} part
   * @returns {Promise<any>}
   */
  #fetch(part) {
    this.channel.post(JSON.stringify({ wants: part }));
    const arrived = new Promise((resolve) => this.readers.push(resolve));
    this.#showWaiting();
    return arrived.finally(() => this.#showWaiting());
  }

  #followTheme() {
    if (!this.client) return;
    const { player } = this.client;
    player.setDark(isDark(this.channel.around));
    const { backgroundColor, color } = getComputedStyle(player.root);
    Object.assign(document.body.style, { backgroundColor, color });
  }

  #showWaiting() {
    if (!this.client) return;
    const { root, messages } = this.client.player;
    root.ariaBusy = String(this.open.length > 0);
    clearTimeout(this.waiting);
    messages.warn("answer", "");
    if (this.open.length || this.readers.length)
      this.waiting = setTimeout(() => messages.warn("answer", SLOW), PATIENCE_MS);
  }
}
