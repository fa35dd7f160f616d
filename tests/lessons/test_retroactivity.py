import random
from math import isqrt

import pytest

from retroforest.engine.lessons.retroactivity import LESSON
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.operations import AddEdge
from tests.oracle import msf_arrivals

from .films import graph, play, played_row, with_role


def rows_of(seed, most=30):
    rng = random.Random(seed)
    return [
        (*rng.choices("ABCDEF", k=2), rng.randint(-1, 5), rng.randint(1, 12))
        for _ in range(rng.randint(1, most))
    ]


def by_id(rows, **view):
    return {step["id"]: step for step in play("retroactivity", graph(rows), **view)}


def forest(step):
    return with_role(step, "kept", "enter")


def figures(step):
    items = step["items"]["tally"]
    return {key[6:]: item["x1"] for key, item in items.items() if key.startswith("amount")}


@pytest.mark.parametrize("seed", range(25))
def test_each_model_shows_the_forest_that_it_should(seed):
    rows = rows_of(seed)
    then, asked = rows[-1][3], random.Random(seed).randint(rows[-1][3], 12)
    steps = by_id(rows, t=str(asked))
    for name in ("undo:redo", "partial:now", "full:all", "semi"):
        assert forest(steps[name]) == msf_arrivals(rows, 99)
    for name in ("record", "persistence:now", "full:cancel"):
        assert forest(steps[name]) == msf_arrivals(rows[:-1], 99)
    assert forest(steps["undo"]) == msf_arrivals(rows[:-1], then)
    assert forest(steps["persistence"]) == msf_arrivals(rows, then)
    before, after = msf_arrivals(rows[:-1], asked), msf_arrivals(rows, asked)
    assert (forest(steps["full"]), forest(steps["full:query"])) == (before, after)
    right = {
        "corrected-weight": sum(rows[i][2] for i in after),
        "effect": 2 if before == after else 0 if before < after else 1,
    }
    assert all(q["group"] == str(right[q["kind"]]) for q in steps["full:query"].get("asks", ()))


@pytest.mark.parametrize("seed", range(25))
def test_the_three_ways_agree_and_count_their_work(seed):
    rows, time = rows_of(seed), seed % 13
    steps = by_id(rows, show="ways", t=str(time))
    for way in ("log", "versions", "checkpoints"):
        assert with_role(steps[f"{way}:query"], "kept", "added") == msf_arrivals(rows, time)
    m, covered = len(rows), sum(row[3] <= time for row in rows)
    place = sum(row[3] <= rows[-1][3] for row in rows) - 1
    tally = figures(steps["checkpoints:query"])
    assert [tally[key] for key in ("0 0", "0 1", "1 0", "1 1")] == [0, covered, m - place, 0]
    k = isqrt(m - 1)
    reached = sum(i * k > place for i in range(k + 1))
    assert steps["checkpoints:insert"]["ask"]["group"] == str(reached)
    bars = steps["checkpoints:query"]["items"]["bars"]
    ends = [bars[f"bar {i}"]["x1"] for i in range(isqrt(m) + 1)]
    replayed = covered - max(end for end in ends if end <= covered)
    assert steps["checkpoints:query"]["ask"]["group"] == str(replayed) == str(tally["2 1"])


@pytest.mark.parametrize("seed", range(12))
def test_the_three_rebuilds_cost_what_the_guide_says(seed):
    rows = rows_of(seed, 100)
    k, tally = isqrt(len(rows)), figures(by_id(rows, show="rebuild")["reuse:price"])
    assert tally["0 0"] == tally["0 1"] == tally["2 1"] == k * k * (k + 1) // 2
    assert tally["1 0"] == tally["1 1"] == k * k
    assert k <= tally["2 0"] < 3 * k * k


def test_a_large_graph_runs_in_part_and_a_row_plays_its_edge():
    rows = [(i % 70, (i * 7 + 1) % 70, i % 9, i % 31) for i in range(130)]
    assert all(by_id(rows, show=show) for show in ("models", "ways", "rebuild", "record"))
    step = played_row("retroactivity", example("forgotten_road"), 2)
    assert step["items"]["worlds"]["late"]["text"] == "+ A–D (9)"


@pytest.mark.parametrize("seed", range(4))
def test_neither_luck_nor_a_pendant_edge_solves_the_challenge(seed):
    challenge, rng = LESSON.challenge, random.Random(seed)
    start = challenge.start(seed)
    tries = [
        AddEdge(*rng.sample(start.vertices, 2), rng.randint(1, 10), rng.randint(1, 30))
        for _ in range(300)
    ]
    assert sum(challenge.check(start.then(edge))[0] for edge in tries) < 15
    cheats = [AddEdge("A", end, -w, 0) for w in range(12) for end in ("A", "new")]
    assert not any(challenge.check(start.then(edge))[0] for edge in cheats)


def test_the_guides_goal_needs_an_edge_that_comes_and_goes():
    start, judge = example("forgotten_road"), LESSON.goals["fleeting"]
    tries = [AddEdge("A", "C", 7, 20), AddEdge("A", "C", 1, 20), AddEdge("A", "C", 7, 45)]
    assert [judge(start, start.then(edge))[0] for edge in tries] == [True, False, False]
