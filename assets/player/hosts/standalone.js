/**
 * Runs the player in an exported page, with no server.
 * @import {Film, GuideData} from "../core/types.js"
 */
import { dropdown, element } from "../core/dom.js";
import { Player } from "../core/player.js";

/**
 * @typedef {object} Show
 * @property {string} slug
 * @property {string} title
 * @property {[string, Film][]} films  Each with its name.
 * @property {Film[]} asked  More films to draw questions from.
 * @property {GuideData} [guide]
 * @property {string} [notes]
 */

/**
 * @param {HTMLElement} parent
 * @param {Show} show
 */
export function start(parent, { slug, title, films, asked, guide, notes }) {
  const { vis, Plotly } = /** @type {any} */ (window);
  if (!vis || !Plotly) return; // the page says so, until the player takes that message’s place
  parent.replaceChildren();
  document.title = `${title} · Retroforest`;
  const player = new Player(
    parent,
    { vis, Plotly },
    { slug, notes, asked, guide: guide && (async () => guide) },
  );
  // The guide's films show the close-ups, which the app would make on demand.
  const extra = (guide?.films ?? []).map((film, i) => {
    const name = guide?.sections.find((section) => section.film === i)?.title;
    return /** @type {[string, Film]} */ ([`From the guide: ${name}`, film]);
  });
  const all = [...films, ...extra.slice(1)];
  const choice = dropdown(
    all.map(([name], i) => [String(i), name]),
    "0",
  );
  const scheme = matchMedia("(prefers-color-scheme: dark)");
  const load = () => player.study.load(all[choice.selectedIndex][1]);
  choice.addEventListener("change", async () => {
    if (player.study.mode === "guide") await player.study.turnTo("explore");
    load();
  });
  scheme.addEventListener("change", () => player.setDark(scheme.matches));
  player.top.prepend(
    element("h1", {}, title),
    all.length > 1
      ? element("label", { class: "rf-example" }, "Example", choice)
      : element("span", {}, films[0][0]),
    element(
      "span",
      { class: "rf-prompt" },
      "This copy only plays. To edit, use the app or a full site.",
    ),
  );
  player.setDark(scheme.matches);
  load();
  if (guide && new URLSearchParams(location.search).get("mode") === "guide")
    player.study.turnTo("guide");
}
