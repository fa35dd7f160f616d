/** How progress of version 1 names things: by their English words. */
import { hash } from "../core/hash.js";

/**
 * The id of the guide's section that had this title.
 * @param {string} title
 */
export function sectionId(title) {
  return (title.toLowerCase().match(/[a-z0-9]+/g) ?? []).join("-");
}

/**
 * The key of a question, from its prompt and the sentence of the step that answers it.
 * @param {string} prompt
 * @param {string} say
 */
export function questionKey(prompt, say) {
  return hash(prompt + say).toString(36);
}
