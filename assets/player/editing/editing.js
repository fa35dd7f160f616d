/** @import {Item, Point, Retreat, Table, Wish} from "../core/types.js" */
import { Editor } from "./editor.js";
import { History } from "./history.js";
import { Inspector } from "./inspector.js";
import { Operations } from "./table.js";

/**
 * The ways to change a scenario. The form adds the operations that a lesson teaches. The card and
 * the table correct what was added.
 */
export class Editing {
  /**
   * @param {(wish: Wish) => void} send
   * @param {(picks: string[], form?: string) => void} showPicks
   */
  constructor(send, showPicks) {
    this.send = send;
    this.operations = new Operations();
    this.form = new Editor(send, showPicks);
    this.history = new History(send);
    this.inspector = new Inspector(send);
    this.form.retreats.undo.before(this.history.button);
  }

  /**
   * @param {Table} table
   * @param {Retreat[]} can
   */
  load(table, can) {
    this.operations = new Operations(table);
    this.form.allow(can);
    this.history.load(this.operations);
    this.inspector.close();
  }

  /**
   * Act on a click on an item.
   * @param {Item} item
   * @param {Point} [point]  In the window.
   */
  choose({ go, stay, edit, pick, form, row }, point) {
    this.inspector.close();
    if (go) return this.send({ type: "view", view: go, stay });
    if (edit) return this.send({ type: "edit", operation: edit });
    const picked = pick !== undefined && this.form.pick(pick, form === "node" ? "pick" : "edge");
    if (row === undefined || form !== "edge" || !point) return;
    if (this.history.root.hidden) {
      this.inspector.showEdge(this.operations, row, point);
      if (!picked) this.inspector.focus();
    } else if (!picked) {
      this.history.reveal(row);
    }
  }

  /**
   * @param {string} vertex
   * @param {Point} point  In the window.
   */
  inspect(vertex, point) {
    this.form.clear();
    this.inspector.showVertex(vertex, point);
  }

  /**
   * A click on empty space drops what was begun. If nothing was, it makes a vertex.
   * @param {number[] | undefined} place  In the film's coordinates, where a vertex may go.
   */
  clickBeside(place) {
    if (!this.drop() && place) this.send({ type: "vertex", place, stay: true });
  }

  /** Close the card and empty the form. Return whether there was anything to drop. */
  drop() {
    return [this.inspector.close(), this.form.clear()].includes(true);
  }
}
