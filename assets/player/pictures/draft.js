/**
 * @import {EdgeItem, NetworkItem, NetworkSpec, NodeItem, Point} from "../core/types.js"
 * @import {Bow} from "./curves.js"
 * @import {Box} from "./labels.js"
 * @import {Label, Scene} from "./lettering.js"
 */
import { LOOP_RADIUS, pointOn, route, turnLoops, usualAngle, usualBow } from "./curves.js";
import { placeLabels } from "./lettering.js";
import { textsOf } from "./texts.js";

const SHAPE_SIZE = { dot: 1, square: 0.8, diamond: 1.25, hexagon: 1.12 };
/** The corner in which a picture says that it leaves labels out, in the screen's pixels. */
const NOTICE = { width: 330, height: 17 };

/**
 * The courses of a picture's edges and the places of its labels, in canvas units. They are worked
 * out once for where the nodes will come to rest. While the nodes glide, they follow.
 */
export class Draft {
  /**
   * @param {Map<string, NetworkItem>} items
   * @param {NetworkSpec} spec
   */
  constructor(items, spec) {
    this.items = items;
    this.spec = spec;
    /** @type {Map<string, Bow>} */
    this.bows = new Map();
    /** @type {Map<string, number>} The direction of each loop. */
    this.angles = new Map();
    /** What the bows and the angles were made for. */
    this.routed = "";
    /** @type {Label[]} */
    this.labels = [];
    this.complete = true;
    /** What the glide began with. */
    this.before = { bows: this.bows, labels: this.labels };
  }

  /**
   * @param {Omit<Scene, "items" | "dense" | "radius" | "along">} setting
   * @param {Box} whole  The picture, in view or not.
   */
  plan(setting, whole) {
    const { items, spec } = this;
    const { centre, view, scale } = setting;
    this.before = { bows: this.bows, labels: this.labels };
    this.#route(spec.dense ? [] : [...items.values()], centre, whole);
    const [width, height] = [NOTICE.width / scale, NOTICE.height / scale];
    const corner = { x: view.x - (view.width - width) / 2, y: view.y + (view.height - height) / 2 };
    /** @type {Scene} */
    const scene = {
      ...setting,
      items,
      dense: spec.dense,
      radius: (item) => this.radius(item),
      along: (id, share) => this.along(id, share, centre, 1),
    };
    Object.assign(this, placeLabels(scene, { ...corner, width, height }));
  }

  /**
   * @param {NetworkItem[]} items
   * @param {(id: string) => Point} centre
   * @param {Box} whole
   */
  #route(items, centre, whole) {
    const discs = items
      .filter((item) => item.form === "node")
      .map((node) => {
        const radius = this.radius(node) * (node.shape === "square" ? Math.SQRT2 : 1);
        return /** @type {const} */ ([node.id, { ...centre(node.id), radius }]);
      });
    const edges = items
      .filter((item) => item.form === "edge")
      .map(({ id, from, to, bend }) => ({ id, from, to, bend }));
    const routed = JSON.stringify([discs, edges, whole]);
    if (routed === this.routed) return;
    this.routed = routed;
    this.bows = route(edges, new Map(discs), whole);
    this.angles = turnLoops(edges, new Map(discs), whole);
  }

  /** @param {NodeItem} item */
  radius({ role, shape }) {
    return this.spec.nodeStyles[role].size * SHAPE_SIZE[shape];
  }

  /**
   * The size and direction of a loop.
   * @param {string} id
   */
  loop(id) {
    const edge = /** @type {EdgeItem | undefined} */ (this.items.get(id));
    const angle = this.angles.get(id) ?? usualAngle(edge?.bend);
    return { size: this.spec.dense ? 5 : LOOP_RADIUS, angle };
  }

  /**
   * @param {string} id
   * @param {number} progress  Of the glide, from 0 to 1.
   * @returns {Bow}
   */
  bow(id, progress) {
    const edge = /** @type {EdgeItem | undefined} */ (this.items.get(id));
    const now = this.bows.get(id) ?? usualBow(edge?.bend);
    const old = progress < 1 && this.before.bows.get(id);
    return old ? [mix(old[0], now[0], progress), mix(old[1], now[1], progress)] : now;
  }

  /**
   * A point of an edge.
   * @param {string} id
   * @param {number} share
   * @param {(id: string) => Point} centre
   * @param {number} progress
   * @returns {Point}
   */
  along(id, share, centre, progress) {
    const { from, to } = /** @type {EdgeItem} */ (this.items.get(id));
    if (from !== to) return pointOn(centre(from), centre(to), this.bow(id, progress), share);
    const { size, angle } = this.loop(id);
    const reach = this.radius(/** @type {NodeItem} */ (this.items.get(from)));
    const turn = angle + (share - 0.5) * 5;
    const { x, y } = centre(from);
    return {
      x: x + reach * Math.cos(angle) + size * Math.cos(turn),
      y: y - reach * Math.sin(angle) - size * Math.sin(turn),
    };
  }

  /**
   * The labels on their way, with the nodes at `centre`.
   * @param {(id: string) => Point} centre
   * @param {number} progress
   * @returns {Label[]}
   */
  labelsAt(centre, progress) {
    if (progress >= 1) return this.labels;
    const before = new Map(this.before.labels.map((label) => [label.kind + label.id, label]));
    return this.labels.map((label) => {
      const { id, kind } = label;
      const old = before.get(kind + id) ?? label;
      const share = mix(old.share, label.share, progress);
      const anchor = kind === "label" ? this.along(id, share, centre, progress) : centre(id);
      const x = anchor.x + mix(old.x - old.anchor.x, label.x - label.anchor.x, progress);
      const y = anchor.y + mix(old.y - old.anchor.y, label.y - label.anchor.y, progress);
      return { ...label, x, y, anchor };
    });
  }

  /**
   * The texts of an item that the picture does not show in full.
   * @param {string} id
   */
  leftOut(id) {
    const item = this.items.get(id);
    const own = this.labels.filter((label) => label.id === id);
    return (item ? textsOf(item) : [])
      .filter(({ kind, text }) => !own.some((label) => label.kind === kind && label.text === text))
      .map(({ text }) => text);
  }
}

/**
 * @param {number} from
 * @param {number} to
 * @param {number} share
 */
function mix(from, to, share) {
  return from + (to - from) * share;
}
