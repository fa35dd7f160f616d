/**
 * The user's scenarios, in the browser's storage. docs/formats.md describes it.
 * @import {ScenarioState} from "../core/types.js"
 */

/**
 * @typedef {{version: number, kind: string, title: string, operations: number, text: string, saved: number}} Entry
 * @typedef {{version: number, key?: string, lesson?: string, text?: string}} Bookmark  What was
 *   last open: the key of an entry, or else an example and the lesson that showed it.
 */

const ENTRY = "retroforest.scenario.";
const BOOKMARK = "retroforest.open.";
const VERSION = 1;
const MOST_ENTRIES = 40;

/**
 * @param {() => Storage} storage  Even asking for it can throw.
 * @param {string} key
 * @returns {any}
 */
function read(storage, key) {
  try {
    const found = JSON.parse(storage().getItem(key) ?? "null");
    return found?.version === VERSION ? found : undefined;
  } catch {
    return undefined;
  }
}

/** @returns {[string, Entry][]} Newest first. */
function entries() {
  try {
    const keys = Array.from({ length: localStorage.length }, (_, i) => localStorage.key(i) ?? "");
    return keys
      .filter((key) => key.startsWith(ENTRY))
      .map((key) => /** @type {[string, Entry]} */ ([key, read(() => localStorage, key)]))
      .filter(([, entry]) => typeof entry?.text === "string")
      .sort(([, a], [, b]) => b.saved - a.saved);
  } catch {
    return [];
  }
}

function newKey() {
  return ENTRY + Date.now().toString(36) + Math.random().toString(36).slice(2, 8);
}

/**
 * One tab's hold on the storage. Each document has an entry. Where two tabs hold the same entry
 * and one changes it, the other goes on in an entry of its own.
 */
export class Shelf {
  constructor() {
    /** @type {Map<string, {key: string, entry: Entry}>} By document: what this tab last stored. */
    this.held = new Map();
  }

  /**
   * Store what is on screen. Return whether the user's own work is safe.
   * @param {{slug: string, kind: string}} lesson
   * @param {ScenarioState} scenario
   */
  put({ slug, kind }, { document, own, title, operations, text }) {
    try {
      if (own) {
        const entry = { version: VERSION, kind, title, operations, text, saved: Date.now() };
        mark(kind, { version: VERSION, key: this.#store(document, entry) });
      } else {
        mark(kind, { version: VERSION, lesson: slug, text });
      }
      return true;
    } catch {
      return !own;
    }
  }

  /**
   * The scenario that a lesson should open on: this tab's last of that kind, or else any tab's.
   * @param {{slug: string, kind: string}} lesson
   * @returns {{text: string, own: boolean} | undefined}
   */
  latest({ slug, kind }) {
    /** @type {Bookmark | undefined} */
    const bookmark =
      read(() => sessionStorage, BOOKMARK + kind) ?? read(() => localStorage, BOOKMARK + kind);
    const text = bookmark?.key ? read(() => localStorage, bookmark.key)?.text : undefined;
    if (text) return { text, own: true };
    return bookmark?.text && bookmark.lesson === slug
      ? { text: bookmark.text, own: false }
      : undefined;
  }

  /**
   * The user's scenarios of one kind, newest first.
   * @param {string} kind
   */
  recent(kind) {
    return entries().flatMap(([, entry]) => (entry.kind === kind ? [entry] : []));
  }

  /**
   * Remove the scenarios of one kind, but for the one with this text.
   * @param {string} kind
   * @param {string} text
   */
  forgetAllBut(kind, text) {
    for (const [key, entry] of entries())
      if (entry.kind === kind && entry.text !== text) localStorage.removeItem(key);
  }

  /**
   * Another tab has written `key`. If that was over one of this tab's scenarios, store it again.
   * @param {string | null} key
   */
  defend(key) {
    for (const [document, held] of this.held) {
      const now = held.key === key ? read(() => localStorage, held.key) : undefined;
      if (!now || now.text === held.entry.text) continue;
      try {
        const fork = this.#store(document, held.entry);
        const name = BOOKMARK + held.entry.kind;
        if (read(() => sessionStorage, name)?.key === key)
          sessionStorage.setItem(name, JSON.stringify({ version: VERSION, key: fork }));
      } catch {
        // The storage is full. The next edit will find that too, and say so.
      }
    }
  }

  /**
   * @param {string} document
   * @param {Entry} entry
   */
  #store(document, entry) {
    const held = this.held.get(document);
    const untouched = held && read(() => localStorage, held.key)?.text === held.entry.text;
    let key = untouched ? held.key : undefined;
    key ??= entries().find(([, other]) => other.text === entry.text)?.[0] ?? newKey();
    localStorage.setItem(key, JSON.stringify(entry));
    this.held.set(document, { key, entry });
    if (!untouched) for (const [old] of entries().slice(MOST_ENTRIES)) localStorage.removeItem(old);
    return key;
  }
}

/**
 * @param {string} kind
 * @param {Bookmark} bookmark
 */
function mark(kind, bookmark) {
  for (const storage of [sessionStorage, localStorage])
    storage.setItem(BOOKMARK + kind, JSON.stringify(bookmark));
}
