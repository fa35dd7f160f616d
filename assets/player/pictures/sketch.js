/** @import {ChartItem, Look} from "../core/types.js" */
import { drawing } from "../core/dom.js";

/** A sketch's lines are this much thinner than a graph's. */
const THINNER = 0.5;

/**
 * A small graph that fills the element around it.
 * @param {ChartItem} item
 * @param {Record<string, Look>} looks
 */
export function sketchOf({ dots = [], strokes = [] }, looks) {
  /** @type {(d: string, stroke: string, width: number, dash?: number[]) => Element} */
  const path = (d, stroke, width, dash = []) =>
    drawing("path", {
      d,
      stroke,
      "stroke-width": width,
      "stroke-dasharray": dash.map((length) => length * THINNER).join(" "),
      "stroke-linecap": "round",
      "vector-effect": "non-scaling-stroke",
    });
  const lines = strokes.map(([from, to, role]) => {
    const { color, width, dash } = looks[role];
    return path(`M${dots[from]}L${dots[to]}`, color, width * THINNER, dash);
  });
  const spots = dots.map((dot) => `M${dot}h0.01`).join("");
  return drawing(
    "svg",
    { viewBox: "-11 -11 122 122", preserveAspectRatio: "none", "aria-hidden": "true" },
    ...lines,
    path(spots, looks.plain.color, dots.length > 20 ? 3 : 5),
  );
}
