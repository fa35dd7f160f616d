/** @import {Item, LegendEntry, Look} from "../core/types.js" */
import { drawing, element } from "../core/dom.js";

/** @type {Record<string, string>} plotly's markers, by its names for them. */
const MARKERS = {
  circle: "M9.5 8a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0",
  square: "M9 4H17V12H9Z",
  diamond: "M13 2L19 8L13 14L7 8Z",
  "triangle-up": "M13 3L19 13H7Z",
  x: "M9 4L17 12M9 12L17 4",
};

/**
 * A small sample of the thing, and what it means.
 * @param {LegendEntry} entry
 */
export function legendItem(entry) {
  return element("li", {}, sampleOf(entry), entry.text);
}

/** @param {Look & {form: string}} look */
export function sampleOf(look) {
  const box = { width: 26, height: 16, viewBox: "0 0 26 16", "aria-hidden": "true" };
  return drawing("svg", box, ...sample(look));
}

/**
 * For each entry, whether the picture has such a thing now. One group's colour stands for all.
 * @param {LegendEntry[]} entries
 * @param {Iterable<Item>} items
 */
export function inPicture(entries, items) {
  /** @type {Map<string, Set<string>>} The roles of each form. */
  const drawn = new Map();
  /** @type {(form: string, role: string) => unknown} */
  const note = (form, role) => drawn.set(form, (drawn.get(form) ?? new Set()).add(role));
  for (const item of items) {
    if (item.form === "box" && item.x0 === item.x1) continue;
    note(item.form === "node" ? item.shape : item.form, item.role);
    if ("glow" in item && item.glow) note("glow", item.glow);
    if ("region" in item) note("region", item.role);
  }
  const family = (/** @type {string} */ role) => role.replace(/\d$/, "");
  return entries.map(
    ({ form, role, anyRole }) =>
      form === "line" ||
      [...(drawn.get(form) ?? [])].some((each) => anyRole || family(each) === family(role)),
  );
}

/** @param {Look & {form: string}} look */
function sample({ form, color, fill, width, dash, hatch, marker }) {
  const outline = { stroke: color, fill, "stroke-width": 2 };
  /** @type {(d: string, more?: Record<string, string | number>) => Element} */
  const path = (d, more = {}) => drawing("path", { d, ...outline, ...more });
  const line = {
    "stroke-width": Math.min(width, 6) * 0.8,
    "stroke-dasharray": dash.map((length) => length * 0.7).join(" "),
    "stroke-linecap": "round",
  };
  switch (form) {
    case "edge":
    case "line":
      return [path("M2 8H24", line)];
    case "glow":
      return [path("M6 8H20", { "stroke-width": 12, "stroke-linecap": "round", opacity: 0.45 })];
    case "cursor":
      return [path("M13 0V16")];
    case "frame":
      return [path("M2 2H24V14H2Z", { fill: "none", "stroke-width": 3 })];
    case "sketch":
      return [
        path("M3 1H23V15H3Z", { "stroke-width": 1 }),
        path("M7 11L11 5L15 11L19 5", { "stroke-width": 1.5 }),
      ];
    case "point":
      return [path(MARKERS[marker], { fill: color, "stroke-width": hatch === "x" ? 3 : 1 })];
    case "dot":
      return [drawing("circle", { cx: 13, cy: 8, r: 6.5, ...outline })];
    case "square":
      return [path("M7 2H19V14H7Z")];
    case "diamond":
      return [path("M13 1L20 8L13 15L6 8Z")];
    case "hexagon":
      return [path("M9 1.5H17L20.5 8L17 14.5H9L5.5 8Z")];
    default: {
      const lines = {
        "/": "M4 14L10 2M11 14L17 2M18 14L24 2",
        x: "M3 2L13 14L23 2M3 14L13 2L23 14",
      };
      const hatching = hatch === "/" || hatch === "x" ? lines[hatch] : "";
      return [
        path("M2 2H24V14H2Z", { "stroke-width": 1.5 }),
        path(hatching, { fill: "none", "stroke-width": 1 }),
      ];
    }
  }
}
