/** @import {Point} from "../core/types.js" */

/**
 * @typedef {{x: number, y: number, width: number, height: number}} Box  Centred on x and y.
 */

const CELL = 64;

/** Hands out room for labels, so that none lies on a node or on another label. */
export class Room {
  /** @param {Box} within */
  constructor(within) {
    this.within = within;
    /** @type {Map<string, Box[]>} */
    this.cells = new Map();
  }

  /** @param {Box} box */
  take(box) {
    for (const cell of cellsOf(box)) this.cells.set(cell, [...(this.cells.get(cell) ?? []), box]);
  }

  /**
   * Take the first of `places` where a label of this size is free and in view.
   * @param {Point[]} places
   * @param {number} width
   * @param {number} height
   */
  find(places, width, height) {
    const found = places
      .map(({ x, y }) => ({ x, y, width, height }))
      .find(
        (box) =>
          Math.abs(box.x - this.within.x) * 2 + width <= this.within.width &&
          Math.abs(box.y - this.within.y) * 2 + height <= this.within.height &&
          !cellsOf(box).some((cell) => this.cells.get(cell)?.some((other) => meet(box, other))),
      );
    if (found) this.take(found);
    return found;
  }
}

/**
 * Places next to a node of this radius for a label of this size, starting on the given side.
 * @param {Point} centre
 * @param {number} radius
 * @param {number} width
 * @param {number} height
 * @param {[number, number][]} sides  Directions, best first.
 */
export function around({ x, y }, radius, width, height, sides) {
  return sides.map(([dx, dy]) => ({
    x: x + dx * (radius + width / 2 + 1),
    y: y + dy * (radius + height / 2 + 1),
  }));
}

/**
 * The `sides` of a node, with those that an edge leaves by put last.
 * @param {Point} centre
 * @param {Point[]} neighbours
 * @param {[number, number][]} sides
 */
export function clearOf(centre, neighbours, sides) {
  const angles = neighbours.map(({ x, y }) => Math.atan2(y - centre.y, x - centre.x));
  const crossed = (/** @type {number[]} */ [dx, dy]) =>
    Number(angles.some((angle) => Math.cos(angle - Math.atan2(dy, dx)) > 0.8));
  return sides.toSorted((a, b) => crossed(a) - crossed(b));
}

/**
 * @param {Box} a
 * @param {Box} b
 */
function meet(a, b) {
  return (
    Math.abs(a.x - b.x) * 2 < a.width + b.width && Math.abs(a.y - b.y) * 2 < a.height + b.height
  );
}

/** @param {Box} box */
function cellsOf({ x, y, width, height }) {
  const cells = [];
  for (let i = Math.floor((x - width / 2) / CELL); i * CELL <= x + width / 2; i++) {
    for (let j = Math.floor((y - height / 2) / CELL); j * CELL <= y + height / 2; j++) {
      cells.push(`${i},${j}`);
    }
  }
  return cells;
}
