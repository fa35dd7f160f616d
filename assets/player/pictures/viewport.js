/** @import {NodeItem, NetworkSpec, Point} from "../core/types.js" */

const LARGEST = 1.2;
const SMALLEST = 0.3;
const NODE_ROOM = 40;

/**
 * Maps a film's coordinates to vis-network's. Positions stretch to fill the panel, while nodes
 * keep a readable size: as large as the film's most crowded step allows.
 */
export class Viewport {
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
   * @param {[number, number][]} gaps  See `closestGaps`.
   */
  fit({ bounds, toScale, dense }, gaps) {
    this.bounds = bounds;
    const [left, right, bottom, top] = bounds;
    const margin = dense ? { x: 14, y: 12 } : { x: 42, y: 28 };
    let x = Math.max(1, this.width - 2 * margin.x) / (right - left);
    let y = Math.max(1, this.height - 2 * margin.y) / (top - bottom);
    if (toScale) x = y = Math.min(x, y);
    [x, y] = [x, y].map((pixels) => (Number.isFinite(pixels) ? pixels * this.zoom : 1));
    const room = Math.min(...gaps.map(([dx, dy]) => Math.hypot(dx * x, dy * y)));
    const largest = LARGEST * Math.max(this.type, Math.min(this.width, this.height) / 520);
    this.scale = dense
      ? Math.min(1.4, this.zoom ** 0.2)
      : Math.max(SMALLEST, Math.min(largest, room / NODE_ROOM));
    this.stretch = { x: x / this.scale, y: -y / this.scale };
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
 * The gaps (dx, dy) between two nodes that could be the tightest at some panel size.
 * @param {Iterable<NodeItem[]>} arrangements
 */
export function closestGaps(arrangements) {
  /** @type {[number, number][]} */
  let gaps = [];
  for (const nodes of arrangements) {
    for (let i = 0; i < nodes.length; i++) {
      for (let j = 0; j < i; j++) {
        const dx = Math.abs(nodes[i].x - nodes[j].x);
        const dy = Math.abs(nodes[i].y - nodes[j].y);
        if (dx + dy === 0 || gaps.some(([a, b]) => a <= dx && b <= dy)) continue;
        gaps = [...gaps.filter(([a, b]) => a < dx || b < dy), [dx, dy]];
      }
    }
  }
  return gaps;
}
