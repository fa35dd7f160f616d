/** Scenarios that are too long for a URL stay in the browser, so that they survive a reload. */

const KEPT = "retroforest.kept.1";
const MOST_KEPT = 4;

/** @returns {[string, string][]} Keys and packed scenarios, newest first. */
export function kept() {
  try {
    return [...JSON.parse(localStorage.getItem(KEPT) ?? "[]")];
  } catch {
    return [];
  }
}

/**
 * Store a scenario in the browser, at the cost of older ones if need be. Return whether it fit.
 * @param {string} key
 * @param {string} text
 */
export function keep(key, text) {
  const entries = [[key, text], ...kept().filter(([other]) => other !== key)].slice(0, MOST_KEPT);
  for (; entries.length; entries.pop()) {
    try {
      localStorage.setItem(KEPT, JSON.stringify(entries));
      return true;
    } catch {}
  }
  return false;
}

/**
 * The scenario file inside a packed scenario.
 * @param {string} text
 */
export function unpacked(text) {
  const bytes = atob(
    text
      .slice(text.indexOf(".") + 1)
      .replaceAll("-", "+")
      .replaceAll("_", "/"),
  );
  const packed = new Blob([Uint8Array.from(bytes, (letter) => letter.charCodeAt(0))]);
  return new Response(packed.stream().pipeThrough(new DecompressionStream("deflate"))).blob();
}
