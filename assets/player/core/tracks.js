/** @import {Item, NetworkItem, Step, Title} from "./types.js" */

/**
 * @param {Item | Title | undefined} item
 * @param {object} fields
 * @returns {Item | Title}
 */
function changed(item, fields) {
  /** @type {Record<string, unknown>} */
  const all = { ...item, ...fields };
  for (const name in fields) if (all[name] === null) delete all[name];
  return /** @type {Item | Title} */ (all);
}

/** Random access to the items of one panel. A film stores only what each step changes. */
export class Tracks {
  /**
   * @param {Step[]} steps
   * @param {string} panel
   */
  constructor(steps, panel) {
    /** @type {Map<string, {step: number, item: Item | Title | undefined}[]>} */
    this.versions = new Map();
    this.changed = steps.map((step, index) => {
      const changes = Object.entries(step.changes[panel] ?? {});
      for (const [id, fields] of changes) {
        const versions = this.versions.get(id) ?? [];
        const item = fields ? changed(versions.at(-1)?.item, fields) : undefined;
        versions.push({ step: index, item });
        this.versions.set(id, versions);
      }
      return changes.map(([id]) => id);
    });
  }

  /**
   * The item as it is at `step`, if it is there.
   * @param {string} id
   * @param {number} step
   */
  at(id, step) {
    const versions = this.versions.get(id) ?? [];
    let low = 0;
    let high = versions.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (versions[middle].step <= step) low = middle + 1;
      else high = middle;
    }
    return versions[low - 1]?.item;
  }

  /**
   * The ids of the items that may differ between two steps.
   * @param {number} from
   * @param {number} to
   */
  between(from, to) {
    return new Set(this.changed.slice(Math.min(from, to) + 1, Math.max(from, to) + 1).flat());
  }

  /** The nodes and edges of the film, at each step where a node moves or an item comes. */
  *arrangements() {
    /** @type {Map<string, NetworkItem>} */
    const items = new Map();
    const placeOf = (/** @type {NetworkItem | undefined} */ item) =>
      item?.form === "node" ? `${item.x} ${item.y}` : item?.form;
    for (const [step, ids] of this.changed.entries()) {
      let moved = false;
      for (const id of ids) {
        const item = this.at(id, step);
        if (item?.form === "node" || item?.form === "edge") {
          moved ||= placeOf(item) !== placeOf(items.get(id));
          items.set(id, item);
        } else {
          items.delete(id);
        }
      }
      if (moved) yield { step, items: [...items.values()] };
    }
  }
}
