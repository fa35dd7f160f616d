/**
 * Joins the player to a lesson's page of a site. The engine runs in this tab.
 * @import {Libraries, State, Wish} from "../core/types.js"
 */
import { Client } from "./client.js";
import { Engine } from "./engine.js";
import { keepFilm, lastFilm } from "./films.js";
import { keepForOffline } from "./frame.js";
import { parcel } from "./packs.js";
import { filmPage } from "./page.js";
import { packsAtHand, powersOf, startPython } from "./runtime.js";
import { StandIn } from "./standin.js";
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
    this.runtime = runtime;
    /** The packs' names change with their contents, and so with anything that makes a film. */
    this.edition = runtime.python.join();
    /** @type {StandIn | undefined} */
    this.standIn = undefined;
    this.strip = new Strip();
    /** The timer after which a wish counts as long, and whether it has run out. */
    this.patience = 0;
    this.long = false;
    /** @type {Engine} */
    this.engine = new Engine((progress) => startPython(runtime, progress), state, {
      answer: (next, answered) => this.#hear(next, answered),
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
    this.strip.stayInReach(parent);
    const scheme = matchMedia("(prefers-color-scheme: dark)");
    scheme.addEventListener("change", () => this.client.player.setDark(scheme.matches));
    this.client.player.setDark(scheme.matches);
  }

  /** Show a film at once: the ready-made one or the student's last, and start the engine. */
  async arrive() {
    const { client, engine } = this;
    const sought = client.takeSought(engine.state);
    if (location.hash.startsWith(BORROW)) {
      this.#await({ type: "borrow", text: location.hash.slice(BORROW.length) }, "your graph");
      history.replaceState(null, "", location.pathname);
    } else if (sought) {
      const last = await lastFilm(this.edition);
      const inView = !sought.view || JSON.stringify(sought.view) === JSON.stringify(last?.view);
      if (last?.scenario.text === sought.text && inView) engine.state = last;
      else {
        const linked = sought.view && !client.arrival.kept;
        const awaited = linked ? "the link’s scenario" : "your scenario";
        this.#await({ type: "restore", ...sought, silent: true }, awaited);
      }
    }
    if (!this.standIn) client.update(engine.state, [], false);
    await engine.start();
    keepForOffline(await packsAtHand(this.runtime));
  }

  /**
   * @param {Wish} wish  The one that opens the scenario.
   * @param {string} awaited
   */
  #await(wish, awaited) {
    this.engine.open(wish);
    this.standIn = new StandIn(this.client, this.engine.state, awaited);
  }

  /**
   * @param {State} state
   * @param {Wish[]} answered
   */
  #hear(state, answered) {
    const { client } = this;
    const fresh = state.serial !== client.state?.serial;
    this.standIn?.end();
    this.standIn = undefined;
    client.update(state, answered, false);
    this.#report();
    // A later visit with no link should not open on a proof or a challenge.
    const aside = state.view.proof || state.challenge?.active;
    if (fresh && client.keeps && !aside && state.scenario.touched) keepFilm(this.edition, state);
  }

  /** @param {Wish} asked */
  #send(asked) {
    const wish = this.standIn ? this.standIn.passed(asked) : asked;
    if (!wish) return;
    this.client.player.transport.pause();
    if (wish.type !== "page") return this.engine.send(wish);
    const graph = wish.borrowing ? BORROW + this.client.state?.scenario.text : "";
    location.assign(`${wish.slug}.html${graph}`);
  }

  #report() {
    const { engine, strip, client } = this;
    const waiting = engine.wishes.length > 0;
    client.player.root.ariaBusy = String(waiting);
    this.#time(waiting && engine.phase === "up");
    const working = this.standIn ? `Opening ${this.standIn.awaited}…` : "Working…";
    if (engine.phase === "failed") {
      strip.show(FAILED, { offer: ["Try again", () => engine.start()] });
    } else if (engine.phase === "starting") {
      const starting = waiting ? "That will follow once the engine is up…" : "Starting the engine…";
      strip.show(engine.wishes.length === 1 && this.standIn ? working : starting, {
        share: engine.share,
      });
    } else if (this.long) {
      strip.show(working, { offer: ["Stop", () => engine.stop()] });
    } else {
      strip.show(this.standIn ? working : "");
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
