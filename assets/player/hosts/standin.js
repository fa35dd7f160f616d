/**
 * @import {State, Wish} from "../core/types.js"
 * @import {Client} from "./client.js"
 */
import { element } from "../core/dom.js";

/** @type {Wish["type"][]} These name a row, a place or a view of the film on screen. */
const OF_THE_FILM = [
  "vertex",
  "view",
  "undo",
  "redo",
  "reset",
  "play",
  "revise",
  "correct",
  "remove",
  "reorder",
  "rename_vertex",
  "remove_vertex",
  "move_vertex",
  "preview",
  "page",
];

/**
 * The lesson's example, on screen while the scenario that was asked for is being opened. It is
 * marked as such, and nothing of it reaches the address bar, the storage or that scenario.
 */
export class StandIn {
  /**
   * @param {Client} client
   * @param {State} example
   * @param {string} awaited  Such as "your scenario".
   */
  constructor(client, example, awaited) {
    const { player, toolbar } = client;
    this.client = client;
    this.awaited = awaited;
    this.banner = element(
      "p",
      { class: "rf-stand-in", role: "note" },
      element("b", {}, `This is the lesson’s example, not ${awaited}.`),
      client.arrival.alone ? "" : " That is on its way, and will get what you add meanwhile.",
    );
    player.stage.root.before(this.banner);
    player.root.classList.add("rf-standing-in");
    const title = `Example: ${example.scenario.title}`;
    client.preview({ ...example, can: [], scenario: { ...example.scenario, title } });
    this.waiting = [toolbar.tools, player.editing.history.button, player.share, player.calls.root];
    for (const each of this.waiting) each.inert = true;
  }

  /**
   * The wish as it applies to the awaited scenario. One that only fits the example is refused.
   * @param {Wish} wish
   * @returns {Wish | undefined}
   */
  passed(wish) {
    if (wish.type === "edit") return { ...wish, keep: undefined };
    if (!OF_THE_FILM.includes(wish.type)) return wish;
    const { client } = this;
    if ("ticket" in wish) client.deliver(wish.ticket, null);
    const error = `This is only the example. Try that again once ${this.awaited} is here.`;
    client.player.answer({ error, notices: [], doubts: [] }, []);
    client.player.sidebar.load(/** @type {import("../core/types.js").Film} */ (client.player.film));
    return undefined;
  }

  end() {
    this.banner.remove();
    this.client.player.root.classList.remove("rf-standing-in");
    for (const each of this.waiting) each.inert = false;
  }
}
