import math
import random
import re
from itertools import combinations

import pytest

from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.model import Scenario
from retroforest.engine.scenes.view import View
from tests.oracle import msf_arrivals

from .films import play, played_row, with_role
from .histories import right_option, value


def script(*operations):
    return Scenario("offline", operations=operations, given=len(operations))


def forest(rows):
    return msf_arrivals([(*row, 0) for row in rows])


def key_of(ask):
    return ask["options"][ask["answer"]][0]


def graphs(seed, part):
    """A scenario with ties and loops, its graph after each query, and the edge of each query."""
    rng = random.Random(seed)

    def row():
        return (*rng.choices("ABCDEF", k=2), rng.randint(-4, 9))

    states, touched = [[row() for _ in range(9)]], []
    operations = [ops.BaseEdge(*edge) for edge in states[0]]
    for _ in range(rng.choice([1, 3, 5, 10])):
        state = list(states[-1])
        if part == "additions":
            touched.append(len(state))
            state.append(row())
            operations.append(ops.Addition(*state[-1]))
        else:
            i, weight = rng.randrange(9), rng.randint(-4, 9)
            touched.append(i)
            state[i] = (*state[i][:2], weight)
            operations.append(ops.Reweight(i + 1, weight))
        states.append(state)
    return script(*operations), states, touched


def kinds_of(part, before, after, changing):
    """Each other edge's kind, by the two extremes that the block could bring."""
    best, worst = forest(before), forest(after)
    if part == "reweights":
        best, worst = (
            forest((u, v, far if i in changing else w) for i, (u, v, w) in enumerate(before))
            for far in (99, -99)
        )
    others = set(range(len(before))) - changing
    return {i: "certain" if i in worst else "possible" if i in best else "useless" for i in others}


@pytest.mark.parametrize(
    ("part", "sorting", "taking"),
    [
        ("additions", "kind-when-adding", "added-taken"),
        ("reweights", "kind-when-changing", "changed-taken"),
    ],
)
def test_blocks_answers_and_questions_agree_with_networkx(part, sorting, taking):
    met = set()
    for seed in range(30):
        scenario, states, touched = graphs(seed, part)
        for step in play("offline", scenario, part=part, ask="1"):
            assert value(step["counters"]["Queries q"]) == len(touched)
            what, _, number = step["id"].partition(":")
            if what == "sort":
                first = int(number) - 1
                last = min(first + math.isqrt(len(touched)), len(touched))
                kinds = kinds_of(part, states[first], states[last], set(touched[first:last]))
                roles = {"certain": "kept", "useless": "plain", "possible": "added"}
                for kind, role in roles.items():
                    edges = {i for i in kinds if kinds[i] == kind}
                    assert with_role(step, role) == edges
                    assert f" {len(edges)} {kind}" in step["say"]
                for ask in step.get("asks", ()):
                    i, weights = int(ask["about"]["edge"]) - 1, [w for *_, w in states[first]]
                    assert key_of(ask) == kinds[i]
                    assert weights.count(weights[i]) == 1
                    met.add((ask["kind"], key_of(ask)))
            elif what == "contract":
                for ask in step.get("asks", ()):
                    i = int(ask["about"]["edge"]) - 1
                    out = next(q for q in range(first, last) if i not in forest(states[q + 1]))
                    assert key_of(ask) == f"e{touched[out]}"
                    met.add(ask["kind"])
            elif what == "query":
                state, i = states[int(number)], touched[int(number) - 1]
                total = sum(state[edge][2] for edge in forest(state))
                assert step["items"]["totals"][f"total{int(number) - 1}"]["y0"] == total
                *taken, typed = step["asks"]
                assert value(typed["typed"]["value"]) == total
                for ask in taken:
                    assert (key_of(ask) == "yes") == (i in forest(state))
                    met.add((ask["kind"], key_of(ask)))
    assert ("pushed-out" in met) == (part == "additions")
    sorts = {(sorting, kind) for kind in ("certain", "possible", "useless")}
    assert met - {"pushed-out"} == sorts | {(taking, "yes"), (taking, "no")}


def test_an_edge_that_the_first_query_pushes_out_is_not_said_to_go_either_way():
    scenario = script(ops.BaseEdge("A", "B", 5), ops.Addition("A", "B", 1))
    step = play("offline", scenario, part="additions")[2]
    assert "1 possible (in it now, but out by the block’s end)" in step["say"]


def test_pimenta_s_example():
    for part, answers in (("reweights", ["13", "15"]), ("additions", ["11", "9"])):
        steps = play("offline", example("offline_pimenta"), part=part)
        assert re.findall(r"the answer is (\d+)", " ".join(s["say"] for s in steps)) == answers


def parts_of(n, first, last):
    """The step of each part of a range: the blocks that lie within it, and the other items."""
    size, parts = math.isqrt(n), []
    for start in range(1, n + 1, size):
        block = range(start, min(start + size, n + 1))
        inside = [item for item in block if first <= item <= last]
        parts += [f"block:{start}"] if inside == list(block) else [f"item:{i}" for i in inside]
    return parts


def test_range_sums_their_parts_and_their_questions():
    met = set()
    for seed in range(30):
        rng = random.Random(seed)
        n = rng.randint(1, 20)
        values, (first, last) = rng.choices(range(-3, 6), k=n), sorted(rng.choices(range(n), k=2))
        setup = [ops.SetValue(i + 1, x) for i, x in enumerate(values)]
        values[first] = 7
        scenario = script(*setup, ops.SetValue(first + 1, 7), ops.RangeSum(last + 1, first + 1))
        steps, parts = play("offline", scenario), parts_of(n, first + 1, last + 1)
        assert [step["id"] for step in steps[3:-1]] == parts
        counted = [value(step["counters"]["Parts added"]) for step in steps]
        assert counted == [0, 0, *range(len(parts) + 1), len(parts)]
        assert value(re.search(r"is (\S+),", steps[-1]["say"])[1]) == sum(values[first : last + 1])
        for step in (step for step in steps if "ask" in step):
            part = step["id"].split(":")[0]
            assert right_option(step)[0].startswith(part)
            met.add((step["ask"]["kind"], part))
    assert met == {("next-part", "item"), ("next-part", "block")}


def test_a_list_that_grows_after_a_sum_says_that_it_is_whole_from_the_start():
    early = script(ops.SetValue(1, 4), ops.RangeSum(1, 1))
    assert not LESSONS["offline"].film(early, View()).note
    assert "from the start" in LESSONS["offline"].film(early.then(ops.SetValue(2, 1)), View()).note


def test_a_row_of_the_history_plays_its_own_operation_in_its_own_part():
    scenario = example("offline_blocks")
    steps = {row: played_row("offline", scenario, row) for row in (0, 17, 18, 19, 34, 50)}
    ids = ["begin", "set:7", "range:5-10", "begin", "query:2", "query:9"]
    assert [step["id"] for step in steps.values()] == ids
    assert "adds F–I (4)" in steps[34]["say"]
    assert "sets F–G (20)" in steps[50]["say"]


def test_a_borrowed_graph_is_on_screen_at_once_and_its_edges_can_be_corrected():
    scenario, _ = LESSONS["offline"].adopt(example("villages"))
    steps = play("offline", scenario)
    assert steps == play("offline", scenario, part="additions")
    for panel in ("graph", "small"):
        edges = [item for item in steps[-1]["items"][panel].values() if item["form"] == "edge"]
        assert edges
        for edge in edges:
            op = scenario.operations[edge["row"]]
            assert edge["tip"] == f"{op.u}–{op.v} ({op.weight})"
    assert "blocks" in play("offline", example("offline_blocks"))[0]["items"]


@pytest.mark.parametrize(
    ("part", "proof"), [("additions", "few-when-adding"), ("reweights", "few-when-changing")]
)
def test_a_proof_counts_the_edges_that_networkx_finds_among_ties_and_loops(part, proof):
    for seed in range(12):
        scenario, states, touched = graphs(seed, part)
        size = math.isqrt(len(touched))
        for step in play("offline", scenario, proof=proof):
            assert step["claim"]["holds"]
            what, _, number = step["id"].partition(":")
            if what in ("certain", "possible"):
                first, last = int(number) - 1, min(int(number) - 1 + size, len(touched))
                kinds = kinds_of(part, states[first], states[last], set(touched[first:last]))
                edges = {f"e{i}" for i in kinds if kinds[i] == what}
                items = step["items"]["graph"]
                assert {key for key in items if items[key].get("glow")} == edges
                assert step["claim"]["numbers"].startswith(f"{len(edges)} ")


def test_the_bound_is_met_when_every_query_pushes_an_edge_out():
    path = [ops.BaseEdge(f"v{i}", f"v{i + 1}", 50) for i in range(16)]
    scenario = script(*path, *(ops.Addition(op.u, op.v, 1) for op in path))
    steps = play("offline", scenario, proof="few-when-adding")
    said = [step["claim"]["numbers"] for step in steps if step["id"].startswith("small:")]
    assert said == ["8 ≤ 2·4 = 8"] * 4


def test_the_challenge_refuses_cheap_edges_and_luck_seldom_solves_it():
    challenge, rng, wins = LESSONS["offline"].challenge, random.Random(1), 0
    pendant = challenge.start().then(ops.Addition("A", "new", -4))
    assert challenge.check(pendant) == (False, "Use only the vertices that the graph came with.")
    for seed in range(1, 5):
        start = challenge.start(seed)
        old, (good, *_) = start.operations[-1], challenge.puzzle(seed).solution
        cheats = {
            "no edge between": [(old.u, old.v, 1), ("A", "A", 1)],
            "must weigh 1": [(good.u, good.v, -3)],
            "came with": [("A", "new", 1)],
        }
        for words, rows in cheats.items():
            assert all(words in challenge.check(start.then(ops.Addition(*r)))[1] for r in rows)
        taken = [{op.u, op.v} for op in start.operations]
        free = [pair for pair in combinations(start.vertices, 2) if set(pair) not in taken]
        for _ in range(50):
            attempt = start
            for u, v in rng.sample(free, 3):
                attempt = attempt.then(ops.Addition(u, v, 1))
            wins += challenge.check(attempt)[0]
    assert wins < 10


def test_the_guide_s_edit_must_weigh_4_and_push_an_edge_out():
    start, judge = example("offline_blocks"), LESSONS["offline"].goals["lighter"]
    rows = [("A", "J", 4), ("A", "J", 1), ("B", "E", 4), ("A", "new", 4)]
    assert [judge(start, start.then(ops.Addition(*r)))[0] for r in rows] == [True] + [False] * 3
