/**
 * A scenario's operations, as the workbench lists them.
 * @import {Table} from "../core/types.js"
 */

const DAY = 86400;

export class Operations {
  /** @param {Table} table */
  constructor(table = { shapes: {}, clock: "number", setup: 0, rows: [], vertices: [] }) {
    this.table = table;
    let edges = 0;
    /** For each row, its number among the edges, or 0 if it adds none. */
    this.edgeNumbers = table.rows.map(([op]) => (table.shapes[op].edge ? ++edges : 0));
  }

  /**
   * One operation. `name` is what its fields and buttons call it, such as "edge 3".
   * @param {number} row
   */
  at(row) {
    const [op, ...texts] = this.table.rows[row];
    const { name: kind, fields } = this.table.shapes[op];
    const edge = this.edgeNumbers[row];
    return {
      kind: edge ? `${kind} ${edge}` : kind,
      name: edge ? `edge ${edge}` : `operation ${row + 1}`,
      /** @type {Record<string, string>} */
      texts: Object.fromEntries(fields.map((field, i) => [field, texts[i]])),
    };
  }

  /** Makes a time of a place on a time axis, written as finely as the scenario's own times are. */
  timeWriter() {
    const { rows, shapes, clock } = this.table;
    const times = rows.map((row) => row[shapes[row[0]].fields.indexOf("time") + 1 || -1] ?? "");
    const most = (/** @type {(time: string) => number} */ measure) =>
      times.reduce((found, time) => Math.max(found, measure(time)), 0);
    if (clock === "number") {
      const decimals = Math.min(
        12,
        most((time) => time.split(".")[1]?.length ?? 0),
      );
      return (/** @type {number} */ value) => String(Number(value.toFixed(decimals)));
    }
    const length = Math.min(
      19,
      most((time) => time.length),
    );
    const grain = length <= 10 ? DAY : length <= 16 ? 60 : 1;
    return (/** @type {number} */ value) =>
      new Date(Math.round(value / grain) * grain * 1000)
        .toISOString()
        .slice(0, length)
        .replace("T", " ");
  }
}

/**
 * The accessible name of a field, such as "Weight of edge 3".
 * @param {string} field
 * @param {{name: string, texts: Record<string, string>}} operation
 */
export function fieldName(field, { name, texts }) {
  /** @type {Record<string, string>} */
  const special = { u: "First vertex", v: "u" in texts ? "Second vertex" : "Vertex" };
  return `${special[field] ?? field[0].toUpperCase() + field.slice(1)} of ${name}`;
}
