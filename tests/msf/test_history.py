"""The history of a forest, and the forest at one time, against networkx."""

import random

import networkx as nx
import pytest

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
    assert [change.time for change in changes] == sorted(set(graph.times()))
    for time, weight, entered, left in changes:
        assert forest.issuperset(left) and forest.isdisjoint(entered)
        forest = forest.difference(left).union(entered)
        oracle = nx.MultiGraph()
        for i, e in enumerate(edges[1:], 1):
            if e.time <= time < ends.get(i, 99):
                oracle.add_edge(e.u, e.v, i, weight=e.weight * 10**4 + e.time * 100 + i)
        right = sorted(i for _, _, i in nx.minimum_spanning_edges(oracle, data=False))
        assert sorted(edge.arrival + 1 for edge in forest) == right
        assert weight == sum(edges[i].weight for i in right) == graph.forest_at(time).weight()
        assert set(map(id, graph.forest_at(time).edges)) == {id(edges[i]) for i in right}
