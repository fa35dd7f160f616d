import math

import networkx as nx
import numpy as np
import pytest

from retroforest.engine.film.embeddings import by_pivots, by_springs


@pytest.mark.parametrize("seed", range(3))
def test_the_springs_settle_where_those_of_networkx_do(seed):
    graph = nx.connected_watts_strogatz_graph(12, 4, 0.3, seed=seed)
    ours = nx.rescale_layout(np.array(list(by_springs(graph, seed).values())))
    theirs = nx.spring_layout(graph, seed=seed, iterations=80)
    assert ours == pytest.approx(np.array(list(theirs.values())), abs=1e-3)


def test_pivots_unfold_a_grid():
    graph = nx.grid_2d_graph(20, 14)
    places = by_pivots(graph)
    longest = max(math.dist(places[u], places[v]) for u, v in graph.edges)
    corners = [places[corner] for corner in ((0, 0), (19, 0), (0, 13), (19, 13))]
    assert all(math.dist(a, b) > 5 * longest for a in corners for b in corners if a != b)
