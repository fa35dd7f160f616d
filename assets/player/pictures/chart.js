/** @import {ChartItem, ChartSpec, Palette, Picture, Point} from "../core/types.js" */
import { element, setText } from "../core/dom.js";
import { typeScale } from "../core/theme.js";
import { sampleOf } from "./legend.js";
import { sketchOf } from "./sketch.js";
import { Tween } from "./tween.js";

const POINTABLE = new Set(["box", "point", "sketch"]);
const SLANTED = new Set(["link", "arrow"]);
const REACH = 8;
const MOST_MARKED = 200;
/** Past this many items, plotly is too slow to glide from one film to the next. */
const MOST_GLIDING = 150;
/** The pixels from one dot of a stack to the next, and those that a letter takes. */
const STACKED = 11;
const LETTER = 7.5;

/**
 * A chart. plotly draws the figure; the guides are elements that lie over it, so that moving a
 * cursor costs no redraw.
 * @implements {Picture}
 */
export class ChartPicture {
  /**
   * @param {HTMLElement} host
   * @param {Map<string, ChartItem>} items  Kept up to date by the panel.
   * @param {any} Plotly
   */
  constructor(host, items, Plotly) {
    this.host = host;
    this.items = items;
    this.Plotly = Plotly;
    /** @type {any} */
    this.figure = undefined;
    /** @type {Record<string, import("../core/types.js").Look>} */
    this.looks = {};
    /** @type {Map<string, HTMLElement>} */
    this.guides = new Map();
    /** @type {Set<string>} */
    this.marked = new Set();
    this.stacks = stacked(items);
    this.stale = true;
    /** Whether the film has yet to be drawn. */
    this.fresh = true;
    /** How much larger than usual the type is. */
    this.type = 1;
    this.size = { width: 0, height: 0 };
    this.plot = element("div", { class: "rf-canvas" });
    this.overlay = element("div", { class: "rf-canvas" });
    this.marks = element("div", { class: "rf-canvas" });
    host.append(this.plot, this.overlay, this.marks);
    this.tween = new Tween((ids) => this.#paint(ids));
  }

  /**
   * @param {ChartSpec} spec
   * @param {Palette} palette
   */
  configure(spec, palette) {
    this.figure = spec.figure;
    this.looks = palette.looks;
    this.figure.layout.font.family = getComputedStyle(this.host).fontFamily;
    this.stale = this.fresh = true;
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.host;
    if (!this.figure || (width === this.size.width && height === this.size.height)) return;
    this.size = { width, height };
    this.type = typeScale(this.host);
    this.stale = true;
    this.#paint([...this.guides.keys()]);
  }

  /** @type {Picture["draw"]} */
  draw(changed, duration) {
    this.stacks = stacked(this.items);
    for (const id of changed) {
      const item = this.items.get(id);
      this.stale ||= item ? inFigure(item) : !this.guides.has(id);
      if (item) {
        this.tween.aim(id, [item.x0, item.x1, item.y0, item.y1]);
        if (!inFigure(item)) this.#dress(id, item);
      } else {
        this.tween.forget(id);
        this.guides.get(id)?.remove();
        this.guides.delete(id);
      }
    }
    this.tween.run(this.fresh && this.items.size > MOST_GLIDING ? 0 : duration);
    this.fresh = false;
    this.#paint([...changed].filter((id) => this.guides.has(id)));
  }

  /** @type {Picture["itemAt"]} */
  itemAt({ x, y }) {
    let nearest;
    let best = Infinity;
    for (const [id, item] of this.items) {
      if (!POINTABLE.has(item.form)) continue;
      const { left, top, width, height } = this.#box(id);
      const distance = Math.hypot(
        Math.max(left - x, 0, x - left - width),
        Math.max(top - y, 0, y - top - height),
      );
      // A point within reach comes before the bar that it lies on.
      const rank = item.form === "point" ? distance - 2 * REACH : distance;
      if (distance <= REACH && rank <= best) [nearest, best] = [id, rank];
    }
    return nearest;
  }

  /** @type {Picture["locate"]} */
  locate(id) {
    const { left, top, width, height } = this.#box(id);
    return { x: left + width / 2, y: top + height / 2 };
  }

  /**
   * The value on the x axis under `point`.
   * @param {Pick<Point, "x">} point
   */
  valueAt({ x }) {
    const { margin, xaxis } = this.#layout();
    const [start, stop] = xaxis.range;
    return start + ((x - margin.l) / (this.size.width - margin.l - margin.r)) * (stop - start);
  }

  /** @type {Picture["mark"]} */
  mark(ids) {
    this.marked = ids;
    const shown = [...ids].filter((id) => POINTABLE.has(this.items.get(id)?.form ?? ""));
    this.marks.replaceChildren(
      ...shown.slice(0, MOST_MARKED).map((id) => {
        const ring = element("div", { class: "rf-guide rf-ring" });
        ring.style.color = this.looks.focus.color;
        this.#position(ring, id);
        return ring;
      }),
    );
  }

  destroy() {
    this.tween.stop();
    this.Plotly.purge(this.plot);
  }

  /**
   * @param {string} id
   * @param {ChartItem} item
   */
  #dress(id, item) {
    const { form, role, side, text } = item;
    const guide =
      this.guides.get(id) ?? this.overlay.appendChild(element("div", {}, element("span")));
    this.guides.set(id, guide);
    const { color, fill, hatch } = this.looks[role];
    guide.className = `rf-guide rf-${form} rf-${side ?? "middle"} ${hatch ? "rf-hatched" : ""}`;
    guide.dataset.role = role;
    guide.style.color = form === "text" && role === "plain" ? "" : color;
    guide.style.setProperty("--fill", fill);
    setText(guide.children[0], text ?? "");
    guide.children[1]?.remove();
    if (form === "sketch") guide.append(sketchOf(item, this.looks));
    if (form === "point") guide.append(sampleOf({ ...this.looks[role], form }));
  }

  /** @param {string[]} ids */
  #paint(ids) {
    if (this.size.width < 80 || this.size.height < 40) return;
    for (const id of ids) {
      const guide = this.guides.get(id);
      if (guide) this.#position(guide, id);
      else this.stale = true;
    }
    if (this.marked.size) this.mark(this.marked);
    if (!this.stale) return;
    this.stale = false;
    const layout = structuredClone(this.#layout());
    this.Plotly.react(this.plot, this.#traces(), layout, { staticPlot: true });
  }

  /** The figure's layout, at the panel's size. */
  #layout() {
    const { layout } = this.figure;
    const { l, r, t, b } = layout.margin;
    const margin = { l: l === r ? l : l * this.type, r, t, b: b * this.type };
    return {
      ...layout,
      ...this.size,
      margin,
      font: { ...layout.font, size: layout.font.size * this.type },
    };
  }

  /**
   * An item's x0, x1, y0 and y1 as they are now. A stack of dots grows towards the middle.
   * @param {string} id
   */
  #now(id) {
    const [now, stack] = [this.tween.now.get(id), this.stacks.get(id)];
    if (!now || !stack) return now;
    const { margin, yaxis } = this.#layout();
    const [start, stop] = yaxis.range;
    const pitch = Math.min(STACKED / (this.size.height - margin.t - margin.b), 0.5 / stack.top);
    const inwards = now[2] > (start + stop) / 2 ? -1 : 1;
    const y = now[2] + inwards * stack.level * pitch * Math.abs(stop - start);
    return [now[0], now[1], y, y];
  }

  /** The figure's traces, filled with the boxes and points as they are now. */
  #traces() {
    /** @type {Record<string, number[][]>} */
    const rows = {};
    for (const [id, item] of this.items) {
      const now = this.#now(id);
      if (!now || !inFigure(item)) continue;
      const { form, role } = item;
      rows[`${form} ${role}`] ??= [];
      rows[`${form} ${role}`].push(now);
    }
    return this.figure.data.map((/** @type {any} */ trace) => {
      if (trace.mode === "lines") return { ...trace };
      const spans = rows[trace.name] ?? [];
      if (trace.type !== "bar")
        return { ...trace, x: spans.map((s) => s[0]), y: spans.map((s) => s[2]) };
      const solid = spans.filter(([x0, x1, y0, y1]) => x0 !== x1 && y0 !== y1);
      return {
        ...trace,
        base: solid.map(([x0]) => x0),
        x: solid.map(([x0, x1]) => x1 - x0),
        y: solid.map(([, , y0, y1]) => (y0 + y1) / 2),
        width: solid.map(([, , y0, y1]) => Math.abs(y1 - y0)),
      };
    });
  }

  /**
   * @param {HTMLElement} guide
   * @param {string} id
   */
  #position(guide, id) {
    const { form = "", text = "", room } = this.items.get(id) ?? {};
    const { left, top, width, height, turn } = SLANTED.has(form)
      ? this.#slant(id)
      : { ...this.#box(id), turn: 0 };
    Object.assign(guide.style, {
      rotate: turn ? `${turn}rad` : "",
      left: `${left}px`,
      top: `${top}px`,
      width: `${width}px`,
      height: `${height}px`,
    });
    guide.hidden = form === "box" && !width;
    guide.classList.toggle("rf-cramped", form === "band" && width < 8 * text.length);
    if (room === undefined) return;
    const needed = this.valueAt({ x: LETTER * this.type * text.length }) - this.valueAt({ x: 0 });
    guide.classList.toggle("rf-upright", needed > room);
  }

  /**
   * The rectangle that an item covers now, in pixels.
   * @param {string} id
   */
  #box(id) {
    const [a, b, c, d] = this.#pixels(id);
    return {
      left: Math.min(a, b),
      top: Math.min(c, d),
      width: Math.abs(b - a),
      height: Math.abs(d - c),
    };
  }

  /**
   * A line, as a rectangle with no height that is turned about its start.
   * @param {string} id
   */
  #slant(id) {
    const [left, right, top, bottom] = this.#pixels(id);
    const [across, down] = [right - left, bottom - top];
    return {
      left,
      top,
      width: Math.hypot(across, down),
      height: 0,
      turn: Math.atan2(down, across),
    };
  }

  /**
   * An item's x0, x1, y0 and y1 as they are now, in pixels.
   * @param {string} id
   */
  #pixels(id) {
    const { margin, xaxis, yaxis } = this.#layout();
    const [x0, x1, y0, y1] = this.#now(id) ?? [0, 0, 0, 0];
    /** @type {(value: number, range: number[], from: number, to: number) => number} */
    const scaled = (value, [start, stop], from, to) =>
      from + ((value - start) / (stop - start)) * (to - from);
    const [a, b] = [x0, x1].map((x) =>
      scaled(x, xaxis.range, margin.l, this.size.width - margin.r),
    );
    const [c, d] = [y0, y1].map((y) =>
      scaled(y, yaxis.range, this.size.height - margin.b, margin.t),
    );
    return [a, b, c, d];
  }
}

/** @param {ChartItem} item */
function inFigure({ form, over }) {
  return (form === "box" || form === "point") && !over;
}

/**
 * The dots of operations that would hide an earlier one: each one's level, and its stack's top.
 * @param {Map<string, ChartItem>} items
 */
export function stacked(items) {
  /** @type {Map<string, string[]>} */
  const places = new Map();
  for (const [id, { form, row, x0, y0 }] of items) {
    if (form === "point" && row !== undefined)
      places.set(`${x0} ${y0}`, [...(places.get(`${x0} ${y0}`) ?? []), id]);
  }
  /** @type {Map<string, {level: number, top: number}>} */
  const stacks = new Map();
  for (const [, ...above] of places.values())
    for (const [i, id] of above.entries()) stacks.set(id, { level: i + 1, top: above.length });
  return stacks;
}
