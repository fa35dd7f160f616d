"""The history of a forest, and the forest at one time, against networkx."""

import random
from collections import Counter, defaultdict
from decimal import Decimal
from fractions import Fraction
from itertools import count

import networkx as nx
import pytest

from retroforest.engine.msf import swaps
from retroforest.engine.msf.history import history
from retroforest.engine.scenario.graph import graph_of
from retroforest.engine.scenario.model import Scenario
from retroforest.engine.scenario.operations import AddEdge, CancelEdge, DeleteEdge


@pytest.mark.parametrize("seed", range(40))
def test_the_swaps_add_up_to_the_forest_at_every_time(seed):
    rng = random.Random(seed)
    edges = [
        AddEdge(*rng.choices("ABCDEFG", k=2), rng.randint(-2, 4), rng.randint(0, 12))
        for _ in range(rng.randint(2, 30))
    ]
    ending = [i for i in range(1, len(edges)) if seed % 2 and rng.random() < 0.6]
    deletions = [DeleteEdge(i + 1, edges[i].time + rng.randint(0, 6)) for i in ending]
    ends = {each.edge - 1: each.time for each in deletions}
    graph = graph_of(Scenario(operations=(*edges, *deletions, CancelEdge(1))))
    changes, forest = list(graph.history()), set()
    assert [change.time for change in changes] == sorted(set(graph.moments()))
    for time, weight, entered, left in changes:
        assert forest.issuperset(left) and forest.isdisjoint(entered)
        forest = forest.difference(left).union(entered)
        oracle = nx.MultiGraph()
        for i, e in enumerate(edges[1:], 1):
            if e.time <= time < ends.get(i, 99):
                oracle.add_edge(e.u, e.v, i, weight=e.weight * 10**4 + e.time * 100 + i)
        right = sorted(i for _, _, i in nx.minimum_spanning_edges(oracle, data=False))
        assert sorted(index + 1 for index in forest) == right
        assert weight == sum(edges[i].weight for i in right) == graph.forest_at(time).weight()
        assert Counter(graph.forest_at(time).edges()) == Counter(edges[i] for i in right)


def history_of(edges, ends):
    number = defaultdict(count().__next__)
    pairs = [[number[e.u] for e in edges], [number[e.v] for e in edges]]
    closings = [ends.get(i) for i in range(len(edges))]
    return history(pairs, [e.weight for e in edges], [e.time for e in edges], closings)


def by_brute_force(edges, ends):
    ranked = sorted(range(len(edges)), key=lambda i: (edges[i].weight, edges[i].time, i))
    before = []
    for time in sorted({*(edge.time for edge in edges), *ends.values()}):
        sets, forest = nx.utils.UnionFind(), []
        for i in ranked:
            edge = edges[i]
            if edge.time <= time < ends.get(i, time + 1) and sets[edge.u] != sets[edge.v]:
                sets.union(edge.u, edge.v)
                forest.append(i)
        weight = sum(Fraction(edges[i].weight) for i in forest)
        entered, left = (
            [i for i in forest if i not in before],
            [i for i in before if i not in forest],
        )
        yield time, weight, entered, left
        before = forest


@pytest.mark.parametrize("together", [20_000, 20, 0])
def test_each_depth_of_the_recursion_agrees_with_brute_force(monkeypatch, together):
    """With ties, loops, parallel edges, long decimals, and edges that close as they open."""
    monkeypatch.setattr(swaps, "TOGETHER", together)
    monkeypatch.setattr("retroforest.engine.msf.history.STRETCH", together // 4 + 1)
    weights = [-1, 0, 2, 3, 5, 10**40, Decimal("0.1"), Decimal("-2.50"), Decimal("1e-40")]
    times = [Decimal(i) / 2 for i in range(40)]
    for seed in range(40):
        rng = random.Random(seed)
        vertices, share = range(rng.choice([1, 4, 12, 40])), rng.choice([0, 0.5, 1])
        edges = [
            AddEdge(*rng.choices(vertices, k=2), rng.choice(weights), rng.choice(times))
            for _ in range(rng.randrange(100))
        ]
        ends = {i: e.time + rng.randrange(12) for i, e in enumerate(edges) if rng.random() < share}
        assert list(history_of(edges, ends)) == list(by_brute_force(edges, ends))


@pytest.mark.parametrize(
    "weights",
    [
        [2**63 - 1, 2**63 - 2, -(2**63)],
        [2**63 + 1, 2**63, -1],
        [Decimal("1.00000000000000000002"), Decimal("1.00000000000000000001"), 1],
        [10**400, Decimal("1e399"), Decimal("0.5")],
    ],
)
def test_numbers_that_outgrow_a_machine_word_keep_their_order(weights):
    edges = [AddEdge("A", "B", weight, time) for time, weight in enumerate(weights)]
    assert list(history_of(edges, {})) == list(by_brute_force(edges, {}))


@pytest.mark.parametrize("count", [0, 1, 2, 4, 5, 16, 17])
@pytest.mark.parametrize("other", "AB")
def test_the_shortest_histories(count, other):
    edges = [AddEdge("A", other, -i, i) for i in range(count)]
    for ends in ({}, dict.fromkeys(range(count), count)):
        assert list(history_of(edges, ends)) == list(by_brute_force(edges, ends))


@pytest.mark.parametrize("shape", ["nested", "window", "ring"])
def test_histories_in_which_most_steps_swap(shape):
    rng, m = random.Random(1), 300
    pairs = [
        (i % 50, (i + 1) % 50) if shape == "ring" else rng.sample(range(50), 2) for i in range(m)
    ]
    edges = [AddEdge(u, v, m - i, i) for i, (u, v) in enumerate(pairs)]
    ends = {i: 2 * m - i if shape == "nested" else i + 70 for i in range(m)}
    assert list(history_of(edges, ends)) == list(by_brute_force(edges, ends))
