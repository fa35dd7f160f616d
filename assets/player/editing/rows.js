import { element } from "../core/dom.js";

/**
 * @typedef {object} Row
 * @property {string} shape  Rows of one shape differ only in the `texts` of their inputs.
 * @property {string[]} texts
 * @property {() => HTMLTableRowElement} make
 */

const HEIGHT = 32;
const SPARE = 25;
const CONTROLS = "input, button";

/** A scrolling table of any length. Only the rows in view, and a few more, are in the page. */
export class Rows {
  /** @param {string} label */
  constructor(label) {
    this.count = 0;
    /** @type {(index: number) => Row} */
    this.rowAt = () => ({ shape: "", texts: [], make: () => element("tr") });
    /** @type {Map<number, {shape: string, tr: HTMLTableRowElement}>} */
    this.shown = new Map();
    this.head = element("tr");
    this.body = element("tbody");
    this.table = element(
      "table",
      { "aria-label": label },
      element("thead", {}, this.head),
      this.body,
    );
    this.sheet = element("div", {}, this.table);
    this.root = element("div", { class: "rf-rows" }, this.sheet);
    this.root.addEventListener("scroll", () => this.#draw(false));
    this.root.addEventListener("keydown", (event) => this.#press(event));
  }

  /**
   * @param {[string, string][]} columns  The heading and width of each.
   * @param {number} count
   * @param {(index: number) => Row} rowAt
   */
  load(columns, count, rowAt) {
    this.head.replaceChildren(
      ...columns.map(([text, width]) => element("th", { style: `width: ${width}` }, text)),
    );
    Object.assign(this, { count, rowAt });
    this.table.ariaRowCount = String(count + 1);
    this.sheet.style.height = `${(count + 1) * HEIGHT}px`;
    const place = this.#focused();
    this.#draw(true);
    if (place && !this.body.contains(document.activeElement)) this.focus(place.index, place.slot);
  }

  /**
   * Scroll to a row, and give the focus to one of its controls.
   * @param {number} wanted
   * @param {string} slot  The control's `data-slot`. Failing that, the row's first.
   */
  focus(wanted, slot) {
    const index = Math.max(0, Math.min(this.count - 1, wanted));
    const { scrollTop, clientHeight } = this.root;
    const top = index * HEIGHT;
    this.root.scrollTop = Math.min(top, Math.max(scrollTop, top + 2 * HEIGHT - clientHeight));
    this.#draw(false);
    const tr = this.shown.get(index)?.tr;
    const control = tr?.querySelector(`[data-slot="${slot}"]`) ?? tr?.querySelector(CONTROLS);
    if (control instanceof HTMLElement) control.focus({ preventScroll: true });
    if (control instanceof HTMLInputElement) control.select();
  }

  #focused() {
    const control = document.activeElement;
    const found = [...this.shown].find(([, { tr }]) => tr.contains(control));
    return found && control instanceof HTMLElement
      ? { index: found[0], slot: control.dataset.slot ?? "" }
      : undefined;
  }

  /** @param {boolean} changed  Whether the rows that are in the page may be out of date. */
  #draw(changed) {
    const inView = Math.floor(this.root.scrollTop / HEIGHT);
    const first = Math.max(0, inView - SPARE);
    const stop = Math.min(this.count, inView + Math.ceil(innerHeight / HEIGHT) + SPARE);
    for (const [index, { shape, tr }] of [...this.shown]) {
      const stays = first <= index && index < stop;
      if (stays && !changed) continue;
      const row = stays ? this.rowAt(index) : undefined;
      if (row?.shape === shape) fill(tr, row.texts);
      else if (this.shown.delete(index)) tr.remove();
    }
    /** @type {HTMLElement | null} */
    let next = null;
    for (let index = stop - 1; index >= first; index--) {
      if (!this.shown.has(index)) {
        const { shape, texts, make } = this.rowAt(index);
        const tr = Object.assign(make(), { ariaRowIndex: String(index + 2) });
        fill(tr, texts);
        this.shown.set(index, { shape, tr: this.body.insertBefore(tr, next) });
      }
      next = this.shown.get(index)?.tr ?? null;
    }
    this.sheet.style.paddingTop = `${first * HEIGHT}px`;
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const by = { ArrowUp: -1, ArrowDown: 1, PageUp: -12, PageDown: 12 }[event.key];
    const place = this.#focused();
    if (!by || !place || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    this.focus(place.index + by, place.slot);
  }
}

/**
 * @param {HTMLElement} tr
 * @param {string[]} texts
 */
function fill(tr, texts) {
  for (const [i, input] of [...tr.querySelectorAll("input")].entries()) {
    const typing = input === document.activeElement && input.value !== input.dataset.known;
    input.dataset.known = texts[i];
    if (!typing) input.value = texts[i];
  }
}

/**
 * A cell that can be typed in. Enter or leaving it commits what was typed, and Escape drops it.
 * @param {string} name
 * @param {string} slot
 * @param {(text: string) => void} commit
 */
export function cell(name, slot, commit) {
  const input = element("input", {
    type: "text",
    spellcheck: "false",
    "aria-label": name,
    "data-slot": slot,
  });
  const finish = () => {
    if (input.value === input.dataset.known) return;
    input.dataset.known = input.value;
    commit(input.value);
  };
  input.addEventListener("blur", finish);
  input.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") finish();
    if (key === "Escape") input.value = input.dataset.known ?? "";
  });
  return element("td", {}, input);
}
