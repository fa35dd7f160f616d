/** A student's code stays in their browser. docs/formats.md describes how. */

const PREFIX = "retroforest.draft.";
const VERSION = 1;
const NEWER =
  "Your stored code for this exercise is from a newer Retroforest. It is left as it is, and what " +
  "you type here is not kept.";
const UNSAVED =
  "This browser will not store your code: its storage is full or turned off. Copy the code " +
  "before you close or reload this tab.";

/** @param {string} exercise */
function stored(exercise) {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + exercise) ?? "{}") ?? {};
  } catch {
    return {};
  }
}

/**
 * The code that was last typed for an exercise, or else why it cannot be read.
 * @param {string} exercise
 * @returns {{code?: string, problem: string}}
 */
export function readDraft(exercise) {
  const { version, code } = stored(exercise);
  if (version > VERSION) return { problem: NEWER };
  return version === VERSION && typeof code === "string" ? { code, problem: "" } : { problem: "" };
}

/**
 * Return why it could not be kept, or nothing.
 * @param {string} exercise
 * @param {string} code
 */
export function keepDraft(exercise, code) {
  if (stored(exercise).version > VERSION) return NEWER;
  try {
    localStorage.setItem(PREFIX + exercise, JSON.stringify({ version: VERSION, code }));
    return "";
  } catch {
    return UNSAVED;
  }
}
