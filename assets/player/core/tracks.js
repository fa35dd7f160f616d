/** @import {Item, NetworkItem, Step, Title} from "./types.js" */

/**
 * @typedef {object} Version  An item from a `step` on.
 * @property {number} step
 * @property {object | null} fields  Those that changed, or null if the item has gone.
 * @property {Item | Title} [item]  The whole of it, once that has been asked for.
 */

/**
 * Most versions of a large film are never shown, so each is put together only when it is needed.
 * @param {Version[]} versions
 * @param {number} index
 */
function whole(versions, index) {
  const version = versions[index];
  if (!version?.fields || version.item) return version?.item;
  let first = index;
  while (!versions[first].item && versions[first - 1]?.fields) first--;
  /** @type {Record<string, unknown>} */
  const all = { ...(versions[first].item ?? versions[first].fields) };
  for (let i = first + 1; i <= index; i++) Object.assign(all, versions[i].fields);
  for (const name in all) if (all[name] === null) delete all[name];
  version.item = /** @type {Item | Title} */ (all);
  return version.item;
}

/** Random access to the items of one panel. A film stores only what each step changes. */
export class Tracks {
  /**
   * @param {Step[]} steps
   * @param {string} panel
   */
  constructor(steps, panel) {
    /** @type {Map<string, Version[]>} */
    this.versions = new Map();
    this.changed = steps.map(({ changes }, step) => {
      const ids = Object.keys(changes[panel] ?? {});
      for (const id of ids) {
        const version = { step, fields: changes[panel][id], item: undefined };
        const versions = this.versions.get(id);
        if (versions) versions.push(version);
        else this.versions.set(id, [version]);
      }
      return ids;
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
    return whole(versions, low - 1);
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
