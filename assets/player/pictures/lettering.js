/**
 * Places the texts of a network picture. They are drawn over vis-network's shapes, because its own
 * labels cannot step aside for one another. A text stands at its item if it can, in smaller type
 * if it must, and failing that further off, with a thin line that leads to it.
 * @import {EdgeItem, NetworkItem, NodeItem, Palette, Point} from "../core/types.js"
 * @import {Box} from "./labels.js"
 * @import {Kind, Text} from "./texts.js"
 */
import { distance } from "./curves.js";
import { around, nearestIn, Room } from "./labels.js";
import { allTexts, glowOf, mapTexts } from "./texts.js";

/** The smallest type, in the screen's pixels: beside an item, and inside a node. */
export const READABLE = { beside: 11, inside: 10 };
const TYPES = {
  name: { style: "600", size: 15 },
  tag: { style: "italic 700", size: 17 },
  label: { style: "600", size: 15 },
  note: { style: "400", size: 14 },
  quiet: { style: "400", size: 14 },
};
/** The size of a name inside its node, by its length. A longer one stands outside. */
const INSIDE = [17, 17, 15, 12];
const BETWEEN = [-22, 202, 22, 158, -68, 248, 68, 112];
const SIDES = {
  name: [90, 0, 180, -90, 45, 135, -45, 225, ...BETWEEN],
  tag: [215, -35, -90, 180, 0, 145, 35, 90, ...BETWEEN],
  note: [0, 180, 90, 35, 145, -35, 215, -90, ...BETWEEN],
};
const SHARES = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82];
const PIECES = 8;
/** How much of an edge must show beside a label that lies on it. */
const SHOWING = 26;
const LEADER_LENGTHS = [12, 20, 30, 42, 58, 78, 104];
/** A large picture gets few leaders, which would hide it, but for the texts of the step. */
const MOST_LEADERS = { usual: 80, large: 20, dense: 6 };
const LARGE_PAST = 40;
const NAMES_ON_A_MAP = 5;

/**
 * @typedef {object} Scene  What to letter, in canvas units.
 * @property {Map<string, NetworkItem>} items
 * @property {Palette} palette
 * @property {boolean} dense
 * @property {number} zoom
 * @property {number} scale  Screen pixels for each canvas unit.
 * @property {Box} view
 * @property {(text: string, font: string) => number} measure  The font names no family.
 * @property {(id: string) => Point} centre  Of a node.
 * @property {(item: NodeItem) => number} radius
 * @property {(id: string, share: number) => Point} along  An edge.
 */

/**
 * @typedef {Point & {share: number}} Place  On an edge, it belongs to the point at `share`.
 * @typedef {object} Lettered
 * @property {string} id
 * @property {Kind} kind
 * @property {string} text
 * @property {string} font
 * @property {string} color
 * @property {Point} anchor  The point of its item that it belongs to.
 * @property {boolean} [inside]
 * @property {number} [leader]  How far from the anchor a line to it starts, if it has one.
 * @typedef {Box & Place & Lettered} Label
 */

/**
 * The labels, and whether they are `complete` for the items in view.
 * @param {Scene} scene
 * @param {Box} notice  Where the picture will say so if they are not.
 */
export function placeLabels(scene, notice) {
  const items = [...scene.items.values()];
  if (scene.dense) {
    const { labels } = new Lettering(scene, [notice]).ofMap(items);
    const count = items.filter((item) => item.label).length;
    const own = labels.filter(({ kind }) => kind === "name" || kind === "label");
    return { labels, complete: own.length === count };
  }
  const first = new Lettering(scene, []).ofAll(items);
  const { labels, complete } = first.complete ? first : new Lettering(scene, [notice]).ofAll(items);
  return { labels, complete };
}

class Lettering {
  /**
   * @param {Scene} scene
   * @param {Box[]} taken
   */
  constructor(scene, taken) {
    this.scene = scene;
    this.room = new Room(scene.view);
    /** @type {Label[]} */
    this.labels = [];
    this.complete = true;
    this.leaders = 0;
    for (const box of taken) this.room.take(box);
  }

  /** @param {NetworkItem[]} items */
  ofAll(items) {
    for (const item of items) this.#occupy(item);
    const texts = allTexts(items);
    const outside = texts.filter((text) => !this.#inside(text));
    const large = items.filter(({ form }) => form === "node").length > LARGE_PAST;
    for (const text of outside) {
      if (!this.#inView(text.item) || this.#near(text)) continue;
      const most = large && !text.spoken ? MOST_LEADERS.large : MOST_LEADERS.usual;
      if (!this.#afar(text, most)) this.complete = false;
    }
    return this;
  }

  /** @param {NetworkItem[]} items */
  ofMap(items) {
    const { scene } = this;
    for (const { id } of items.filter((item) => item.form === "edge" && glowOf(item, true)))
      this.room.take({ ...scene.along(id, 0.5), width: 20, height: 20, round: true });
    let names = NAMES_ON_A_MAP * Math.min(scene.zoom, 6);
    for (const text of mapTexts(items, scene)) {
      if ((text.kind === "name" && names <= 0) || !this.#inView(text.item)) continue;
      const placed = this.#onMap(text) || (text.spoken && this.#afar(text, MOST_LEADERS.dense));
      if (placed && text.kind === "name") names--;
    }
    return this;
  }

  /** @param {NetworkItem} item */
  #occupy(item) {
    const { scene, room } = this;
    if (item.form === "node") {
      const side = 2 * scene.radius(item);
      const round = item.shape !== "square";
      return room.take({ ...scene.centre(item.id), width: side, height: side, round });
    }
    for (let i = 0; i < PIECES; i++) {
      const [a, b] = [i, i + 1].map((end) => scene.along(item.id, end / PIECES));
      // Far zoomed in, a piece can be many screens long.
      if (distance(a, b) < scene.view.width) room.draw({ id: item.id, a, b });
    }
  }

  /** @param {NetworkItem} item */
  #inView(item) {
    return this.room.inView({ ...this.#anchor(item, 0.5), width: 0, height: 0 });
  }

  /**
   * @param {NetworkItem} item
   * @param {number} share
   */
  #anchor({ form, id }, share) {
    return form === "node" ? this.scene.centre(id) : this.scene.along(id, share);
  }

  /**
   * Write a name inside its node, if it can be read there.
   * @param {Text} text
   */
  #inside({ item, kind, text }) {
    if (item.form !== "node" || kind !== "name" || !INSIDE[[...text].length]) return false;
    const { palette, scale, radius, measure } = this.scene;
    const height = Math.max(INSIDE[[...text].length], READABLE.inside / scale);
    const font = `600 ${height}px`;
    const width = measure(text, font);
    const room = 2 * radius(item) * (item.shape === "diamond" ? 0.75 : 1);
    if (height > 0.9 * room || width > room + 4) return false;
    const anchor = this.scene.centre(item.id);
    const color = item.role === "absent" ? palette.muted : palette.ink;
    const place = { ...anchor, share: 0.5, width, height, anchor };
    this.labels.push({ ...place, id: item.id, kind, text, font, color, inside: true });
    return true;
  }

  /**
   * Place a text at its item: where no other edge runs through it, if there is such a place.
   * @param {Text} text
   */
  #near(text) {
    const { item } = text;
    const tries = [1, 0.8].map((shrink) => {
      const set = this.#set(text, shrink);
      return { set, places: this.#places(text, set.width, set.height) };
    });
    const uncrossed = (/** @type {Box} */ box) => !this.room.isCrossed(box, item.id);
    return [uncrossed, undefined].some((suits) =>
      tries.some(({ set, places }) => this.#put(item, set, places, suits)),
    );
  }

  /** @param {Text} text */
  #onMap(text) {
    const { item, kind, spoken } = text;
    const set = this.#set(text, 1);
    if (kind === "name" && !spoken) set.width += 27;
    const places =
      kind === "label" && spoken
        ? this.#ring(item, 10, set, SIDES.tag)
        : this.#places(text, set.width, set.height).slice(0, 4);
    return this.#put(item, set, places);
  }

  /**
   * Place a text further off, with a leader, unless `most` have been tried.
   * @param {Text} text
   * @param {number} most
   */
  #afar(text, most) {
    if (this.leaders++ >= most) return false;
    const { item } = text;
    const { room, scene } = this;
    const anchor = this.#anchor(item, 0.5);
    const leader = item.form === "node" ? scene.radius(item) : 0;
    const set = { ...this.#set(text, 0.8), leader };
    const rings = LEADER_LENGTHS.map((length) =>
      this.#ring(item, leader + length / scene.scale, set, SIDES.note),
    );
    const open = (/** @type {Box} */ box) => !room.isBlocked(anchor, nearestIn(box, anchor));
    const clean = (/** @type {Box} */ box) => !room.isCrossed(box, "") && open(box);
    const placed =
      this.#put(item, set, rings.slice(0, 3).flat(), clean) ||
      this.#put(item, set, rings.flat(), open) ||
      this.#put(item, set, rings.flat());
    if (placed) room.draw({ id: "", a: anchor, b: this.labels[this.labels.length - 1] });
    return placed;
  }

  /**
   * A text in its type, and the room that it needs.
   * @param {Text} text
   * @param {number} shrink
   */
  #set({ item, kind, text }, shrink) {
    const { palette, scale, measure, dense } = this.scene;
    const faint = kind === "label" && item.role === "absent";
    const { style, size } = TYPES[faint || (dense && kind === "name") ? "quiet" : kind];
    const height = Math.max(size * shrink, READABLE.beside / scale);
    const font = `${style} ${height}px`;
    const color = kind === "tag" ? palette.looks.focus.color : faint ? palette.muted : palette.ink;
    const shown = kind === "name" ? short(text) : text;
    return { kind, text: shown, font, color, width: measure(shown, font) + 0.35 * height, height };
  }

  /**
   * Take the first of `places` that is free, and `suits`.
   * @param {NetworkItem} item
   * @param {Omit<Label, keyof Place | "id" | "anchor">} set
   * @param {Place[]} places
   * @param {(box: Box) => boolean} [suits]
   */
  #put(item, set, places, suits = () => true) {
    const { width, height } = set;
    const place = places.find(({ x, y }) => {
      const box = { x, y, width, height };
      return this.room.isFree(box) && suits(box);
    });
    if (!place) return false;
    const label = { ...set, ...place, id: item.id, anchor: this.#anchor(item, place.share) };
    this.labels.push(label);
    this.room.take(label);
    return true;
  }

  /**
   * @param {NetworkItem} item
   * @param {number} radius
   * @param {{width: number, height: number}} size
   * @param {number[]} angles
   * @returns {Place[]}
   */
  #ring(item, radius, { width, height }, angles) {
    const points = around(this.#anchor(item, 0.5), radius, width, height, angles);
    return points.map(({ x, y }) => ({ x, y, share: 0.5 }));
  }

  /**
   * The places at an item, the best first.
   * @param {Text} text
   * @param {number} width
   * @param {number} height
   */
  #places({ item, kind }, width, height) {
    if (item.form === "edge") return this.#alongEdge(item, width, height);
    const angles = SIDES[kind === "label" ? "name" : kind];
    const radius = this.scene.radius(item) * (item.shape === "square" ? 1.25 : 1);
    return this.#ring(item, radius, { width, height }, angles);
  }

  /**
   * A label lies on its edge, unless it would hide most of it. Then it stands on the upper side,
   * which in a fork is the outer one.
   * @param {EdgeItem} edge
   * @param {number} width
   * @param {number} height
   * @returns {Place[]}
   */
  #alongEdge({ id, from, to }, width, height) {
    const { along, centre, radius, items } = this.scene;
    const [a, b] = [along(id, 0.45), along(id, 0.55)];
    const span = distance(a, b) || 1;
    const [cos, sin] = [(b.x - a.x) / span, (b.y - a.y) / span];
    const upper = Math.abs(cos) < 0.05 ? Math.sign(sin) : Math.sign(cos);
    const aside = upper * ((Math.abs(sin) * width + Math.abs(cos) * height) / 2 + 2.5);
    const on = SHARES.map((share) => {
      const { x, y } = along(id, share);
      return { x, y, share };
    });
    const beside = (/** @type {number[]} */ sides) =>
      on.flatMap(({ x, y, share }) =>
        sides.map((side) => ({ x: x + sin * aside * side, y: y - cos * aside * side, share })),
      );
    const [start, end] = [from, to].map((node) =>
      radius(/** @type {NodeItem} */ (items.get(node))),
    );
    const hidden = Math.min(width / Math.abs(cos), height / Math.abs(sin));
    const roomy =
      from === to || distance(centre(from), centre(to)) - start - end > hidden + SHOWING;
    return roomy
      ? [...on, ...beside([1, -1])]
      : [...beside([1, -1]), ...on, ...beside([1.5, -1.5])];
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Label[]} labels
 * @param {Palette} palette
 * @param {string} family
 */
export function drawLabels(context, labels, { paper, muted }, family) {
  context.save();
  context.setLineDash([]);
  Object.assign(context, { strokeStyle: muted, fillStyle: muted, lineWidth: 1 });
  for (const label of labels)
    if (label.leader !== undefined) drawLeader(context, label, label.leader);
  Object.assign(context, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  Object.assign(context, { strokeStyle: paper, lineWidth: 6 });
  for (const { text, x, y, font, color, inside } of labels) {
    context.font = `${font} ${family}`;
    if (!inside) context.strokeText(text, x, y + 1);
    context.fillStyle = color;
    context.fillText(text, x, y + 1);
  }
  context.restore();
}

/**
 * A line with a dot at the item's end, so that it is not taken for an edge.
 * @param {CanvasRenderingContext2D} context
 * @param {Label} label
 * @param {number} skipped
 */
function drawLeader(context, label, skipped) {
  const { anchor } = label;
  const end = nearestIn(label, anchor);
  const share = skipped / (distance(anchor, end) || 1);
  const [x, y] = [anchor.x + (end.x - anchor.x) * share, anchor.y + (end.y - anchor.y) * share];
  context.beginPath();
  context.arc(x, y, 2.5, 0, 2 * Math.PI);
  context.fill();
  context.beginPath();
  context.moveTo(x, y);
  context.lineTo(end.x, end.y);
  context.stroke();
}

/** @param {string} text */
function short(text) {
  const letters = [...text];
  return letters.length > 24 ? `${letters.slice(0, 23).join("")}…` : text;
}
