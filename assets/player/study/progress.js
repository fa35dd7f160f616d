/** A student's progress. It stays in their browser. docs/formats.md describes it. */
import { sectionId } from "./version1.js";

/**
 * @typedef {"right" | "wrong" | "skipped"} Outcome
 * @typedef {object} LessonProgress
 * @property {string[]} read  The ids of the guide's sections that were opened.
 * @property {boolean} guide  Whether all of them were.
 * @property {Record<string, Outcome>} answers  The first outcome of each question, by its id.
 * @property {boolean} challenge
 * @typedef {Map<string, LessonProgress>} Lessons
 */

const KEY = "retroforest.progress";
const FORMAT = "retroforest-progress";
const VERSION = 2;
const OUTCOMES = ["right", "wrong", "skipped"];
/** @type {LessonProgress} */
const NOTHING = { read: [], guide: false, answers: {}, challenge: false };

/** @type {Lessons} What the browser would not store. It lasts as long as the page. */
const unsaved = new Map();

/**
 * Read stored or downloaded progress. Throw an error that says what is wrong with it.
 * @param {string} text
 * @returns {Lessons}
 */
function parse(text) {
  let found;
  try {
    found = JSON.parse(text);
  } catch {
    throw new Error("That file is damaged, or is not a Retroforest progress file.");
  }
  if (found?.format !== FORMAT) throw new Error("That is not a Retroforest progress file.");
  if (found.version !== 1 && found.version !== VERSION) {
    throw new Error(
      `That file has format version ${found.version}. Update Retroforest to open it.`,
    );
  }
  /** @type {Lessons} */
  const lessons = new Map();
  for (const [slug, lesson] of Object.entries(found.lessons ?? {})) {
    const answers = Object.entries(lesson?.answers ?? {});
    const read = Array.isArray(lesson?.read) ? lesson.read.map(String) : [];
    lessons.set(slug, {
      read: found.version === 1 ? read.map(sectionId) : read,
      guide: lesson?.guide === true,
      answers: Object.fromEntries(answers.filter(([, outcome]) => OUTCOMES.includes(outcome))),
      challenge: lesson?.challenge === true,
    });
  }
  return lessons;
}

/** @param {Lessons} lessons */
function written(lessons) {
  return { format: FORMAT, version: VERSION, lessons: Object.fromEntries(lessons) };
}

/**
 * Nothing is taken away, and a question keeps its first outcome.
 * @param {LessonProgress} old
 * @param {Partial<LessonProgress>} more
 * @returns {LessonProgress}
 */
function merged(old, { read = [], guide = false, answers = {}, challenge = false }) {
  return {
    read: [...new Set([...old.read, ...read])],
    guide: old.guide || guide,
    answers: { ...answers, ...old.answers },
    challenge: old.challenge || challenge,
  };
}

/** All the progress. What is stored but cannot be read is never written over. */
function current() {
  /** @type {Lessons} */
  let lessons = new Map();
  let writable = true;
  try {
    const text = localStorage.getItem(KEY);
    if (text) lessons = parse(text);
  } catch {
    writable = false;
  }
  for (const [slug, lesson] of unsaved)
    lessons.set(slug, merged(lessons.get(slug) ?? NOTHING, lesson));
  return { lessons, writable };
}

/** @param {string} slug */
export function progressOf(slug) {
  return current().lessons.get(slug) ?? NOTHING;
}

/**
 * Add to a lesson's progress. Return whether the browser has stored it.
 * @param {string} slug
 * @param {Partial<LessonProgress>} more
 */
export function record(slug, more) {
  unsaved.set(slug, merged(unsaved.get(slug) ?? NOTHING, more));
  const { lessons, writable } = current();
  if (!writable) return false;
  try {
    localStorage.setItem(KEY, JSON.stringify(written(lessons)));
  } catch {
    return false;
  }
  unsaved.clear();
  return true;
}

/** Whether some progress will be gone when the page is. */
export function hasUnsavedProgress() {
  return unsaved.size > 0;
}

export function progressFile() {
  const text = JSON.stringify(written(current().lessons), null, 1);
  return new Blob([text], { type: "application/json" });
}

/** @param {string} text  A file from `progressFile`, to add to what is here. */
export function mergeProgress(text) {
  for (const [slug, lesson] of parse(text)) record(slug, lesson);
}
