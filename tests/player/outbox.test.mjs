import assert from "node:assert/strict";
import { test } from "node:test";
import { Outbox } from "../../assets/player/hosts/outbox.js";

function withThreeWishes() {
  const outbox = new Outbox("first");
  for (const type of ["undo", "redo", "reset"]) outbox.add({ type });
  return outbox;
}
const types = (wishes) => wishes.map(({ type }) => type);

test("a wish is sent until it is heard", () => {
  const outbox = withThreeWishes();
  const { answered, restarted } = outbox.hear({ ...outbox.parcel(), number: 2 });
  assert.deepEqual([types(answered), restarted], [["undo", "redo"], false]);
  assert.deepEqual(outbox.parcel().wishes, [{ type: "reset", number: 3 }]);
});

test("an answer to another sender takes nothing out", () => {
  const outbox = withThreeWishes();
  outbox.hear({ session: "first", sender: "an earlier page", number: 9 });
  assert.equal(outbox.wishes.length, 3);
});

test("after a restart the open wishes are handed back", () => {
  const outbox = withThreeWishes();
  const { restarted, unheard } = outbox.hear({ session: "second" });
  assert.deepEqual([restarted, types(unheard)], [true, ["undo", "redo", "reset"]]);
  assert.deepEqual([outbox.parcel().session, outbox.wishes], ["second", []]);
});
