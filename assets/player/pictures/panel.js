/**
 * @import {ChartItem, Item, Libraries, NetworkItem, Palette, PanelSpec, Step} from "../core/types.js"
 * @import {PanelListener} from "./handling.js"
 */
import { iconButton } from "../controls/icons.js";
import { element, setText } from "../core/dom.js";
import { Tracks } from "../core/tracks.js";
import { ChartPicture } from "./chart.js";
import { inWords } from "./describe.js";
import { Handling } from "./handling.js";
import { inPicture, legendItem } from "./legend.js";
import { NetworkPicture } from "./network.js";

/** One picture with its heading and legend. It lives on from film to film. */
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
    /** Whether edges show their times. */
    this.timed = false;
    this.heading = element("div", { class: "rf-heading" });
    this.legend = element("ul", { class: "rf-legend", "aria-label": "Legend" });
    this.enlarger = iconButton("enlarge", listener.enlarge);
    this.enlarger.classList.add("rf-enlarge");
    this.host = element("div", { class: "rf-picture" });
    this.root = element(
      "figure",
      { class: "rf-panel", "data-panel": spec.name, "data-kind": spec.kind },
      element("figcaption", {}, this.heading, this.legend, this.enlarger),
      this.host,
    );
    this.root.style.gridArea = spec.name;
    parent.append(this.root);
    const { host, items } = this;
    this.picture =
      spec.kind === "network"
        ? new NetworkPicture(
            host,
            /** @type {Map<string, NetworkItem>} */ (items),
            spec,
            libraries.vis,
          )
        : new ChartPicture(host, /** @type {Map<string, ChartItem>} */ (items), libraries.Plotly);
    this.drawing = /** @type {HTMLElement} */ (host.firstElementChild);
    this.drawing.role = "img";
    this.words = element("div", { class: "rf-words", tabindex: 0, hidden: "" });
    this.begin = element(
      "div",
      { class: "rf-begin", hidden: "" },
      "Click anywhere here to place the first vertex.",
    );
    host.append(this.begin, this.words);
    this.handling = new Handling(this, listener);
    this.watcher = new ResizeObserver(() => this.picture.resize());
    this.watcher.observe(host);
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
      if (item && item.form !== "title") this.items.set(id, this.timed ? withTime(item) : item);
      else if (!this.items.delete(id)) changed.delete(id);
    }
    this.drawing.ariaLabel = `${this.heading.textContent}. The button “Text form” lists what it shows.`;
    const editable = this.spec.kind === "network" && this.spec.editable;
    this.begin.hidden = !(editable && !this.items.size && this.listener.editing());
    this.handling.reset();
    for (const [i, there] of inPicture(this.spec.legend, this.items.values()).entries())
      this.legend.children[i].classList.toggle("rf-unused", !there);
    if (this.picture instanceof NetworkPicture) this.picture.sizeFor(step);
    if (changed.size) this.picture.draw(changed, duration);
    if (!this.words.hidden) this.showWords(true);
  }

  /** Put everything back where the step has it. */
  redraw() {
    const { step } = this;
    this.step = -1;
    if (step >= 0) this.show(step, 0);
  }

  hasTimes() {
    return [...this.tracks.versions.values()].some(([{ fields }]) => fields && "time" in fields);
  }

  /** @param {boolean} shown */
  showTimes(shown) {
    this.timed = shown;
    this.redraw();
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
}

/**
 * @param {Item} item
 * @returns {Item}
 */
function withTime(item) {
  return item.form === "edge" && item.time
    ? { ...item, label: `${item.label}, t=${item.time}` }
    : item;
}
