import math
from dataclasses import dataclass

import pytest
from hypothesis import given
from hypothesis import strategies as st

from retroforest.engine import SemiRetroactiveMSF
from retroforest.engine.retro import events
from retroforest.engine.retro.checkpoints import RebuildError
from retroforest.engine.retro.squares import SquareCheckpoints
from tests.oracle import arrivals, msf_arrivals, random_rows

ORDERS = ["random", "rising", "falling"]


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("seed", range(4))
def test_every_time_matches_networkx_while_edges_arrive(seed, order):
    rows = random_rows(seed, n=8, m=70, order=order)
    both = SemiRetroactiveMSF(shortcuts=True), SemiRetroactiveMSF(shortcuts=False)
    for m, row in enumerate(rows, 1):
        for msf in both:
            msf.add_edge(*row)
        for t in (row[3], row[3] - 0.25, rows[m // 2][3], -math.inf, math.inf):
            expected = msf_arrivals(rows[:m], t)
            for msf in both:
                assert arrivals(msf.get_msf(t)) == expected
                assert msf.get_msf_weight(t) == sum(rows[i][2] for i in expected)


small = st.integers(-2, 3)


@given(st.lists(st.tuples(small, small, small, small), max_size=40), st.booleans())
def test_a_bulk_load_ends_where_single_insertions_do(rows, shortcuts):
    single = SemiRetroactiveMSF(shortcuts=False)
    for row in rows:
        single.add_edge(*row)
    bulk = SemiRetroactiveMSF.from_edges(rows, shortcuts=shortcuts)
    assert bulk.checkpoint_sizes() == single.checkpoint_sizes()
    for i in range(len(bulk.checkpoint_sizes())):
        assert bulk.checkpoints[i].get_msf() == single.checkpoints[i].get_msf()
    for t in range(-3, 4):
        assert arrivals(bulk.get_msf(t)) == msf_arrivals(rows, t)


@pytest.mark.parametrize("order", ORDERS)
def test_a_rebuild_reuses_each_checkpoint_and_keeps_the_papers_bounds(order):
    log = []
    msf = SemiRetroactiveMSF(shortcuts=False, tracer=log.append)
    for m, row in enumerate(random_rows(7, n=12, m=225, order=order), 1):
        old = [msf.checkpoints[i] for i in range(len(msf.checkpoint_sizes()))]
        log.clear()
        msf.add_edge(*row)
        top_ups = [event.stop - event.start for event in log if isinstance(event, events.ToppedUp)]
        k = math.isqrt(m)
        if k * k != m:
            assert not top_ups
            continue
        assert msf.checkpoint_sizes() == [i * k for i in range(k + 1)]
        assert all(msf.checkpoints[i + 2] is old[i] for i in range(k - 1))
        assert len(top_ups) == k
        assert all(0 < count < 3 * k for count in top_ups)


def test_a_shift_by_one_first_fails_at_k_2():
    msf = SemiRetroactiveMSF()
    msf.checkpoints.shift = 1
    for t in range(9, 1, -1):
        msf.add_edge(t, t + 1, 1, t)
    with pytest.raises(RebuildError, match="D_1 holds 7 updates, but D'_2 may hold only 6"):
        msf.add_edge(1, 2, 1, 1)
    assert [msf.get_msf_weight(t) for t in range(10)] == list(range(10))


@dataclass(frozen=True)
class Note:
    time: int
    arrival: int


class Bag(set):
    def apply(self, note):
        self.add(note)
        return note

    undo = set.remove


def test_checkpoints_work_over_any_structure_and_hold_exact_prefixes():
    checkpoints, notes = SquareCheckpoints(Bag), []
    for arrival in range(60):
        notes.append(Note(arrival * 7 % 11, arrival))
        checkpoints.insert(notes[-1])
        assert checkpoints.query(5, set) == {note for note in notes if note.time <= 5}
        in_order = sorted(notes, key=lambda note: note.time)
        for i, size in enumerate(checkpoints.sizes()):
            assert checkpoints[i] == set(in_order[:size])


def test_a_query_that_fails_still_rolls_back():
    checkpoints = SquareCheckpoints(Bag)
    for arrival in range(6):
        checkpoints.insert(Note(arrival, arrival))
    with pytest.raises(ZeroDivisionError):
        checkpoints.query(9, lambda bag: 1 / 0)
    assert len(checkpoints[2]) == 4


@pytest.mark.parametrize(
    "row", [("A", "B", math.nan, 1), ("A", "B", 1, math.inf), ("A", "B", "1", 1), ("A", [], 1, 1)]
)
def test_an_illegal_edge_is_named_and_leaves_no_trace(row):
    msf = SemiRetroactiveMSF()
    with pytest.raises(ValueError, match="Cannot add the edge 'A'-"):
        msf.add_edge(*row)
    with pytest.raises(ValueError, match="time"):
        msf.get_msf(math.nan)
    assert (msf.edges(), msf.checkpoint_sizes()) == ([], [0])


def test_queries_do_not_make_float_totals_drift():
    rows = [(0, 1, 0.1, 1), (1, 2, 0.2, 2), (2, 3, 0.3, 3), (3, 4, 0.4, 4), (4, 5, 1e18, 5)]
    msf = SemiRetroactiveMSF.from_edges(rows)
    for _ in range(3):
        assert (msf.get_msf_weight(5), msf.get_msf_weight(4)) == (1e18, 1.0)
