/** @import {Item, PanelSpec} from "../core/types.js" */
import { button, element } from "../core/dom.js";

const MOST_LISTED = 80;
const ORDER = new Intl.Collator("en", { numeric: true });

/**
 * A picture as text: its items, grouped as in its legend. What can be clicked is a button.
 * @param {PanelSpec} spec
 * @param {Map<string, Item>} items
 * @param {(item: Item) => void} choose
 */
export function inWords(spec, items, choose) {
  const meanings = new Map(spec.legend.map(({ form, role, text }) => [`${form} ${role}`, text]));
  /** @type {Map<string, (string | HTMLElement)[]>} */
  const groups = new Map();
  const listed = [...items.values()].map((item) => ({ item, text: itemInWords(item, items) }));
  // Sketches travel, so the order in which they were drawn says nothing.
  if (spec.kind === "network" || listed.some(({ item }) => item.form === "sketch"))
    listed.sort((a, b) => ORDER.compare(a.text ?? "", b.text ?? ""));
  for (const { item, text } of listed) {
    if (!text) continue;
    const shape = item.form === "node" ? item.shape : undefined;
    const kind =
      meanings.get(`${shape ?? item.form} ${item.role}`) ?? meanings.get(`${shape} plain`);
    const glow = "glow" in item && meanings.get(`glow ${item.glow}`);
    const name = kind ?? { node: "nodes", edge: "edges" }[String(item.form)] ?? "also";
    const entry = glow ? `${text} (${glow})` : text;
    const group = groups.get(name) ?? [];
    groups.set(name, group);
    group.push(item.go || item.edit ? button(entry, () => choose(item)) : entry);
  }
  for (const { mode, name, x, y } of spec.kind === "chart" ? spec.figure.data : []) {
    if (mode !== "lines") continue;
    const round = (/** @type {number} */ value) => String(Number(value.toPrecision(6)));
    const values = y.map((/** @type {number} */ value) =>
      round(spec.kind === "chart" && spec.logarithmic ? 10 ** value : value),
    );
    groups.set(
      `${meanings.get(name) ?? "line"}, from left to right`,
      x.length > MOST_LISTED ? [values[0], "…", values.at(-1)] : values,
    );
  }
  return [...groups].map(([name, entries]) => {
    const shown = entries
      .slice(0, MOST_LISTED)
      .flatMap((entry) => [entry, "; "])
      .slice(0, -1);
    const rest = entries.length > MOST_LISTED ? `; and ${entries.length - MOST_LISTED} more` : "";
    return element("p", {}, element("b", {}, `${name}: `), ...shown, rest);
  });
}

/**
 * @param {Item} item
 * @param {Map<string, Item>} items
 * @returns {string | undefined}
 */
function itemInWords(item, items) {
  const { tip } = item;
  if (item.form === "node") {
    const { label, tag, note } = item;
    return [tip ?? label, tag && `marked ${tag}`, !tip && note].filter(Boolean).join(", ");
  }
  if (item.form === "edge") {
    const [from, to] = [item.from, item.to].map((id) => {
      const end = items.get(id);
      return (end?.form === "node" && end.label) || end?.tip || "";
    });
    return tip ?? `${from}–${to}${item.label ? ` (${item.label})` : ""}`;
  }
  return item.form === "band" ? item.text : tip?.replace(/\.? Click to .*/, "");
}
