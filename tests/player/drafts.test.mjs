import assert from "node:assert/strict";
import { test } from "node:test";
import { keepDraft, readDraft } from "../../assets/player/writing/drafts.js";
import { freshStorage } from "./storage.mjs";

test("each exercise keeps its own draft, even an empty one", () => {
  freshStorage();
  assert.equal(keepDraft("splay", "") + keepDraft("access", "pass"), "");
  assert.deepEqual(
    ["splay", "access", "query"].map((name) => readDraft(name).code),
    ["", "pass", undefined],
  );
});

test("a damaged draft counts as none, and a newer one is left alone", () => {
  const storage = freshStorage();
  for (const text of ["{", "null", '{"version": 1, "code": 5}']) {
    storage.setItem("retroforest.draft.splay", text);
    assert.deepEqual(readDraft("splay"), { problem: "" });
  }
  storage.setItem("retroforest.draft.splay", '{"version": 2}');
  assert.match(readDraft("splay").problem, /newer/);
  assert.match(keepDraft("splay", "pass"), /newer/);
  assert.equal(storage.getItem("retroforest.draft.splay"), '{"version": 2}');
});

test("a full storage is reported", () => {
  freshStorage().full = true;
  assert.match(keepDraft("splay", "pass"), /will not store/);
});
