/**
 * The courses of edges. Each is a cubic curve, and most are straight.
 * @import {Point} from "../core/types.js"
 * @import {Box} from "./labels.js"
 */

/**
 * @typedef {[number, number]} Bow  How far aside an edge's two control points stand, as shares of
 *   its length. They stand at its thirds.
 * @typedef {Point & {radius: number}} Disc
 * @typedef {{id: string, from: string, to: string, bend?: number}} Link
 */

const TOO_CLOSE = 4;
const CLEAR = 9;
const LANE = 7;
export const LOOP_RADIUS = 18;
const SWINGS = [0, ...[9, 18, 28, 40, 54, 72, 96, 128, 170].flatMap((swing) => [swing, -swing])];
/** Moves of the two control points, the gentlest first. An even arc is gentler than an S. */
const DETOURS = SWINGS.flatMap((p) => SWINGS.map((q) => [p, q])).sort(
  (a, b) => effort(a) - effort(b),
);

/** @param {number[]} detour */
function effort([p, q]) {
  return Math.abs(p) + Math.abs(q) + 0.7 * Math.abs(p - q);
}

/**
 * The bow of an edge with nothing in its way. Parallel edges differ in their `bend`.
 * @returns {Bow}
 */
export function usualBow(bend = 0) {
  const aside = 0.9 * Math.tanh(bend / 6);
  return [aside, aside];
}

/**
 * @param {Point} a
 * @param {Point} b
 * @param {Bow} bow
 */
export function controlPoints(a, b, [p, q]) {
  return [offChord(a, b, 1 / 3, p), offChord(a, b, 2 / 3, q)];
}

/**
 * @param {Point} a
 * @param {Point} b
 * @param {Bow} bow
 * @param {number} share
 */
export function pointOn(a, b, bow, share) {
  return offChord(a, b, share, asideAt(bow, share));
}

/**
 * A bow for each edge, which takes it around the nodes that are not its own and keeps it `within`
 * the picture. Where none is clear of them all, it gets the one that keeps furthest away.
 * @param {Link[]} edges
 * @param {Map<string, Disc>} nodes
 * @param {Box} within
 */
export function route(edges, nodes, within) {
  /** @type {Map<string, Bow>} */
  const bows = new Map();
  /** @type {Map<string, number[]>} How far aside the edges between two nodes pass. */
  const lanes = new Map();
  for (const { id, from, to, bend } of edges) {
    const [a, b] = [nodes.get(from), nodes.get(to)];
    if (!a || !b || !distance(a, b)) continue;
    const taken = lanes.get(`${from}\n${to}`) ?? [];
    const others = [...nodes.values()].filter((node) => node !== a && node !== b);
    const bow = bowAround(a, b, usualBow(bend), others, taken, within);
    lanes.set(`${from}\n${to}`, [...taken, asideAt(bow, 0.5) * distance(a, b)]);
    bows.set(id, bow);
  }
  return bows;
}

/** The direction of a vertex's loop number `nth` with nothing in its way, anticlockwise. */
export function usualAngle(nth = 0) {
  return 0.8 + 1.7 * nth;
}

/**
 * A direction for each loop, in which it is `within` the picture and as clear as can be.
 * @param {Link[]} edges
 * @param {Map<string, Disc>} nodes
 * @param {Box} within
 */
export function turnLoops(edges, nodes, within) {
  /** @type {Map<string, number>} */
  const angles = new Map();
  const discs = [...nodes.values()];
  const lines = edges.flatMap(({ from, to }) => {
    const [a, b] = [nodes.get(from), nodes.get(to)];
    return a && b && a !== b ? [[a, b]] : [];
  });
  for (const { id, from, to, bend } of edges) {
    const node = from === to && nodes.get(from);
    if (!node) continue;
    const choices = Array.from({ length: 16 }, (_, i) => {
      const angle = usualAngle(bend) + (i * Math.PI) / 8;
      const [middle, bulge] = [node.radius, node.radius + LOOP_RADIUS / 2].map((reach) => ({
        x: node.x + reach * Math.cos(angle),
        y: node.y - reach * Math.sin(angle),
      }));
      const toRim = Math.min(
        within.width / 2 - Math.abs(middle.x - within.x),
        within.height / 2 - Math.abs(middle.y - within.y),
      );
      const clear = Math.min(
        LOOP_RADIUS,
        LOOP_RADIUS + 3 * (toRim - LOOP_RADIUS),
        ...lines.map(([a, b]) => distanceToLine(bulge, a, b)),
        ...discs.map((disc) => (disc === node ? Infinity : distance(bulge, disc) - disc.radius)),
      );
      return { angle, bulge, clear };
    });
    const { angle, bulge } = choices.reduce((best, next) =>
      next.clear > best.clear ? next : best,
    );
    discs.push({ ...bulge, radius: LOOP_RADIUS });
    angles.set(id, angle);
  }
  return angles;
}

/**
 * @param {Point} a
 * @param {Point} b
 * @param {Bow} usual
 * @param {Disc[]} nodes
 * @param {number[]} lanes
 * @param {Box} within
 */
function bowAround(a, b, usual, nodes, lanes, within) {
  const length = distance(a, b);
  const [cos, sin] = [(b.x - a.x) / length, (b.y - a.y) / length];
  // Seen from the edge: x runs along it, and y aside.
  const obstacles = nodes
    .map(({ x, y, radius }) => {
      const [dx, dy] = [x - a.x, y - a.y];
      return { x: dx * cos + dy * sin, y: dx * sin - dy * cos, radius };
    })
    .filter(({ x, radius }) => x > -radius && x < length + radius)
    .sort((one, other) => Math.abs(one.y) - Math.abs(other.y));
  const ownLane = (/** @type {Bow} */ bow) =>
    lanes.every((lane) => Math.abs(asideAt(bow, 0.5) * length - lane) >= LANE);
  const inPicture = (/** @type {Bow} */ bow) =>
    [0.25, 0.5, 0.75].every((share) => {
      const { x, y } = pointOn(a, b, bow, share);
      return (
        Math.abs(x - within.x) * 2 < within.width && Math.abs(y - within.y) * 2 < within.height
      );
    });
  let best = usual;
  let most = ownLane(usual) ? clearance(usual, length, obstacles, -Infinity) : -Infinity;
  if (most >= TOO_CLOSE) return usual;
  for (const detour of DETOURS) {
    if (most >= CLEAR || (most >= TOO_CLOSE && effort(detour) > length)) break;
    /** @type {Bow} */
    const bow = [usual[0] + detour[0] / length, usual[1] + detour[1] / length];
    const clear = clearance(bow, length, obstacles, most);
    if (clear > most + 0.5 && ownLane(bow) && inPicture(bow)) [best, most] = [bow, clear];
  }
  return best;
}

/**
 * How close a curve comes to the obstacles. The search ends once that is no more than `floor`.
 * @param {Bow} bow
 * @param {number} length
 * @param {Disc[]} obstacles
 * @param {number} floor
 */
function clearance(bow, length, obstacles, floor) {
  const at = (/** @type {number} */ along) => {
    const x = Math.max(0, Math.min(length, along));
    return { x, y: asideAt(bow, x / length) * length };
  };
  const furthest = 0.75 * length * Math.max(Math.abs(bow[0]), Math.abs(bow[1]));
  let least = CLEAR + 1;
  for (const node of obstacles) {
    if (Math.abs(node.y) - node.radius - furthest > least) continue;
    const stride = (node.radius + CLEAR) / 3;
    for (let i = -3; i < 3; i++) {
      const gap = distanceToLine(node, at(node.x + i * stride), at(node.x + (i + 1) * stride));
      least = Math.min(least, gap - node.radius);
    }
    if (least <= floor) break;
  }
  return least;
}

/**
 * @param {Bow} bow
 * @param {number} share
 */
function asideAt([p, q], share) {
  return 3 * share * (1 - share) * (p * (1 - share) + q * share);
}

/**
 * @param {Point} a
 * @param {Point} b
 * @param {number} share
 * @param {number} aside
 */
function offChord(a, b, share, aside) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  return { x: a.x + dx * share + dy * aside, y: a.y + dy * share - dx * aside };
}

/**
 * @param {Point} a
 * @param {Point} b
 */
export function distance(a, b) {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

/**
 * From a point to the straight line that runs from a to b, and no further.
 * @param {Point} point
 * @param {Point} a
 * @param {Point} b
 */
export function distanceToLine(point, a, b) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const share = ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1);
  return distance(point, offChord(a, b, Math.max(0, Math.min(1, share)), 0));
}
