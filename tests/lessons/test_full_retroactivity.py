from collections import Counter
from math import isqrt

import pytest

from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.generators import random_history
from retroforest.engine.scenario.operations import CancelEdge
from retroforest.engine.scenes.view import View

from .films import graph, play, with_role
from .graph_oracle import by_time, counters, forest, parts, right, tied_rows, with_cancellations


def states(rows, operations):
    """Section 3.2 on sets: each operation's timeline, checkpoints, and countdown before it."""
    order, checkpoints, countdown = [], [set()], 1
    for adds, edge in operations:
        order = by_time(rows, set(order) ^ {edge})
        after = [held - {edge} for held in checkpoints]
        if adds:
            after = [h | {edge} if by_time(rows, h | {edge})[-1] != edge else h for h in after]
        rebuilt, b = None, isqrt(len(order))
        if countdown == 1:
            rebuilt = [set(order[: i * b]) for i in range(b + (b * b < len(order)))] + [set(order)]
        yield order, checkpoints, after, rebuilt, countdown
        checkpoints, countdown = rebuilt or after, countdown - 1 or max(1, 2 * b - 1)


def answer_edges(rows, held, structure):
    if structure == "msf":
        return forest(rows, held)
    degrees = Counter(v for edge in held for v in rows[edge][:2])
    return {e for e in held if any(degrees[v] == max(degrees.values()) for v in rows[e][:2])}


def check_film(steps, rows, state, t, structure):
    order, before, after, rebuilt, countdown = state
    final, present = rebuilt or after, [edge for edge in order if rows[edge][3] <= t]
    ids, work = [step["id"] for step in steps], 0
    reached = [f"reach:{i}" for i, held in enumerate(before) if held != after[i]]
    assert [each for each in ids if each.startswith("reach")] == reached
    assert ("due" in ids) == bool(rebuilt)
    for step in steps:
        word, i = parts(step)
        if word == "reach":
            work += 1
            if structure == "msf":
                assert with_role(step, "kept", "enter") == forest(rows, after[i])
        elif word == "move" and i is not None:
            assert right(step, "new-row") == f"bar mark {i + 2}"
        elif word == "top-up":
            lacks = final[i] - (after[i - 2] if i > 1 else set())
            work += len(lacks)
            assert right(step, "top-up") == str(len(lacks))
        elif word == "choose" and len(final) > 1:
            last = max(i for i, held in enumerate(final) if held <= set(present))
            key = f"old{last}" if not rebuilt else f"old{last - 2}" if last > 1 else f"new{last}"
            assert right(step, "last-that-fits") == f"bar {key}"
        elif word == "answer":
            assert with_role(step, "kept", "added") == answer_edges(rows, present, structure)
        waiting = countdown if word in ("store", "reach") else countdown - 1
        if rebuilt and word in ("choose", "answer", "undo"):
            waiting = max(1, 2 * isqrt(len(order)) - 1)
        assert counters(step) == {
            "Updates m": len(order),
            "Applied or removed": work,
            "Operations to a rebuild": waiting,
        }


@pytest.mark.parametrize(("structure", "seed"), [("msf", 2), ("degree", 3)])
def test_every_picture_counter_and_question_agrees_with_lists(structure, seed):
    rows, kinds = tied_rows(seed, 13), set()
    scenario, operations = with_cancellations(rows, seed)
    for nth, state in enumerate(states(rows, operations), 1):
        t = nth % 8 - 2
        steps = play("full_retroactivity", scenario, op=str(nth), t=str(t), structure=structure)
        check_film(steps, rows, state, t, structure)
        kinds |= {step["ask"]["kind"] for step in steps if "ask" in step}
    assert kinds == {"new-row", "top-up", "last-that-fits"}


def test_a_long_history_rebuilds_where_the_operations_one_by_one_do():
    scenario = random_history(9, 130, seed=2, then="cancelled")
    rows = [(e.u, e.v, e.weight, e.time) for e in scenario.edges]
    cancels = [(False, op.edge - 1) for op in scenario.operations if isinstance(op, CancelEdge)]
    all_states = list(states(rows, [*((True, edge) for edge in range(130)), *cancels]))
    for nth in (122, 123, 143, 161, 162, 173):
        steps = play("full_retroactivity", scenario, op=str(nth), t="130")
        check_film(steps, rows, all_states[nth - 1], 130, "msf")
        assert any(step["id"] == "due" for step in steps) == (nth in (122, 143, 162))


def curves(scenario):
    film = LESSONS["full_retroactivity"].film(scenario, View()).to_json()
    return {trace["name"]: list(trace["y"]) for trace in film["panels"][2]["figure"]["data"]}


@pytest.mark.parametrize("seed", range(3))
def test_the_longest_replay_is_one_that_a_query_can_meet(seed):
    rows, longest = tied_rows(seed, 24), [0]
    scenario, operations = with_cancellations(rows, seed)
    for order, _, after, rebuilt, _ in states(rows, operations):
        seen = [{edge for edge in order if rows[edge][3] <= t} for t in range(-3, 8)]
        replays = [min(len(s - held) for held in rebuilt or after if held <= s) for s in seen]
        longest.append(max(replays))
    assert curves(scenario)["line kept"] == longest


def test_the_examples_show_what_they_promise():
    ids = [step["id"] for step in play("full_retroactivity", example("closed_roads"))]
    assert {"reach:3", "due", "move:2"} <= set(ids)
    crowded = curves(example("crowded"))
    assert crowded["line added"][-1] > 2 * max(crowded["line kept"])


@pytest.mark.parametrize("structure", ["msf", "degree"])
def test_a_history_that_is_cancelled_down_to_nothing(structure):
    scenario = graph([("A", "B", 1, 1)]).then(CancelEdge(1))
    assert not with_role(play("full_retroactivity", scenario, structure=structure)[-1], "kept")


def test_a_loop_counts_twice_in_a_degree():
    scenario = graph([("A", "B", 1, 5), ("A", "A", 1, 1)])
    steps = {s["id"]: s for s in play("full_retroactivity", scenario, structure="degree")}
    assert "by two" in steps["reach:1"]["say"]
    assert steps["reach:1"]["items"]["graph"]["title"]["text"].endswith("degree 3")
