import assert from "node:assert/strict";
import { test } from "node:test";
import { distance } from "../../assets/player/pictures/curves.js";
import { Draft } from "../../assets/player/pictures/draft.js";
import { meet } from "../../assets/player/pictures/labels.js";
import { READABLE } from "../../assets/player/pictures/lettering.js";
import { random } from "./random.mjs";

const RADIUS = 15;
const SHARES = Array.from({ length: 101 }, (_, i) => i / 100);
const sizeOf = (font) => Number(/([\d.]+)px/.exec(font)[1]);
const node = (id, x, y, more) => ({ form: "node", id, label: id, x, y, role: "plain", ...more });
const edge = (id, from, to, more) => ({ form: "edge", id, from, to, role: "plain", ...more });

function drafted(list, { scale = 1, width = 600, height = 480 } = {}) {
  const items = new Map(list.map((item) => [item.id, { shape: "dot", ...item }]));
  const draft = new Draft(items, { dense: false, nodeStyles: { plain: { size: RADIUS } } });
  const view = { x: 0, y: 0, width, height };
  const centre = (id) => ({ x: items.get(id).x, y: items.get(id).y });
  const measure = (text, font) => 0.55 * text.length * sizeOf(font);
  const palette = { looks: { focus: {} } };
  const plan = () => draft.plan({ palette, zoom: 1, scale, view, centre, measure }, view);
  plan();
  const course = (id) => SHARES.map((share) => draft.along(id, share, centre, 1));
  return { draft, items, view, centre, course, plan };
}

/** Twenty nodes on a shaken grid, and edges between any of them. */
function tangle(seed, edges, label) {
  const next = random(seed * 7919);
  const nodes = Array.from({ length: 20 }, (_, i) =>
    node(`${i}`, 120 * (i % 5) - 255 + 30 * next(), 120 * Math.floor(i / 5) - 195 + 30 * next()),
  );
  const links = Array.from({ length: edges }, (_, i) => {
    const from = Math.floor(20 * next());
    const to = (from + 1 + Math.floor(19 * next())) % 20;
    return edge(`e${i}`, `${from}`, `${to}`, { label: label(i) });
  });
  return [...nodes, ...links];
}

function checkApart({ draft, items, view }) {
  const nodes = [...items.values()].filter(({ form }) => form === "node");
  const discs = nodes.map(({ x, y }) => ({ x, y, width: 2 * RADIUS, round: true }));
  const outside = draft.labels.filter((label) => !label.inside);
  for (const label of outside) {
    assert.ok(2 * Math.abs(label.x) + label.width <= view.width);
    assert.ok(2 * Math.abs(label.y) + label.height <= view.height);
    const met = [...outside, ...discs].filter((other) => meet(label, other));
    assert.deepEqual(met, [label]);
  }
}

test("an edge is straight until a node is in its way", () => {
  const ends = [node("A", -200, 0), node("B", 200, 0), edge("e", "A", "B")];
  const swing = (y) =>
    Math.max(
      ...drafted([...ends, node("C", 30, y)])
        .course("e")
        .map((p) => Math.abs(p.y)),
    );
  assert.equal(swing(25), 0);
  assert.ok(swing(0) > RADIUS && swing(0) < 3 * RADIUS);
});

test("parallel edges pass a node in lanes of their own", () => {
  const edges = [0, -1, 1, -2].map((bend) => edge(`e${bend}`, "A", "B", { bend }));
  const { course } = drafted([node("A", -90, 0), node("B", 90, 0), node("C", 0, 0), ...edges]);
  const lanes = edges.map(({ id }) => course(id)[50].y).sort((a, b) => a - b);
  for (const [i, y] of lanes.entries())
    assert.ok(Math.abs(y) > RADIUS && (!i || y - lanes[i - 1] > 5));
});

test("loops at the rim turn inwards, and away from each other", () => {
  const loops = [0, 1].map((bend) => edge(`e${bend}`, "A", "A", { bend, label: "8" }));
  const { draft, course } = drafted([node("A", 0, -215), ...loops]);
  assert.ok(loops.every(({ id }) => course(id).every(({ y }) => y > -245)));
  assert.ok(distance(course("e0")[50], course("e1")[50]) > 2 * RADIUS);
  assert.equal(draft.labels.length, 3);
});

test("in a tangle of 20 nodes no edge runs behind one, and every label has a place", () => {
  for (let seed = 1; seed <= 15; seed++) {
    const picture = drafted(tangle(seed, 50, (i) => `${i}`));
    const all = [...picture.items.values()];
    for (const { id, from, to } of all.filter(({ form }) => form === "edge")) {
      const others = all.filter((it) => it.form === "node" && it.id !== from && it.id !== to);
      for (const point of picture.course(id))
        assert.ok(
          others.every((other) => distance(point, other) > RADIUS),
          `${seed} ${id}`,
        );
    }
    assert.deepEqual(
      picture.draft.labels.map(({ text }) => text).sort(),
      all.map(({ label }) => label).sort(),
    );
    assert.ok(picture.draft.complete);
    checkApart(picture);
  }
});

test("where not all fit, those of the step do, and the rest are known", () => {
  const list = tangle(1, 140, (i) => `weight ${i}00`);
  list.at(-1).glow = list[7].glow = "focus";
  const picture = drafted(list);
  const { draft } = picture;
  const left = list.filter(({ id }) => draft.leftOut(id).length);
  assert.ok(!draft.complete && left.length > 0);
  assert.equal(left.length + draft.labels.length, list.length);
  assert.ok(left.every(({ glow, from, to }) => !glow && from !== "7" && to !== "7"));
  checkApart(picture);
});

test("a name leaves a node that is too small for it, and stays readable", () => {
  const list = [node("A", -50, 0), node("B", 50, 0), edge("e", "A", "B", { label: "5" })];
  const { labels } = drafted(list, { scale: 0.3 }).draft;
  assert.equal(labels.length, 3);
  assert.ok(
    labels.every(({ font, inside }) => !inside && sizeOf(font) * 0.3 > READABLE.beside - 0.01),
  );
});

test("a label glides from its old place to its new one", () => {
  const list = [node("A", 0, 0, { note: "max 9" }), node("B", 0, 200)];
  const { draft, items, centre, plan } = drafted(list);
  const noteAt = (progress) => draft.labelsAt(centre, progress).find(({ kind }) => kind === "note");
  const old = noteAt(1);
  Object.assign(items.get("B"), { x: 50, y: 0 });
  plan();
  assert.ok(distance(noteAt(0), old) < 1e-9 && distance(noteAt(1), old) > RADIUS);
  assert.ok(Math.abs(2 * noteAt(0.5).x - old.x - noteAt(1).x) < 1e-9);
});
