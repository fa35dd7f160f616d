from collections import Counter
from decimal import Decimal
from fractions import Fraction
from math import isqrt

import pytest

from retroforest.engine import SemiRetroactiveMSF
from retroforest.engine.forests.catalog import FORESTS
from retroforest.engine.forests.events import Rotated
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenes.graphs.history import ONE_BY_ONE_UP_TO

from .films import graph, play, with_role
from .graph_oracle import (
    by_time,
    check_what_happens,
    counters,
    fate,
    forest,
    note,
    parts,
    right,
    square_checkpoints,
    tied_rows,
    weight,
)


def until(rows, t):
    return by_time(rows, [edge for edge, row in enumerate(rows) if row[3] <= t])


def start_for(rows, t):
    """The checkpoint that a query starts from, and its edges."""
    fits = [held for held in square_checkpoints(rows) if set(held) <= set(until(rows, t))]
    return len(fits) - 1, fits[-1]


def known_to_stay_out(rows):
    """The edges that some rebuild's top-up has found to stay out."""
    found = set()
    for k in range(1, isqrt(len(rows)) + 1):
        order = by_time(rows, range(k * k))
        for start, stop in top_ups(rows[: k * k]):
            found |= {order[i] for i in range(start, stop) if stays_out(rows, order, i)}
    return found


def stays_out(rows, order, place):
    return order[place] not in forest(rows, order[: place + 1])


def top_ups(rows):
    """The span of the timeline that each of D′₁, D′₂, ... takes, when the last edge rebuilds."""
    k, order = isqrt(len(rows)), by_time(rows, range(len(rows)))
    sizes = [order.index(held[-1]) + 1 if held else 0 for held in square_checkpoints(rows[:-1])]
    return [(sizes[i - 2] if i > 1 else 0, i * k) for i in range(1, k + 1)]


@pytest.mark.parametrize("seed", range(4))
def test_the_overview_has_the_true_forest_counters_questions_and_effect_of_an_edit(seed):
    rows = tied_rows(seed, 30)
    steps = play("timeline", graph(rows, edits=1))
    assert len(steps) > 5
    for step in steps:
        _, t = parts(step)
        present, (_, held) = until(rows, t), start_for(rows, t)
        now, before = forest(rows, present), forest(rows, until(rows[:-1], t))
        assert with_role(step, "kept", "added") == now
        assert with_role(step, "absent") == set(range(30)) - set(present)
        glowing = {int(key[1:]) for key, item in step["items"]["graph"].items() if item.get("glow")}
        assert glowing == now ^ before
        assert counters(step) == {
            "Forest weight": weight(rows, present),
            "Forest edges": len(now),
            "Updates so far": f"{len(present)} of 30",
            "Replayed": len(present) - len(held),
        }
        alone = sum(row[3] == t for row in rows) == 1
        assert ("ask" in step) == alone
        if alone:
            check_what_happens(step, rows, present[:-1], present[-1])


@pytest.mark.parametrize("shortcuts", "01")
def test_a_query_replays_asks_and_rolls_back(shortcuts):
    answers, skips = set(), 0
    for seed in range(12):
        rows, t = tied_rows(seed, 38), seed % 9 - 1
        present, (_, start) = until(rows, t), start_for(rows, t)
        skipped = known_to_stay_out(rows) if shortcuts == "1" else set()
        steps = play("timeline", graph(rows), show="query", t=str(t), shortcuts=shortcuts)
        held, done = start, Counter()
        for step in steps:
            word, place = parts(step)
            done[word] += 1
            if word in ("replay", "skip"):
                assert (word == "skip") == (present[place - 1] in skipped)
                held = present[:place]
            if word == "replay":
                answers.add(check_what_happens(step, rows, held[:-1], held[-1]))
            held = {"undo": present[: (place or 1) - 1], "answer": present}.get(word, held)
            held = start if word == "return" else held
            assert with_role(step, "kept", "added", "enter") == forest(rows, held)
            assert counters(step) == {
                "Forest weight": weight(rows, held),
                "Replayed": done["replay"],
                "Rolled back": done["undo"],
            }
        assert done["replay"] == done["undo"] == len(present) - len(start) - done["skip"]
        skips += done["skip"]
    assert answers == {"joins", "swaps", "out"}
    assert bool(skips) == (shortcuts == "1")


@pytest.mark.parametrize("shortcuts", "01")
def test_an_insertion_reaches_the_right_checkpoints_and_counts_what_it_applies(shortcuts):
    rows, met = tied_rows(5, 36), set()
    for m in (1, 2, 4, 7, 9, 11, 14, 16, 20, 23, 25, 30, 36):
        edge, order, old = m - 1, by_time(rows, range(m)), square_checkpoints(rows[: m - 1])
        reached = [i for i, held in enumerate(old) if held and rows[held[-1]][3] > rows[edge][3]]
        skipped = known_to_stay_out(rows[: m - 1]) if shortcuts == "1" else set()
        view = {"show": "insertion", "insertion": str(m), "shortcuts": shortcuts}
        applied, seen = 0, []
        for step in play("timeline", graph(rows), **view):
            word, i = parts(step)
            met.add(step.get("ask", {}).get("kind"))
            if word in ("reach", "spare"):
                kept_out = any(fate(rows, old[j], edge) == "out" for j in seen)
                assert (word == "spare") == (kept_out and shortcuts == "1")
                assert with_role(step, "kept", "enter") == forest(rows, [*old[i], edge])
                seen.append(i)
                applied += word == "reach"
                if "ask" in step:
                    check_what_happens(step, rows, old[i], edge)
            elif word == "move":
                assert right(step, "new-row") == f"bar mark {i + 2}"
            elif word == "top-up":
                start, stop = top_ups(rows[:m])[i - 1]
                assert right(step, "top-up") == str(stop - start)
                applied += len(set(order[start:stop]) - skipped)
                if shortcuts == "1":
                    skipped |= {order[j] for j in range(start, stop) if stays_out(rows, order, j)}
            assert counters(step) == {"Updates m": m, "Updates applied": applied}
        assert seen == reached
    assert met == {None, "what-happens", "new-row", "top-up"}


def test_no_question_is_about_a_checkpoint_that_a_pin_hides():
    scenario = example("villages_edited")
    for pin, asked in (("old2", True), ("old4", False)):
        steps = play("timeline", scenario, show="insertion", pin=pin)
        assert any("ask" in step for step in steps) == asked


@pytest.mark.parametrize("m", [1, 16, 24])
def test_each_checkpoint_shows_what_it_holds(m):
    rows = tied_rows(m, m)
    steps = play("timeline", graph(rows), show="checkpoints")
    for step, held in zip(steps, square_checkpoints(rows), strict=True):
        assert with_role(step, "kept") == forest(rows, held)
        assert counters(step) == {
            "Updates held": len(held),
            "Forest edges": len(forest(rows, held)),
            "Forest weight": weight(rows, held),
        }


def test_the_rotations_in_a_long_history_are_those_of_adding_one_by_one():
    rows, msf = tied_rows(2, 230, n=12), SemiRetroactiveMSF(FORESTS["greedy"], shortcuts=False)
    for m, row in enumerate(rows, 1):
        log, index = [], len(msf.checkpoint_sizes()) - 1
        msf.checkpoints[index].forest.tracer = log.append
        msf.add_edge(*row)
        if m > 225:  # just after a rebuild, where a bulk load differs most
            view = {"show": "rotations", "insertion": str(m), "checkpoint": str(index)}
            last = play("timeline", graph(rows), **view)[-1]
            assert counters(last) == {"Rotations": sum(isinstance(e, Rotated) for e in log)}


@pytest.mark.parametrize("view", [{"show": "rotations"}, {"show": "query", "shortcuts": "1"}])
def test_a_film_says_when_it_rests_on_a_bulk_load(view):
    assert "in bulk" in note("timeline", graph(tied_rows(1, ONE_BY_ONE_UP_TO + 2)), **view)
    assert "in bulk" not in note("timeline", graph(tied_rows(1, 30)), **view)


def test_the_edit_in_the_guide_keeps_different_edges_out_at_different_times():
    graphs = [step["items"]["graph"] for step in play("timeline", example("villages_edited"))]
    assert len({key for g in graphs for key, item in g.items() if item.get("glow") == "leave"}) > 1


def test_weights_are_shown_exactly():
    rows = [("A", "B", Decimal("0.1"), 1), ("B", "C", Decimal("0.2"), 2)]
    weight = play("timeline", graph(rows))[-1]["counters"]["Forest weight"]
    assert Fraction(weight) == Fraction(3, 10)


def test_the_shortcuts_do_less_and_end_in_the_same_place():
    scenario = example("villages")
    printed, short = (play("timeline", scenario, show="query", t="29", shortcuts=s) for s in "01")
    assert printed[-1]["say"] == short[-1]["say"]
    assert printed[-1]["items"] == short[-1]["items"]
    assert [steps[-1]["counters"]["Replayed"] for steps in (printed, short)] == ["4", "2"]
