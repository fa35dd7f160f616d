import { drawing, element } from "../core/dom.js";

/**
 * What engine/course/files/preview.py says of a file.
 * @typedef {object} Understood
 * @property {string} error
 * @property {string} format
 * @property {[string, string][]} formats  Names and labels.
 * @property {string[]} columns
 * @property {Record<string, string | null>} guess  The likely column for each role.
 * @property {string[]} sheets
 * @property {string} [size]
 * @property {string[]} [notices]
 * @property {string[]} [doubts]
 * @property {number} [edges]
 * @property {string[][]} [rows]  The headings, and the first edges.
 * @property {Sketch | null} [picture]
 * @typedef {{dots: [string, number, number][], lines: [number, number][]}} Sketch
 */

const [WIDTH, HEIGHT, MARGIN] = [300, 170, 20];
const MOST_NAMED = 16;
const LONGEST_NAME = 12;

/** @param {string} cause */
export function refusal(cause) {
  const said = `${cause} Your current scenario stays as it is.`;
  return element("p", { class: "rf-verdict", role: "alert" }, said);
}

/**
 * The doubts first, then the edges as they were understood, then the routine notices.
 * @param {Understood} understood
 */
export function shown({ error, size, notices = [], doubts = [], edges = 0, rows, picture }) {
  if (error) return [refusal(error)];
  const doubted = doubts.map((doubt) =>
    element(
      "p",
      { class: "rf-verdict rf-doubt", role: "alert" },
      element("b", {}, "⚠ This may be misread. "),
      doubt,
    ),
  );
  const figures = rows && picture ? [table(rows, edges), figure(picture, edges)] : [];
  return [
    ...doubted,
    element("div", { class: "rf-figures" }, ...figures),
    element(
      "p",
      { class: "rf-verdict", role: "note" },
      element("b", {}, `${size} `),
      notices.join(" "),
    ),
  ];
}

/**
 * @param {string[][]} rows
 * @param {number} edges
 */
function table([headings, ...rows], edges) {
  /** @type {(tag: "th" | "td", cells: string[]) => HTMLElement} */
  const line = (tag, cells) => element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
  const body = element("table", {}, line("th", headings), ...rows.map((row) => line("td", row)));
  const label = { role: "group", "aria-label": "The edges, as understood", tabindex: 0 };
  return captioned(element("div", { class: "rf-edges", ...label }, body), rows.length, edges);
}

/**
 * @param {Sketch} sketch
 * @param {number} edges
 */
function figure({ dots, lines }, edges) {
  const [wide, high] = [1, 2].map((axis) => Math.max(...dots.map((dot) => Number(dot[axis]))));
  const scale = Math.min((WIDTH - 4 * MARGIN) / wide, (HEIGHT - 2 * MARGIN) / high, WIDTH);
  const at = dots.map(([, x, y]) => [
    WIDTH / 2 + (x - wide / 2) * scale,
    HEIGHT / 2 + (y - high / 2) * scale,
  ]);
  const strokes = lines.map(([u, v]) => `M${at[u]}${u === v ? "a6 6 0 1 0 -0.1 0" : `L${at[v]}`}`);
  const few = dots.length <= MOST_NAMED;
  const names = (few ? dots : []).map(([name], i) => {
    const short = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
    return drawing("text", { x: at[i][0], y: at[i][1] - 7 }, new Text(short));
  });
  const spots = at.map((point) => `M${point}h0.01`).join("");
  const picture = drawing(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": "A sketch of the graph" },
    drawing("path", { d: strokes.join(""), class: "rf-strokes" }),
    drawing("path", {
      d: spots,
      class: "rf-spots",
      "stroke-width": few ? 8 : dots.length > 200 ? 1 : 4,
    }),
    ...names,
  );
  return captioned(picture, lines.length, edges);
}

/**
 * @param {Element} content
 * @param {number} some
 * @param {number} all
 */
function captioned(content, some, all) {
  const said = `The first ${some.toLocaleString("en")} of ${all.toLocaleString("en")} edges`;
  return element("figure", {}, content, some < all ? element("figcaption", {}, said) : "");
}
