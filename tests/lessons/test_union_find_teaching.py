"""The union-find lesson's questions, goals and challenge, judged by networkx."""

import random
import re
from itertools import pairwise

import networkx as nx

from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.examples import example

from . import forest_oracles as oracle
from .films import play
from .test_union_find import random_script

LESSON = LESSONS["union_find"]


def forest(unions):
    return nx.Graph((union.u, union.v, {"time": union.time}) for union in unions)


def times(graph, a, b):
    """The time of each edge from a to b."""
    joined = a in graph and b in graph and nx.has_path(graph, a, b)
    path = nx.shortest_path(graph, a, b) if joined else []
    return {frozenset(edge): graph.edges[edge]["time"] for edge in pairwise(path)}


def unions_of(scenario):
    return [op for op in scenario.operations if isinstance(op, ops.CreateUnion)]


def test_each_question_has_the_answer_that_the_unions_give():
    met = set()
    for seed in range(24):
        scenario, unions = random_script(seed)
        if seed % 2:
            unions = unions_of(scenario := LESSON.generator.usual(seed))
        steps = play("union_find", scenario, show="questions", seed=str(seed))
        for before, ask in oracle.questions(steps):
            graph, about = forest(unions), ask["about"]
            if ask["kind"] == "after-a-change":
                graph.edges[about["u"], about["v"]]["time"] = int(about["time"])
            path = times(graph, about["a"], about["b"])
            met.add(ask["kind"])
            if "typed" in ask:
                assert int(ask["typed"]["value"]) == max(path.values())
                continue
            assert before["items"]["forest"]["title"]["text"].endswith(f" {about['time']}")
            missing = [edge for edge, t in path.items() if t > int(about["time"])]
            right = ask["options"][ask["answer"]][1]
            if ask["kind"] == "pair-together":
                assert (right == "Yes") == bool(path and not missing)
            else:
                assert missing == [frozenset(right.partition(" for ")[2].split("–"))]
    assert len(met) == 4


def test_the_guides_edits_have_just_these_solutions():
    before = example("union_find_islands")
    deleting = {op.time: before.then(ops.DeleteUnion(op.time)) for op in unions_of(before)}
    assert {t for t, after in deleting.items() if LESSON.goals["part"](before, after)[0]} == {3, 7}
    before = example("union_find_shores")
    bridges = [ops.CreateUnion(u, v, t) for u in "ABCDE" for v in "FGHIJKL" for t in (1, 8)]
    passed = {op for op in bridges if LESSON.goals["bridge"](before, before.then(op))[0]}
    assert passed == {ops.CreateUnion(u, v, 1) for u in "ABD" for v in "GK"}


def passes(seed, *moves):
    attempt = LESSON.challenge.start(seed)
    for move in moves:
        attempt = attempt.then(move)
    return LESSON.challenge.check(attempt)[0]


def test_the_challenge_is_judged_as_worded_and_luck_fails():
    rng, verdicts = random.Random(2), []
    for seed in range(1, 7):
        puzzle = LESSON.challenge.puzzle(seed)
        goals = re.findall(r"(\w) and (\w) at (\d+)", puzzle.task)
        unions, swaps = unions_of(puzzle.start), [puzzle.solution]
        assert len(goals) == 3
        while len(swaps) < 30:
            old, (u, v) = rng.choice(unions), rng.sample(puzzle.start.vertices, 2)
            if not times(forest(set(unions) - {old}), u, v):
                new = ops.CreateUnion(u, v, int(rng.choice(goals)[2]))
                swaps.append((ops.DeleteUnion(old.time), new))
        for deletion, new in swaps:
            graph = forest([*(op for op in unions if op.time != deletion.time), new])
            met = all(max(times(graph, a, b).values(), default=0) == int(t) for a, b, t in goals)
            assert passes(seed, deletion, new) == met
            verdicts.append(met)
        assert passes(seed, ops.Connected("A", "B"), *puzzle.solution)
        assert not passes(seed, *puzzle.solution, ops.CreateUnion("A", "new", 1))
    assert 6 <= sum(verdicts) < 6 + 0.05 * len(verdicts)
