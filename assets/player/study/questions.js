/**
 * Which of a film's questions are asked, and under which key each is remembered.
 * @import {Question, Step} from "../core/types.js"
 * @import {Outcome} from "./progress.js"
 */
import { hash } from "../core/hash.js";
import { questionKey } from "./version1.js";

const QUESTIONS_IN_A_SET = 5;

/** @typedef {Question & {step: number, outcome?: Outcome}} Posed */

/**
 * The questions that `seed` chooses, in the order of their steps. One that was met under progress
 * of version 1 keeps the key that it had there, so that it counts once.
 * @param {Step[]} steps
 * @param {number} seed
 * @param {Record<string, Outcome>} answers  The student's outcomes so far.
 * @returns {Posed[]}
 */
export function questionSet(steps, seed, answers) {
  const all = steps.flatMap(({ ask, say }, step) => {
    if (!ask) return [];
    const earlier = questionKey(ask.prompt, say);
    return [{ ...ask, step, id: earlier in answers ? earlier : ask.id }];
  });
  const lot = (/** @type {Posed} */ { step }) => hash(`${step} ${seed} ${step}`);
  return all
    .sort((a, b) => lot(a) - lot(b))
    .slice(0, QUESTIONS_IN_A_SET)
    .sort((a, b) => a.step - b.step);
}
