/** @import {NetworkItem, NetworkSpec, Point} from "../core/types.js" */

const LARGEST = 1.2;
const SMALLEST = 0.3;
/** Nodes shrink no further than this for the sake of their edges, so that names stay inside. */
const MODEST = 0.62;
/** Nodes keep their size while it is at least this share of what each step would allow. */
const STEADY = 0.8;
/** The canvas units that two nodes need from centre to centre, by what lies between them. */
const ROOM = { nothing: 38, edge: 46, label: 54, arrow: 60 };

/**
 * @typedef {[number, number][]} Front  Gaps (dx, dy), each divided by the room that it needs. Only
 *   those are kept that could be the tightest at some panel size.
 * @typedef {{nodes: Front, edges: Front}} Gaps
 */

/**
 * Maps a film's coordinates to vis-network's. Positions stretch to fill the panel, while nodes
 * keep a readable size: as large as the step allows, with room for its edges, their labels and
 * their arrows. Steps that are about as crowded as their neighbours share a size.
 */
export class Viewport {
  /** @type {number[]} For each arrangement of the film. */
  #scales = [];

  constructor() {
    this.width = 1;
    this.height = 1;
    /** How far the user has zoomed in. */
    this.zoom = 1;
    /** How much larger than usual the type is. */
    this.type = 1;
    /** Screen pixels for each canvas unit. */
    this.scale = 1;
    this.bounds = [0, 1, 0, 1];
    this.stretch = { x: 1, y: 1 };
  }

  /**
   * @param {NetworkSpec} spec
   * @param {Gaps[]} crowding  Of each arrangement of the film.
   * @param {number} shown  The one to fit.
   */
  fit({ bounds, toScale, dense }, crowding, shown = 0) {
    this.bounds = bounds;
    const [left, right, bottom, top] = bounds;
    const margin = dense ? { x: 14, y: 18 } : { x: 42, y: 28 };
    let x = Math.max(1, this.width - 2 * margin.x) / (right - left);
    let y = Math.max(1, this.height - 2 * margin.y) / (top - bottom);
    if (toScale) x = y = Math.min(x, y);
    [x, y] = [x, y].map((pixels) => (Number.isFinite(pixels) ? pixels * this.zoom : 1));
    const allowed = (/** @type {Front} */ front) =>
      Math.min(...front.map(([dx, dy]) => Math.hypot(dx * x, dy * y)));
    const largest = LARGEST * Math.max(this.type, Math.min(this.width, this.height) / 520);
    const rooms = crowding.map(({ nodes, edges }) =>
      Math.max(SMALLEST, Math.min(largest, allowed(nodes), Math.max(MODEST, allowed(edges)))),
    );
    this.#scales = steadied(rooms);
    this.scale = dense ? Math.min(1.4, this.zoom ** 0.2) : (this.#scales[shown] ?? largest);
    this.stretch = { x: x / this.scale, y: -y / this.scale };
  }

  /** @param {number} arrangement */
  scaleOf(arrangement) {
    return this.#scales[arrangement] ?? this.scale;
  }

  /** The whole picture on the canvas, with its margins. */
  whole() {
    const [width, height] = [this.width, this.height].map(
      (side) => (side * this.zoom) / this.scale,
    );
    return { x: 0, y: 0, width, height };
  }

  /** @param {number[]} place  In the film's coordinates. */
  toCanvas([x, y]) {
    const [left, right, bottom, top] = this.bounds;
    return {
      x: (x - (left + right) / 2) * this.stretch.x,
      y: (y - (bottom + top) / 2) * this.stretch.y,
    };
  }

  /** @param {Point} point  On the canvas. */
  toFilm({ x, y }) {
    const [left, right, bottom, top] = this.bounds;
    return [x / this.stretch.x + (left + right) / 2, y / this.stretch.y + (bottom + top) / 2];
  }
}

/**
 * Split `sizes` into runs of much the same size, and give each the smallest of its run.
 * @param {number[]} sizes
 */
function steadied(sizes) {
  /** @type {number[][]} */
  const runs = [];
  for (const size of sizes) {
    const run = runs.at(-1);
    if (run && Math.min(size, ...run) >= STEADY * Math.max(size, ...run)) run.push(size);
    else runs.push([size]);
  }
  return runs.flatMap((run) => run.fill(Math.min(...run)));
}

/**
 * The tightest gaps of an arrangement: between any two nodes, and along its edges.
 * @param {NetworkItem[]} items
 * @returns {Gaps}
 */
export function closestGaps(items) {
  /** @type {Gaps} */
  const gaps = { nodes: [], edges: [] };
  const nodes = items.filter((item) => item.form === "node");
  for (let i = 0; i < nodes.length; i++) {
    for (let j = 0; j < i; j++) gaps.nodes = withGap(gaps.nodes, nodes[i], nodes[j], ROOM.nothing);
  }
  const byId = new Map(nodes.map((node) => [node.id, node]));
  for (const { from, to, label, arrows } of items.filter((item) => item.form === "edge")) {
    const [a, b] = [byId.get(from), byId.get(to)];
    const beside = a?.x === b?.x; // an upright edge has its label at its side
    const room = arrows ? ROOM.arrow : label && !beside ? ROOM.label : ROOM.edge;
    if (a && b) gaps.edges = withGap(gaps.edges, a, b, room);
  }
  return gaps;
}

/**
 * @param {Front} front
 * @param {Point} a
 * @param {Point} b
 * @param {number} room
 * @returns {Front}
 */
function withGap(front, a, b, room) {
  const [dx, dy] = [Math.abs(a.x - b.x) / room, Math.abs(a.y - b.y) / room];
  if (dx + dy === 0 || front.some(([x, y]) => x <= dx && y <= dy)) return front;
  return [...front.filter(([x, y]) => x < dx || y < dy), [dx, dy]];
}
