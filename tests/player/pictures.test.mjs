import assert from "node:assert/strict";
import { test } from "node:test";
import { recoloured } from "../../assets/player/core/theme.js";
import { Tracks } from "../../assets/player/core/tracks.js";
import { stacked } from "../../assets/player/pictures/chart.js";
import { inPicture } from "../../assets/player/pictures/legend.js";
import { Tween } from "../../assets/player/pictures/tween.js";
import { closestGaps, Viewport } from "../../assets/player/pictures/viewport.js";
import { random } from "./random.mjs";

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

test("the closest gaps give the nearest pair under any stretch", () => {
  const next = random(11);
  const nodes = Array.from({ length: 25 }, () => ({ form: "node", x: next(), y: next() }));
  const pairs = nodes.flatMap((a, i) => nodes.slice(0, i).map((b) => [a.x - b.x, a.y - b.y]));
  const shares = [0.05, 1, 30].map((stretch) => {
    const nearest = (gaps) => Math.min(...gaps.map(([x, y]) => Math.hypot(x * stretch, y)));
    return nearest(closestGaps(nodes).nodes) / nearest(pairs);
  });
  assert.ok(Math.max(...shares) - Math.min(...shares) < 1e-12);
});

test("nodes shrink to leave an edge room, and most of all an arrow", () => {
  const nodes = [0, 12].map((y) => ({ form: "node", id: `v${y}`, x: y / 12, y }));
  const scaleWith = (...edges) => {
    const view = Object.assign(new Viewport(), { width: 500, height: 400 });
    const links = edges.map((edge) => ({ form: "edge", from: "v0", to: "v12", ...edge }));
    view.fit({ bounds: [0, 100, 0, 100] }, [closestGaps([...nodes, ...links])]);
    return view.scale;
  };
  assert.ok(scaleWith() > scaleWith({}));
  assert.ok(scaleWith({}) > scaleWith({ label: "7" }));
  assert.ok(scaleWith({ label: "7" }) > scaleWith({ arrows: "to" }));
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

test("a crowded step shrinks only the nodes of the steps that are like it", () => {
  const view = Object.assign(new Viewport(), { width: 500, height: 400 });
  const apart = (y) => closestGaps([0, y].map((y) => ({ form: "node", id: y, x: 0, y })));
  view.fit({ bounds: [0, 100, 0, 100] }, [50, 6, 6.5, 50].map(apart));
  const [roomy, tight, nearly, again] = [0, 1, 2, 3].map((i) => view.scaleOf(i));
  assert.ok(roomy > 2 * tight);
  assert.deepEqual([nearly, again], [tight, roomy]);
});

test("a legend knows which of its entries the picture has", () => {
  const entries = ["edge kept", "edge group0", "glow focus", "glow enter", "line kept"].map(
    (entry) => ({ form: entry.split(" ")[0], role: entry.split(" ")[1] }),
  );
  const items = [{ form: "edge", role: "group3", glow: "enter" }];
  assert.deepEqual(inPicture(entries, items), [false, true, false, true, true]);
});

test("dots at one place are stacked, and the others stay", () => {
  const dot = (x0, row) => ({ form: "point", x0, y0: 9, row });
  const items = new Map(Object.entries({ a: dot(1, 0), b: dot(2, 1), c: dot(1, 2) }));
  assert.deepEqual([...stacked(items)], [["c", { level: 1, top: 1 }]]);
});
