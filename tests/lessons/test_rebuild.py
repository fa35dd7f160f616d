from math import isqrt

import pytest

from retroforest.engine.lessons.catalog import LESSONS
from retroforest.engine.scenario.examples import example
from retroforest.engine.scenario.operations import DeleteEdge
from retroforest.engine.scenario.values import InputError
from retroforest.engine.scenes.view import View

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
        if word in ("even", "skew"):
            so_far = i or (size - 1) ** 2
            assert counters(step) == {"Updates m": so_far, "Insertions to the rebuild": m - so_far}
            continue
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


def test_a_long_way_to_a_rebuild_is_one_step_and_one_still_to_come_can_be_watched():
    scenario = graph(tied_rows(1, 123))
    ids = [step["id"] for step in play("rebuild", scenario)]
    assert ids[:4] == ["even", "skew:all", "skew:121", "due"]
    ids = [step["id"] for step in play("rebuild", scenario, k="12")]
    assert ids == ["even", "skew:122", "skew:123"]


@pytest.mark.parametrize(("clock", "unit"), [("number", 1), ("date", 86400)])
@pytest.mark.parametrize("k", range(1, 6))
def test_retiming_moves_only_the_edges_that_lead_up_to_the_rebuild(k, clock, unit):
    rows = [(u, v, w, i * 17 % 41 * unit) for i, (u, v, w, _) in enumerate(tied_rows(k, 40))]
    scenario, new, places = graph(rows, clock=clock), range(k * k, (k + 1) ** 2), {}
    for name, revise in LESSONS["rebuild"].revisions.items():
        after = [(e.u, e.v, e.weight, e.time) for e in revise(scenario, View(k=f"{k + 1}")).edges]
        for i, edge in enumerate(scenario.edges):
            assert after[i][:3] == (edge.u, edge.v, edge.weight)
            assert i in new or after[i][3] == edge.time
        places[name] = [i for i, e in enumerate(by_time(after, range(new.stop))) if e in new]
    assert places["all_early"] == list(range(2 * k + 1))
    assert places["all_late"] == list(new)
    blocks = [place // (k + 1) for place in places["spread_out"]]
    assert all(1 <= blocks.count(block) <= 3 for block in range(k + 1))


def test_a_retiming_that_cannot_be_done_says_why():
    late = LESSONS["rebuild"].revisions["all_late"]
    with pytest.raises(InputError, match="no older edges"):
        late(graph([("A", "B", 1, 1)]), View())
    with pytest.raises(InputError, match="operation 5"):
        late(graph([("A", "B", 1, t) for t in (9, 1, 2, 3)]).then(DeleteEdge(2, 5)), View())
