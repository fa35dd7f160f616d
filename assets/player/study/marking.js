/**
 * Marks an answer.
 * @import {Question} from "../core/types.js"
 */

/** @typedef {{right: boolean, reason: string}} Mark  The `reason` is why a wrong one is wrong. */

/**
 * @param {Question} question
 * @param {number} index  Of the option that was chosen.
 * @returns {Mark}
 */
export function markChoice({ answer, whyNot }, index) {
  return { right: index === answer, reason: whyNot?.[index] ?? "" };
}

/**
 * @param {NonNullable<Question["typed"]>} typed
 * @param {string} text
 * @returns {Mark | undefined}  Nothing, if the text is no number.
 */
export function markNumber({ value, low, high, mistakes }, text) {
  const given = readNumber(text);
  if (given === undefined) return undefined;
  if (given === Number(value)) return { right: true, reason: "" };
  const slip = mistakes.find(([number]) => Number(number) === given);
  return { right: false, reason: slip?.[1] ?? (given < Number(value) ? low : high) };
}

/**
 * A comma parts thousands where it can, and is a decimal mark elsewhere.
 * @param {string} text
 */
export function readNumber(text) {
  const plain = text.replace(/[−–]/g, "-").replace(/\s/g, "");
  const grouped = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(plain);
  const number = grouped ? plain.replaceAll(",", "") : plain.replace(",", ".");
  return /^[+-]?(\d+\.?\d*|\.\d+)$/.test(number) ? Number(number) : undefined;
}

/**
 * The right answer, as it is shown.
 * @param {Question} question
 */
export function answerOf({ options, answer = 0, typed }) {
  return typed ? typed.value.replace("-", "−") : options[answer][1];
}
