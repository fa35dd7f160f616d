import assert from "node:assert/strict";
import { test } from "node:test";
import { Engine } from "../../assets/player/hosts/engine.js";

console.warn = () => {};

/** An engine whose workers note each wish's name. A wish kills as many workers as its `kills`. */
async function run(wishes, opening) {
  const errors = [];
  const startPython = () => {
    let state;
    return {
      stop() {},
      async call(name, given) {
        if (name.endsWith("begin")) state = given;
        else if (given.kills-- > 0) throw new Error("dead");
        else if (given.bad) state = { ...state, error: "Bad." };
        else state = { ...state, error: "", serial: state.serial + given.name };
        return state;
      },
    };
  };
  const answer = ({ error }, answered) => error && answered.length && errors.push(error);
  const engine = new Engine(startPython, { serial: "", told: 0 }, { answer, changed() {} });
  if (opening) engine.open(opening);
  for (const wish of wishes) engine.send(wish);
  await engine.start();
  await new Promise((done) => setTimeout(done));
  assert.deepEqual([engine.phase, engine.wishes], ["up", []]);
  return [engine.state.serial, errors.join()];
}

test("a death loses no wish, and none is granted twice", async () => {
  const wishes = [{ name: "a", kills: 1 }, { name: "b" }, { name: "c", kills: 1 }];
  assert.deepEqual(await run(wishes), ["abc", ""]);
});

test("a wish that kills two workers is given up, and those behind it go on", async () => {
  const [granted, errors] = await run([{ name: "a" }, { name: "b", kills: 9 }, { name: "c" }]);
  assert.equal(granted, "ac");
  assert.match(errors, /failed twice/);
});

test("edits that wait for a link never reach the example", async () => {
  assert.deepEqual(await run([{ name: "a" }], { name: "L", kills: 1 }), ["La", ""]);
  for (const link of [{ bad: true }, { kills: 9 }]) {
    const [granted, errors] = await run([{ name: "a" }], link);
    assert.equal(granted, "");
    assert.match(errors, /not done.*example/);
  }
});
