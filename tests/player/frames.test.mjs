import assert from "node:assert/strict";
import { test } from "node:test";
import { leftAt, nextWithin } from "../../assets/player/controls/frames.js";

const steps = [
  "link",
  "link access(A) splay(A) zig-zig",
  "link access(A) splay(A) zig",
  "link access(A) splice",
  "link access(A) splay(B) zig",
  "link reverse",
  "link",
  "link",
  "link access(A) splice",
].map((frames) => ({ stack: frames.split(" ") }));

test("running on skips the steps that are deeper", () => {
  assert.equal(nextWithin(steps, 0, 1), 6);
  assert.equal(nextWithin(steps, 1, 3), 3);
  assert.equal(nextWithin(steps, 3, 3), 5);
  assert.equal(nextWithin(steps, 7, 1), undefined);
});

test("a frame leads back to where its call was left, or began", () => {
  assert.equal(leftAt(steps, 4, 1), 0);
  assert.equal(leftAt(steps, 4, 2), 1);
  assert.equal(leftAt(steps, 4, 3), 4);
  assert.equal(leftAt(steps, 8, 1), 7);
  assert.equal(leftAt(steps, 8, 2), 8);
});
