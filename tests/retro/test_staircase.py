import math
import random
from collections import defaultdict, deque
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from retroforest.engine import Edge, SemiRetroactiveMSF, StaircaseMSF, ZipMSF
from retroforest.engine.forests.exact import exact, plain
from retroforest.engine.retro import staircase_events as events
from retroforest.engine.retro import totals
from retroforest.engine.retro.staircase_events import Entry, Item
from retroforest.engine.scenario.tables import ReadOptions, read_edges, read_table
from tests.oracle import arrivals, msf_arrivals, random_rows
from tests.outside import checker_cases, data_path


def one_by_one(rows, seed=1, **settings):
    msf = StaircaseMSF(seed, **settings)
    for row in rows:
        msf.add_edge(*row)
    return msf


@pytest.mark.parametrize("order", ["random", "rising", "falling"])
@pytest.mark.parametrize("seed", range(3))
def test_every_time_matches_networkx_while_edges_arrive(seed, order):
    rows, msf = random_rows(seed, n=8, m=45, order=order), StaircaseMSF(seed)
    for m, row in enumerate(rows, 1):
        msf.add_edge(*row)
        msf._check()
        for t in (row[3], row[3] - 0.25, -math.inf, math.inf):
            expected = msf_arrivals(rows[:m], t)
            assert arrivals(msf.get_msf(t)) == expected
            assert msf.get_msf_weight(t) == sum(rows[i][2] for i in expected)


@pytest.mark.parametrize("seed", range(30))
def test_a_bulk_load_has_the_same_labels_and_takes_more_edges(seed):
    rng = random.Random(seed)
    n, times = rng.choice([3, 8, 25]), rng.choices(range(rng.choice([4, 60])), k=120)
    rows = [(rng.randrange(n), rng.randrange(n), rng.randrange(9) - seed % 2 * t, t) for t in times]
    single, bulk = one_by_one(rows, seed), StaircaseMSF.from_edges(rows[: 4 * seed], seed=seed)
    for row in rows[4 * seed :]:
        bulk.add_edge(*row)
    single._check()
    bulk._check()
    for u, entries in single.staircases().items():
        assert [entry[:2] for entry in entries] == [entry[:2] for entry in bulk.staircases()[u]]


numbers = st.sampled_from(
    [0, 1, -3, 10**400, 0.1, 1.0, 1e18, -2.5, 5e-324, 1e308, Decimal("0.1"), Decimal("1e-40")]
) | st.sampled_from([Decimal(1), Decimal("-2.50"), Fraction(1, 3), Fraction(1, 2), Fraction(2)])
vertices = st.sampled_from([None, 0, "0", (1, 2), frozenset(), -1])


@given(st.lists(st.tuples(vertices, vertices, numbers, numbers), max_size=14))
def test_mixed_numbers_give_the_value_and_the_type_that_the_papers_structure_gives(rows):
    paper, zipped = SemiRetroactiveMSF.from_edges(rows), SemiRetroactiveMSF(inner=ZipMSF)
    for row in rows:
        zipped.add_edge(*row)
    for msf in one_by_one(rows), StaircaseMSF.from_edges(iter(rows)), zipped:
        assert msf.edges() == paper.edges()
        for *_, t in rows:
            assert msf.get_msf(t) == paper.get_msf(t)
            assert repr(msf.get_msf_weight(t)) == repr(paper.get_msf_weight(t))


@pytest.mark.parametrize("seed", range(5))
def test_the_history_lists_each_change_of_the_forest_and_no_other(seed):
    rows = random_rows(seed, n=7, m=60)
    expected, before = [], set()
    for t in sorted({row[3] for row in rows}):
        now = msf_arrivals(rows, t)
        if now != before:
            expected.append((t, now - before, before - now, sum(rows[i][2] for i in now)))
        before = now
    for msf in one_by_one(rows), StaircaseMSF.from_edges(rows):
        assert [(t, arrivals(a), arrivals(b), w) for t, a, b, w in msf.history()] == expected


def test_the_events_alone_rebuild_the_queue_the_staircases_and_the_leaving_times():
    stairs, queue, leaves, kinds = defaultdict(list), deque(), {}, set()

    def follow(event):
        kinds.add((type(event), getattr(event, "why", None)))
        match event:
            case events.Taken(item):
                assert item == (queue.popleft() if queue else Item(*row[:2], row[3], item.edge))
            case events.Passed(item, entry):
                assert entry == [e for e in stairs[item.u] if e.time <= item.time][-1]
                assert entry.edge < item.edge
            case events.Placed(item, before, removed, after, queued):
                kept = [e for e in stairs[item.u] if e not in removed and e.time != item.time]
                stairs[item.u] = sorted([*kept, Entry(item.time, item.edge, item.v)])
                assert stairs[item.u] == msf.staircases()[item.u]
                carried = [e.edge for e in (before, *removed) if e and e.edge != item.edge]
                assert [other.edge for other in queued] == carried + [item.edge] * bool(after)
                queue.extend(queued)
            case events.Met(item, was):
                assert item.time < was == leaves.get(item.edge, math.inf)
                leaves[item.edge] = item.time

    msf = StaircaseMSF(3, tracer=follow)
    for u, v, w, t in random_rows(2, n=8, m=90):
        row = u, v, w - 2 * t, t
        msf.add_edge(*row)
        assert not queue
    assert all(msf.leaves(edge) == leaves.get(edge, math.inf) for edge in msf.edges())
    assert len(kinds) == 6


@pytest.mark.parametrize("seed", range(5))
def test_there_are_no_more_entries_than_zip_makes_writes_in_order_of_time(seed):
    rows = [(v, v, 0, -99) for v in range(12)] + random_rows(seed, n=12, m=150)
    msf, zipped = one_by_one(rows, seed), ZipMSF(seed)
    writes = sum(len(swap.log) for edge in msf.edges() if (swap := zipped.apply(edge)))
    assert msf.priorities() == zipped.priorities()
    assert 11 <= sum(map(len, msf.staircases().values())) <= writes


@pytest.mark.parametrize("kind", [Decimal, float])
def test_a_packed_total_reads_digit_for_digit_as_an_exact_one(kind):
    rng = random.Random(1)
    for _ in range(400):
        texts = [
            f"{rng.randint(-999, 999)}e{rng.choice([-32, -3, -1, 0, 2, 26, 27, 40])}" for _ in "ab"
        ]
        terms = [exact(kind(text)) for text in texts] + [rng.randint(0, 9)]
        assert repr(totals.unpack(sum(map(totals.pack, terms)))) == repr(plain(sum(terms)))
    longest = exact(Decimal(f"{(2**300 - 1) * 5**96}e-128"))
    assert totals.unpack(totals.pack(longest)) == plain(longest)


@pytest.mark.parametrize("order", ["random", "rising", "falling"])
def test_the_tree_of_totals_adds_up_and_stays_balanced(order, monkeypatch):
    monkeypatch.setattr(totals, "_FAN_OUT", 4)
    tree, rows = totals.Totals(), random_rows(1, n=2, m=400, order=order)
    for m, (_, _, w, t) in enumerate(rows, 1):
        tree.add(t, w)
        for at in t, t - 0.25, rows[m // 2][3]:
            assert tree.until(at) == sum(row[2] for row in rows[:m] if row[3] <= at)
    level, height = tree._root.children, 1
    while level:
        assert all(2 <= len(node.sums) <= 5 for node in level)
        assert len({not node.children for node in level}) == 1
        level, height = [child for node in level for child in node.children], height + 1
    assert 3 < height <= math.log2(400)


@pytest.mark.parametrize(
    "row", [("A", "B", math.nan, 1), ("A", "B", 1, math.inf), ("A", "B", "1", 1), ("A", [], 1, 1)]
)
def test_an_illegal_call_is_named_and_leaves_no_trace(row):
    msf = StaircaseMSF()
    for call in msf.add_edge, lambda *row: StaircaseMSF.from_edges([row]):
        with pytest.raises(ValueError, match="Cannot add the edge 'A'-"):
            call(*row)
    for query in msf.get_msf, msf.get_msf_weight:
        with pytest.raises(ValueError, match="time"):
            query(math.nan)
    for stranger in Edge("A", "B"), "A":
        with pytest.raises(ValueError, match="not in the history"):
            msf.leaves(stranger)
    assert repr(msf) == "<StaircaseMSF vertices=0 edges=0 entries=0>"
    assert (msf.get_msf(0), msf.get_msf_weight(0), list(msf.history())) == ([], 0, [])


@pytest.mark.parametrize("late", [0.1, Decimal("0.1"), Fraction(1, 3)])
def test_one_weight_of_another_type_after_many_integers(late):
    rows = [(t, t + 1, t, t) for t in range(200)]
    msf = one_by_one([*rows, ("A", "B", late, 150)])
    for t in 99, 150, 199:
        expected = t * (t + 1) // 2 + (late if t >= 150 else 0)
        assert (msf.get_msf_weight(t), type(msf.get_msf_weight(t))) == (expected, type(expected))


def test_a_bulk_load_reports_its_progress():
    heard = []
    StaircaseMSF.from_edges(((v, v + 1, 1, 0) for v in range(5000)), progress=heard.append)
    assert heard == [4096, 5000]


def test_library_checker_incremental_msf_with_the_edges_shuffled():
    for (_, *rows), output in checker_cases("incremental_minimum_spanning_forest"):
        timed = [(*row, t) for t, row in enumerate(rows)]
        msf = one_by_one(random.Random(1).sample(timed, len(timed)))
        leaving = {msf.leaves(edge): edge.time for edge in msf.edges()}
        assert [leaving.get(t, -1) for t in range(len(rows))] == [i for row in output for i in row]


def test_library_checker_minimum_spanning_tree_in_bulk():
    for ((n, _), *rows), output in checker_cases("minimum_spanning_tree"):
        msf = StaircaseMSF.from_edges((*row, i % 7) for i, row in enumerate(rows))
        assert (msf.get_msf_weight(6), len(msf.get_msf(6))) == (output[0][0], n - 1)


@pytest.mark.parametrize("rebuild", [None, "shift", "gradual", "split", "split-largest"])
def test_the_railways(rebuild):
    table = read_table(data_path("railways/openings.csv").read_bytes(), ReadOptions())
    edges = read_edges(table, ReadOptions(), "").scenario.edges
    msf = SemiRetroactiveMSF(inner=ZipMSF, rebuild=rebuild) if rebuild else StaircaseMSF()
    for edge in edges:
        msf.add_edge(edge.u, edge.v, edge.weight, edge.time)
    rows = [(edge.u, edge.v, edge.weight, edge.time) for edge in edges]
    for t in sorted(row[3] for row in rows)[::-700]:
        expected = msf_arrivals(rows, t)
        assert arrivals(msf.get_msf(t)) == expected
        assert msf.get_msf_weight(t) == sum(rows[i][2] for i in expected)
