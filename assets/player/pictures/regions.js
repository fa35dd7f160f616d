/** @import {NetworkItem, Palette, Role} from "../core/types.js" */

/** How far a region reaches from its nodes and edges, in pixels. */
const REACH = 23;
const OUTLINE = 1.5;
/** Where a band meets its edge, which may be bent. */
const SHARES = Array.from({ length: 8 }, (_, i) => (i + 1) / 8);
/** @type {Role} */
const POINTED = "group3";

/**
 * The regions to show, each as its role and its nodes. The smallest region of a marked node
 * stands alone, and otherwise all that have a shade are shown.
 * @param {Map<string, NetworkItem>} items
 * @param {Set<string>} marked
 * @returns {[Role, string[]][]}
 */
function regionsOf(items, marked) {
  const owners = [...items.values()].flatMap((item) =>
    item.form === "node" && item.region ? [{ ...item, region: item.region }] : [],
  );
  const [pointed] = owners
    .filter(({ id }) => marked.has(id))
    .sort((a, b) => a.region.length - b.region.length);
  if (pointed && !pointed.shade) return [[POINTED, pointed.region]];
  return owners.flatMap(({ shade, region }) => (shade ? [[shade, region]] : []));
}

/**
 * Draw each region as one band around its nodes and the edges between them. Unlike a hull, that
 * takes in no node that merely lies between its branches.
 * @param {CanvasRenderingContext2D} context
 * @param {import("./crowd.js").Crowd} picture
 * @param {Set<string>} marked
 * @param {Palette["looks"]} looks
 */
export function drawRegions(context, { items, centre, along }, marked, looks) {
  for (const [role, nodes] of regionsOf(items, marked)) {
    const inside = new Set(nodes);
    const path = new Path2D();
    for (const item of items.values()) {
      const ends = item.form === "node" ? [item.id, item.id] : [item.from, item.to];
      if (!ends.every((id) => inside.has(id))) continue;
      const start = centre(ends[0]);
      path.moveTo(start.x, start.y);
      if (item.form === "node") path.lineTo(start.x + 0.001, start.y);
      else for (const { x, y } of SHARES.map((share) => along(item.id, share))) path.lineTo(x, y);
    }
    context.save();
    context.lineCap = context.lineJoin = "round";
    context.lineWidth = 2 * REACH;
    context.strokeStyle = looks[role].color;
    context.stroke(path);
    context.lineWidth = 2 * (REACH - OUTLINE);
    context.strokeStyle = looks[role].fill;
    context.stroke(path);
    context.restore();
  }
}
