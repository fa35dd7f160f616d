/**
 * The last film of each page of a site, in the browser's database. A returning student sees it
 * before the engine is up. It is only a copy, so no failure here matters.
 * @import {State} from "../core/types.js"
 */

const DATABASE = "retroforest.films.1";
const STORE = "films";
const MOST_FILMS = 20;
const MOST_CHARACTERS = 4_000_000;
const PATIENCE_MS = 700;

/** @type {Promise<IDBDatabase> | undefined} */
let database;

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @param {IDBTransactionMode} mode */
async function store(mode) {
  if (!database) {
    const request = indexedDB.open(DATABASE);
    request.onupgradeneeded = () =>
      request.result.createObjectStore(STORE).createIndex("saved", "saved");
    database = resultOf(request);
  }
  return (await database).transaction(STORE, mode).objectStore(STORE);
}

/**
 * Keep a state as this page's last, unless it is a large one.
 * @param {string} engine  Changes with all that makes a film.
 * @param {State} state
 */
export async function keepFilm(engine, state) {
  if (state.film.length + state.table.length > MOST_CHARACTERS) return;
  const quiet = { ...state, error: "", notices: [], doubts: [], reply: null, can: [], desks: [] };
  try {
    const films = await store("readwrite");
    films.put({ engine, state: quiet, saved: Date.now() }, location.pathname);
    const pages = await resultOf(films.index("saved").getAllKeys());
    for (const page of pages.slice(0, -MOST_FILMS)) films.delete(page);
  } catch {}
}

/**
 * This page's last state, if that engine made it.
 * @param {string} engine
 * @returns {Promise<State | undefined>}
 */
export async function lastFilm(engine) {
  const reading = store("readonly").then((films) => resultOf(films.get(location.pathname)));
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const found = await Promise.race([reading.catch(() => undefined), late]);
  return found?.engine === engine ? found.state : undefined;
}
