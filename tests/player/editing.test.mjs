import assert from "node:assert/strict";
import { test } from "node:test";
import { fieldName, Operations } from "../../assets/player/editing/table.js";
import { keyOf, queryOf, readQuery } from "../../assets/player/hosts/address.js";
import { Shelf } from "../../assets/player/hosts/shelf.js";
import { freshStorage } from "./storage.mjs";

const LESSON = { slug: "timeline", kind: "graph" };
const draft = (document, text, own = true) => ({ document, text, own, title: text, operations: 1 });
const stored = (shelf) =>
  shelf
    .recent("graph")
    .map(({ text }) => text)
    .sort();

function newTab() {
  freshStorage("sessionStorage");
  return new Shelf();
}

test("a document keeps one entry through its edits, and a new tab opens on it", () => {
  freshStorage();
  const tab = newTab();
  for (const text of ["one", "two"]) assert.ok(tab.put(LESSON, draft("a", text)));
  const next = newTab();
  assert.deepEqual(next.latest({ ...LESSON, slug: "rebuild" }), { text: "two", own: true });
  for (const text of ["two", "three"]) next.put(LESSON, draft("b", text));
  assert.deepEqual(stored(next), ["three"]);
  assert.equal(next.latest({ slug: "splay", kind: "splay" }), undefined);
});

test("an example is not a recent scenario, and comes back only in its own lesson", () => {
  freshStorage();
  const tab = newTab();
  tab.put(LESSON, draft("a", "mine"));
  tab.put(LESSON, draft("b", "example", false));
  assert.deepEqual([stored(tab), tab.latest(LESSON).text], [["mine"], "example"]);
  assert.equal(tab.latest({ ...LESSON, slug: "rebuild" }), undefined);
});

test("two tabs that change one scenario both keep theirs", () => {
  freshStorage();
  const [one, other] = [newTab(), newTab()];
  for (const tab of [one, other]) tab.put(LESSON, draft("a", "start"));
  for (const round of [1, 2]) {
    one.put(LESSON, draft("a", `one ${round}`));
    other.put(LESSON, draft("a", `other ${round}`));
  }
  assert.deepEqual(stored(one), ["one 2", "other 2"]);
});

test("a tab that only shows a scenario keeps it when another changes it", () => {
  freshStorage();
  const [one, other] = [newTab(), newTab()];
  for (const tab of [one, other]) tab.put(LESSON, draft("a", "start"));
  other.put(LESSON, draft("a", "changed"));
  one.defend(one.held.get("a").key);
  assert.deepEqual(stored(one), ["changed", "start"]);
});

test("full storage is reported, and costs no stored scenario", () => {
  const storage = freshStorage();
  const tab = newTab();
  tab.put(LESSON, draft("a", "safe"));
  storage.full = true;
  assert.equal(tab.put(LESSON, draft("b", "too much")), false);
  assert.deepEqual(stored(tab), ["safe"]);
});

test("an entry of a later version is neither listed nor removed", () => {
  const storage = freshStorage();
  storage.setItem("retroforest.scenario.x", '{"version":99,"kind":"graph","text":"later"}');
  const tab = newTab();
  for (let i = 0; i < 45; i++) tab.put(LESSON, draft(`d${i}`, `text ${i}`));
  assert.equal(stored(tab).length, 40);
  tab.forgetAllBut("graph", "none");
  assert.deepEqual([stored(tab), storage.getItem("retroforest.scenario.x").length], [[], 44]);
});

test("a query reads back as it was written, with a key for a long scenario", () => {
  const view = { t: "1914-07-28 11:10", u: "a&b" };
  const short = readQuery(queryOf({ scenario: { text: "1.ab-_" }, view }));
  assert.deepEqual([short.text, short.view, short.bare], ["1.ab-_", view, false]);
  const text = "x".repeat(6001);
  assert.equal(readQuery(queryOf({ scenario: { text }, view: {} })).kept, keyOf(text));
  assert.ok(readQuery(queryOf({ scenario: { text, usual: true }, view: {} })).bare);
  assert.deepEqual([readQuery("?step=3").step, readQuery("?step=-1").step], [2, undefined]);
});

const SHAPES = {
  add_vertex: { name: "vertex", fields: ["v"], edge: false },
  add_edge: { name: "edge", fields: ["u", "v", "weight", "time"], edge: true },
};
const withTimes = (clock, ...times) =>
  new Operations({
    shapes: SHAPES,
    clock,
    rows: [["add_vertex", "1.255"], ...times.map((time) => ["add_edge", "A", "B", "0.125", time])],
  });

test("edges are counted apart from other operations", () => {
  const operations = withTimes("number", "1", "2");
  assert.equal(fieldName("weight", operations.at(2)), "Weight of edge 2");
  assert.equal(fieldName("v", operations.at(0)), "Vertex of operation 1");
});

test("a dragged time is as fine as the scenario's own times", () => {
  assert.equal(withTimes("number", "1", "20").timeWriter()(-0.26), "0");
  assert.equal(withTimes("number", "1", "2.5").timeWriter()(3.26), "3.3");
  assert.equal(withTimes("date", "1850-06-01").timeWriter()(-86400 * 1.6), "1969-12-30");
  assert.equal(withTimes("date", "1970-01-01 10:30").timeWriter()(95), "1970-01-01 00:02");
});
