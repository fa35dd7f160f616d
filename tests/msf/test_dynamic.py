import math
import random
import sys
from collections import Counter

import networkx as nx
import pytest

from retroforest.engine import FORESTS, Edge
from retroforest.engine.msf.dynamic import Change
from retroforest.engine.msf.events import Examined
from retroforest.engine.msf.hard_deletions import SIZES, hard_deletions
from retroforest.engine.msf.holm import HolmDynamicMSF
from retroforest.engine.msf.holm.sequences import NO_EDGE
from retroforest.engine.msf.plain_dynamic import PlainDynamicMSF
from tests.oracle import msf_arrivals, random_rows
from tests.outside import checker_cases

NAMES = [None, "A", (), ("A", 1), 2.5, frozenset(), *range(100)]


@pytest.fixture(params=[PlainDynamicMSF, HolmDynamicMSF], ids=["plain", "holm"])
def make(request):
    return request.param


def kruskal(edges):
    sets, forest = nx.utils.UnionFind(), []
    for edge in sorted(edges):
        if sets[edge.u] != sets[edge.v]:
            sets.union(edge.u, edge.v)
            forest.append(edge)
    return forest


def churn(msf, seed, n, m, waves=2):
    """Grow the graph to m edges and empty it, again and again. Check and yield at each step."""
    rng, live, removed, before = random.Random(seed), [], [], set()
    for target in (m, 0) * waves:
        while len(live) != target:
            if not live or rng.random() < (0.7 if target else 0.3):
                u, v = rng.choices(NAMES[:n], k=2)
                edge = Edge(u, v, rng.randint(-5, 9) / 2, rng.randrange(3), len(live + removed))
                if removed and rng.random() < 0.5:
                    edge = removed.pop(rng.randrange(-min(4, len(removed)), 0))
                    if rng.random() < 0.3:  # the rank of an old edge, between other vertices
                        edge = Edge(u, v, *edge.rank)
                live.append(edge)
                change = msf.apply(edge)
            else:
                edge = rng.choice(rng.choice([msf.get_msf() or live, live]))
                live.remove(edge)
                removed.append(edge)
                change = msf.remove(edge)
            expected = kruskal(live)
            assert msf.get_msf() == expected
            assert msf.get_msf_weight() == sum(edge.weight for edge in expected)
            assert msf.edges() == live
            after = set(expected)
            entered, left = min(after - before, default=None), min(before - after, default=None)
            assert change == Change(edge, entered, left)
            before = after
            yield


@pytest.mark.parametrize(("n", "m"), [(2, 12), (5, 25), (12, 50), (40, 70)])
@pytest.mark.parametrize("seed", range(3))
def test_every_forest_matches_kruskal(make, seed, n, m):
    msf = make()
    assert sum(1 for _ in churn(msf, seed, n, m)) >= 4 * m
    assert (msf.edges(), msf.get_msf(), msf.get_msf_weight()) == ([], [], 0)


@pytest.mark.parametrize("forest", ["link-cut", "one-cut", "2p-nonstable"])
def test_any_dynamic_forest_will_do(make, forest):
    msf = make(FORESTS[forest])
    assert sum(1 for _ in churn(msf, 1, 8, 20)) >= 80
    assert type(msf.copy().forest) is type(FORESTS[forest]())


@pytest.mark.parametrize("seed", range(3))
def test_each_forest_matches_networkx_and_undo_retraces_them(make, seed):
    rows = random_rows(seed, n=9, m=40)
    msf, history = make(), []
    for i, row in enumerate(rows):
        history.append((msf.get_msf(), msf.apply(Edge(*row, i))))
        assert {edge.arrival for edge in msf} == msf_arrivals(rows[: i + 1])
    for forest, change in reversed(history):
        msf.undo(change)
        assert msf.get_msf() == forest


def test_a_copy_goes_its_own_way(make):
    events = []
    msf = make(tracer=events.append)
    edges = [msf.add_edge(*row[:3]) for row in random_rows(1, n=8, m=40)]
    for _ in range(5):
        edges.remove(msf.remove(msf.get_msf()[0]).edge)
    other, heard = msf.copy(), len(events)
    new = other.add_edge(0, 1, -9)
    assert new.arrival == 40
    for structure, live in (other, [*edges, new]), (msf, edges):
        assert len(events) == heard
        while live:
            assert structure.get_msf() == kruskal(live)
            structure.remove(live.pop(len(live) // 2))


def test_an_illegal_call_changes_nothing(make):
    msf = make()
    gone, light, heavy = (msf.add_edge("A", "B", w) for w in (1, 2, 3))
    msf.remove(gone)
    work = msf.work
    for wrong in gone, Edge("A", "C", *light.rank), Edge("X", "Y"), ("A", "B"), None:
        with pytest.raises(ValueError, match="not in the graph"):
            msf.remove(wrong)
    with pytest.raises(ValueError, match="already an edge"):
        msf.apply(heavy)
    assert (msf.edges(), msf.get_msf(), msf.work) == ([light, heavy], [light], work)
    assert msf.remove(light).entered == heavy


def test_a_search_reports_real_spare_edges_and_among_them_the_replacement(make):
    msf, events, replaced = make(), [], 0
    for row in random_rows(2, n=12, m=60):
        msf.add_edge(*row[:3])
    msf.tracer = events.append
    while forest := msf.get_msf():
        events.clear()
        spares = set(msf.edges()) - set(forest)
        change = msf.remove(forest[len(forest) // 2])
        examined = {event.edge for event in events if isinstance(event, Examined)}
        assert examined <= spares
        if change.entered:
            assert change.entered in examined
            replaced += 1
    assert replaced > 20


def test_library_checker_component_sums(make):
    for rows, expected in checker_cases("dynamic_graph_vertex_add_component_sum"):
        values, msf, edges, answers = rows[1], make(), {}, []
        rng, forest = random.Random(1), nx.empty_graph(len(values))
        for kind, v, *rest in rows[2:]:
            if kind == 2:
                values[v] += rest[0]
            elif kind == 3:
                answers.append([sum(values[u] for u in nx.node_connected_component(forest, v))])
            else:
                ends = frozenset((v, rest[0]))
                if kind == 0:
                    edges[ends] = Edge(v, rest[0], rng.random())
                    change = msf.apply(edges[ends])
                else:
                    change = msf.remove(edges.pop(ends))
                if change.left:
                    forest.remove_edge(change.left.u, change.left.v)
                if change.entered:
                    forest.add_edge(change.entered.u, change.entered.v)
        assert answers == expected


def test_a_long_path_needs_no_recursion(make):
    n, msf = 2 * sys.getrecursionlimit() + 200, make()
    path = [msf.add_edge(v, v + 1, 1) for v in range(n)]
    ring = msf.add_edge(0, n, 3)
    twins = [msf.add_edge(v, v + 1, 2) for v in range(0, n, 2)]
    assert msf.remove(path[n // 2 | 1]).entered == ring
    assert msf.remove(path[0]).entered == twins[0]
    assert msf.remove(ring).entered is None


def check_tours(level, trees, own, spares, ends):
    """The splay trees hold right totals, and are Euler tours of the edges `trees`."""
    assert (set(level._arcs), level._spares) == (trees, spares)
    steps = {}
    for v, x in level._vertices.items():
        steps[x] = v, v
        assert x.spare == min((e for e in spares if v in ends[e]), default=NO_EDGE)
    for e, (forth, back) in level._arcs.items():
        steps[forth], steps[back] = ends[e], ends[e][::-1]
        assert forth.tree == (e if e in own else NO_EDGE)

    def read(x, parent):
        if x is None:
            return []
        nodes = [*read(x.left, x), x, *read(x.right, x)]
        assert (x.parent, x.size) == (parent, len(nodes))
        assert x.least_spare == min(y.spare for y in nodes)
        assert x.least_tree == min(y.tree for y in nodes)
        return nodes

    tours = [[steps[x] for x in read(root, None)] for root in steps if root.parent is None]
    assert len(tours) == len(level._vertices) - len(trees)
    assert sum(map(len, tours)) == len(steps)
    for tour in tours:
        assert all(tour[i - 1][1] == tour[i][0] for i in range(len(tour)))


def check_levels(local):
    """The three invariants in the docstring of the decremental MSF."""
    ends, trees, spares = local._ends, local._tree_level, local._spare_level
    n = len({v for pair in ends for v in pair})
    for i, level in enumerate(local._levels):
        here = {e for e in spares if spares[e] == i}
        forest = {e for e in trees if trees[e] >= i}
        check_tours(level, forest, {e for e in trees if trees[e] == i}, here, ends)
        sets = nx.utils.UnionFind()
        for e in forest:
            sets.union(*ends[e])
        assert all(sets[ends[e][0]] == sets[ends[e][1]] for e in here)
        assert all(len(tree) <= n / 2**i for tree in sets.to_sets())
    for e, i in spares.items():
        # Among the edges lighter than e, none of a lower level may lie on a cycle through e.
        lighter = nx.MultiGraph()
        for f, j in [*trees.items(), *spares.items()]:
            if f <= e or f >= len(local._spares):
                lighter.add_edge(*((v,) for v in ends[f]), level=j)
        u, v = ((v,) for v in ends[e])
        block = next(b for b in nx.biconnected_components(lighter) if u in b and v in b)
        assert min(j for _, _, j in lighter.subgraph(block).edges(data="level")) == i


def check_holm(msf):
    """Return the number of levels in the deepest slot."""
    homes, deepest = Counter(msf._waiting.values()), 0
    for j, slot in enumerate(msf._slots):
        homes.update(slot.spares.values())
        if local := slot._local:
            assert len(local._spares) <= 2**j
            assert len(local._ends) < 5 * len(local._spares)
            assert {local._spares[e] for e in local._spare_level} == set(slot.spares.values())
            check_levels(local)
            deepest = max(deepest, len(local._levels))
    assert homes == Counter({edge for edge in msf.edges() if edge.u != edge.v} - set(msf))
    for snapshot in msf._present, *(slot.snapshot for slot in msf._slots):
        kept = set(snapshot._edges.values()) - set(snapshot._to_cut)
        assert kept | set(snapshot._to_link.values()) == set(msf)
    return deepest


@pytest.mark.parametrize("seed", range(2))
def test_the_invariants_of_slots_hold_after_every_operation(seed):
    msf = HolmDynamicMSF()
    assert max(check_holm(msf) for _ in churn(msf, seed, 12, 32, waves=1)) >= 2


def test_the_invariants_of_levels_hold_as_edges_rise():
    msf, depths = HolmDynamicMSF(), []
    for edge in nested_halves(msf, 16):
        msf.remove(edge)
        depths.append(check_holm(msf))
    assert max(depths) == 4


def nested_halves(msf, n):
    """A doubled path. Yield its edges from the middle out, which sends edges up every level."""
    edges = [msf.add_edge(v - 1, v, v & -v) for v in range(1, n) for _ in range(2)]
    yield from sorted(edges, key=lambda edge: -edge.weight)


def one_bridge(msf, n):
    """The same edge between two halves full of spare edges comes and goes, with no replacement."""
    for v in range(n - 4):
        msf.add_edge(v, v + 2, 1)
        msf.add_edge(v, v + 4, 2)
    bridge = msf.add_edge(0, 1, 1)
    for _ in range(n):
        yield bridge
        msf.apply(bridge)


def ring(msf, n):
    """The one spare edge spans a long path, which has to be compressed anew each time."""
    rng = random.Random(1)
    edges = [msf.add_edge(v, (v + 1) % n, 0) for v in range(n)]
    for weight in range(n):
        v = rng.randrange(n)
        yield edges[v]
        edges[v] = msf.add_edge(v, (v + 1) % n, weight)


def bundle(msf, n):
    """Two vertices, and n parallel edges of which the lightest keeps going."""
    rng = random.Random(1)
    for _ in range(n):
        msf.add_edge("A", "B", rng.random())
    for i in range(n):
        yield msf.get_msf()[0]
        msf.add_edge("A", "B", rng.random() + i / n)


def two_stars(msf, n):
    """Ever lighter edges join the leaves of two stars, and make the older ones spare."""
    for v in range(2, n):
        msf.add_edge(v % 2, v, -3 * n)
    for v in range(n):
        msf.add_edge(v, (v + 1) % n, -2 * v)
        yield msf.add_edge(v, (v + 3) % n, -2 * v - 1)


def lightest_first(msf, n):
    """A random graph loses its lightest edge and gains a heavy one, so its forest turns over."""
    rng = random.Random(1)
    edges = [msf.add_edge(*rng.sample(range(n), 2), weight) for weight in range(2 * n)]
    for i in range(n):
        yield edges[i]
        msf.add_edge(*rng.sample(range(n), 2), 2 * n + i)


FAMILIES = [nested_halves, one_bridge, ring, bundle, two_stars, lightest_first]


def mean_work(make, family, n):
    """The work for each deletion, with that of all insertions included."""
    msf = make()
    deletions = len([msf.remove(edge) for edge in family(msf, n)])
    return msf.work / deletions


@pytest.mark.parametrize("family", FAMILIES)
def test_holm_work_grows_like_a_power_of_the_logarithm(family):
    small, large = (mean_work(HolmDynamicMSF, family, n) for n in (64, 1024))
    # Linear work would grow 16-fold, and a square root 4-fold.
    assert small > 1
    assert large / small < (math.log(1024) / math.log(64)) ** 2.5 < 4


@pytest.mark.parametrize("family", [one_bridge, ring, bundle, two_stars])
def test_plain_work_grows_linearly_on_the_same_families(family):
    small, large = (mean_work(PlainDynamicMSF, family, n) for n in (32, 256))
    assert large / small > 6


def test_hard_deletions_tell_the_back_ends_apart():
    plain, holm = (
        [hard_deletions(make, n) for n in (SIZES[0], SIZES[-1])]
        for make in (PlainDynamicMSF, HolmDynamicMSF)
    )
    assert plain[1] / plain[0] > 0.8 * SIZES[-1] / SIZES[0]
    assert holm[1] / holm[0] < 2
    assert plain[0] < holm[0] and holm[1] < plain[1]
    assert hard_deletions(HolmDynamicMSF, SIZES[0]) == holm[0]
    with pytest.raises(ValueError, match="at least 2 vertices"):
        hard_deletions(PlainDynamicMSF, 1)
