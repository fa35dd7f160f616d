"""What is Zip's own. It also keeps the contract in test_incremental.py."""

from collections import Counter
from fractions import Fraction
from itertools import permutations

import networkx as nx
import pytest

from retroforest.engine import Edge, SemiRetroactiveMSF, ZipMSF
from retroforest.engine.msf import events
from tests.oracle import random_rows


@pytest.mark.parametrize("seed", range(8))
def test_the_events_alone_rebuild_the_pointers_and_the_forest(seed):
    pointers, forest = {}, set()

    def follow(event):
        match event:
            case events.Climbed(vertex, other, carried, parent, label):
                assert pointers[vertex] == (parent, label) and label < carried
                assert msf.priorities()[vertex] < msf.priorities()[other]
            case events.Relabelled(vertex, parent, label, old_parent, old_label):
                assert pointers.get(vertex, (None, None)) == (old_parent, old_label)
                pointers[vertex] = parent, label
            case events.Restored(vertex, None, None):
                del pointers[vertex]
            case events.Restored(vertex, parent, label):
                pointers[vertex] = parent, label
            case events.Entered(edge):
                forest.add(edge)
            case events.Left(edge):
                forest.remove(edge)

    msf, done = ZipMSF(seed, tracer=follow), []
    for i, row in enumerate(random_rows(seed, n=9, m=60)):
        done.append((msf.pointers(), msf.apply(Edge(*row, i))))
        while done and (i + len(done)) % 5 < 1:
            before, swap = done.pop()
            msf.undo(swap)
            assert msf.pointers() == before
        msf._check()
        assert (pointers, forest) == (msf.pointers(), set(msf))


N = 5
FALLING_PATH = [(i % (N - 1), i % (N - 1) + 1, -i, 0) for i in range(9)] + [(0, N - 1, 5, 0)]


@pytest.mark.parametrize("rows", [FALLING_PATH, *(random_rows(s, N, 14) for s in range(3))])
@pytest.mark.parametrize("shortened", [(), (3, 4, 8, 11)])
def test_over_all_priorities_an_offer_meets_the_kth_highest_vertex_at_most_2_times_in_k(
    rows, shortened
):
    orders, met = list(permutations(range(1, N + 1))), Counter()
    for place in orders:
        msf, log = ZipMSF(), []
        for v in range(N):
            msf.add_edge(v, v, 0)
        msf._vertices.priority[:] = [-k for k in place]
        msf.tracer = log.append
        for i, row in enumerate(rows):
            msf.apply(Edge(*row, i))
            met.update((i, place[event.vertex]) for event in log if hasattr(event, "vertex"))
            log.clear()
            if i in shortened:
                msf._shorten()
    assert {k for _, k in met} == set(range(2, N + 1))
    assert max(Fraction(count, len(orders)) * k for (_, k), count in met.items()) == 2


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("copy", [0, 64], ids=["logged", "copied"])
def test_a_batch_does_what_its_edges_do_one_by_one_and_a_supposed_one_leaves_no_trace(
    seed, copy, monkeypatch
):
    monkeypatch.setattr("retroforest.engine.msf.zip._COPY", copy)
    edges = [Edge(*row, i) for i, row in enumerate(random_rows(seed, n=30, m=120))]
    single, batched = ZipMSF(seed), ZipMSF(seed)
    for start in range(0, len(edges), 12):
        batch, before = edges[start : start + 12], batched.pointers()
        rejected = [edge for edge in batch if single.apply(edge) is None]
        assert batched.suppose(batch, ZipMSF.get_msf) == (rejected, single.get_msf())
        with pytest.raises(ZeroDivisionError):
            batched.suppose(batch, lambda msf: 1 / 0)
        assert batched.pointers() == before
        assert batched.apply_all(iter(batch)) == rejected
        assert batched.get_msf_weight() == single.get_msf_weight()
        batched._check()
        pointers = batched.pointers()
        assert all(label < pointers[p].label for p, label in pointers.values() if p in pointers)


@pytest.mark.parametrize("case", range(40))
def test_edges_that_tie_in_rank_give_one_true_forest_whatever_the_seed(case):
    edges = [Edge(u, v, w % 2) for u, v, w, _ in random_rows(case, n=6, m=12)]
    graph = nx.MultiGraph([(edge.u, edge.v, {"weight": edge.weight}) for edge in edges])
    forests = set()
    for seed in range(6):
        msf = ZipMSF(seed)
        msf.apply_all(edges[:5])
        for edge in edges[5:]:
            msf.apply(edge)
        assert nx.is_forest(nx.MultiGraph([(edge.u, edge.v) for edge in msf]))
        best = nx.minimum_spanning_tree(graph)
        assert (len(list(msf)), msf.get_msf_weight()) == (best.size(), best.size("weight"))
        forests.add(frozenset(msf))
    assert len(forests) == 1


def test_a_batch_with_a_stranger_in_it_is_refused_whole():
    msf = ZipMSF()
    with pytest.raises(TypeError, match=r"Cannot add \(2, 3, 1\): it is not an Edge"):
        msf.apply_all([Edge(1, 2), (2, 3, 1)])
    assert msf.get_msf() == []


def test_no_undo_reaches_behind_a_batch():
    msf = ZipMSF()
    swap = msf.apply(Edge("A", "B", 1))
    with pytest.raises(ValueError, match="not the latest"):
        msf.suppose([Edge("A", "C", 2)], lambda _: msf.undo(swap))
    msf.apply_all([Edge("A", "C", 2)])
    with pytest.raises(ValueError, match="not the latest"):
        msf.undo(swap)
    assert msf.get_msf_weight() == 3


@pytest.mark.parametrize("rebuild", ["shift", "gradual", "split"])
def test_checkpoints_hold_the_same_forests_in_batches_as_under_a_tracer(rebuild):
    heard = []
    quiet = SemiRetroactiveMSF(inner=ZipMSF, rebuild=rebuild)
    watched = SemiRetroactiveMSF(inner=ZipMSF, rebuild=rebuild, tracer=heard.append)
    for row in random_rows(5, n=12, m=150):
        quiet.add_edge(*row), watched.add_edge(*row)
        assert quiet.get_msf(row[3] + 3) == watched.get_msf(row[3] + 3)
    assert quiet.checkpoints._useless == watched.checkpoints._useless != set()
    assert quiet.checkpoint_sizes() == watched.checkpoint_sizes()
    for i in range(len(quiet.checkpoint_sizes())):
        assert quiet.checkpoints[i].get_msf() == watched.checkpoints[i].get_msf()


def test_a_seed_fixes_the_priorities_and_no_seed_does_not():
    def priorities(seed):
        msf = ZipMSF(seed)
        msf.add_edge("A", None, 1)
        return msf.priorities()

    assert priorities(0) == priorities(0) != priorities(1)
    assert priorities(None) != priorities(None)


def test_an_undo_is_refused_the_second_time_even_after_another_change():
    msf = ZipMSF()
    swap = msf.apply(Edge("A", "B", 1))
    msf.undo(swap)
    msf.add_edge("A", "B", 2)
    with pytest.raises(ValueError, match="not the latest"):
        msf.undo(swap)
    assert msf.get_msf_weight() == 2


def test_a_receipt_is_spent_once_it_is_undone():
    msf, edge = ZipMSF(), Edge(1, 2, 5)
    msf.undo(swap := msf.apply(edge))
    msf.apply_all([edge, Edge(2, 3, 9, arrival=1)])
    with pytest.raises(ValueError, match="not the latest"):
        msf.undo(swap)
    assert msf.get_msf_weight() == 14


@pytest.mark.parametrize("copy", [0, 64], ids=["logged", "copied"])
@pytest.mark.parametrize("seed", range(5))
def test_what_is_added_while_supposing_is_taken_back_too(seed, copy, monkeypatch):
    monkeypatch.setattr("retroforest.engine.msf.zip._COPY", copy)
    edges = [Edge(*row, i) for i, row in enumerate(random_rows(seed, n=30, m=60))]
    msf, whole = ZipMSF(seed), ZipMSF(seed)
    whole.apply_all(edges)
    msf.apply_all(edges[:20])
    before = msf.pointers()

    def inner(same):
        same.apply_all(edges[50:])
        return same.get_msf()

    def outer(same):
        same.suppose(edges[40:], inner)
        for edge in edges[30:40]:
            same.apply(edge)
        return same.suppose(edges[40:50], inner)[1]

    assert msf.suppose(edges[20:30], outer)[1] == whole.get_msf()
    assert msf.pointers() == before
    msf._check()


def test_what_is_no_edge_or_receipt_is_named():
    msf = ZipMSF()
    edge = msf.add_edge(1, 2, 3)
    for call in (msf.apply, lambda row: msf.suppose([Edge(2, 3), row], len)):
        with pytest.raises(TypeError, match=r"Cannot add \(1, 2, 3\): it is not an Edge"):
            call((1, 2, 3))
    with pytest.raises(TypeError, match="not what `apply` returned"):
        msf.undo(edge)
    assert msf.get_msf() == [edge]


def test_an_early_edge_with_a_new_end_finds_room_in_the_gradual_checkpoints():
    msf = SemiRetroactiveMSF(inner=ZipMSF, rebuild="gradual")
    for i in range(5000):
        msf.add_edge(2 * i, 2 * i + 1, 1, i)
    inside = [msf.checkpoints[i] for i in range(len(msf.checkpoint_sizes()))]
    before = [len(each._label) for each in inside]
    msf.add_edge(0, "new", 1, -1)
    assert sum(len(each._label) != size for each, size in zip(inside, before, strict=True)) <= 3
