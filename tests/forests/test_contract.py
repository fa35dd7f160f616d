"""One suite that every unrooted forest must pass."""

import math
import random

import networkx as nx
import pytest

from retroforest.engine import (
    FORESTS,
    MAXIMUM,
    SUM,
    SUM_MONOID,
    ForestError,
    IncrementalMSF,
    Monoid,
    SemiRetroactiveMSF,
)
from retroforest.engine.forests.events import Pushed, Rotated, Spliced
from tests.oracle import arrivals, msf_arrivals, random_rows

from .invariants import check, edge_set, fold, path_weights

pytestmark = pytest.mark.parametrize("make", FORESTS.values(), ids=FORESTS)
WEIGHTS = {"group": SUM, "monoid": SUM_MONOID, "max": MAXIMUM, "gcd": Monoid(math.gcd, 0)}


@pytest.mark.parametrize("weights", WEIGHTS.values(), ids=WEIGHTS)
def test_random_operations_with_every_rotation_checked(make, weights):
    rng, graph, forest = random.Random(5), nx.empty_graph(11), make(weights=weights)
    checked, cutting = [], None

    def trace(event):
        if isinstance(event, Rotated | Pushed | Spliced):
            # A link-cut tree takes its edge node out in two moves, with a splay between them.
            halfway = cutting and frozenset(cutting) not in edge_set(forest.edges())
            check(forest, nx.restricted_view(graph, [], [cutting]) if halfway else graph)
            checked.append(event)

    forest.tracer = trace
    for _ in range(70):
        u, v = rng.randrange(11), rng.randrange(11)
        if not nx.has_path(graph, u, v):
            assert (forest.connected(u, v), forest.path_weight(u, v)) == (False, None)
            w = rng.randint(1, 12) * (1 if weights.lift is None else rng.choice([1, -1]))
            forest.link(u, v, w)
            graph.add_edge(u, v, w=w)
        elif rng.random() < 0.25:
            cutting = tuple(rng.sample(rng.choice(list(graph.edges) or [(u, v)]), 2))
            if graph.has_edge(*cutting):
                forest.cut(*cutting)
                graph.remove_edge(*cutting)
            cutting = None
        else:
            assert forest.connected(u, v)
            assert forest.path_weight(u, v) == fold(weights, path_weights(graph, u, v))
        check(forest, graph)
    assert len(checked) > 50


def path_forest(make, **settings):
    forest = make(**settings)
    for v, w in enumerate([5, -2, 5, 0.25]):
        forest.link(v, v + 1, w)
    return forest


@pytest.mark.parametrize(
    ("call", "arguments", "words"),
    [
        ("link", (0, 4, 1), "link 0 and 4: they are already in the same tree"),
        ("link", (2, 2, 1), "link 2 and 2"),
        ("link", (0, "x", math.nan), "0-'x' must be a finite number"),
        ("cut", (0, 2), "cut 0 from 2: there is no edge"),
        ("cut", (0, "x"), "no edge"),
        ("cut", (3, 3), "no edge"),
    ],
)
def test_an_illegal_call_is_named_and_changes_no_answer(make, call, arguments, words):
    forest = path_forest(make)
    with pytest.raises(ValueError, match=words):
        getattr(forest, call)(*arguments)
    assert [forest.path_weight(0, v) for v in (0, 1, 2, 3, 4, "x")] == [0, 5, 3, 8, 8.25, None]


def test_the_heaviest_edge_is_the_same_from_both_ends(make):
    forest = path_forest(make, weights=MAXIMUM)
    assert forest.heaviest_edge(0, 4) == forest.heaviest_edge(4, 0) == (2, 3, 5)
    assert forest.heaviest_edge(1, 2) == (1, 2, -2)
    assert forest.heaviest_edge(1, 1) is forest.heaviest_edge(1, "x") is None
    with pytest.raises(ForestError, match="MAXIMUM"):
        make(weights=SUM).heaviest_edge(0, 1)


def test_float_sums_do_not_depend_on_earlier_queries(make):
    forest, weights = make(), [0.1, 1e17, 0.2, -1e17, 0.3]
    for v, w in enumerate(weights):
        forest.link(v, v + 1, w)
    for u, v in [(0, 5), (2, 4), (0, 1), (1, 5), (2, 3), (0, 5)]:
        assert forest.path_weight(u, v) == math.fsum(weights[u:v])


def test_any_hashable_value_is_a_vertex(make):
    forest, names = make(), [None, (1, 2), "", 0, frozenset()]
    for name in names[1:]:
        forest.link(name, None, 1)
    forest.cut(None, "")
    assert [forest.path_weight(0, name) for name in names] == [1, 2, None, 0, 2]
    assert set(forest.vertices()) == set(names)


def test_a_copy_has_the_same_shape_and_goes_its_own_way(make):
    forest = path_forest(make)
    other = forest.copy()
    assert other.snapshot().keys() == forest.snapshot().keys()
    other.cut(1, 2)
    assert (forest.path_weight(0, 4), other.path_weight(0, 4)) == (8.25, None)
    assert other.path_weight(2, 4) == 5.25


def test_it_can_be_put_under_both_msf_structures(make):
    rows = random_rows(2, n=9, m=60)
    incremental = IncrementalMSF(forest=make)
    for u, v, w, _ in rows:
        incremental.add_edge(u, v, w)
    assert type(incremental.forest) is type(make())
    assert arrivals(incremental.get_msf()) == msf_arrivals([(*row[:3], 0) for row in rows])
    retroactive = SemiRetroactiveMSF.from_edges(rows[:30], forest=make())
    for row in rows[30:]:
        retroactive.add_edge(*row)
    for t in range(-10, 11, 2):
        assert arrivals(retroactive.get_msf(t)) == msf_arrivals(rows, t)
