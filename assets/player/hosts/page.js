/**
 * @import {Film, State} from "../core/types.js"
 * @import {Client} from "./client.js"
 */

const PLACEHOLDER = "null /* the show */";

/**
 * One HTML file that plays `film` from disk. engine/film/export.py makes the same in Python.
 * @param {string} template
 * @param {Client} client
 * @param {Film} film
 * @param {number} start
 * @returns {Promise<Blob>}
 */
export async function filmPage(template, client, film, start) {
  const { lesson, scenario } = /** @type {State} */ (client.state);
  const { slug, title } = lesson;
  const name = film.title ?? scenario.title;
  const films = [[name, { ...film, start, forms: [], controls: [] }]];
  /** @type {import("../study/questions.js").QuestionSet | undefined} */
  const set = await client.player.host.ask?.({ type: "practise", seed: 1 });
  const asked = set?.films.filter(Boolean) ?? [];
  const show = JSON.stringify({ slug, title, films, asked }).replaceAll("<", "\\u003c");
  const cut = template.lastIndexOf(PLACEHOLDER);
  if (cut < 0) throw new Error("An error page came in place of the template.");
  const parts = [template.slice(0, cut), show, template.slice(cut + PLACEHOLDER.length)];
  return new Blob(parts, { type: "text/html" });
}
