import bisect
import math
import random
from collections import Counter

import networkx as nx
import pytest

from retroforest.engine import (
    ApproximateMSF,
    Edge,
    FixedCheckpointMSF,
    FullyRetroactive,
    FullyRetroactiveMaxDegree,
    FullyRetroactiveMSF,
    HolmDynamicMSF,
    LifespanMSF,
    PlainDynamicMSF,
    RetroactiveConnectivity,
    RetroactiveIncrementQueue,
    SemiRetroactiveMSF,
)
from retroforest.engine.retro import events
from retroforest.engine.retro.full import block_marks
from tests.oracle import arrivals, msf_arrivals, random_rows

NEVER = (0, 0, 0, math.inf)


def history(seed, m=45):
    """Rows to add and indexes to cancel: up, down to nothing, and up again."""
    rng, rows, alive = random.Random(seed), iter(random_rows(seed, 7, 6 * m)), []
    added = 0
    for target in (m, 0, m // 2):
        while len(alive) != target:
            if not alive or (rng.random() < 0.8) == (len(alive) < target):
                alive.append(added)
                added += 1
                yield next(rows)
            else:
                yield alive.pop(rng.randrange(len(alive)))


def follow(steps, add, cancel):
    """Run a history, and after each step give the rows, with the cancelled ones out of reach."""
    rows, handles = [], []
    for step in steps:
        if isinstance(step, int):
            cancel(handles[step])
            rows[step] = NEVER
        else:
            handles.append(add(*step))
            rows.append(step)
        yield rows


@pytest.mark.parametrize("dynamic", [PlainDynamicMSF, HolmDynamicMSF])
@pytest.mark.parametrize("seed", range(3))
def test_all_exact_structures_return_the_same_forest(seed, dynamic):
    full, spans = FullyRetroactiveMSF(dynamic=dynamic), LifespanMSF(dynamic=dynamic)

    def add(*row):
        edge = full.add_edge(*row)
        assert spans.add_edge(*row) == edge
        return edge

    def cancel(edge):
        full.cancel(edge)
        spans.cancel(edge)

    for i, rows in enumerate(follow(history(seed), add, cancel)):
        t = i * 7 % 90 - 45
        assert arrivals(full.get_msf(t)) == msf_arrivals(rows, t)
        assert spans.get_msf(t) == full.get_msf(t)
        if i % 10 == 0:
            kept = [row for row in rows if row is not NEVER]
            fixed = FixedCheckpointMSF(100)
            for u, v, w, time in kept:
                fixed.add_edge(u, v, w, time + 50)
            others = (SemiRetroactiveMSF.from_edges(kept), FullyRetroactiveMSF.from_edges(kept))
            expected = [(e.u, e.v, e.weight) for e in full.get_msf(t)]
            for forest in (*(other.get_msf(t) for other in others), fixed.get_msf(t + 50)):
                assert [(e.u, e.v, e.weight) for e in forest] == expected
            assert spans.get_msf_weight(t) == full.get_msf_weight(t) == sum(w for *_, w in expected)


@pytest.mark.parametrize("pick", [min, max, random.Random(1).choice])
def test_rebuilds_keep_the_papers_bounds_as_m_grows_and_shrinks(pick):
    log, edges = [], []
    degrees = FullyRetroactiveMaxDegree(tracer=log.append)
    for step in range(900):
        log.clear()
        if step < 300 or step >= 600:
            edges.append(degrees.add_edge(0, step, pick([-step, step, step % 17])))
        else:
            degrees.cancel(edges.pop(pick([0, len(edges) - 1, len(edges) // 2])))
        sizes, b = degrees.checkpoints.sizes(), math.isqrt(len(edges))
        if any(isinstance(event, events.Shifted) for event in log):
            assert sizes == block_marks(len(edges))
            top_ups = [e.stop - e.start for e in log if isinstance(e, events.ToppedUp)]
            assert max(top_ups, default=0) <= 5 * b + 2
        assert all(
            y - x <= 4 * (b + 1) for x, y in zip(sizes, [*sizes[1:], len(edges)], strict=True)
        )


@pytest.mark.parametrize("seed", range(3))
def test_maximum_degree_and_the_queue_match_counting(seed):
    degrees, queue = FullyRetroactiveMaxDegree(), RetroactiveIncrementQueue()

    def add(u, v, _, t):
        return degrees.add_edge(u, v, t), queue.increase_key(u, t), queue.increase_key(v, t)

    def cancel(handles):
        degrees.cancel(handles[0])
        for increment in handles[1:]:
            queue.cancel(increment)

    for i, rows in enumerate(follow(history(seed), add, cancel)):
        t = i % 60 - 20
        ends = Counter(v for row in rows if row[3] <= t for v in row[:2])
        assert degrees.max_degree(t) == queue.find_max(t) == max(ends.values(), default=0)


@pytest.mark.parametrize("seed", range(3))
def test_connectivity_matches_networkx(seed):
    graph = RetroactiveConnectivity()
    steps = follow(history(seed), lambda u, v, _, t: graph.add_edge(u, v, t), graph.cancel)
    for i, rows in enumerate(steps):
        t, plain = i % 60 - 40, nx.empty_graph(7)
        plain.add_edges_from(row[:2] for row in rows if row[3] <= t)
        assert graph.connected(i % 7, i % 5, t) == nx.has_path(plain, i % 7, i % 5)
        assert graph.forest_size(t) == 7 - nx.number_connected_components(plain)
        by_time = [(u, v, time, time) for u, v, _, time in rows]
        assert arrivals(graph.spanning_forest(t)) == msf_arrivals(by_time, t)


@pytest.mark.parametrize("epsilon", [0.01, 0.3, 2])
def test_the_approximation_is_within_its_factor(epsilon):
    msf, inexact = ApproximateMSF(epsilon), 0
    steps = [s if isinstance(s, int) else (*s[:2], 1.3 ** s[2], s[3]) for s in history(4)]
    for i, rows in enumerate(follow(steps, msf.add_edge, msf.cancel)):
        t = i % 50
        best, forest = msf_arrivals(rows, t), msf.get_msf(t)
        exact, found = math.fsum(rows[j][2] for j in best), math.fsum(e.weight for e in forest)
        assert len(forest) == len(best)
        assert all(rows[edge.arrival][3] <= t for edge in forest)
        assert exact <= found <= msf.get_msf_weight(t) <= (1 + epsilon) * exact * (1 + 1e-12)
        inexact += found > exact
    assert bool(inexact) == (epsilon == 2)


@pytest.mark.parametrize(("push", "top"), [(list.append, 5), (bisect.insort, 20)])
def test_the_transform_needs_updates_put_at_their_own_time_and_not_just_taken_back(push, top):
    class Stack(list):
        def apply(self, update):
            push(self, update)
            return update

        undo = list.remove

    stack = FullyRetroactive(Stack)
    for t in (10, 20, 30, 40, 50, 5):
        stack.insert(Edge(time=t))
    assert stack.query(20, lambda pushes: pushes[-1].time) == top


def test_the_first_edge_of_a_class_fills_it_with_every_lighter_edge():
    made, log = [], []

    def dynamic():
        made.append(PlainDynamicMSF())
        return made[-1]

    msf = ApproximateMSF(1, dynamic=dynamic)
    for v in range(20):
        msf.add_edge(v, v + 1, 1, v)
    heavy = msf.add_edge(0, 5, 8, 0)
    assert [len(inner.edges()) for inner in made] == [20, 21]
    msf.tracer = log.append
    light = msf.add_edge(0, 2, 1, 0)
    msf.cancel(heavy)
    heard = [(event.index, event.update, event.added) for event in log]
    assert heard == [(0, light, True), (3, light, True), (3, heavy, False)]


def test_a_weight_on_a_class_boundary_is_not_rounded_up():
    msf = ApproximateMSF(1)
    assert [msf.weight_class(w) for w in (0.25, 1, 1.01, 2**29, 2**29 + 1)] == [-2, 0, 1, 29, 30]


@pytest.mark.parametrize("make", [FullyRetroactiveMSF, ApproximateMSF, LifespanMSF])
def test_cancelling_twice_is_refused_and_changes_nothing(make):
    msf = make()
    gone, kept = msf.add_edge("A", "B", 1, 1), msf.add_edge("B", "C", 1, 1)
    msf.cancel(gone)
    for wrong in (gone, "A-B"):
        with pytest.raises(ValueError, match=r"A.*B.*not in the history"):
            msf.cancel(wrong)
    assert msf.get_msf(1) == [kept]


def test_what_the_fixed_and_approximate_versions_refuse():
    with pytest.raises(ValueError, match="times are 1 to 16"):
        FixedCheckpointMSF(16).add_edge("A", "B", 1, 17)
    with pytest.raises(ValueError, match="positive weights, and 'A'-'B' has 0"):
        ApproximateMSF().add_edge("A", "B", 0, 1)
    with pytest.raises(ValueError, match="ε must be at least"):
        ApproximateMSF(0)
