/**
 * @import {NetworkItem, NetworkSpec, Palette, Picture, Point} from "../core/types.js"
 */

import { button, element } from "../core/dom.js";
import { typeScale } from "../core/theme.js";
import { drawCrowd, edgeNear } from "./crowd.js";
import { controlPoints } from "./curves.js";
import { Draft } from "./draft.js";
import { meet } from "./labels.js";
import { drawLabels } from "./lettering.js";
import { drawRegions } from "./regions.js";
import { glowOf } from "./texts.js";
import { Tween } from "./tween.js";
import { closestGaps, Viewport } from "./viewport.js";

const VIS_OPTIONS = {
  autoResize: false,
  physics: false,
  layout: { improvedLayout: false },
  nodes: { chosen: false },
  edges: { chosen: false, smooth: { enabled: true, type: "cubicBezier" } },
  interaction: { dragNodes: false, selectable: false, zoomSpeed: 0.6 },
};
const GLOW = 9;
const LEFT_OUT = "Some labels are left out. Point at an item, or zoom in.";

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
    /** @type {{step: number, gaps: import("./viewport.js").Gaps}[]} Each holds until the next. */
    this.crowding = [];
    /** Which of those is on show. */
    this.arrangement = 0;
    /** @type {Set<string>} */
    this.marked = new Set();
    /** @type {string[]} The items that the form names. */
    this.picked = [];
    this.draft = new Draft(items, spec);
    /** What the draft was made for. */
    this.drafted = "";
    /** @type {Map<string, string>} What vis-network was last told about each item. */
    this.sent = new Map();
    this.settling = 0;
    this.family = getComputedStyle(host).fontFamily;
    this.nodes = new vis.DataSet();
    this.edges = new vis.DataSet();
    this.tween = new Tween((ids) => this.#move(ids));
    const canvas = element("div", { class: "rf-canvas" });
    this.whole = button("Show all", () => this.#look(1), { class: "rf-whole", hidden: "" });
    this.notice = element("div", { class: "rf-left-out", hidden: "" }, LEFT_OUT);
    host.append(canvas, this.notice, this.whole);
    this.network = new vis.Network(canvas, { nodes: this.nodes, edges: this.edges }, VIS_OPTIONS);
    canvas.firstElementChild?.removeAttribute("tabindex");
    // With physics off, all that this does is redraw at once after each change of the data.
    this.network.body.emitter.off("startSimulation");
    this.network.on("beforeDrawing", (/** @type {any} */ context) => this.#plan(context));
    this.network.on("beforeDrawing", (/** @type {any} */ context) => this.#drawGlows(context));
    this.network.on("afterDrawing", (/** @type {any} */ context) => this.#drawTexts(context));
    this.network.on("zoom", () => this.#settleZoom());
    this.network.on("dragEnd", () => this.whole.removeAttribute("hidden"));
  }

  /**
   * @param {NetworkSpec} spec
   * @param {Palette} palette
   * @param {Iterable<{step: number, items: NetworkItem[]}>} arrangements
   */
  configure(spec, palette, arrangements) {
    const moved = String(spec.bounds) !== String(this.spec.bounds);
    if (spec.dense && !this.spec.dense) for (const each of [this.edges, this.nodes]) each.clear();
    this.spec = this.draft.spec = spec;
    this.drafted = "";
    this.palette = palette;
    this.crowding = Array.from(spec.dense ? [] : arrangements, ({ step, items }) => ({
      step,
      gaps: closestGaps(items),
    }));
    this.arrangement = 0;
    if (moved) this.#look(1);
    else this.#look(this.viewport.zoom, this.#centre());
  }

  /**
   * Give the nodes the size that this step has room for.
   * @param {number} step
   */
  sizeFor(step) {
    const before = this.viewport.scale;
    const begun = this.crowding.filter((each) => each.step <= step).length;
    this.arrangement = Math.max(0, begun - 1);
    if (this.viewport.scaleOf(this.arrangement) !== before)
      this.#look(this.viewport.zoom, this.#centre());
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
    this.drafted = "";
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
    const pointer = { x, y, width: 0, height: 0 };
    nearest ??= this.draft.labels.find(
      (label) => label.kind === "label" && meet(pointer, label),
    )?.id;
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
      const size = this.draft.radius(item);
      return { ...this.spec.nodeStyles[role], id, shape: item.shape, size };
    }
    return {
      ...this.spec.edgeStyles[role],
      id,
      from: item.from,
      to: item.to,
      ...(item.arrows && { arrows: { to: { enabled: true, scaleFactor: 0.55 } } }),
    };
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
    return this.draft.along(id, share, (node) => this.#at(node), this.tween.progress);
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
    this.viewport.fit(
      this.spec,
      this.crowding.map(({ gaps }) => gaps),
      this.arrangement,
    );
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

  /**
   * Bring the draft up to date, and tell vis-network the course of each edge.
   * @param {CanvasRenderingContext2D} context
   */
  #plan(context) {
    const { palette, viewport, tween, draft, network } = this;
    if (!palette) return;
    const { width, height, zoom, scale } = viewport;
    const seen = network.getScale();
    const view = { ...network.getViewPosition(), width: width / seen, height: height / seen };
    const drafted = JSON.stringify([tween.aims, viewport, view]);
    if (drafted !== this.drafted) {
      this.drafted = drafted;
      const centre = (/** @type {string} */ id) => viewport.toCanvas(tween.goal(id) ?? [0, 0]);
      /** @type {(text: string, font: string) => number} */
      const measure = (text, font) => {
        context.font = `${font} ${this.family}`;
        return context.measureText(text).width;
      };
      draft.plan({ palette, zoom, scale, view, centre, measure }, viewport.whole());
      this.notice.hidden = draft.complete;
    }
    // vis-network skips a node whose box, as of the last frame, lies out of view.
    for (const node of Object.values(network.body.nodes)) node.updateBoundingBox(context);
    for (const { id, edgeType } of Object.values(network.body.edges)) {
      const { from, to, options } = edgeType;
      // vis-network renews these only after it has drawn the line, and an edge's ends can change.
      Object.assign(edgeType, { fromPoint: from, toPoint: to });
      if (from === to) options.selfReference = { ...draft.loop(id), renderBehindTheNode: true };
      edgeType._getViaCoordinates = () => controlPoints(from, to, draft.bow(id, tween.progress));
    }
  }

  /** @param {CanvasRenderingContext2D} context */
  #drawGlows(context) {
    const looks = this.palette?.looks;
    if (!looks) return;
    drawRegions(context, this.#crowd(), this.marked, looks);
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
      context.lineWidth = 2 * (GLOW + (node ? this.draft.radius(item) - 2 : 0));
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
    const labels = this.draft.labelsAt((id) => this.#at(id), this.tween.progress);
    drawLabels(context, labels, this.palette, this.family);
  }
}
