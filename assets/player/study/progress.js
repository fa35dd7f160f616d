/** A student's progress. It stays in their browser. docs/formats.md describes it. */

/**
 * @typedef {"right" | "wrong" | "skipped"} Outcome
 * @typedef {object} LessonProgress
 * @property {string[]} read  The titles of the guide's sections that were opened.
 * @property {boolean} guide  Whether all of them were.
 * @property {Record<string, Outcome>} answers  The first outcome of each question.
 * @property {boolean} challenge
 * @typedef {{format: string, version: number, lessons: Record<string, LessonProgress>}} Progress
 */

const KEY = "retroforest.progress";
const FORMAT = "retroforest-progress";
const VERSION = 1;
const OUTCOMES = ["right", "wrong", "skipped"];

/** @type {Progress} Stands in where the browser stores nothing, or holds what we cannot read. */
let unsaved = { format: FORMAT, version: VERSION, lessons: {} };

/**
 * Read stored or downloaded progress. Throw an error that says what is wrong with it.
 * @param {string} text
 * @returns {Progress}
 */
function parse(text) {
  let found;
  try {
    found = JSON.parse(text);
  } catch {
    throw new Error("That file is damaged, or is not a Retroforest progress file.");
  }
  if (found?.format !== FORMAT) throw new Error("That is not a Retroforest progress file.");
  if (found.version !== VERSION) {
    throw new Error(
      `That file has format version ${found.version}. Update Retroforest to open it.`,
    );
  }
  const lessons = Object.entries(found.lessons ?? {}).map(([slug, lesson]) => {
    const answers = Object.entries(lesson?.answers ?? {});
    return [
      slug,
      {
        read: Array.isArray(lesson?.read) ? lesson.read.map(String) : [],
        guide: lesson?.guide === true,
        answers: Object.fromEntries(answers.filter(([, outcome]) => OUTCOMES.includes(outcome))),
        challenge: lesson?.challenge === true,
      },
    ];
  });
  return { format: FORMAT, version: VERSION, lessons: Object.fromEntries(lessons) };
}

/** The progress, and whether it may be written back. */
function stored() {
  try {
    const text = localStorage.getItem(KEY);
    return { progress: text ? parse(text) : unsaved, writable: true };
  } catch {
    return { progress: unsaved, writable: false };
  }
}

/**
 * @param {string} slug
 * @returns {LessonProgress}
 */
export function progressOf(slug) {
  return (
    stored().progress.lessons[slug] ?? { read: [], guide: false, answers: {}, challenge: false }
  );
}

/**
 * Add to a lesson's progress. Nothing is taken away, and a question keeps its first outcome.
 * @param {string} slug
 * @param {Partial<LessonProgress>} more
 */
export function record(slug, { read = [], guide = false, answers = {}, challenge = false }) {
  const { progress, writable } = stored();
  const old = progressOf(slug);
  const lesson = {
    read: [...new Set([...old.read, ...read])],
    guide: old.guide || guide,
    answers: { ...answers, ...old.answers },
    challenge: old.challenge || challenge,
  };
  unsaved = { ...progress, lessons: { ...progress.lessons, [slug]: lesson } };
  try {
    if (writable) localStorage.setItem(KEY, JSON.stringify(unsaved));
  } catch {
    // The browser is full. The progress lasts as long as the page, and can still be downloaded.
  }
}

export function progressFile() {
  return new Blob([JSON.stringify(stored().progress, null, 1)], { type: "application/json" });
}

/** @param {string} text  A file from `progressFile`, to add to what is here. */
export function mergeProgress(text) {
  for (const [slug, lesson] of Object.entries(parse(text).lessons)) record(slug, lesson);
}
