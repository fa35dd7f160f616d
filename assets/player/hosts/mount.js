/**
 * Joins the player to a Streamlit page.
 * @import {Libraries, State, Wish} from "../core/types.js"
 */
import { element } from "../core/dom.js";
import { Player } from "../core/player.js";
import { isDark } from "../core/theme.js";
import { showProgress } from "../study/course.js";
import { Client } from "./client.js";
import { watchConnection } from "./connection.js";
import { Outbox } from "./outbox.js";
import { filmPage } from "./page.js";
import { powersOf } from "./runtime.js";

/**
 * What pages/ui/player.py sends: a lesson's `state`, or else the start page's film as JSON.
 * @typedef {object} PageData
 * @property {import("./outbox.js").Heard} heard
 * @property {State} state
 * @property {string} [poster]
 * @property {import("./runtime.js").Runtime | null} runtime
 */

/**
 * @typedef {object} Component
 * @property {HTMLElement} parentElement
 * @property {PageData} data
 * @property {(name: string, value: unknown) => void} setStateValue
 */

const PATIENCE_MS = 15_000;
const LOST =
  "The connection to the server is lost. This film still plays, and your edits wait until the " +
  "server is back.";
const SLOW = "The server has not answered yet. It may be busy, or the connection may be lost.";

/** @type {Promise<Libraries> | undefined} */
let libraries;
/** @type {Mount | Poster | undefined} */
let mounted;

/**
 * Called for each new `data`, and for each change of theme. It fails if a download does.
 * @param {Omit<Component, "data"> & {data: Uint8Array}} sent
 */
export async function update(sent) {
  libraries ??= loadLibraries();
  const component = { ...sent, data: unpacked(sent.data) };
  const loaded = await libraries;
  if (!component.parentElement.isConnected) return;
  if (mounted?.player.root.parentElement !== component.parentElement) {
    mounted?.player.destroy();
    mounted = component.data.poster ? new Poster(component, loaded) : new Mount(component, loaded);
  }
  mounted.player.setDark(isDark(component.parentElement));
  mounted.update(component);
}

/**
 * @param {Uint8Array} bytes
 * @returns {PageData}
 */
function unpacked(bytes) {
  const [head, film, table] = new TextDecoder().decode(bytes).split("\n");
  const data = JSON.parse(head);
  return data.state
    ? { ...data, state: { ...data.state, film, table } }
    : { ...data, poster: film };
}

class Mount {
  /**
   * @param {Component} component
   * @param {Libraries} loaded
   */
  constructor(component, loaded) {
    this.component = component;
    const { slug } = component.data.state.lesson;
    const template = async () => (await fetch(new URL("../export.html", import.meta.url))).text();
    /** @type {Client} */
    this.client = new Client(component.parentElement, loaded, {
      slug,
      send: (wish) => this.send(wish),
      guide: async () => (await fetch(new URL(`guide/${slug}`, document.baseURI))).json(),
      notes: new URL(`notes/${slug}`, document.baseURI).href,
      page: async (film, step) => filmPage(await template(), this.client, film, step),
      ...powersOf(component.data.runtime),
    });
    this.player = this.client.player;
    this.outbox = new Outbox(component.data.heard.session);
    this.connected = true;
    this.waiting = 0;
    addEventListener("beforeunload", (event) => this.#holdOn(event), this.player.listening);
    watchConnection((connected) => {
      this.connected = connected;
      this.player.messages.warn("connection", connected ? "" : LOST);
      this.#post();
    }, this.player.listening.signal);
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

  /**
   * An edit is stored only once it is answered. Until then the browser asks before it leaves.
   * @param {BeforeUnloadEvent} event
   */
  #holdOn(event) {
    if (this.outbox.wishes.some(({ type }) => type === "edit")) event.preventDefault();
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
    const { answered, restarted, unheard } = this.outbox.hear(component.data.heard);
    this.client.update(component.data.state, answered, restarted);
    for (const wish of unheard) this.send(wish);
    this.#showWaiting();
  }
}

/** The start page: a film that only plays, and the progress in the map of the lessons. */
class Poster {
  /**
   * @param {Component} component
   * @param {Libraries} loaded
   */
  constructor({ parentElement }, loaded) {
    this.player = new Player(parentElement, loaded, { slug: "" });
    this.player.root.classList.add("rf-compact");
    // Streamlit draws the map in its own time, so fill it in as it appears.
    const watcher = new MutationObserver(showProgress);
    watcher.observe(document.body, { childList: true, subtree: true });
    this.player.listening.signal.addEventListener("abort", () => watcher.disconnect());
    showProgress();
  }

  /** @param {Component} component */
  update({ data }) {
    if (data.poster && !this.player.film) this.player.study.load(JSON.parse(data.poster));
  }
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
