/**
 * @import {Film, Libraries, Palette} from "./types.js"
 * @import {PanelListener} from "../pictures/handling.js"
 */
import { Panel } from "../pictures/panel.js";
import { button, element, setText } from "./dom.js";
import { recoloured } from "./theme.js";

const PHONE = "(max-width: 600px)";

/** Lays a film's panels out. One can be enlarged to fill the stage, and on a phone one always is. */
export class Stage {
  /**
   * @param {Libraries} libraries
   * @param {HTMLElement} side  Where a small panel may stand.
   * @param {Omit<PanelListener, "enlarge">} listener
   * @param {AbortController} listening
   */
  constructor(libraries, side, listener, listening) {
    this.libraries = libraries;
    this.side = side;
    this.listener = listener;
    /** @type {Map<string, Panel>} */
    this.panels = new Map();
    /** @type {Film["grid"]} */
    this.grid = { areas: [], columns: [], rows: [], side: "" };
    this.enlarged = "";
    this.root = element("div", { class: "rf-stage" });
    this.tabs = element("div", { class: "rf-panel-tabs", role: "group", "aria-label": "Picture" });
    this.phone = matchMedia(PHONE);
    this.phone.addEventListener("change", () => this.#arrange(), listening);
  }

  /**
   * Panels that a film shares with the last stay where they are.
   * @param {Film} film
   * @param {Palette} palette
   * @param {Record<string, string>} swaps  The theme's colours.
   */
  load(film, palette, swaps) {
    for (const [name, panel] of this.panels) {
      if (film.panels.some((spec) => spec.name === name && spec.kind === panel.spec.kind)) continue;
      panel.destroy();
      this.panels.delete(name);
    }
    for (const spec of film.panels) {
      const listener = { ...this.listener, enlarge: () => this.enlarge(spec.name) };
      const panel =
        this.panels.get(spec.name) ?? new Panel(spec, this.libraries, this.root, listener);
      this.panels.set(spec.name, panel);
      panel.load(recoloured(spec, swaps), palette, film.steps);
    }
    this.grid = film.grid;
    if (!this.panels.has(this.enlarged)) this.enlarged = "";
    // A phone opens on the canvas while there is nothing else to see, and then stays there.
    const canvas = film.panels.find((spec) => spec.kind === "network" && spec.editable);
    if (this.phone.matches && canvas && film.steps.length === 1) this.enlarged ||= canvas.name;
    this.#arrange();
  }

  /**
   * @param {number} step
   * @param {number} duration
   */
  show(step, duration) {
    for (const panel of this.panels.values()) panel.show(step, duration);
    for (const [i, panel] of [...this.panels.values()]
      .slice(0, this.tabs.children.length)
      .entries())
      setText(this.tabs.children[i], panel.heading.textContent);
  }

  /** @param {string} name  The panel to enlarge, or to put back if it is. Empty for none. */
  enlarge(name) {
    this.enlarged = name === this.enlarged && !this.phone.matches ? "" : name;
    this.#arrange();
  }

  #arrange() {
    const phone = this.phone.matches && !this.root.closest(".rf-alone");
    const alone = this.enlarged || (phone ? largest(this.grid) : "");
    const { areas, columns, rows, side } = alone
      ? { areas: [alone], columns: [1], rows: [1], side: "" }
      : this.grid;
    const shares = (/** @type {number[]} */ list) =>
      list.map((share) => `minmax(0, ${share}fr)`).join(" ");
    this.root.style.setProperty("--areas", areas.map((row) => `"${row}"`).join(" "));
    this.root.style.setProperty("--columns", shares(columns));
    this.root.style.setProperty("--rows", shares(rows));
    for (const [name, panel] of this.panels) {
      const home = name === side ? this.side : this.root;
      if (panel.root.parentElement !== home) home.append(panel.root);
      panel.root.hidden = Boolean(alone) && name !== alone;
      panel.enlarger.hidden = phone || this.panels.size < 2;
      panel.enlarger.ariaPressed = String(name === alone);
    }
    const tabs = [...this.panels].map(([name, { heading }]) =>
      button(heading.textContent, () => this.enlarge(name), {
        "aria-pressed": String(name === alone),
      }),
    );
    this.tabs.replaceChildren(...(phone && tabs.length > 1 ? tabs : []));
  }
}

/**
 * The name of the panel that gets the most room.
 * @param {Film["grid"]} grid
 */
export function largest({ areas, columns, rows }) {
  /** @type {Map<string, number>} */
  const room = new Map();
  for (const [y, row] of areas.entries()) {
    for (const [x, name] of row.split(" ").entries())
      room.set(name, (room.get(name) ?? 0) + (columns[x] ?? 1) * (rows[y] ?? 1));
  }
  return [...room].sort(([, a], [, b]) => b - a)[0]?.[0] ?? "";
}
