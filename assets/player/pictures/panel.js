/** @import {ChartItem, Item, Libraries, NetworkItem, Palette, PanelSpec, Point, Step} from "../core/types.js" */

import { element, setText } from "../core/dom.js";
import { Tracks } from "../core/tracks.js";
import { ChartPicture } from "./chart.js";
import { inWords } from "./describe.js";
import { legendItem } from "./legend.js";
import { NetworkPicture } from "./network.js";

/**
 * @typedef {object} PanelListener
 * @property {(keys: Set<string>) => void} point  The pointer is on something with these keys.
 * @property {(key: string) => boolean} answer  Whether a click is taken as an answer instead.
 * @property {(item: Item) => void} choose
 * @property {(place: number[]) => void} place  A click on empty space.
 * @property {(value: number) => void} scrub
 */

const DRAG_PIXELS = 5;

/** One picture with its heading, legend and tooltip. It lives on from film to film. */
export class Panel {
  /**
   * @param {PanelSpec} spec
   * @param {Libraries} libraries
   * @param {HTMLElement} parent
   * @param {PanelListener} listener
   */
  constructor(spec, libraries, parent, listener) {
    this.spec = spec;
    this.listener = listener;
    /** @type {Map<string, Item>} */
    this.items = new Map();
    this.tracks = new Tracks([], spec.name);
    /** The step on show, or -1 if the film is new. */
    this.step = -1;
    this.heading = element("div", { class: "rf-heading" });
    this.legend = element("ul", { class: "rf-legend", "aria-label": "Legend" });
    this.host = element("div", { class: "rf-picture" });
    this.tip = element("div", { class: "rf-tip", role: "tooltip", hidden: "" });
    const head = element("figcaption", {}, this.heading, this.legend);
    this.root = element(
      "figure",
      { class: "rf-panel", "data-panel": spec.name, "data-kind": spec.kind },
      head,
      this.host,
    );
    this.root.style.gridArea = spec.name;
    parent.append(this.root);
    this.picture =
      spec.kind === "network"
        ? new NetworkPicture(
            this.host,
            /** @type {Map<string, NetworkItem>} */ (this.items),
            spec,
            libraries.vis,
          )
        : new ChartPicture(
            this.host,
            /** @type {Map<string, ChartItem>} */ (this.items),
            libraries.Plotly,
          );
    this.words = element("div", { class: "rf-words", tabindex: 0, hidden: "" });
    this.drawing = /** @type {HTMLElement} */ (this.host.firstElementChild);
    this.drawing.role = "img";
    this.host.append(this.tip, this.words);
    this.watcher = new ResizeObserver(() => this.picture.resize());
    this.watcher.observe(this.host);
    this.#listen();
  }

  /**
   * @param {PanelSpec} spec
   * @param {Palette} palette
   * @param {Step[]} steps
   */
  load(spec, palette, steps) {
    this.spec = spec;
    this.tracks = new Tracks(steps, spec.name);
    this.step = -1;
    this.legend.replaceChildren(...spec.legend.map(legendItem));
    if (spec.kind === "chart" && this.picture instanceof ChartPicture)
      this.picture.configure(spec, palette);
    else if (spec.kind === "network" && this.picture instanceof NetworkPicture)
      this.picture.configure(spec, palette, this.tracks.arrangements());
  }

  /**
   * @param {number} step
   * @param {number} duration
   */
  show(step, duration) {
    const changed =
      this.step < 0
        ? new Set([...this.items.keys(), ...this.tracks.versions.keys()])
        : this.tracks.between(this.step, step);
    this.step = step;
    for (const id of changed) {
      const item = this.tracks.at(id, step);
      if (item?.form === "title") setText(this.heading, item.text);
      if (item && item.form !== "title") this.items.set(id, item);
      else if (!this.items.delete(id)) changed.delete(id);
    }
    this.drawing.ariaLabel = `${this.heading.textContent}. The button “Text form” lists what it shows.`;
    if (changed.size) this.picture.draw(changed, duration);
    if (!this.words.hidden) this.showWords(true);
  }

  /** @param {boolean} shown */
  showWords(shown) {
    const place = [...this.words.querySelectorAll("button")].findIndex((each) =>
      each.matches(":focus"),
    );
    this.words.hidden = !shown;
    this.words.replaceChildren(
      ...(shown ? inWords(this.spec, this.items, this.listener.choose) : []),
    );
    this.words.querySelectorAll("button")[place]?.focus();
  }

  /** @param {Set<string>} keys */
  mark(keys) {
    const items = keys.size ? [...this.items] : [];
    this.picture.mark(
      new Set(items.filter(([id, item]) => keys.has(item.key ?? id)).map(([id]) => id)),
    );
  }

  destroy() {
    this.watcher.disconnect();
    this.picture.destroy();
    this.root.remove();
  }

  #scrubbed() {
    return this.spec.kind === "chart" && this.spec.scrubbed;
  }

  #listen() {
    /** @type {Point | undefined} */
    let pressed;
    let dragged = false;
    /** @type {(event: PointerEvent) => Point} */
    const pointOf = ({ clientX, clientY }) => {
      const { left, top } = this.host.getBoundingClientRect();
      return { x: clientX - left, y: clientY - top };
    };
    this.host.addEventListener("pointerdown", (event) => {
      const onButton = event.target instanceof HTMLButtonElement || !this.words.hidden;
      pressed = event.button === 0 && !onButton ? pointOf(event) : undefined;
      dragged = false;
      if (pressed && this.#scrubbed()) this.host.setPointerCapture(event.pointerId);
    });
    this.host.addEventListener("pointermove", (event) => {
      const point = pointOf(event);
      if (!event.buttons) pressed = undefined;
      dragged ||= Boolean(
        pressed && Math.hypot(point.x - pressed.x, point.y - pressed.y) > DRAG_PIXELS,
      );
      if (!pressed) this.#hover(point);
      else if (dragged) this.#scrub(point);
    });
    this.host.addEventListener("pointerup", (event) => {
      if (pressed && !dragged) this.#click(pointOf(event));
      pressed = undefined;
    });
    this.host.addEventListener("pointercancel", () => {
      pressed = undefined;
    });
    this.host.addEventListener("pointerleave", () => this.#hover(undefined));
  }

  /** @param {Point | undefined} point */
  #hover(point) {
    const id = point && this.words.hidden ? this.picture.itemAt(point) : undefined;
    const item = id === undefined ? undefined : this.items.get(id);
    this.listener.point(new Set(item ? [item.key ?? id ?? "", ...(item.marks ?? [])] : []));
    const cursor = this.#scrubbed() ? "ew-resize" : "";
    this.host.style.cursor = answersClicks(item) ? "pointer" : cursor;
    const label = item && "label" in item ? (item.label ?? "") : "";
    const dense = this.spec.kind === "network" && this.spec.dense;
    const text = item?.tip ?? (label.length > 3 || dense ? label : "");
    this.tip.hidden = !text;
    if (!point || !text) return;
    setText(this.tip, text);
    const left = Math.min(point.x + 12, this.host.clientWidth - this.tip.offsetWidth - 2);
    const above = point.y - this.tip.offsetHeight - 12;
    Object.assign(this.tip.style, {
      left: `${Math.max(0, left)}px`,
      top: `${above < 0 ? point.y + 20 : above}px`,
    });
  }

  /** @param {Point} point */
  #click(point) {
    const id = this.picture.itemAt(point) ?? "";
    const item = this.items.get(id);
    this.#hover(undefined);
    if (this.listener.answer(item?.key ?? id)) return;
    if (item && answersClicks(item)) this.listener.choose(item);
    else if (this.picture instanceof ChartPicture) this.#scrub(point);
    else if (!item && this.picture.spec.editable) this.listener.place(this.picture.placeAt(point));
  }

  /** @param {Point} point */
  #scrub(point) {
    this.tip.hidden = true;
    if (this.#scrubbed() && this.picture instanceof ChartPicture)
      this.listener.scrub(this.picture.valueAt(point));
  }
}

/** @param {Item | undefined} item */
function answersClicks(item) {
  return Boolean(item?.go || item?.edit || item?.pick != null);
}
