"""Scenarios for the forest lessons, and what their pictures and a naive forest say is true."""

import math
import random
from dataclasses import replace

import networkx as nx

from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.model import Scenario
from retroforest.engine.scenario.values import InputError

from .films import play

NAMES = ["A", "B", "C", "none", "zig", "zig-zag", "connected", "None", "x y", "1"]


def places(names):
    """Given positions spare the tests a layout."""
    return {v: (i, i * i % 7) for i, v in enumerate(names)}


def scripted(kind, operations, setup=0, **more):
    scenario = Scenario(kind, "", tuple(operations), given=len(operations), setup=setup, **more)
    return replace(scenario, positions=places(scenario.vertices))


def nodes(step, panel):
    return {key: item for key, item in step["items"][panel].items() if item["form"] == "node"}


def edges(step, panel):
    return [item for item in step["items"][panel].values() if item["form"] == "edge"]


def drawn_parents(step, panel="tree"):
    """The parent of each drawn node, by their keys. A path-parent does not count."""
    drawn = nodes(step, panel)
    parents = dict.fromkeys(drawn)
    for edge in edges(step, panel):
        if edge["role"] != "ghost":
            child, parent = sorted((edge["from"], edge["to"]), key=lambda key: drawn[key]["y"])
            parents[child] = parent
    return parents


def ancestors(parents, v):
    """v, its parent, and so on."""
    return [] if v is None else [v, *ancestors(parents, parents[v])]


def subtree(parents, v):
    return {x for x in parents if v in ancestors(parents, x)}


def shape_counters(parents):
    depth = max(len(ancestors(parents, v)) - 1 for v in parents)
    potential = sum(math.log2(len(subtree(parents, v))) for v in parents)
    return {"Depth": str(depth), "Potential Φ": f"{potential:.1f}"}


def check_rotation_counter(steps, counter, panel="tree"):
    """It counts the times that a drawn child went above its parent. Returns that count."""
    total, before = 0, drawn_parents(steps[0], panel)
    for step in steps:
        after = drawn_parents(step, panel)
        total += sum(p is not None and after.get(p) == v for v, p in before.items())
        assert step["counters"][counter] == str(total), step["id"]
        before = after
    return total


def questions(steps):
    """Each question, after the step whose picture it is put over."""
    return [(before, step["ask"]) for before, step in nx.utils.pairwise(steps) if "ask" in step]


def check_only_right_option(ask, is_right):
    """`is_right` judges an option by its printed text."""
    assert [i for i, (_, text) in enumerate(ask["options"]) if is_right(text)] == [ask["answer"]]


def check_step_question(ask, name, x, p):
    printed = {
        "zig": "Zig: one rotation",
        "zig-zig": f"Zig-zig: {p} first",
        "zig-zag": f"Zig-zag: {x} twice",
    }
    check_only_right_option(ask, printed[name].__eq__)


def check_splay_question(before, ask):
    """Judges by which way the nodes lean in the picture. Returns the name of the step."""
    drawn, parents = nodes(before, "tree"), drawn_parents(before)
    names = {key: item["tip"].split(",")[0] for key, item in drawn.items()}
    (key,) = (key for key, name in names.items() if name == ask["about"]["node"])
    path = ancestors(parents, key)[:3]
    leans = [drawn[a]["x"] - drawn[b]["x"] for a, b in nx.utils.pairwise(path)]
    assert all(leans)
    name = "zig" if len(path) == 2 else "zig-zig" if leans[0] * leans[1] > 0 else "zig-zag"
    check_step_question(ask, name, names[path[0]], names[path[1]])
    return name


def by_id(steps):
    assert all(step["id"] and not step["id"].startswith("~") for step in steps)
    return {step["id"]: step for step in steps}


class NaiveForest:
    """A rooted, weighted forest, by parent pointers and walks."""

    def __init__(self):
        self.parents, self.graph = {}, nx.Graph()

    def evert(self, v):
        path = ancestors(self.parents, v)
        self.parents.update(zip(path, [None, *path], strict=False))

    def apply(self, op):
        for v in op.vertices():
            self.parents.setdefault(v)
            self.graph.add_node(v)
        if op.op == "link":
            self.evert(op.u)
            self.parents[op.u] = op.v
            self.graph.add_edge(op.u, op.v, weight=op.weight)
        elif op.op == "cut":
            self.parents[op.u if self.parents[op.u] == op.v else op.v] = None
            self.graph.remove_edge(op.u, op.v)
        elif op.op == "evert":
            self.evert(op.v)

    def check_answer(self, op, say):
        say = say.replace("−", "-")
        if op.op == "find_root":
            assert f"is {ancestors(self.parents, op.v)[-1]}." in say
        if op.op not in ("connected", "lca", "path_weight", "heaviest_edge"):
            return
        joined = nx.has_path(self.graph, op.u, op.v)
        assert ("different trees" not in say) == joined
        if not joined:
            return
        path = nx.shortest_path(self.graph, op.u, op.v)
        weights = {pair: self.graph.edges[pair]["weight"] for pair in nx.utils.pairwise(path)}
        if op.op == "lca":
            assert f"is {min(path, key=lambda v: len(ancestors(self.parents, v)))}." in say
        elif op.op == "path_weight":
            assert f"weighs {sum(weights.values())}." in say
        elif op.op == "heaviest_edge":
            most = max(weights.values())
            tied = [pair for pair, weight in weights.items() if weight == most]
            assert any(
                f"is {a}–{b} ({most})" in say or f"is {b}–{a} ({most})" in say for a, b in tied
            )


def random_script(kind, seed, choices, played=7):
    """A stirred tree with tied and negative weights, then legal operations from `choices`."""
    rng, forest = random.Random(seed), NaiveForest()
    operations = [
        ops.Link(v, rng.choice(NAMES[max(0, i - 2) : i]), rng.randint(-2, 2))
        for i, v in enumerate(NAMES)
        if i
    ]
    operations += [ops.Access(v) for v in rng.sample(NAMES, 4)]
    setup = len(operations)
    for op in operations:
        forest.apply(op)
    while len(operations) < setup + played:
        choice, (u, v) = rng.choice(choices), rng.sample(NAMES, 2)
        if choice is ops.Rotate and len(operations) == setup:
            continue  # no picture would show the tree before it
        if choice is ops.Link:
            if nx.has_path(forest.graph, u, v):
                continue
            op = ops.Link(u, v, rng.randint(-2, 2))
        elif choice is ops.Cut:
            op = ops.Cut(*rng.sample(rng.choice(list(forest.graph.edges)), 2))
        else:
            op = choice(u, v) if issubclass(choice, ops.OnPair) else choice(v)
        forest.apply(op)
        operations.append(op)
    return scripted(kind, operations, setup)


def check_any_operation_is_filmed_or_refused(slug, views, kinds=()):
    rng, scenario, refused = random.Random(1), Scenario(slug, positions=places("ABCDEF")), 0
    for _ in range(60):
        written = {"u": rng.choice("ABCDEF"), "v": rng.choice("ABCDEF")}
        written |= {"weight": rng.randint(-3, 3), "time": rng.randint(0, 3)}
        written["op"] = rng.choice(kinds or ops.KINDS[slug]).op
        op = ops.parse_operation(written, slug, "number")
        try:
            assert by_id(play(slug, scenario.then(op), **rng.choice(views)))
        except InputError:
            refused += 1
        else:
            scenario = scenario.then(op)
    assert 0 < refused < 50
    assert play(slug, replace(scenario, given=len(scenario.operations)), **views[-1])
    assert all(by_id(play(slug, Scenario(slug), **view)) for view in views)


def check_splice_question_by_splay_trees(before, ask):
    """w is on top, so its preferred child is the first node of its right subtree."""
    drawn, parents = nodes(before, "tree"), drawn_parents(before)

    def child(key, rightwards):
        below = (v for v, p in parents.items() if p == key)
        return next((v for v in below if (drawn[v]["x"] > drawn[key]["x"]) == rightwards), None)

    first, further, flipped = None, child("v" + ask["about"]["node"], True), False
    while further is not None:
        first = further
        flipped ^= "⇄" in (drawn[first].get("tag") or "")
        further = child(first, flipped)
    right = "None is preferred" if first is None else drawn[first]["tip"].split(",")[0]
    check_only_right_option(ask, right.__eq__)
