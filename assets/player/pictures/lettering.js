/**
 * The texts of a network picture. They are drawn over vis-network's shapes, because its own
 * labels cannot step aside for one another.
 * @import {EdgeItem, NetworkItem, NodeItem, Palette, Point, Role} from "../core/types.js"
 * @import {Box} from "./labels.js"
 */
import { around, clearOf, Room } from "./labels.js";

/** @type {[number, number][]} */
const BELOW_FIRST = [
  [0, 1],
  [1, 0],
  [-1, 0],
  [0, -1],
  [1, 0.6],
  [-1, 0.6],
  [1, -0.6],
  [-1, -0.6],
];
/** @type {[number, number][]} */
const RIGHT_FIRST = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [1, 0.6],
  [-1, 0.6],
  [1, -0.6],
  [-1, -0.6],
  [0, -1],
];
/** @type {[number, number][]} */
const ABOVE_FIRST = [
  [-1, -0.5],
  [1, -0.5],
  [0, -1],
  [-1, 0],
  [1, 0],
  [0, 1],
];
const ALONG_EDGE = [0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78];
const SIDES = RIGHT_FIRST.slice(0, 2);
const SHORT_EDGE = 66;
const LONGEST_INSIDE = 3;
const NAMES_ON_A_MAP = 5;

/**
 * @typedef {object} Scene  What to letter, in canvas units.
 * @property {Map<string, NetworkItem>} items
 * @property {Palette} palette
 * @property {string} family
 * @property {boolean} dense
 * @property {number} zoom
 * @property {Box} view
 * @property {(id: string) => Point} centre  Of a node.
 * @property {(item: NodeItem) => number} radius
 * @property {(id: string, share: number) => Point} along  An edge.
 */

/** @typedef {Box & {id: string, text: string, font: string, color: string, inside?: boolean}} Label */

/**
 * The role of an item's halo. Among thousands of thin lines, what a step is about needs one.
 * @param {NetworkItem} item
 * @param {boolean} dense
 * @returns {Role | undefined}
 */
export function glowOf({ glow, role }, dense) {
  return (
    glow ?? (dense && (role === "enter" || role === "leave" || role === "focus") ? role : undefined)
  );
}

/**
 * Place every text that there is room for, the most important first.
 * @param {CanvasRenderingContext2D} context
 * @param {Scene} scene
 */
export function placeLabels(context, scene) {
  const { items, palette, dense } = scene;
  const room = new Room(scene.view);
  /** @type {Label[]} */
  const labels = [];
  /** @type {(item: NetworkItem, text: string, font: string, color: string, places: (w: number, h: number) => Point[], gap?: number) => boolean} */
  const place = (item, text, font, color, places, gap = 3) => {
    context.font = `${font} ${scene.family}`;
    const width = context.measureText(text).width + gap;
    const height = Number(/(\d+)px/.exec(font)?.[1]) + gap / 3;
    const box = room.find(places(width, height), width, height);
    if (box) labels.push({ ...box, id: item.id, text, font: context.font, color });
    return Boolean(box);
  };
  /** @type {Map<string, string[]>} */
  const neighbours = new Map();
  for (const item of dense ? [] : items.values()) {
    if (item.form !== "edge") continue;
    const { from, to } = item;
    neighbours.set(from, [...(neighbours.get(from) ?? []), to]);
    neighbours.set(to, [...(neighbours.get(to) ?? []), from]);
  }
  /** @type {(item: NodeItem, sides: [number, number][]) => (w: number, h: number) => Point[]} */
  const beside = (item, sides) => {
    const { id } = item;
    const centre = scene.centre(id);
    const clear = clearOf(centre, (neighbours.get(id) ?? []).map(scene.centre), sides);
    return (w, h) => around(centre, scene.radius(item), w, h, clear);
  };
  /** @type {(item: EdgeItem) => void} */
  const placeOnEdge = (item) => {
    const clearOfHalo = dense && glowOf(item, dense);
    const length = distance(scene.centre(item.from), scene.centre(item.to));
    const wouldHide = item.from !== item.to && length < SHORT_EDGE;
    /** @type {(width: number, height: number) => Point[]} */
    const places = (width, height) =>
      clearOfHalo
        ? around(scene.along(item.id, 0.5), 10, width, height, ABOVE_FIRST)
        : [
            ...(wouldHide ? around(scene.along(item.id, 0.5), 5, width, height, SIDES) : []),
            ...ALONG_EDGE.map((share) => scene.along(item.id, share)),
            ...around(scene.along(item.id, 0.5), 1, width, height, RIGHT_FIRST),
            ...around(scene.along(item.id, 0.5), 9, width, height, RIGHT_FIRST),
          ];
    const quiet = item.role === "absent";
    place(
      item,
      item.label ?? "",
      quiet ? "14px" : "600 15px",
      quiet ? palette.muted : palette.ink,
      places,
    );
  };

  const all = [...items.values()];
  const nodes = all.filter((item) => item.form === "node");
  const edges = all.filter((item) => item.form === "edge").filter((edge) => edge.label);
  const inside = !dense && nodes.every((item) => [...item.label].length <= LONGEST_INSIDE);
  for (const item of dense ? [] : nodes) {
    const side = 2 * scene.radius(item);
    const box = { ...scene.centre(item.id), width: side, height: side };
    room.take(box);
    if (!inside) continue;
    const size = [17, 17, 15, 12][[...item.label].length];
    const color = item.role === "absent" ? palette.muted : palette.ink;
    const font = `600 ${size}px ${scene.family}`;
    labels.push({ ...box, id: item.id, text: item.label, font, color, inside });
  }
  const glowing = edges.filter((edge) => glowOf(edge, dense));
  for (const { id } of dense ? glowing : [])
    room.take({ ...scene.along(id, 0.5), width: 20, height: 20 });
  for (const item of glowing) placeOnEdge(item);
  if (dense) {
    let names = 0;
    for (const item of busiest(nodes, edges, scene)) {
      const gap = item.lit ? 3 : 30;
      if (
        place(
          item,
          short(item.label),
          "14px",
          palette.ink,
          beside(item, [
            [0, -1],
            [0, 1],
          ]),
          gap,
        )
      )
        names++;
      if (names >= NAMES_ON_A_MAP * Math.min(scene.zoom, 6)) break;
    }
  } else if (!inside) {
    for (const item of nodes)
      place(item, short(item.label), "600 15px", palette.ink, beside(item, BELOW_FIRST));
  }
  for (const item of nodes.filter((node) => node.tag)) {
    place(
      item,
      item.tag ?? "",
      "italic 700 17px",
      palette.looks.focus.color,
      beside(item, ABOVE_FIRST),
    );
  }
  for (const item of edges.filter((edge) => !glowOf(edge, dense))) {
    if (!dense) placeOnEdge(item);
    else if (scene.zoom > 2 && distance(scene.centre(item.from), scene.centre(item.to)) > 60)
      placeOnEdge(item);
  }
  for (const item of nodes.filter((node) => node.note)) {
    place(item, item.note ?? "", "14px", palette.ink, beside(item, RIGHT_FIRST));
  }
  return labels;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Label[]} labels
 * @param {string} paper
 */
export function drawLabels(context, labels, paper) {
  context.save();
  context.textAlign = "center";
  context.textBaseline = "middle";
  context.lineJoin = "round";
  context.lineWidth = 7;
  context.strokeStyle = paper;
  context.setLineDash([]);
  for (const { text, x, y, font, color, inside } of labels) {
    context.font = font;
    if (!inside) context.strokeText(text, x, y + 1);
    context.fillStyle = color;
    context.fillText(text, x, y + 1);
  }
  context.restore();
}

/**
 * The nodes of a map worth naming: the ends of glowing edges, then those with the most edges.
 * @param {NodeItem[]} nodes
 * @param {EdgeItem[]} edges
 * @param {Scene} scene
 * @returns {(NodeItem & {lit: boolean})[]}
 */
function busiest(nodes, edges, { view, centre }) {
  /** @type {Map<string, number>} */
  const scores = new Map();
  for (const edge of edges) {
    const glow = glowOf(edge, true);
    for (const id of [edge.from, edge.to])
      scores.set(id, (scores.get(id) ?? 0) + (glow ? 1000 : 1));
  }
  const score = (/** @type {NodeItem} */ item) => scores.get(item.id) ?? 0;
  return nodes
    .filter(({ id, role }) => {
      const { x, y } = centre(id);
      const inView =
        Math.abs(x - view.x) * 2 < view.width && Math.abs(y - view.y) * 2 < view.height;
      return inView && role !== "absent";
    })
    .sort((a, b) => score(b) - score(a))
    .slice(0, 120)
    .map((item) => ({ ...item, lit: score(item) >= 1000 }));
}

/**
 * @param {Point} a
 * @param {Point} b
 */
function distance(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** @param {string} text */
function short(text) {
  const letters = [...text];
  return letters.length > 24 ? `${letters.slice(0, 23).join("")}…` : text;
}
