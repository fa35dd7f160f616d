/**
 * Which texts a network picture has, and which of them matter most.
 * @import {EdgeItem, NetworkItem, NodeItem, Role} from "../core/types.js"
 * @import {Scene} from "./lettering.js"
 */
import { distance } from "./curves.js";

/**
 * @typedef {"name" | "tag" | "label" | "note"} Kind  A `label` is an edge's.
 * @typedef {{item: NetworkItem, kind: Kind, text: string, spoken?: boolean}} Text  It is `spoken`
 *   if the step is about its item.
 */

/** @type {Kind[]} */
const KINDS = ["name", "tag", "label", "note"];
const EVENTS = ["enter", "leave", "focus"];
const BACKGROUND = ["plain", "ghost", "absent"];
const LONG_ON_A_MAP = 60;
const BUSIEST = 120;

/**
 * The role of an item's halo. Among thousands of thin lines, what a step is about needs one.
 * @param {NetworkItem} item
 * @param {boolean} dense
 * @returns {Role | undefined}
 */
export function glowOf({ glow, role }, dense) {
  return glow ?? (dense && EVENTS.includes(role) ? role : undefined);
}

/**
 * @param {NetworkItem} item
 * @returns {Text[]}
 */
export function textsOf(item) {
  const texts =
    item.form === "node"
      ? { name: item.label, tag: item.tag, note: item.note }
      : { label: item.label };
  return KINDS.flatMap((kind) => (texts[kind] ? { item, kind, text: texts[kind] } : []));
}

/**
 * Every text, the most important first. A step is about the items that it marks, the ends of
 * those that are edges, and the edges at those that are nodes.
 * @param {NetworkItem[]} items
 * @returns {Text[]}
 */
export function allTexts(items) {
  const marked = new Set(
    items.filter((item) => glowOf(item, true) || "tag" in item).map(({ id }) => id),
  );
  const near = new Set(marked);
  for (const edge of items.filter((item) => item.form === "edge")) {
    if (marked.has(edge.id)) near.add(edge.from).add(edge.to);
    if (marked.has(edge.from) || marked.has(edge.to)) near.add(edge.id);
  }
  const rank = (/** @type {Text} */ { item, kind }) => {
    const plainness = kind === "name" ? 0 : 1 + BACKGROUND.indexOf(item.role);
    const remove = marked.has(item.id) ? 0 : near.has(item.id) ? 1 : 2 + plainness;
    return remove * KINDS.length + KINDS.indexOf(kind);
  };
  return items
    .flatMap(textsOf)
    .map((text) => ({ ...text, spoken: near.has(text.item.id) }))
    .sort((a, b) => rank(a) - rank(b));
}

/**
 * The texts that are worth trying in a dense picture, the most important first.
 * @param {NetworkItem[]} items
 * @param {Scene} scene
 * @returns {Text[]}
 */
export function mapTexts(items, scene) {
  const nodes = items.filter((item) => item.form === "node");
  const edges = items.filter((item) => item.form === "edge");
  const isLong = (/** @type {EdgeItem} */ edge) =>
    !glowOf(edge, true) && distance(scene.centre(edge.from), scene.centre(edge.to)) > LONG_ON_A_MAP;
  const extras = nodes.filter((node) => node.tag || node.note).flatMap(textsOf);
  const spoken = (/** @type {Text} */ text) => ({ ...text, spoken: true });
  return [
    ...edges
      .filter((edge) => glowOf(edge, true))
      .flatMap(textsOf)
      .map(spoken),
    ...extras.filter(({ kind }) => kind === "tag").map(spoken),
    ...busiest(nodes, edges, scene),
    ...(scene.zoom > 2 ? edges.filter(isLong).flatMap(textsOf) : []),
    ...extras.filter(({ kind }) => kind === "note"),
  ];
}

/**
 * The names worth giving on a map: where something glows, and then where most edges meet.
 * @param {NodeItem[]} nodes
 * @param {EdgeItem[]} edges
 * @param {Scene} scene
 * @returns {Text[]}
 */
function busiest(nodes, edges, { view, centre }) {
  const lit = 1000;
  /** @type {Map<string, number>} */
  const scores = new Map();
  for (const edge of edges) {
    const worth = glowOf(edge, true) ? lit : 1;
    for (const id of [edge.from, edge.to]) scores.set(id, (scores.get(id) ?? 0) + worth);
  }
  const score = (/** @type {NodeItem} */ item) =>
    (scores.get(item.id) ?? 0) + (item.glow ? lit : 0);
  return nodes
    .filter(({ id, role, label }) => {
      const { x, y } = centre(id);
      const inView =
        Math.abs(x - view.x) * 2 < view.width && Math.abs(y - view.y) * 2 < view.height;
      return label && inView && role !== "absent";
    })
    .sort((a, b) => score(b) - score(a))
    .slice(0, BUSIEST)
    .map((item) => ({ item, kind: "name", text: item.label, spoken: score(item) >= lit }));
}
