from math import isqrt

import pytest

from retroforest.engine.scenario.examples import example

from .films import graph, play, with_role
from .graph_oracle import by_time, counters, forest, parts, right, square_checkpoints, tied_rows


def check_rebuild(rows, size, variant):
    """Check every step against the paper's arithmetic. Return the last, and the kinds asked."""
    m, shift = size * size, {"": 2, "1": 1, "scratch": size + 1}[variant]
    order = by_time(rows, range(m))
    old = [order.index(held[-1]) + 1 if held else 0 for held in square_checkpoints(rows[: m - 1])]
    starts = [old[i - shift] if i >= shift else 0 for i in range(size + 1)]
    steps, applied = play("rebuild", graph(rows), k=str(size), shift=variant), 0
    for step in steps:
        word, i = parts(step)
        if word == "move":
            assert right(step, "new-row") == f"bar mark {i + shift}"
            assert with_role(step, "kept") == forest(rows, order[: old[i]])
        elif word == "top-up":
            applied += i * size - starts[i]
            assert right(step, "top-up") == str(i * size - starts[i])
            assert with_role(step, "kept", "added") == forest(rows, order[: i * size])
            assert step["items"]["work"][f"work{i}"]["y1"] == i * size - starts[i]
            assert variant or i * size - starts[i] < 3 * size
        assert counters(step) == {"Updates m": m, "Updates applied": applied}
    fails = any(start > i * size for i, start in enumerate(starts))
    assert steps[-1]["id"] == ("failure" if fails else "done")
    assert fails or applied == sum(i * size - start for i, start in enumerate(starts))
    return steps[-1], {step["ask"]["kind"] for step in steps if "ask" in step}


@pytest.mark.parametrize("variant", ["", "1", "scratch"])
def test_each_rebuild_in_a_history_agrees_with_the_paper(variant):
    kinds = set()
    for size in range(1, 7):
        kinds |= check_rebuild(tied_rows(size, 40), size, variant)[1]
    assert kinds == ({"top-up"} if variant == "scratch" else {"top-up", "new-row"})


def test_a_shift_by_one_gives_the_true_reason_when_all_edges_are_early():
    rows = [(e.u, e.v, e.weight, e.time) for e in example("all_early").edges]
    for size in (1, 2):
        last, _ = check_rebuild(rows, size, "1")
        assert f"At k = {size - 1} it always does" in last["say"]
    assert check_rebuild(rows, isqrt(len(rows)), "1")[0]["id"] == "failure"


@pytest.mark.parametrize(("early", "ending"), [(4, "done"), (5, "failure")])
def test_a_shift_by_one_has_the_room_that_it_names(early, ending):
    times = [10, 20, 30, 40, *range(early), *range(50, 55 - early)]
    last, _ = check_rebuild([("A", "B", 1, t) for t in times], 3, "1")
    assert last["id"] == ending
    assert ("room for 3 + i of the 5" in last["say"]) == (ending == "done")


def test_the_rebuild_from_scratch_names_the_work_of_the_real_one():
    rows = tied_rows(4, 25)
    shifted, scratch = (check_rebuild(rows, 5, variant)[0] for variant in ("", "scratch"))
    assert f"takes {counters(shifted)['Updates applied']}." in scratch["say"]
    assert f"against {counters(scratch)['Updates applied']} " in shifted["say"]
