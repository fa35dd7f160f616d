"""The proofs, questions and challenge on the tree's balance, against a tree of nested pairs."""

import random
from bisect import bisect

import pytest

from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario import operations as ops

from .films import graph, play
from .histories import odd_history, right_option

LEAF = ()


def size(tree):
    return sum(map(size, tree)) or 1


def height(tree):
    return 1 + max(map(height, tree)) if tree else 0


def leans(tree):
    own = abs(size(tree[0]) - size(tree[1])) - 1 if tree else 0
    return max(0, own) + sum(map(leans, tree))


def perfect(leaves):
    return (perfect(leaves // 2), perfect(leaves - leaves // 2)) if leaves > 1 else LEAF


def changed(tree, leaf, split):
    """With leaf number `leaf` split, or else dropped."""
    if not tree:
        return (LEAF, LEAF) if split else None
    left, right = tree
    if leaf < size(left):
        left = changed(left, leaf, split)
    else:
        right = changed(right, leaf - size(left), split)
    return right if left is None else left if right is None else (left, right)


def mended(tree, depth=0):
    """The tree in balance again, and the depth and the leaves of each rebuild."""
    if not tree:
        return tree, []
    if max(map(size, tree)) > 2 * min(map(size, tree)):
        return perfect(size(tree)), [(depth, size(tree))]
    (left, first), (right, second) = (mended(child, depth + 1) for child in tree)
    return (left, right), first + second


def run(scenario):
    """For each operation: the tree before, tilted and after, and its rebuilds."""
    tree, keys, starts, ends = LEAF, [], [], {}
    for serial, op in enumerate(o for o in scenario.operations if type(o) is not ops.AddVertex):
        if split := isinstance(op, ops.AddEdge | ops.DeleteEdge):
            key = (op.time, serial)
            starts.append(key) if isinstance(op, ops.AddEdge) else ends.update({op.edge: key})
            leaf = bisect(keys, key)
            keys.insert(leaf, key)
        else:
            key = starts[op.edge - 1] if isinstance(op, ops.CancelEdge) else ends.pop(op.edge)
            leaf = keys.index(key) + 1
            keys.remove(key)
        before, tilted = tree, changed(tree, leaf, split)
        tree, rebuilds = mended(tilted)
        yield before, tilted, tree, rebuilds


def one_sided(m, cancels):
    scenario = graph([("A", "B", 1, t) for t in range(m)])
    for edge in range(cancels):
        scenario = scenario.then(ops.CancelEdge(edge + 1))
    return scenario


HISTORIES = [*(odd_history(seed, 26) for seed in range(5)), one_sided(70, 0), one_sided(20, 20)]


@pytest.mark.parametrize("scenario", HISTORIES)
def test_the_potential_pays_for_each_rebuild(scenario):
    steps = {step["id"]: step for step in play("lifespans", scenario, proof="rebuilds")}
    assert all(step["claim"]["holds"] for step in steps.values())
    spent = 0
    for nth, (before, tilted, after, rebuilds) in list(enumerate(run(scenario), 1))[-30:]:
        assert steps[f"tilt:{nth}"]["counters"]["Potential Φ"] == str(3 * leans(tilted))
        assert (f"paid:{nth}" in steps) == bool(rebuilds)
        cost = sum(leaves - 1 for _, leaves in rebuilds)
        assert cost + 3 * (leans(after) - leans(before)) <= 3 * height(before)
        bar = steps["sum:nodes"]["items"]["ledger"][f"cost{nth}"]
        assert bar["y1"] == cost
        spent += cost
    assert steps["sum:nodes"]["claim"]["numbers"].startswith(f"{spent} ≤")


@pytest.mark.parametrize("scenario", HISTORIES)
def test_the_height_is_logarithmic(scenario):
    *_, (_, _, tree, _) = run(scenario)
    steps = play("lifespans", scenario, proof="height")
    assert all(step["claim"]["holds"] for step in steps)
    assert steps[-1]["counters"] == {"Leaves L": str(size(tree)), "Height h": str(height(tree))}
    assert 1.5 ** height(tree) <= size(tree)


@pytest.mark.parametrize("scenario", [odd_history(3, 22), one_sided(12, 9)])
def test_the_node_that_a_question_says_is_rebuilt(scenario):
    met = set()
    for nth, (*_, rebuilds) in enumerate(run(scenario), 1):
        for step in play("lifespans", scenario, show="operation", op=str(nth)):
            if step.get("ask", {}).get("kind") == "which-is-rebuilt":
                ending = f"depth {rebuilds[0][0]}" if rebuilds else "Nothing is rebuilt"
                assert right_option(step)[1].endswith(ending)
                met.add(bool(rebuilds))
    assert met == {True, False}


@pytest.mark.parametrize("seed", range(4))
def test_the_root_tips_after_as_many_insertions_as_the_question_says(seed):
    scenario = odd_history(seed, 22)
    *_, (_, _, tree, _) = run(scenario)
    leaf, needed = 0 if size(tree[0]) > size(tree[1]) else size(tree) - 1, 0
    while max(map(size, tree)) <= 2 * min(map(size, tree)):
        tree, needed = changed(tree, leaf, True), needed + 1
    assert play("lifespans", scenario, show="tipping")[1]["ask"]["typed"]["value"] == str(needed)


@pytest.mark.parametrize("seed", range(4))
def test_the_challenge_is_not_passed_by_loops_new_vertices_or_luck(seed):
    challenge, rng = LESSONS["lifespans"].challenge, random.Random(seed)
    start, puzzle = challenge.start(seed), challenge.puzzle(seed)

    def attempt(u, v, times):
        return start.then(ops.AddEdge(u, v, 1, times[0])).then(ops.AddEdge(u, v, 1, times[1]))

    times = [move.time for move in puzzle.solution]
    assert challenge.check(attempt("A", "B", times))[0]
    assert not any(challenge.check(attempt("A", v, times))[0] for v in ("A", "new"))
    rebuilds = [each for *_, each in list(run(attempt("A", "B", times)))[-2:]]
    assert f"with {max(s for each in rebuilds for _, s in each)} leaves" in puzzle.task
    last = max(start.fates.ends.values()) + 2
    span = range(max(last, *(edge.time for edge in start.edges)) + 1)
    tries = [attempt("A", "B", sorted(rng.sample(span, 2))) for _ in range(400)]
    assert sum(challenge.check(each)[0] for each in tries) < 20
