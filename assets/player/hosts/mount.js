/**
 * Joins the player to a Streamlit page.
 * @import {Challenge, Film, Libraries, Retreat, Wish} from "../core/types.js"
 */

import { element } from "../core/dom.js";
import { Player } from "../core/player.js";
import { isDark } from "../core/theme.js";
import { showProgress } from "../study/course.js";
import { watchConnection } from "./connection.js";
import { keep, kept, unpacked } from "./kept.js";
import { Outbox } from "./outbox.js";

/**
 * @typedef {object} PageData  What pages/ui/player.py sends.
 * @property {string} film  As JSON.
 * @property {string} serial  Changes with the film.
 * @property {import("./outbox.js").Heard} heard
 * @property {Retreat[]} can
 * @property {string} error
 * @property {string[]} notices
 * @property {number} told  Changes with the error and the notices.
 * @property {{key: string, text: string} | null} keep  A scenario too long for the URL.
 * @property {string} wanted  The key of such a scenario, which the server does not have.
 * @property {string} slug
 * @property {string} title
 * @property {string} scenario  Its title.
 * @property {string} query  For a link; empty if the scenario is too long for one.
 * @property {number | null} step  The step that a link asks for.
 * @property {Challenge | null} challenge
 * @property {"" | "compact" | "alone"} form
 */

/**
 * @typedef {object} Component
 * @property {HTMLElement} parentElement
 * @property {PageData} data
 * @property {(name: string, value: unknown) => void} setStateValue
 */

const PLACEHOLDER = "null /* the show */";
const RUN_AFTER_MS = 700;
const PATIENCE_MS = 15_000;
const LOST =
  "The connection to the server is lost. This film still plays, and your edits wait until the " +
  "server is back.";
const SLOW = "The server has not answered yet. It may be busy, or the connection may be lost.";

/** @type {Promise<Libraries> | undefined} */
let libraries;
/** @type {Mount | undefined} */
let mounted;

/**
 * Called for each new `data`, and for each change of theme. It fails if a download does.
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
    this.player = new Player(component.parentElement, loaded, {
      slug: component.data.slug,
      send: (wish) => this.send(wish),
      guide: async () =>
        (await fetch(new URL(`guide/${component.data.slug}`, document.baseURI))).json(),
      link: (step) => {
        const { query } = this.component.data;
        return query && `${location.origin}${location.pathname}?${query}&step=${step + 1}`;
      },
      scenarioFile: () => unpacked(this.component.data.keep?.text ?? ""),
      page: (film, step) => this.#page(film, step),
    });
    this.player.root.classList.add(`rf-${component.data.form}`);
    if (component.data.form === "compact") watchMap(this.player);
    this.outbox = new Outbox(component.data.heard.session);
    this.connected = true;
    this.waiting = 0;
    watchConnection((connected) => {
      this.connected = connected;
      this.player.messages.warn("connection", connected ? "" : LOST);
      this.#post();
    }, this.player.listening.signal);
    this.shown = { serial: "", told: -1, wanted: "" };
  }

  /** @param {Wish} wish */
  send(wish) {
    this.outbox.add(wish);
    this.player.transport.pause();
    this.#post();
  }

  /** Send the wishes that are still open, if there is a server to hear them. */
  #post() {
    this.#showWaiting();
    if (this.connected && this.outbox.wishes.length)
      this.component.setStateValue("outbox", this.outbox.parcel());
  }

  #showWaiting() {
    const { root, messages } = this.player;
    const open = this.outbox.wishes.length > 0;
    root.ariaBusy = String(open);
    clearTimeout(this.waiting);
    messages.warn("answer", "");
    if (open && this.connected)
      this.waiting = setTimeout(() => messages.warn("answer", SLOW), PATIENCE_MS);
  }

  /** @param {Component} component */
  update(component) {
    this.component = component;
    const { data, parentElement } = component;
    const { answered, restarted, unheard } = this.outbox.hear(data.heard);
    const { player } = this;
    const fresh = data.serial !== this.shown.serial;
    const edited = answered.some(({ type }) => type === "edit") && !data.error;
    player.setDark(isDark(parentElement));
    if (fresh) {
      const stay = restarted || answered.some((wish) => wish.stay);
      const step = stay ? player.transport.step : (data.step ?? undefined);
      player.load(JSON.parse(data.film), { step, can: data.can });
      const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
      if (edited && player.film?.runs && !still) player.transport.run(RUN_AFTER_MS);
      player.study.showChallenge(data.challenge);
      if (data.challenge?.active && !this.shown.serial) player.study.turnTo("challenge");
    }
    if (edited) player.editor.clear();
    if (data.told !== this.shown.told) player.messages.tell(data.error, data.notices);
    if (fresh && data.keep && !keep(data.keep.key, data.keep.text)) {
      player.messages.tell("", [
        "This browser cannot keep so large a scenario over a reload. Save it as a file.",
      ]);
    }
    if (data.wanted && data.wanted !== this.shown.wanted) {
      this.send({ type: "restore", text: kept().find(([key]) => key === data.wanted)?.[1] ?? "" });
    }
    this.shown = { serial: data.serial, told: data.told, wanted: data.wanted };
    for (const wish of unheard) this.send(wish);
    this.#showWaiting();
  }

  /**
   * One HTML file that plays `film` from disk. engine/film/export.py makes the same in Python.
   * @param {Film} film
   * @param {number} start
   * @returns {Promise<Blob>}
   */
  async #page(film, start) {
    const { slug, title, scenario } = this.component.data;
    const template = await (await fetch(new URL("../export.html", import.meta.url))).text();
    const name = this.player.study.mode === "guide" ? "From the guide" : scenario;
    const films = [[name, { ...film, start, forms: [], controls: [] }]];
    const show = JSON.stringify({ slug, title, films }).replaceAll("<", "\\u003c");
    const cut = template.lastIndexOf(PLACEHOLDER);
    if (cut < 0) throw new Error("An error page came in place of the template.");
    const parts = [template.slice(0, cut), show, template.slice(cut + PLACEHOLDER.length)];
    return new Blob(parts, { type: "text/html" });
  }
}

/**
 * Streamlit draws the map of the lessons in its own time, so fill it in as it appears.
 * @param {Player} player
 */
function watchMap(player) {
  const watcher = new MutationObserver(showProgress);
  watcher.observe(document.body, { childList: true, subtree: true });
  player.listening.signal.addEventListener("abort", () => watcher.disconnect());
  showProgress();
}

/** @returns {Promise<Libraries>} */
async function loadLibraries() {
  const here = (/** @type {string} */ name) => new URL(`../${name}`, import.meta.url).href;
  const tags = [
    element("script", { src: here("vis-network.min.js") }),
    element("script", { src: here("plotly.min.js") }),
  ];
  const loading = tags.map(
    (tag) =>
      new Promise((onload, onerror) =>
        document.head.append(Object.assign(tag, { onload, onerror })),
      ),
  );
  const styling = fetch(here("player.css")).then(async (answer) => {
    if (!answer.ok) throw new Error("The player's styles did not arrive.");
    document.head.append(element("style", { "data-player": "" }, await answer.text()));
  });
  await Promise.all([...loading, styling, document.fonts.ready]);
  const { vis, Plotly } = /** @type {any} */ (window);
  if (!vis || !Plotly) throw new Error("A drawing library arrived damaged.");
  return { vis, Plotly };
}
