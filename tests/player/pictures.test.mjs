import assert from "node:assert/strict";
import { test } from "node:test";
import { recoloured } from "../../assets/player/core/theme.js";
import { Tracks } from "../../assets/player/core/tracks.js";
import { Room } from "../../assets/player/pictures/labels.js";
import { Tween } from "../../assets/player/pictures/tween.js";
import { closestGaps, Viewport } from "../../assets/player/pictures/viewport.js";

/** Seeded numbers from 0 to 1. */
function random(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

test("any step of a film is what playing its changes in order gives", () => {
  const next = random(7);
  const change = () => (next() < 0.2 ? null : { x: next(), glow: next() < 0.5 ? null : "focus" });
  const ids = [..."abcdef"];
  const steps = Array.from({ length: 40 }, () => ({
    changes: { p: Object.fromEntries(ids.filter(() => next() < 0.3).map((id) => [id, change()])) },
  }));
  const [tracks, state] = [new Tracks(steps, "p"), {}];
  for (const [index, step] of steps.entries()) {
    for (const [id, fields] of Object.entries(step.changes.p))
      state[id] = fields ? { x: fields.x, ...(fields.glow && { glow: fields.glow }) } : undefined;
    for (const id of ids) {
      assert.deepEqual(tracks.at(id, index), state[id]);
      if (tracks.at(id, index) !== tracks.at(id, 20)) assert.ok(tracks.between(index, 20).has(id));
    }
  }
});

test("labels that get room are in view, and clear of each other", () => {
  const [next, room] = [random(3), new Room({ x: 0, y: 0, width: 400, height: 300 })];
  const place = () => ({ x: 500 * next() - 250, y: 400 * next() - 200 });
  const boxes = Array.from({ length: 200 }, () => room.find([place(), place()], 70, 16));
  const placed = boxes.filter(Boolean);
  assert.ok(placed.length > 20);
  for (const a of placed) {
    assert.ok(Math.abs(a.x) <= 165 && Math.abs(a.y) <= 142);
    const met = placed.filter((b) => Math.abs(a.x - b.x) < 70 && Math.abs(a.y - b.y) < 16);
    assert.deepEqual(met, [a]);
  }
});

test("the closest gaps give the nearest pair under any stretch", () => {
  const next = random(11);
  const nodes = Array.from({ length: 25 }, () => ({ x: next(), y: next() }));
  const pairs = nodes.flatMap((a, i) => nodes.slice(0, i).map((b) => [a.x - b.x, a.y - b.y]));
  for (const stretch of [0.05, 1, 30]) {
    const nearest = (gaps) => Math.min(...gaps.map(([x, y]) => Math.hypot(x * stretch, y)));
    assert.equal(nearest(closestGaps([nodes])), nearest(pairs));
  }
});

test("a map keeps its proportions, and a click finds its place again", () => {
  const view = Object.assign(new Viewport(), { width: 900, height: 400 });
  view.fit({ bounds: [10, 30, 50, 55], toScale: true, dense: true }, []);
  assert.equal(view.stretch.x, -view.stretch.y);
  const [x, y] = view.toFilm(view.toCanvas([12, 54]));
  assert.ok(Math.hypot(x - 12, y - 54) < 1e-9);
});

test("the dark theme swaps colours, but not a name that reads like one", () => {
  const swapped = recoloured({ label: "#ffffff", color: "#ffffff" }, { "#ffffff": "#000000" });
  assert.deepEqual(swapped, { label: "#ffffff", color: "#000000" });
});

test("only what has moved is painted, and it ends where it was aimed", () => {
  globalThis.cancelAnimationFrame = () => undefined;
  const painted = [];
  const tween = new Tween((ids) => painted.push(...ids));
  for (const id of "ab") tween.aim(id, [0, 0]);
  tween.aim("b", [3, 4]);
  tween.run(0);
  assert.deepEqual([painted, tween.now.get("b"), tween.moves.size], [["b"], [3, 4], 0]);
});
