import assert from "node:assert/strict";
import { test } from "node:test";
import { markChoice, markNumber, readNumber } from "../../assets/player/study/marking.js";

test("a number may be typed in the usual ways", () => {
  const typed = ["12", " −3.5 ", "1,200", "2,5", "0,125", ".5", "", "1e3", "twelve"];
  const read = [12, -3.5, 1200, 2.5, 0.125, 0.5, undefined, undefined, undefined];
  assert.deepEqual(typed.map(readNumber), read);
});

test("a wrong answer gets its own reason", () => {
  const typed = { value: "7", low: "low", high: "high", mistakes: [["9", "slip"]] };
  const marks = ["7.0", "9", "8", "-1", "x"].map((text) => markNumber(typed, text));
  assert.deepEqual(
    marks.map((mark) => mark && (mark.right || mark.reason)),
    [true, "slip", "high", "low", undefined],
  );
  const question = { answer: 1, whyNot: ["first", "", "third"] };
  assert.deepEqual(markChoice(question, 2), { right: false, reason: "third" });
});
