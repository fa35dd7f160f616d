/**
 * @import {Wish} from "../core/types.js"
 * @import {Row} from "./rows.js"
 */
import { button, element, setText } from "../core/dom.js";
import { cell, Rows } from "./rows.js";
import { fieldName, Operations } from "./table.js";

const NUMBERS = ["weight", "time"];
const ABOUT = "In order of arrival. Changes here correct the scenario: no structure sees them.";

/** The table of a scenario's operations, and of its vertices. */
export class History {
  /** @param {(wish: Wish) => void} send */
  constructor(send) {
    this.send = send;
    this.operations = new Operations();
    this.rows = new Rows("Operations");
    this.vertices = new Rows("Vertices");
    /** @type {{row: number, slot: string} | undefined} Where the focus goes once a row has moved. */
    this.following = undefined;
    this.dragged = -1;
    this.about = element("p");
    this.tabs = [this.rows, this.vertices].map((list) =>
      button(list.table.ariaLabel ?? "", () => this.#turnTo(list)),
    );
    this.button = button("History", () => this.toggle(this.root.hidden), {
      "aria-expanded": "false",
    });
    const close = button("✕", () => this.toggle(false), { "aria-label": "Close the table" });
    this.root = element(
      "div",
      { class: "rf-history", role: "region", "aria-label": "History", hidden: "" },
      element("div", { class: "rf-history-head" }, ...this.tabs, close),
      this.about,
      this.rows.root,
      this.vertices.root,
    );
    this.#turnTo(this.rows);
  }

  /** @param {boolean} open */
  toggle(open) {
    if (!open && this.root.contains(document.activeElement)) this.button.focus();
    this.root.hidden = !open;
    this.button.ariaExpanded = String(open);
    this.load(this.operations);
    if (open) this.root.scrollIntoView({ block: "nearest" });
  }

  /** @param {Operations} operations */
  load(operations) {
    const [changed, following] = [operations !== this.operations, this.following];
    this.operations = operations;
    this.following = undefined;
    if (this.root.hidden) return;
    const { rows, vertices, shapes, clock, setup } = operations.table;
    const numbers = NUMBERS.filter((name) =>
      Object.values(shapes).some(({ fields }) => fields.includes(name)),
    );
    this.tabs[1].hidden = !vertices.length;
    const prepared = setup ? ` The first ${setup} only prepare the example.` : "";
    setText(this.about, rows.length ? ABOUT + prepared : "There is no operation yet.");
    /** @type {Record<string, [string, string]>} */
    const headings = {
      weight: ["Weight", "56px"],
      time: ["Time", clock === "date" ? "92px" : "50px"],
    };
    this.rows.load(
      [
        ["No.", `${String(rows.length).length + 2.5}ch`],
        ["Operation", "98px"],
        ["On", "auto"],
        ["", "auto"],
        ...numbers.map((name) => headings[name]),
        ["", "104px"],
      ],
      rows.length,
      (row) => this.#operationRow(row, numbers),
    );
    /** @type {[string, string][]} */
    const place =
      vertices[0]?.length > 1
        ? [
            ["x", "90px"],
            ["y", "90px"],
          ]
        : [];
    this.vertices.load([["Name", "auto"], ...place, ["", "30px"]], vertices.length, (i) =>
      this.#vertexRow(i),
    );
    if (following && changed) this.rows.focus(following.row, following.slot);
  }

  /** @param {number} row */
  reveal(row) {
    this.#turnTo(this.rows);
    this.rows.focus(row, "weight");
  }

  /** @param {Rows} list */
  #turnTo(list) {
    for (const [i, each] of [this.rows, this.vertices].entries()) {
      each.root.hidden = each !== list;
      this.tabs[i].ariaPressed = String(each === list);
    }
  }

  /**
   * @param {number} row
   * @param {string[]} numbers  The fields that have a column of their own.
   * @returns {Row}
   */
  #operationRow(row, numbers) {
    const operation = this.operations.at(row);
    const { kind, name, texts } = operation;
    const [first, second] = Object.keys(texts).filter((field) => !NUMBERS.includes(field));
    const columns = [first, second, ...numbers];
    const make = () => {
      const cells = columns.map((field) =>
        field in texts
          ? cell(fieldName(field, operation), field, (text) =>
              this.send({ type: "correct", row, fields: { [field]: text }, stay: true }),
            )
          : element("td"),
      );
      const play = () => this.send({ type: "play", row });
      const tr = element(
        "tr",
        { class: row < this.operations.table.setup ? "rf-setup" : "" },
        cell(`Place of ${name}`, "place", (text) => this.#move(row, Number(text) - 1, "place")),
        element(
          "td",
          {
            class: "rf-grip",
            draggable: "true",
            title: "Click to play it, or drag it to another place",
          },
          kind,
        ),
        ...cells,
        element(
          "td",
          {},
          action("▶", `Play ${name}`, "play", play),
          action("↑", `Move ${name} up`, "up", () => this.#move(row, row - 1, "up")),
          action("↓", `Move ${name} down`, "down", () => this.#move(row, row + 1, "down")),
          action("✕", `Remove ${name}`, "remove", () =>
            this.send({ type: "remove", row, stay: true }),
          ),
        ),
      );
      tr.addEventListener("click", ({ target }) => {
        if (!(target instanceof HTMLInputElement || target instanceof HTMLButtonElement)) play();
      });
      this.#letMove(tr, row);
      return tr;
    };
    const shape = [kind, name, ...columns, row < this.operations.table.setup].join();
    return {
      shape,
      texts: [String(row + 1), ...columns.flatMap((field) => texts[field] ?? [])],
      make,
    };
  }

  /**
   * A row can be dragged onto another, or moved with Alt and an arrow.
   * @param {HTMLElement} tr
   * @param {number} row
   */
  #letMove(tr, row) {
    tr.addEventListener("dragstart", ({ dataTransfer }) => {
      this.dragged = row;
      dataTransfer?.setData("application/x-row", String(row));
    });
    tr.addEventListener("dragend", () => {
      this.dragged = -1;
    });
    tr.addEventListener("dragover", (event) => this.dragged >= 0 && event.preventDefault());
    tr.addEventListener("drop", (event) => {
      if (this.dragged < 0) return;
      event.preventDefault();
      this.#move(this.dragged, row, "play");
    });
    tr.addEventListener("keydown", (event) => {
      const by = event.altKey && { ArrowUp: -1, ArrowDown: 1 }[event.key];
      if (!by || !(event.target instanceof HTMLElement)) return;
      event.preventDefault();
      this.#move(row, row + by, event.target.dataset.slot ?? "");
    });
  }

  /**
   * @param {number} row
   * @param {number} to
   * @param {string} slot
   */
  #move(row, to, slot) {
    const place = Math.max(0, Math.min(this.rows.count - 1, to));
    if (!Number.isInteger(place) || place === row) return this.load(this.operations);
    this.following = { row: place, slot };
    this.send({ type: "reorder", row, to: place, stay: true });
  }

  /**
   * @param {number} index
   * @returns {Row}
   */
  #vertexRow(index) {
    const texts = this.operations.table.vertices[index];
    const [vertex, ...place] = texts;
    /** @type {(axis: number, text: string) => void} */
    const move = (axis, text) => {
      const typed = this.operations.table.vertices[index].slice(1).with(axis, text);
      this.send({ type: "move_vertex", vertex, place: typed.map(Number), stay: true });
    };
    const remove = () => this.send({ type: "remove_vertex", vertex, stay: true });
    const make = () =>
      element(
        "tr",
        {},
        cell(`Name of vertex ${vertex}`, "name", (name) =>
          this.send({ type: "rename_vertex", vertex, name, stay: true }),
        ),
        ...place.map((_, axis) =>
          cell(`${"xy"[axis]} of vertex ${vertex}`, "xy"[axis], (text) => move(axis, text)),
        ),
        element("td", {}, action("✕", `Remove vertex ${vertex}`, "remove", remove)),
      );
    return { shape: `${texts.length} ${vertex}`, texts, make };
  }
}

/**
 * @param {string} sign
 * @param {string} name
 * @param {string} slot
 * @param {() => void} act
 */
function action(sign, name, slot, act) {
  return button(sign, act, { "aria-label": name, title: name, "data-slot": slot });
}
