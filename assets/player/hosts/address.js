/**
 * The scenario, the view and the step in the URL. docs/formats.md describes it.
 * @import {State} from "../core/types.js"
 */
import { hash } from "../core/hash.js";

const LONGEST = 6000;
const NOT_VIEW = ["s", "kept", "step", "alone", "mode", "embed", "embed_options"];
const STEP = "retroforest.step";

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

/** The step that this page showed, if it has just been reloaded. */
function stepBeforeReload() {
  try {
    const [visit] = /** @type {PerformanceNavigationTiming[]} */ (
      performance.getEntriesByType("navigation")
    );
    const [step, page] = (sessionStorage.getItem(STEP) ?? "").split(" ").map(Number);
    return visit?.type === "reload" && page === hash(location.href) ? step : undefined;
  } catch {
    return undefined;
  }
}

let reloadedAt = stepBeforeReload();

/** That step, for the first film alone. */
export function takeReloadedStep() {
  const step = reloadedAt;
  reloadedAt = undefined;
  return step;
}
