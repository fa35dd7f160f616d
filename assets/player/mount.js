/**
 * Joins the player to a Streamlit page.
 * @import {Libraries, Wish} from "./types.js"
 */
import { element } from "./dom.js";
import { Player } from "./player.js";
import { isDark } from "./theme.js";

/**
 * @typedef {object} PageData  What pages/ui/player.py sends.
 * @property {string} film  As JSON.
 * @property {string} serial  Changes with the film.
 * @property {{sender: string, number: number}} heard  The last wish that the server dealt with.
 * @property {string[]} can
 * @property {string} error
 * @property {string[]} notices
 * @property {number} told  Changes with the error and the notices.
 * @property {{key: string, text: string} | null} keep  A scenario too long for the URL.
 * @property {string} wanted  The key of such a scenario, which the server does not have.
 * @property {boolean} compact
 */

/**
 * @typedef {object} Component
 * @property {HTMLElement} parentElement
 * @property {PageData} data
 * @property {(name: string, value: unknown) => void} setStateValue
 */

const KEPT = "retroforest.kept.1";
const MOST_KEPT = 4;

/** @type {Promise<Libraries> | undefined} */
let libraries;
/** @type {Mount | undefined} */
let mounted;

/**
 * Called for each new `data`, and for each change of theme.
 * @param {Component} component
 */
export async function update(component) {
  libraries ??= loadLibraries();
  const loaded = await libraries;
  if (!component.parentElement.isConnected) return;
  if (mounted?.player.root.parentElement !== component.parentElement) {
    mounted?.player.destroy();
    mounted = new Mount(component, loaded);
  }
  mounted.update(component);
}

class Mount {
  /**
   * @param {Component} component
   * @param {Libraries} loaded
   */
  constructor(component, loaded) {
    this.component = component;
    this.player = new Player(component.parentElement, loaded, (wish) => this.send(wish));
    // Streamlit drops values that come quickly, so each wish is numbered and sent until heard.
    this.sender = Math.random().toString(36).slice(2);
    this.sent = 0;
    /** @type {(Wish & {number: number})[]} */
    this.outbox = [];
    this.shown = { serial: "", dark: false, told: -1, wanted: "" };
  }

  /** @param {Wish} wish */
  send(wish) {
    this.outbox.push({ ...wish, number: ++this.sent });
    this.player.root.ariaBusy = "true";
    this.component.setStateValue("outbox", { sender: this.sender, wishes: [...this.outbox] });
  }

  /** @param {Component} component */
  update(component) {
    this.component = component;
    const { data, parentElement } = component;
    const heard = data.heard.sender === this.sender ? data.heard.number : 0;
    const answered = this.outbox.filter(({ number }) => number <= heard);
    this.outbox = this.outbox.slice(answered.length);
    const dark = isDark(parentElement);
    const fresh = data.serial !== this.shown.serial;
    this.player.root.classList.toggle("rf-compact", data.compact);
    if (fresh || dark !== this.shown.dark) {
      const stay = !fresh || answered.some((wish) => wish.stay || wish.type === "vertex");
      this.player.load(JSON.parse(data.film), { dark, stay, can: data.can });
    }
    if (answered.some(({ type }) => type === "edit") && !data.error) this.player.editor.clear();
    if (data.told !== this.shown.told) this.player.tell(data.error, data.notices);
    if (fresh && data.keep && !keep(data.keep.key, data.keep.text)) {
      this.player.tell("", [
        "This browser cannot keep so large a scenario over a reload. Save it as a file.",
      ]);
    }
    if (data.wanted && data.wanted !== this.shown.wanted) {
      this.send({ type: "restore", text: kept().find(([key]) => key === data.wanted)?.[1] ?? "" });
    }
    this.shown = { serial: data.serial, dark, told: data.told, wanted: data.wanted };
    this.player.root.ariaBusy = String(this.outbox.length > 0);
  }
}

/** @returns {[string, string][]} Keys and packed scenarios, newest first. */
function kept() {
  try {
    return [...JSON.parse(localStorage.getItem(KEPT) ?? "[]")];
  } catch {
    return [];
  }
}

/**
 * Store a scenario in the browser, at the cost of older ones if need be. Return whether it fit.
 * @param {string} key
 * @param {string} text
 */
function keep(key, text) {
  const entries = [[key, text], ...kept().filter(([other]) => other !== key)].slice(0, MOST_KEPT);
  for (; entries.length; entries.pop()) {
    try {
      localStorage.setItem(KEPT, JSON.stringify(entries));
      return true;
    } catch {}
  }
  return false;
}

/** @returns {Promise<Libraries>} */
async function loadLibraries() {
  const here = (/** @type {string} */ name) => new URL(name, import.meta.url).href;
  const tags = [
    element("link", { rel: "stylesheet", href: here("player.css") }),
    element("script", { src: here("vis-network.min.js") }),
    element("script", { src: here("plotly.min.js") }),
  ];
  const loading = tags.map(
    (tag) =>
      new Promise((onload, onerror) =>
        document.head.append(Object.assign(tag, { onload, onerror })),
      ),
  );
  await Promise.all([...loading, document.fonts.ready]);
  const { vis, Plotly } = /** @type {any} */ (window);
  return { vis, Plotly };
}
