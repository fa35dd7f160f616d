/**
 * The scenario, the view and the step in the URL. docs/formats.md describes it.
 * @import {State} from "../core/types.js"
 */
import { hash } from "../core/hash.js";

const LONGEST = 6000;
const NOT_VIEW = ["s", "kept", "step", "alone", "mode", "embed", "embed_options"];
const STEP = "retroforest.step";
const WRITING = "retroforest.writing";

/**
 * What a query asks for. A scenario too long for a URL is `kept` in the browser, under that key.
 * @param {string} search
 */
export function readQuery(search) {
  const query = new URLSearchParams(search);
  const view = Object.fromEntries([...query].filter(([name]) => !NOT_VIEW.includes(name)));
  const [text, kept] = [query.get("s") ?? "", query.get("kept") ?? ""];
  const step = /^[1-9]\d{0,5}$/.test(query.get("step") ?? "")
    ? Number(query.get("step")) - 1
    : undefined;
  const bare = !text && !kept && !Object.keys(view).length && step === undefined;
  const guided = query.get("mode") === "guide";
  return { text, kept, view, step, bare, guided, alone: query.has("alone") };
}

/**
 * The key of a packed scenario, if it is too long for a URL.
 * @param {string} text
 */
export function keyOf(text) {
  return text.length > LONGEST ? `${hash(text).toString(36)}-${text.length.toString(36)}` : "";
}

/**
 * The query for the address bar. A lesson's first example needs none.
 * @param {Pick<State, "scenario" | "view">} state
 */
export function queryOf({ scenario: { text, usual }, view }) {
  if (usual && !Object.keys(view).length) return "";
  const kept = keyOf(text);
  return `?${new URLSearchParams({ ...(kept ? { kept } : { s: text }), ...view })}`;
}

/**
 * A link to one step, or nothing if the scenario is too long for one.
 * @param {Pick<State, "scenario" | "view">} state
 * @param {number} step
 */
export function linkTo({ scenario: { text }, view }, step) {
  const query = new URLSearchParams({ s: text, ...view, step: String(step + 1) });
  return keyOf(text) ? "" : new URL(`?${query}`, location.href).href;
}

/**
 * Note the step for a reload. The address bar would not take a change for each frame of a drag.
 * @param {number} step
 */
export function noteStep(step) {
  try {
    sessionStorage.setItem(STEP, `${step} ${hash(location.href)}`);
  } catch {
    // Without storage, a reload opens on the film's usual step.
  }
}

/**
 * Note for a reload whether the code editor is open.
 * @param {boolean} open
 */
export function noteWriting(open) {
  try {
    if (open) sessionStorage.setItem(WRITING, location.pathname);
    else sessionStorage.removeItem(WRITING);
  } catch {
    // Without storage, a reload opens on Explore.
  }
}

/**
 * What was noted under `key`, if this page has just been reloaded.
 * @param {string} key
 */
function beforeReload(key) {
  try {
    const [visit] = /** @type {PerformanceNavigationTiming[]} */ (
      performance.getEntriesByType("navigation")
    );
    return (visit?.type === "reload" && sessionStorage.getItem(key)) || "";
  } catch {
    return "";
  }
}

const [notedStep, notedPage] = beforeReload(STEP).split(" ").map(Number);
let reloadedAt = notedPage && notedPage === hash(location.href) ? notedStep : undefined;
let writtenOn = beforeReload(WRITING);

/** Whether the code editor was open before a reload, for the first film alone. */
export function takeWasWriting() {
  const was = writtenOn === location.pathname;
  writtenOn = "";
  return was;
}

/** The step that was shown before a reload, for the first film alone. */
export function takeReloadedStep() {
  const step = reloadedAt;
  reloadedAt = undefined;
  return step;
}
