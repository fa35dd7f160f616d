import random

import networkx as nx
import pytest

from retroforest.engine import SUM_MONOID, IllegalRotationError, STTForest

from .invariants import check


@pytest.mark.parametrize("seed", range(3))
def test_free_rotations_are_refused_exactly_when_they_would_make_three_boundary_vertices(seed):
    rng, graph = random.Random(seed), nx.random_labeled_tree(14, seed=seed)
    forest, refused = STTForest(weights=SUM_MONOID), 0
    for u, v, data in graph.edges(data=True):
        data["w"] = rng.randint(1, 9)
        forest.link(u, v, data["w"])
    for v in rng.choices(range(14), k=120):
        before, p = forest.snapshot(), forest.parent(v)
        if p is None:
            with pytest.raises(IllegalRotationError, match="it is the root"):
                forest.rotate(v)
            continue
        # After the rotation, the subtree of p is what is left around p without v and all above.
        rest = graph.subgraph(set(graph) - {v, *before[p].boundary})
        boundary = nx.node_boundary(graph, nx.node_connected_component(rest, p))
        assert forest.can_rotate(v) == (len(boundary) <= 2)
        if len(boundary) > 2:
            with pytest.raises(IllegalRotationError, match="three boundary") as error:
                forest.rotate(v)
            assert (set(error.value.boundary), forest.snapshot()) == (boundary, before)
            refused += 1
        else:
            forest.rotate(v)
            check(forest, graph)
    assert refused


def test_an_unknown_strategy_lists_the_known_ones():
    with pytest.raises(ValueError, match="mtr, greedy, 2p, l2p"):
        STTForest("splay")


@pytest.mark.parametrize("strategy", ["mtr", "greedy", "2p", "l2p"])
def test_any_node_can_be_brought_to_the_root_or_just_below_it(strategy):
    rng, forest = random.Random(1), STTForest(strategy)
    for v in range(1, 30):
        forest.link(v, rng.randrange(v), v)
    edges = set(map(frozenset, forest.edges()))
    for _ in range(60):
        root, child = rng.sample(range(30), 2)
        forest.node_to_root(root)
        forest.node_below_root(child)
        assert (forest.parent(root), forest.parent(child)) == (None, root)
        assert set(map(frozenset, forest.edges())) == edges
