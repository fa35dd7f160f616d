/**
 * The nodes and edges of a dense picture. vis-network keeps an object for each and draws them one
 * by one, which is too slow for thousands. Here all those of one role make a single path.
 * @import {EdgeItem, NetworkItem, NetworkSpec, Point, Role} from "../core/types.js"
 */

import { distanceToLine } from "./curves.js";

const REACH = 5;
const CURVE = [0.25, 0.5, 0.75];

/**
 * @typedef {object} Crowd  In canvas units.
 * @property {Map<string, NetworkItem>} items
 * @property {NetworkSpec} spec
 * @property {(id: string) => Point} centre  Of a node.
 * @property {(id: string, share: number) => Point} along  An edge.
 */

/**
 * Roles are drawn in the palette's order, so what a step is about lies on top.
 * @param {CanvasRenderingContext2D} context
 * @param {Crowd} crowd
 */
export function drawCrowd(context, crowd) {
  const { items, spec, centre } = crowd;
  const roles = /** @type {Role[]} */ (Object.keys(spec.edgeStyles));
  const paths = () => new Map(roles.map((role) => [role, new Path2D()]));
  const [edges, nodes] = [paths(), paths()];
  for (const item of items.values()) {
    if (item.form === "edge") {
      const [first, ...rest] = corners(item, crowd);
      edges.get(item.role)?.moveTo(first.x, first.y);
      for (const { x, y } of rest) edges.get(item.role)?.lineTo(x, y);
    } else if (item.form === "node") {
      const { x, y } = centre(item.id);
      const { size } = spec.nodeStyles[item.role];
      const path = nodes.get(item.role);
      path?.moveTo(x + size, y);
      // So small a square looks round, and is much quicker to fill.
      if (size < 2) path?.rect(x - size * 0.85, y - size * 0.85, size * 1.7, size * 1.7);
      else path?.arc(x, y, size, 0, 2 * Math.PI);
    }
  }
  context.save();
  for (const [role, path] of edges) {
    const { width, color, dashes } = spec.edgeStyles[role];
    Object.assign(context, { lineWidth: width, strokeStyle: color.color });
    context.setLineDash(dashes || []);
    context.stroke(path);
  }
  for (const [role, path] of nodes) {
    context.fillStyle = spec.nodeStyles[role].color.background;
    context.fill(path);
  }
  context.restore();
}

/**
 * The id of the edge nearest to a point, if one is within reach.
 * @param {Point} point
 * @param {Crowd} crowd
 */
export function edgeNear(point, crowd) {
  let nearest;
  let reach = REACH;
  for (const item of crowd.items.values()) {
    const points = item.form === "edge" ? corners(item, crowd) : [];
    for (let i = 1; i < points.length; i++) {
      const distance = distanceToLine(point, points[i - 1], points[i]);
      if (distance < reach) [nearest, reach] = [item.id, distance];
    }
  }
  return nearest;
}

/**
 * @param {EdgeItem} edge
 * @param {Crowd} crowd
 */
function corners({ id, from, to, bend }, { centre, along }) {
  const between = bend || from === to ? CURVE.map((share) => along(id, share)) : [];
  return [centre(from), ...between, centre(to)];
}
