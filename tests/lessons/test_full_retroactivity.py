import random
from collections import Counter
from math import isqrt

import pytest

from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.generators import random_history
from retroforest.engine.scenario.operations import AddEdge, CancelEdge
from retroforest.engine.scenes.view import View

from .films import graph, play, with_role
from .graph_oracle import (
    by_time,
    counters,
    forest,
    parts,
    right,
    tied_rows,
    weight,
    with_cancellations,
)
from .test_checkpoint_pictures import check_apart, check_sketch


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
        if rebuilt and word in ("query", "choose", "answer", "undo"):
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


@pytest.mark.parametrize("seed", range(2))
def test_each_card_has_the_forest_of_its_checkpoint_at_every_step(seed):
    rows = tied_rows(seed, 12)
    scenario, operations = with_cancellations(rows, seed, share=0.25)
    for nth, (order, before, after, rebuilt, _) in enumerate(states(rows, operations), 1):
        t, held = nth % 6 - 1, {f"old{i}": edges for i, edges in enumerate(before)}
        for step in play("full_retroactivity", scenario, op=str(nth), t=str(t), pause="1"):
            (word, i), items, lent = parts(step), step["items"]["bars"], {}
            if word == "reach":
                held[f"old{i}"] = after[i]
            elif word == "create":
                held = {f"new{j}": set() for j in range(min(2, len(rebuilt)))}
                held |= {f"old{j}": after[j] for j in range(len(rebuilt) - 2)}
            elif word == "top-up":
                held[f"old{i - 2}" if i > 1 else "new1"] = rebuilt[i]
            elif word == "answer":
                present = {edge for edge in order if rows[edge][3] <= t}
                lent = {[key for key in held if held[key] <= present][-1]: present}
            assert sum(key.endswith(" forest") for key in items) == len(held)
            for key, edges in (held | lent).items():
                card = items[f"bar {key} forest"]
                if operations[nth - 1][1] in forest(rows, edges):  # it is about to be cancelled
                    strokes = [
                        (a, b, role.replace("focus", "kept")) for a, b, role in card["strokes"]
                    ]
                    card = card | {"strokes": strokes}
                check_sketch(card, rows, edges)
            check_apart(items)


def test_the_questions_on_cancelling_agree_with_sets():
    met = set()
    for seed in (1, 2):
        rows = [(u, v, 20 * w + i, t) for i, (u, v, w, t) in enumerate(tied_rows(seed, 18, n=5))]
        scenario, operations = with_cancellations(rows, seed, share=0.3)
        for nth, (_, before, after, _, countdown) in enumerate(states(rows, operations), 1):
            adds, edge = operations[nth - 1]
            for step in (
                () if adds else play("full_retroactivity", scenario, op=str(nth), pause="1")
            ):
                ask = step.get("ask", {"kind": ""})
                met.add(ask["kind"])
                if ask["kind"] == "cancel-reaches":
                    assert int(ask["typed"]["value"]) == sum(edge in held for held in before)
                elif ask["kind"] == "most-held":
                    held = after[int(ask["about"]["checkpoint"])]
                    assert held and int(ask["typed"]["value"]) == len(held) + countdown - 1
                elif ask["kind"] == "cancel-outcome":
                    old, new = (forest(rows, row[parts(step)[1]]) for row in (before, after))
                    key = "stays" if old == new else "replaced" if new - old else "splits"
                    assert right(step, "cancel-outcome") == key
                    met.add(key)
    assert met >= {"cancel-reaches", "most-held", "stays", "replaced", "splits"}


@pytest.mark.parametrize("times", ["tied", "falling"])
def test_the_shift_fits_at_each_rebuild_as_the_history_grows_and_shrinks(times):
    rows = tied_rows(4, 60) if times == "tied" else [("A", "B", 1, -t) for t in range(60)]
    operations = [(True, edge) for edge in range(60)] + [(False, edge) for edge in range(60)]
    scenario, symbols = graph(rows), set()
    for edge in range(60):
        scenario = scenario.then(CancelEdge(edge + 1))
    for nth, (_, _, after, rebuilt, _) in enumerate(states(rows, operations), 1):
        if rebuilt:
            steps = play("full_retroactivity", scenario.cut_to(nth), proof="shift")
            assert all(step["claim"]["holds"] for step in steps if "claim" in step)
            symbols |= {step["claim"]["symbols"] for step in steps if "claim" in step}
            for i, new in enumerate(rebuilt[2:]):
                assert after[i] <= new
                assert (
                    steps[-1]["items"]["fit"][f"size {i}"]["text"]
                    == f"{len(after[i])} of {len(new)}"
                )
    assert len(symbols) == 6


@pytest.mark.parametrize("seed", range(4))
def test_the_challenge_is_judged_as_worded_and_seldom_passed_by_luck(seed):
    challenge, rng = LESSONS["full_retroactivity"].challenge, random.Random(seed)
    start, puzzle = challenge.start(seed), challenge.puzzle(seed)
    rows = [(e.u, e.v, e.weight, e.time) for e in start.edges]
    every, t, passes = set(range(len(rows))), int(puzzle.view["t"]), []
    then = {edge for edge in every if rows[edge][3] <= t}
    solution = [move.edge - 1 for move in puzzle.solution]
    for gone in [solution, *(rng.sample(sorted(every), rng.randint(1, 3)) for _ in range(300))]:
        attempt = start
        for edge in gone:
            attempt = attempt.then(CancelEdge(edge + 1))
        passes.append(challenge.check(attempt)[0])
        if passes[-1]:
            change = weight(rows, then - set(gone)) - weight(rows, then)
            assert f"exactly {change:+}.".replace("-", "−") in puzzle.task
            assert forest(rows, every - set(gone)) == forest(rows, every)
    assert passes[0] and sum(passes[1:]) < 15
    assert not challenge.check(start.then(AddEdge("A", "new", 1, t)))[0]
