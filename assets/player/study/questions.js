/**
 * Which questions are asked, and under which key each is remembered.
 * @import {Film, Question, Step} from "../core/types.js"
 * @import {Outcome} from "./progress.js"
 */
import { hash } from "../core/hash.js";
import { questionKey } from "./version1.js";

const QUESTIONS_IN_A_SET = 5;

/**
 * @typedef {Question & {film: number, step: number, outcome?: Outcome}} Posed
 * @typedef {{films: (Film | null)[], questions: Posed[]}} QuestionSet  Film 0 is the one on screen.
 */

/**
 * The questions that `seed` chooses from one film, for a page with no engine behind it.
 * @param {Step[]} steps
 * @param {number} seed
 * @returns {Posed[]}
 */
export function questionsOf(steps, seed) {
  const lot = (/** @type {{step: number}} */ { step }) => hash(`${step} ${seed} ${step}`);
  return steps
    .flatMap(({ asks }, step) => (asks ? [{ ...asks[lot({ step }) % asks.length], step }] : []))
    .sort((a, b) => lot(a) - lot(b))
    .slice(0, QUESTIONS_IN_A_SET)
    .sort((a, b) => a.step - b.step)
    .map((question) => ({ ...question, film: 0 }));
}

/**
 * A question that was met under progress of version 1 keeps its key there, so that it counts once.
 * @param {Question} question
 * @param {Step} step
 * @param {Record<string, Outcome>} answers  The student's outcomes so far.
 */
export function progressKey({ id, prompt }, { say }, answers) {
  const earlier = questionKey(prompt, say);
  return earlier in answers ? earlier : id;
}
