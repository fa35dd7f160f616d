import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { progressKey, questionsOf } from "../../assets/player/study/questions.js";
import { questionKey } from "../../assets/player/study/version1.js";
import { freshStorage } from "./storage.mjs";

const KEY = "retroforest.progress";
const RELEASED = readFileSync(new URL("../released/0.1.0/progress.json", import.meta.url), "utf8");

let pages = 0;
/** The module as a new page would have it. */
const newPage = () => import(`../../assets/player/study/progress.js?${++pages}`);
const downloaded = async (page) => JSON.parse(await page.progressFile().text());

test("progress of version 1 counts, and stays whole when more is added", async () => {
  const storage = freshStorage();
  storage.setItem(KEY, RELEASED);
  const page = await newPage();
  assert.ok(page.record("timeline", { read: ["replay", "roll-back"], answers: { n: "right" } }));
  const { version, lessons } = JSON.parse(storage.getItem(KEY));
  assert.equal(version, 2);
  assert.deepEqual(lessons.timeline, {
    read: ["what-you-will-learn", "checkpoints", "a-query-starts-nearby", "replay", "roll-back"],
    guide: false,
    answers: { "1kvkog2": "wrong", "642ur4": "right", n: "right" },
    challenge: true,
  });
  assert.ok(lessons.rebuild.guide && lessons.rebuild.read.includes("why-two-and-not-one"));
});

test("a question keeps its first outcome, also against a loaded file", async () => {
  freshStorage();
  const page = await newPage();
  page.record("timeline", { answers: { "642ur4": "skipped" } });
  page.record("timeline", { answers: { "642ur4": "wrong" } });
  page.mergeProgress(RELEASED);
  assert.deepEqual(page.progressOf("timeline").answers, {
    "1kvkog2": "wrong",
    "642ur4": "skipped",
  });
});

test("with full storage, old and new progress are both in the download", async () => {
  const storage = freshStorage();
  const page = await newPage();
  page.record("stt", { answers: { old: "right" } });
  storage.full = true;
  assert.equal(page.record("stt", { answers: { recent: "wrong" } }), false);
  assert.equal(page.record("splay", { challenge: true }), false);
  const { lessons } = await downloaded(page);
  assert.deepEqual(lessons.stt.answers, { old: "right", recent: "wrong" });
  assert.ok(lessons.splay.challenge && page.hasUnsavedProgress());
  storage.full = false;
  assert.ok(page.record("stt", {}));
  assert.ok((await newPage()).progressOf("splay").challenge);
});

test("progress of a later version is refused, and never written over", async () => {
  const later = JSON.stringify({ format: "retroforest-progress", version: 99 });
  const storage = freshStorage();
  storage.setItem(KEY, later);
  const page = await newPage();
  assert.equal(page.record("stt", { guide: true }), false);
  assert.equal(storage.getItem(KEY), later);
  assert.throws(() => page.mergeProgress(later), /format version 99/);
  assert.throws(() => page.mergeProgress("{"), /damaged/);
});

test("two tabs add to each other's progress", async () => {
  freshStorage();
  const [one, other] = [await newPage(), await newPage()];
  one.record("stt", { read: ["a"] });
  other.record("stt", { read: ["b"] });
  one.record("stt", { read: ["c"] });
  assert.deepEqual(other.progressOf("stt").read, ["a", "b", "c"]);
});

const STEPS = Array.from({ length: 30 }, (_, i) => ({
  say: `Step ${i}.`,
  asks: i % 2 ? [{ id: `kind:${i}`, prompt: `Question ${i}?` }] : undefined,
}));

test("a seed chooses five questions, in order", () => {
  const chosen = (seed) => questionsOf([{ steps: STEPS }], seed).map(({ step }) => step);
  assert.equal(chosen(1).length, 5);
  assert.ok(chosen(1).every((step, i, all) => step % 2 && step > (all[i - 1] ?? 0)));
  assert.deepEqual(chosen(1), chosen(1));
  assert.notDeepEqual(chosen(1), chosen(2));
});

test("a question that was met under version 1 keeps its key", () => {
  const key = questionKey("Question 1?", "Step 1.");
  const ids = [1, 3].map((i) => progressKey(STEPS[i].asks[0], STEPS[i], { [key]: "wrong" }));
  assert.deepEqual(ids, [key, "kind:3"]);
});
