/**
 * @import {Point, Wish} from "../core/types.js"
 * @import {Operations} from "./table.js"
 */
import { button, element } from "../core/dom.js";
import { fieldName } from "./table.js";

const LABELS = { weight: "Weight", time: "Time" };
const CLEAR_OF_POINTER = 22;

/** A small card beside an edge or a vertex, which corrects it. */
export class Inspector {
  /** @param {(wish: Wish) => void} send */
  constructor(send) {
    this.send = send;
    this.root = element("form", { class: "rf-inspector", autocomplete: "off", hidden: "" });
  }

  /**
   * @param {Operations} operations
   * @param {number} row
   * @param {Point} point  In the window.
   */
  showEdge(operations, row, point) {
    const operation = operations.at(row);
    const { name, texts } = operation;
    const fields = Object.entries(LABELS).filter(([field]) => field in texts);
    this.#show(
      `Correct ${name}, ${texts.u}–${texts.v}`,
      fields.map(([field, label]) =>
        entry(label, field, fieldName(field, operation), texts[field]),
      ),
      (typed) => ({ type: "correct", row, fields: typed }),
      [`Remove ${name}`, { type: "remove", row }],
      point,
    );
  }

  /**
   * @param {string} vertex
   * @param {Point} point  In the window.
   */
  showVertex(vertex, point) {
    this.#show(
      `Correct vertex ${vertex}`,
      [entry("Name", "name", `New name of ${vertex}`, vertex)],
      ({ name }) => ({ type: "rename_vertex", vertex, name }),
      [`Remove ${vertex} and its edges`, { type: "remove_vertex", vertex }],
      point,
    );
    this.focus();
  }

  focus() {
    this.root.querySelector("input")?.focus({ preventScroll: true });
  }

  /** Return whether it was open. */
  close() {
    const wasOpen = !this.root.hidden;
    this.root.hidden = true;
    this.root.replaceChildren();
    return wasOpen;
  }

  /**
   * @param {string} title
   * @param {HTMLElement[]} entries
   * @param {(typed: Record<string, string>) => Wish} change
   * @param {[string, Wish]} removal  The name of its button, and its wish.
   * @param {Point} point
   */
  #show(title, entries, change, [removeName, remove], point) {
    const { root } = this;
    root.replaceChildren(
      element("b", {}, title),
      button("✕", () => this.close(), { "aria-label": "Close this card", class: "rf-close" }),
      element("div", { class: "rf-form" }, ...entries),
      element(
        "div",
        { class: "rf-controls" },
        element("button", { type: "submit", class: "rf-primary" }, "Change"),
        button("Remove", () => this.send({ ...remove, stay: true }), {
          "aria-label": removeName,
          title: removeName,
        }),
      ),
      element("small", {}, "This corrects the scenario. It is not an operation of the structure."),
    );
    root.onsubmit = (event) => {
      event.preventDefault();
      const typed = [...new FormData(root)].map(([name, text]) => [name, String(text)]);
      this.send({ ...change(Object.fromEntries(typed)), stay: true });
    };
    Object.assign(root, { hidden: false, ariaLabel: title });
    const frame = root.parentElement?.getBoundingClientRect() ?? new DOMRect();
    const below = point.y + CLEAR_OF_POINTER;
    const fits = below + root.offsetHeight < Math.min(frame.bottom, innerHeight);
    const top = fits ? below : point.y - CLEAR_OF_POINTER - root.offsetHeight;
    const left = Math.min(point.x - root.offsetWidth / 2, frame.right - root.offsetWidth);
    root.style.left = `${Math.max(0, left - frame.left)}px`;
    root.style.top = `${Math.max(0, top - frame.top)}px`;
  }
}

/**
 * @param {string} label
 * @param {string} name
 * @param {string} spoken
 * @param {string} value
 */
function entry(label, name, spoken, value) {
  const input = element("input", {
    type: "text",
    spellcheck: "false",
    name,
    value,
    "aria-label": spoken,
  });
  input.style.width = `calc(${Math.min(16, Math.max(name === "name" ? 14 : 4, value.length))}ch + 22px)`;
  input.addEventListener("focus", () => input.select());
  return element("label", {}, label, input);
}
