/** @import {Point} from "../core/types.js" */

/**
 * @typedef {{x: number, y: number, width: number, height: number, round?: boolean}} Box  Centred
 *   on x and y. A `round` one is a disc.
 * @typedef {{id: string, a: Point, b: Point}} Line  A straight piece of the item with this id.
 */

const CELL = 48;

/** Keeps track of what a picture holds, so that no label lies on a node or on another label. */
export class Room {
  /** @param {Box} within */
  constructor(within) {
    this.within = within;
    /** @type {Map<number, Box[]>} */
    this.boxes = new Map();
    /** @type {Map<number, Line[]>} */
    this.lines = new Map();
  }

  /** @param {Box} box */
  take(box) {
    file(this.boxes, box, box);
  }

  /** @param {Line} line */
  draw(line) {
    file(this.lines, spanOf(line.a, line.b), line);
  }

  /** @param {Box} box */
  inView({ x, y, width, height }) {
    return (
      Math.abs(x - this.within.x) * 2 + width <= this.within.width &&
      Math.abs(y - this.within.y) * 2 + height <= this.within.height
    );
  }

  /**
   * Whether a label here would be in view, and clear of all that is taken.
   * @param {Box} box
   */
  isFree(box) {
    return this.inView(box) && !any(this.boxes, box, (other) => meet(box, other));
  }

  /**
   * Whether a line runs through `box`, other than those of the item `own`.
   * @param {Box} box
   * @param {string} own
   */
  isCrossed(box, own) {
    return any(this.lines, box, ({ id, a, b }) => id !== own && crosses(a, b, box));
  }

  /**
   * Whether a line from a to b would run through something that is taken, other than at a.
   * @param {Point} a
   * @param {Point} b
   */
  isBlocked(a, b) {
    const start = { ...a, width: 0, height: 0 };
    return any(this.boxes, spanOf(a, b), (box) => !meet(start, box) && crosses(a, b, box));
  }
}

/**
 * Places for a label of this size that just touch a disc.
 * @param {Point} centre
 * @param {number} radius
 * @param {number} width
 * @param {number} height
 * @param {number[]} angles  In degrees, clockwise from the right.
 * @returns {Point[]}
 */
export function around({ x, y }, radius, width, height, angles) {
  const out = (/** @type {number} */ part, /** @type {number} */ size) =>
    part * (1.06 * radius + 1) + (Math.max(-1, Math.min(1, 2 * part)) * size) / 2;
  return angles.map((degrees) => {
    const angle = (degrees * Math.PI) / 180;
    return { x: x + out(Math.cos(angle), width), y: y + out(Math.sin(angle), height) };
  });
}

/**
 * The point of `box` that is nearest to `point`.
 * @param {Box} box
 * @param {Point} point
 */
export function nearestIn({ x, y, width, height }, point) {
  return {
    x: Math.max(x - width / 2, Math.min(x + width / 2, point.x)),
    y: Math.max(y - height / 2, Math.min(y + height / 2, point.y)),
  };
}

/**
 * @param {Box} box  Not a round one.
 * @param {Box} other
 */
export function meet(box, other) {
  const dx = Math.abs(box.x - other.x) - box.width / 2;
  const dy = Math.abs(box.y - other.y) - box.height / 2;
  return other.round
    ? Math.max(0, dx) ** 2 + Math.max(0, dy) ** 2 < (other.width / 2) ** 2
    : dx < other.width / 2 && dy < other.height / 2;
}

/**
 * @param {Point} a
 * @param {Point} b
 * @param {Box} box
 */
function crosses(a, b, box) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const aside = Math.abs((box.x - a.x) * dy - (box.y - a.y) * dx);
  return (
    2 * aside < box.width * Math.abs(dy) + box.height * Math.abs(dx) && meet(spanOf(a, b), box)
  );
}

/**
 * @param {Point} a
 * @param {Point} b
 * @returns {Box}
 */
function spanOf(a, b) {
  const [width, height] = [Math.abs(a.x - b.x), Math.abs(a.y - b.y)];
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, width, height };
}

/**
 * @template T
 * @param {Map<number, T[]>} grid
 * @param {Box} box
 * @param {T} thing
 */
function file(grid, box, thing) {
  for (const cell of cellsOf(box)) {
    if (!grid.has(cell)) grid.set(cell, []);
    grid.get(cell)?.push(thing);
  }
}

/**
 * @template T
 * @param {Map<number, T[]>} grid
 * @param {Box} box
 * @param {(thing: T) => boolean} test
 */
function any(grid, box, test) {
  return cellsOf(box).some((cell) => grid.get(cell)?.some(test));
}

/** @param {Box} box */
function cellsOf({ x, y, width, height }) {
  const cells = [];
  for (let i = Math.floor((x - width / 2) / CELL); i * CELL <= x + width / 2; i++) {
    for (let j = Math.floor((y - height / 2) / CELL); j * CELL <= y + height / 2; j++) {
      cells.push(i * 16384 + j);
    }
  }
  return cells;
}
