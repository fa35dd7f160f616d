"""The link-cut lesson's proof, questions, task and challenge, against parent pointers."""

import math
import random
from itertools import pairwise, product

import pytest

from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario import operations as ops
from retroforest.engine.scenario.examples import example

from . import forest_oracles as oracle
from .films import play, steps_of
from .test_link_cut import CHOICES, preferred_edges

LESSON = LESSONS["link_cut"]


def drawn_forest(step):
    parents = dict.fromkeys(key[1:] for key in oracle.nodes(step, "forest"))
    return parents | {edge["to"][1:]: edge["from"][1:] for edge in oracle.edges(step, "forest")}


def heavy_edges(parents):
    size = {v: len(oracle.subtree(parents, v)) for v in parents}
    return {(p, v) for v, p in parents.items() if p is not None and 2 * size[v] > size[p]}


def path_edges(parents, v):
    return set(pairwise(oracle.ancestors(parents, v)[::-1]))


def accessed(preferred, parents, v):
    """The preferred edges after access(v), by the guide's definition."""
    above = oracle.ancestors(parents, v)
    return {edge for edge in preferred if edge[0] not in above} | path_edges(parents, v)


def changed(old, new):
    return len({p for p, _ in old ^ new})


def with_roles(step, *roles):
    return {
        (e["from"][1:], e["to"][1:]) for e in oracle.edges(step, "forest") if e["role"] in roles
    }


def scenarios():
    names = [f"N{i}" for i in range(24)]
    path = [ops.Link(v, p, 1) for p, v in pairwise(names)]
    ends = [ops.Access("N23"), ops.Access("N0"), ops.Evert("N23"), ops.Cut("N3", "N4")]
    setup = [*path, *map(ops.Access, names[::-1])]
    yield oracle.scripted("link_cut", setup + ends, len(setup))
    yield oracle.scripted("link_cut", [ops.Access("A"), ops.Evert("A"), ops.Link("A", "B", 1)])
    for seed in range(20):
        yield oracle.random_script("link_cut", seed, [*CHOICES, ops.Cut, ops.Evert])


def test_the_proof_draws_and_counts_heavy_and_light_edges_truly():
    met = set()
    for scenario in scenarios():
        steps, total = play("link_cut", scenario, proof="heavy-light"), 0
        for last, step in pairwise(steps):
            line, parents = step["id"].split(":")[-1].split("~")[0], drawn_forest(step)
            heavy, preferred = heavy_edges(parents), with_roles(step, "kept", "plain")
            assert step["claim"]["holds"] and len(step["say"]) < 235
            assert heavy == with_roles(step, "kept", "added")
            assert step["counters"]["Potential Ψ"] == str(len(heavy - preferred))
            rise = len(heavy - preferred) - len(with_roles(last, "added"))
            log = math.log2(len(parents))
            if line == "displaced":
                drawn = oracle.nodes(step, "forest").values()
                (v,) = (node["label"] for node in drawn if node["role"] == "focus")
                old, light = with_roles(last, "kept", "plain"), path_edges(parents, v) - heavy
                assert preferred == accessed(old, parents, v) and len(light) <= log
                assert last["claim"]["numbers"].startswith(
                    f"{changed(old, preferred)} ≤ {len(light)} "
                )
                assert changed(old, preferred) + rise <= 2 * len(light) + 2
                total += changed(old, preferred)
            elif line in ("link", "reshape"):
                assert step["claim"]["numbers"].replace("−", "-").startswith(f"{rise} ≤")
                assert rise <= (0 if line == "link" else log + 1)
            met.add(line)
        assert steps[-1]["claim"]["numbers"].startswith(f"{total} ≤")
    assert {"displaced", "link", "reshape", "sum"} <= met


def test_questions_about_an_access_agree_with_the_picture_before_it():
    met = set()
    for seed in range(12):
        steps = play("link_cut", oracle.random_script("link_cut", seed, [ops.Access]), show="paths")
        for before, step in pairwise(steps):
            parents, old = drawn_forest(before), preferred_edges(before)
            for ask in step.get("asks", ()):
                about = ask["about"]
                if ask["kind"] == "splices":
                    new = accessed(old, parents, about["vertex"])
                    assert int(ask["typed"]["value"]) == changed(old, new)
                    continue
                edge = about["parent"], about["child"]
                right = (
                    "free" if edge in old else "heavy" if edge in heavy_edges(parents) else "light"
                )
                assert edge in path_edges(parents, about["vertex"])
                assert ask["options"][ask["answer"]][0] == right
                met.add(right)
    assert len(met) == 3


@pytest.mark.parametrize("seed", range(8))
def test_the_task_splays_the_upper_end_of_each_dashed_edge(seed):
    steps = steps_of(LESSON.tasks[0].film(seed), most_options=1000)
    moves = [(s["ask"]["kind"], s["ask"]["options"][s["ask"]["answer"]][0]) for s in steps[1:]]
    v, parents = steps[1]["ask"]["about"]["vertex"], drawn_forest(steps[0])
    way = pairwise(oracle.ancestors(parents, v))
    uppers = [p for child, p in way if (p, child) not in preferred_edges(steps[0])]
    wanted = [f"v{v}", *(f"v{x}" for w in uppers for x in (w, v)), "done"]
    assert [key for kind, key in moves if kind == "next-splay"] == wanted
    for before, step in pairwise(steps):
        if step["ask"]["kind"] == "dropped-subtree":
            w, old, new = (
                "v" + step["ask"]["about"]["vertex"],
                *map(oracle.drawn_parents, (before, step)),
            )
            gone = [x for x in old if old[x] == w and new[x] is None] or ["none"]
            assert gone == [step["ask"]["options"][step["ask"]["answer"]][0]]


@pytest.mark.parametrize("seed", range(3))
def test_the_challenge_needs_three_accesses_and_luck_seldom_finds_them(seed):
    challenge, rng = LESSON.challenge, random.Random(seed)
    start = challenge.start(seed)

    def solves(vertices):
        attempt = start
        for v in vertices:
            attempt = attempt.then(ops.Access(v))
        return challenge.check(attempt)[0]

    assert sum(solves(rng.choices(start.vertices, k=3)) for _ in range(100)) < 5
    assert not any(map(solves, product([op.v for op in challenge.puzzle(seed).solution], repeat=2)))
    assert "not allowed" in challenge.check(start.then(ops.Evert("B")))[1]


def test_the_guides_edits_are_judged_as_worded():
    start = example("link_cut_thesis").cut_to(18)
    for goal, op, wanted in (("prefer", ops.Access, "D"), ("turn", ops.Evert, "IMNO")):
        done = [v for v in start.vertices if LESSON.goals[goal](start, start.then(op(v)))[0]]
        assert done == list(wanted)
