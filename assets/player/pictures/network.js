/**
 * @import {EdgeItem, NetworkItem, NetworkSpec, NodeItem, Palette, Picture, Point} from "../core/types.js"
 * @import {Label} from "./lettering.js"
 */

import { button, element } from "../core/dom.js";
import { typeScale } from "../core/theme.js";
import { drawCrowd, edgeNear } from "./crowd.js";
import { drawLabels, glowOf, placeLabels } from "./lettering.js";
import { Tween } from "./tween.js";
import { closestGaps, Viewport } from "./viewport.js";

const VIS_OPTIONS = {
  autoResize: false,
  physics: false,
  layout: { improvedLayout: false },
  nodes: { chosen: false },
  edges: { chosen: false, smooth: false },
  interaction: { dragNodes: false, selectable: false, zoomSpeed: 0.6 },
};
const GLOW = 9;
const SHAPE_SIZE = { dot: 1, square: 0.8, diamond: 1.25, hexagon: 1.12 };

/**
 * A node-link picture, drawn by vis-network. Of a dense one, it does only the panning and zooming.
 * @implements {Picture}
 */
export class NetworkPicture {
  /**
   * @param {HTMLElement} host
   * @param {Map<string, NetworkItem>} items  Kept up to date by the panel.
   * @param {NetworkSpec} spec
   * @param {any} vis
   */
  constructor(host, items, spec, vis) {
    this.host = host;
    this.items = items;
    /** @type {NetworkSpec} */
    this.spec = { ...spec, bounds: [] };
    /** @type {Palette | undefined} */
    this.palette = undefined;
    this.viewport = new Viewport();
    /** @type {[number, number][]} */
    this.gaps = [];
    /** @type {Set<string>} */
    this.marked = new Set();
    /** @type {string[]} The items that the form names. */
    this.picked = [];
    /** @type {Label[]} */
    this.labels = [];
    /** @type {Map<string, string>} What vis-network was last told about each item. */
    this.sent = new Map();
    this.settling = 0;
    this.family = getComputedStyle(host).fontFamily;
    this.nodes = new vis.DataSet();
    this.edges = new vis.DataSet();
    this.tween = new Tween((ids) => this.#move(ids));
    const canvas = element("div", { class: "rf-canvas" });
    this.whole = button("Show all", () => this.#look(1), { class: "rf-whole", hidden: "" });
    host.append(canvas, this.whole);
    this.network = new vis.Network(canvas, { nodes: this.nodes, edges: this.edges }, VIS_OPTIONS);
    canvas.firstElementChild?.removeAttribute("tabindex");
    // With physics off, all that this does is redraw at once after each change of the data.
    this.network.body.emitter.off("startSimulation");
    this.network.on("beforeDrawing", (/** @type {any} */ context) => this.#drawGlows(context));
    this.network.on("afterDrawing", (/** @type {any} */ context) => this.#drawTexts(context));
    this.network.on("zoom", () => this.#settleZoom());
    this.network.on("dragEnd", () => this.whole.removeAttribute("hidden"));
  }

  /**
   * @param {NetworkSpec} spec
   * @param {Palette} palette
   * @param {Iterable<NodeItem[]>} arrangements
   */
  configure(spec, palette, arrangements) {
    const moved = String(spec.bounds) !== String(this.spec.bounds);
    if (spec.dense && !this.spec.dense) for (const each of [this.edges, this.nodes]) each.clear();
    this.spec = spec;
    this.palette = palette;
    this.gaps = spec.dense ? [] : closestGaps(arrangements);
    if (moved) this.#look(1);
    else this.#look(this.viewport.zoom, this.#centre());
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.host;
    if (!width || !height || !this.palette) return;
    const centre = this.#centre();
    Object.assign(this.viewport, { width, height, type: typeScale(this.host) });
    this.network.setSize(`${width}px`, `${height}px`);
    this.#look(this.viewport.zoom, centre);
    this.network.redraw();
  }

  /** @type {Picture["draw"]} */
  draw(changed, duration) {
    /** @type {Record<string, object[]>} */
    const updates = { node: [], edge: [] };
    const gone = [];
    for (const id of changed) {
      const item = this.items.get(id);
      if (!item) {
        gone.push(id);
        this.sent.delete(id);
        this.tween.forget(id);
      } else {
        if (item.form === "node") this.tween.aim(id, [item.x, item.y]);
        const options = this.spec.dense ? undefined : this.#options(item);
        const signature = JSON.stringify(options) ?? "";
        if (this.sent.get(id) === signature) continue;
        this.sent.set(id, signature);
        if (!options) continue;
        updates[item.form].push(item.form === "node" ? { ...options, ...this.#at(id) } : options);
      }
    }
    if (gone.length) this.edges.remove(gone);
    if (updates.node.length) this.nodes.update(updates.node);
    if (updates.edge.length) this.edges.update(updates.edge);
    if (gone.length) this.nodes.remove(gone);
    this.tween.run(duration);
    this.#repaint();
  }

  /** @type {Picture["itemAt"]} */
  itemAt(point) {
    const { x, y } = this.network.DOMtoCanvas(point);
    let nearest;
    let reach = this.spec.dense ? 7 : 18;
    for (const id of this.tween.now.keys()) {
      const centre = this.#at(id);
      const distance = Math.hypot(centre.x - x, centre.y - y);
      if (distance < reach) [nearest, reach] = [id, distance];
    }
    if (nearest) return nearest;
    return this.spec.dense ? edgeNear({ x, y }, this.#crowd()) : this.network.getEdgeAt(point);
  }

  /** @type {Picture["locate"]} */
  locate(id) {
    return this.network.canvasToDOM(this.tween.now.has(id) ? this.#at(id) : this.#along(id, 0.5));
  }

  /**
   * The film's coordinates for a new vertex at `point`. Off a map, they stay within the bounds.
   * @param {Point} point
   */
  placeAt(point) {
    const [left, right, bottom, top] = this.spec.bounds;
    const [x, y] = this.viewport.toFilm(this.network.DOMtoCanvas(point));
    if (this.spec.toScale) return [x, y];
    return [Math.min(right, Math.max(left, x)), Math.min(top, Math.max(bottom, y))];
  }

  /** @type {Picture["mark"]} */
  mark(ids) {
    if (!ids.size && !this.marked.size) return;
    this.marked = ids;
    this.#repaint();
  }

  /** @param {string[]} picks  The texts in the form's fields. */
  showPicks(picks, form = "node") {
    const nodes = picks.length ? [...this.items.values()] : [];
    this.picked = picks.flatMap(
      (pick) => nodes.find((item) => item.form === form && item.pick === pick)?.id ?? [],
    );
    this.#repaint();
  }

  /**
   * The picture as a PNG data URL.
   * @param {number} scale  Image pixels for each of the screen's.
   * @returns {string}
   */
  toImage(scale) {
    const { canvas } = this.network;
    const drawAt = (/** @type {number} */ ratio) => {
      canvas._determinePixelRatio = () => ratio;
      this.resize();
    };
    const sharp = scale !== devicePixelRatio;
    if (sharp) drawAt(scale);
    this.network.redraw();
    const image = canvas.frame.canvas.toDataURL();
    if (sharp) drawAt(devicePixelRatio);
    delete canvas._determinePixelRatio;
    return image;
  }

  destroy() {
    this.tween.stop();
    clearTimeout(this.settling);
    this.network.destroy();
  }

  /** @param {NetworkItem} item */
  #options(item) {
    const { id, role } = item;
    if (item.form === "node") {
      const size = this.#radius(item);
      return { ...this.spec.nodeStyles[role], id, shape: item.shape, size };
    }
    const { bend = 0 } = item;
    const loop = item.from === item.to;
    const type = bend > 0 ? "curvedCW" : "curvedCCW";
    const curve = { enabled: true, type, roundness: Math.min(1, 0.22 * Math.abs(bend)) };
    return {
      ...this.spec.edgeStyles[role],
      id,
      from: item.from,
      to: item.to,
      smooth: bend && !loop ? curve : false,
      ...(item.arrows && { arrows: { to: { enabled: true, scaleFactor: 0.42 } } }),
      ...(loop && { selfReference: this.#loop(bend) }),
    };
  }

  /** The size and direction of a vertex's loop number `nth`. */
  #loop(nth = 0) {
    return { size: this.spec.dense ? 5 : 18, angle: 0.8 + 1.7 * nth };
  }

  /** @param {NodeItem} item */
  #radius({ role, shape }) {
    return this.spec.nodeStyles[role].size * SHAPE_SIZE[shape];
  }

  /** @param {string} id */
  #at(id) {
    return this.viewport.toCanvas(this.tween.now.get(id) ?? [0, 0]);
  }

  /**
   * @param {string} id
   * @param {number} share
   * @returns {Point}
   */
  #along(id, share) {
    const { from, to, bend } = /** @type {EdgeItem} */ (this.items.get(id));
    if (from === to) {
      const { size, angle } = this.#loop(bend);
      const reach = this.#radius(/** @type {NodeItem} */ (this.items.get(from)));
      const turn = angle + (share - 0.5) * 5;
      const { x, y } = this.#at(from);
      return {
        x: x + reach * Math.cos(angle) + size * Math.cos(turn),
        y: y - reach * Math.sin(angle) - size * Math.sin(turn),
      };
    }
    // vis-network may redraw between taking the new nodes and the new edges.
    const curve = bend && this.network.body.edges[id];
    if (curve?.from && curve.to) return curve.edgeType.getPoint(share);
    const [a, b] = [this.#at(from), this.#at(to)];
    const [dx, dy, aside] = [b.x - a.x, b.y - a.y, 0.5 * (bend ?? 0) * share * (1 - share)];
    return { x: a.x + dx * share + dy * aside, y: a.y + dy * share - dx * aside };
  }

  /** @returns {import("./crowd.js").Crowd} */
  #crowd() {
    const { items, spec } = this;
    return { items, spec, centre: (id) => this.#at(id), along: (id, at) => this.#along(id, at) };
  }

  /** @param {string[]} ids */
  #move(ids) {
    if (this.spec.dense) this.#repaint();
    else this.nodes.update(ids.map((id) => ({ id, ...this.#at(id) })));
  }

  /** The film's coordinates of the middle of the view, unless the view is the whole picture. */
  #centre() {
    return this.whole.hidden ? undefined : this.viewport.toFilm(this.network.getViewPosition());
  }

  /**
   * @param {number} zoom
   * @param {number[]} [centre]
   */
  #look(zoom, centre) {
    const before = JSON.stringify(this.viewport);
    this.viewport.zoom = zoom;
    this.viewport.fit(this.spec, this.gaps);
    if (JSON.stringify(this.viewport) !== before) this.#move([...this.tween.now.keys()]);
    const position = centre ? this.viewport.toCanvas(centre) : { x: 0, y: 0 };
    this.network.moveTo({ position, scale: this.viewport.scale });
    this.whole.hidden = !centre;
  }

  /** When the wheel comes to rest, spread the nodes out instead of leaving them magnified. */
  #settleZoom() {
    this.whole.hidden = false;
    clearTimeout(this.settling);
    this.settling = setTimeout(() => {
      const zoom = (this.viewport.zoom * this.network.getScale()) / this.viewport.scale;
      if (zoom <= 1) this.#look(1);
      else this.#look(Math.min(zoom, 200), this.#centre());
    }, 180);
  }

  #repaint() {
    this.network.body.emitter.emit("_requestRedraw");
  }

  /** @param {CanvasRenderingContext2D} context */
  #drawGlows(context) {
    const looks = this.palette?.looks;
    if (!looks) return;
    context.save();
    context.lineCap = context.lineJoin = "round";
    context.globalAlpha = this.spec.dense ? 0.8 : 0.35;
    for (const [id, item] of this.items) {
      const role =
        this.marked.has(id) || this.picked.includes(id) ? "focus" : glowOf(item, this.spec.dense);
      if (!role || !this.sent.has(id)) continue;
      const node = item.form === "node";
      const shares = node ? [] : Array.from({ length: 13 }, (_, i) => i / 12);
      const points = node ? [this.#at(id), this.#at(id)] : shares.map((s) => this.#along(id, s));
      context.lineWidth = 2 * (GLOW + (node ? this.#radius(item) - 2 : 0));
      context.strokeStyle = looks[role].color;
      context.beginPath();
      for (const [i, { x, y }] of points.entries()) context.lineTo(x + i * 0.001, y);
      context.stroke();
    }
    if (this.spec.editable && this.picked.length === 2) {
      context.globalAlpha = 1;
      context.lineWidth = 3;
      context.strokeStyle = looks.focus.color;
      context.setLineDash([2, 7]);
      context.beginPath();
      for (const { x, y } of this.picked.map((id) => this.#at(id))) context.lineTo(x, y);
      context.stroke();
    }
    context.restore();
  }

  /** @param {CanvasRenderingContext2D} context */
  #drawTexts(context) {
    if (!this.palette) return;
    if (this.spec.dense) drawCrowd(context, this.#crowd());
    const { width, height, zoom } = this.viewport;
    const scale = this.network.getScale();
    this.labels = placeLabels(context, {
      ...this.#crowd(),
      palette: this.palette,
      family: this.family,
      dense: this.spec.dense,
      zoom,
      view: { ...this.network.getViewPosition(), width: width / scale, height: height / scale },
      radius: (item) => this.#radius(item),
    });
    drawLabels(context, this.labels, this.palette.paper);
  }
}
