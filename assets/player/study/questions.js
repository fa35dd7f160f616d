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
 * The questions that `seed` chooses, for a page with no engine behind it. The kinds take turns.
 * @param {Pick<Film, "steps">[]} films
 * @param {number} seed
 * @returns {Posed[]}
 */
export function questionsOf(films, seed) {
  const all = films.flatMap(({ steps }, film) =>
    steps.flatMap(({ asks }, step) => {
      const lot = hash(`${step} ${film} ${seed} ${step}`);
      return asks ? [{ lot, posed: { ...asks[lot % asks.length], film, step } }] : [];
    }),
  );
  all.sort((a, b) => a.lot - b.lot);
  const turns = all.map(({ posed }, i) => {
    const earlier = all.slice(0, i).map((other) => other.posed);
    const repeated = earlier.some(({ id }) => id === posed.id);
    return {
      posed,
      turn: repeated ? -1 : earlier.filter(({ kind }) => kind === posed.kind).length,
    };
  });
  return turns
    .filter(({ turn }) => turn >= 0)
    .sort((a, b) => a.turn - b.turn)
    .slice(0, QUESTIONS_IN_A_SET)
    .map(({ posed }) => posed)
    .sort((a, b) => a.film - b.film || a.step - b.step);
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
