/**
 * Joins the player to a lesson's page of a site. The engine runs in this tab.
 * @import {Libraries, State, Wish} from "../core/types.js"
 */
import { Client } from "./client.js";
import { Engine } from "./engine.js";
import { keepForOffline } from "./frame.js";
import { parcel } from "./packs.js";
import { filmPage } from "./page.js";
import { packsAtHand, powersOf, startPython } from "./runtime.js";
import { Strip } from "./strip.js";

/**
 * What engine/course/site.py puts into the page. The texts are addresses.
 * @typedef {object} Opening
 * @property {State} state  Ready-made.
 * @property {import("./runtime.js").Runtime} runtime
 * @property {string} guide
 * @property {string} notes
 * @property {string} template
 */

const LONG_MS = 1500;
/** A graph goes to another lesson after this. Browsers do not send that part of a URL. */
const BORROW = "#borrow=";
const FAILED = "The engine could not start. It needs its files, and a recent browser.";

/**
 * @param {HTMLElement} parent
 * @param {Opening} opening
 */
export function start(parent, opening) {
  const { vis, Plotly } = /** @type {any} */ (window);
  if (!vis || !Plotly) return; // the page says so, until the player takes that message’s place
  parent.replaceChildren();
  document.title = `${opening.state.lesson.title} · Retroforest`;
  new Tab(parent, { vis, Plotly }, opening).arrive();
}

class Tab {
  /**
   * @param {HTMLElement} parent
   * @param {Libraries} libraries
   * @param {Opening} opening
   */
  constructor(parent, libraries, { state, runtime, guide, notes, template }) {
    this.parent = parent;
    this.runtime = runtime;
    this.strip = new Strip();
    /** The timer after which a wish counts as long, and whether it has run out. */
    this.patience = 0;
    this.long = false;
    /** @type {Engine} */
    this.engine = new Engine((progress) => startPython(runtime, progress), state, {
      answer: (next, answered) => {
        this.client.update(next, answered, false);
        this.#report();
      },
      changed: () => this.#report(),
    });
    /** @type {Client} */
    this.client = new Client(parent, libraries, {
      slug: state.lesson.slug,
      send: (wish) => this.#send(wish),
      guide: () => parcel(guide),
      notes,
      page: async (film, step) => filmPage(await parcel(template), this.client, film, step),
      ...powersOf(runtime),
    });
    parent.append(Object.assign(this.strip.root, { engine: this.engine }));
    const scheme = matchMedia("(prefers-color-scheme: dark)");
    scheme.addEventListener("change", () => this.client.player.setDark(scheme.matches));
    this.client.player.setDark(scheme.matches);
  }

  /** Show the ready-made film, unless the address asks for another. */
  async arrive() {
    const { client, engine } = this;
    const { text, kept, view } = client.arrival;
    const asked = JSON.stringify([text, view]);
    if (location.hash.startsWith(BORROW)) {
      engine.send({ type: "borrow", text: location.hash.slice(BORROW.length) });
      history.replaceState(null, "", location.pathname);
    } else if (
      (text || (!kept && Object.keys(view).length)) &&
      asked !== JSON.stringify([engine.state.scenario.text, engine.state.view])
    ) {
      engine.send({ type: "restore", text, view, silent: true });
    } else {
      client.update(engine.state, [], false);
    }
    await engine.start();
    keepForOffline(await packsAtHand(this.runtime));
  }

  /** @param {Wish} wish */
  #send(wish) {
    this.client.player.transport.pause();
    if (wish.type !== "page") return this.engine.send(wish);
    const graph = wish.borrowing ? BORROW + this.client.state?.scenario.text : "";
    location.assign(`${wish.slug}.html${graph}`);
  }

  #report() {
    const { engine, strip, client } = this;
    const waiting = engine.wishes.length > 0;
    client.player.root.ariaBusy = String(waiting);
    this.parent.classList.toggle("rf-unopened", !client.state);
    this.#time(waiting && engine.phase === "up");
    const working = client.state ? "Working…" : "Opening your scenario…";
    if (engine.phase === "failed") {
      strip.show(FAILED, { offer: ["Try again", () => engine.start()] });
    } else if (engine.phase === "starting") {
      const starting = waiting ? "That will follow once the engine is up…" : "Starting the engine…";
      strip.show(client.state ? starting : working, { share: engine.share });
    } else if (this.long) {
      strip.show(working, { offer: ["Stop", () => engine.stop()] });
    } else {
      strip.show(client.state ? "" : working);
    }
  }

  /** @param {boolean} busy */
  #time(busy) {
    if (busy) {
      this.patience ||= setTimeout(() => {
        this.long = true;
        this.#report();
      }, LONG_MS);
    } else {
      clearTimeout(this.patience);
      [this.patience, this.long] = [0, false];
    }
  }
}
