"""The splay lesson's proofs, questions, task and challenge, against what its pictures show."""

import math
import random
import re
from itertools import pairwise

import pytest

from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.examples import example

from . import forest_oracles as oracle
from . import test_splay, test_splay_keys
from .films import play, steps_of

LESSON = LESSONS["splay"]


def scenarios():
    path = [ops.Insert(str(key)) for key in range(40)]
    yield oracle.scripted("splay", [*path, ops.Search("0"), ops.Insert("-1"), ops.Delete("9")], 40)
    yield oracle.scripted("splay", [*path, ops.Insert("-1")])
    yield example("splay_path")
    for seed in range(6):
        yield test_splay.random_script(seed)[0]
        yield test_splay_keys.random_script(seed)


def sizes(step):
    parents = oracle.drawn_parents(step)
    return {v: len(oracle.subtree(parents, v)) for v in parents}


def potential(step):
    return sum(map(math.log2, sizes(step).values()))


def numbers(claim):
    text = claim["numbers"].replace("−", "-")
    return [float(side.split()[-1]) for side in re.split("[≤<]", text)]


def test_the_lemma_speaks_of_the_ranks_in_its_picture():
    met = set()
    for scenario in scenarios():
        for step in play("splay", scenario, proof="access-lemma"):
            if "claim" not in step:
                continue
            line, drawn = step["id"].split(":")[1], oracle.nodes(step, "tree")
            assert step["claim"]["holds"] and len(step["say"]) < 235
            (x,) = (key for key, node in drawn.items() if node.get("tag") == "x")
            if line == "ranks":
                start = step
                for key, size in sizes(step).items():
                    assert float(drawn[key]["note"]) == pytest.approx(math.log2(size), abs=0.006)
            elif line == "before":
                before = step
            elif line in ("bound", "sum"):
                old = before if line == "bound" else start
                depths = [len(oracle.ancestors(oracle.drawn_parents(s), x)) for s in (old, step)]
                rotations = depths[0] - depths[1]
                cost = rotations + potential(step) - potential(old)
                bound = 3 * math.log2(sizes(step)[x] / sizes(old)[x])
                bound += line == "sum" or rotations == 1
                assert numbers(step["claim"]) == pytest.approx([cost, bound], abs=0.006)
                assert cost <= bound + 1e-9
                met.add((line, rotations))
    assert {("bound", 1), ("bound", 2), ("sum", 39)} <= met


def test_the_sum_charges_what_the_pictures_show():
    for scenario in scenarios():
        steps = play("splay", scenario, proof="many-splays")
        assert all(step["claim"]["holds"] for step in steps)
        for old, new in pairwise(steps[:-2]):
            rotations = int(new["counters"]["Rotations"]) - int(old["counters"]["Rotations"])
            charge = rotations + potential(new) - potential(old)
            assert numbers(new["claim"])[0] == pytest.approx(charge, abs=0.006)
            assert charge <= 10 * math.log2(int(new["counters"]["Nodes n"])) + 3


def test_questions_about_a_step_agree_with_the_picture_after_it():
    met = set()
    for scenario in list(scenarios())[2:]:
        steps = play("splay", scenario)
        for before, step, after in zip(steps, steps[1:], steps[2:], strict=False):
            for ask in step.get("asks", ()):
                if ask["kind"] == "size-after":
                    assert int(ask["typed"]["value"]) == sizes(after)["v" + ask["about"]["of"]]
                elif ask["kind"] == "potential-change":
                    old, new = (math.prod(sizes(each).values()) for each in (before, after))
                    right = "falls" if new < old else "rises" if new > old else "stays"
                    assert ask["options"][ask["answer"]][0] == right
                    met.add(right)
    assert len(met) == 3


@pytest.mark.parametrize("seed", range(8))
def test_the_task_asks_for_the_textbook_rotations(seed):
    steps = steps_of(LESSON.tasks[0].film(seed), most_options=1000)
    x, drawn = "v" + steps[1]["ask"]["about"]["node"], oracle.nodes(steps[0], "tree")
    path, wanted = oracle.ancestors(oracle.drawn_parents(steps[0]), x)[1:], []
    for p, g in zip(path[::2], path[1::2], strict=False):
        between = (drawn[p]["x"] < drawn[x]["x"]) != (drawn[g]["x"] < drawn[x]["x"])
        wanted += [x if between else p, x]
    wanted += [x] * (len(path) % 2) + ["done"]
    assert [s["ask"]["options"][s["ask"]["answer"]][0] for s in steps[1:]] == wanted


@pytest.mark.parametrize("seed", range(3))
def test_luck_seldom_solves_the_challenge(seed):
    challenge, rng, solved = LESSON.challenge, random.Random(seed), 0
    start = challenge.start(seed)
    for _ in range(200):
        attempt = start
        for v in rng.choices(start.vertices, k=3):
            attempt = attempt.then(ops.Access(v))
        solved += challenge.check(attempt)[0]
    assert solved < 10
    assert "not allowed" in challenge.check(start.then(ops.Split("F")))[1]


def test_the_guides_edits_are_judged_as_worded():
    keys, path = example("splay_keys").cut_to(11), example("splay_path").cut_to(24)
    tried = [ops.Search("41"), ops.Search("40"), ops.Search("39"), ops.Insert("41")]
    assert [op for op in tried if LESSON.goals["miss"](keys, keys.then(op))[0]] == tried[:1]
    folds = [v for v in path.vertices if LESSON.goals["fold"](path, path.then(ops.Access(v)))[0]]
    assert folds == ["D", "E", "F"]
