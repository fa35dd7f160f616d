import random

import networkx as nx
import pytest

from retroforest.engine import RetroactiveUnionFind


@pytest.mark.parametrize("seed", range(5))
def test_every_answer_matches_the_unions_up_to_that_time(seed):
    rng, sets, unions = random.Random(seed), RetroactiveUnionFind(), []

    def together(a, b, t):
        graph = nx.empty_graph(9)
        graph.add_edges_from((u, v) for u, v, time in unions if time <= t)
        return nx.has_path(graph, a, b)

    for _ in range(200):
        a, b, t = rng.randrange(9), rng.randrange(9), rng.randint(-4, 4)
        at_t = [union for union in unions if union[2] == t]
        if rng.random() < 0.3 and at_t:
            sets.delete_union(t)
            unions.remove(at_t[-1])
        elif together(a, b, 9):
            with pytest.raises(ValueError, match=f"Cannot unite {a} and {b}"):
                sets.create_union(a, b, t)
        else:
            sets.create_union(a, b, t)
            unions.append((a, b, t))
        a, b = rng.randrange(9), rng.randrange(9)
        assert sets.same_set(a, b, t) == together(a, b, t)
    assert sets.unions() == sorted(unions, key=lambda union: union[2])


def test_deleting_a_union_that_is_not_there_names_the_time():
    with pytest.raises(ValueError, match="no union at time 7"):
        RetroactiveUnionFind().delete_union(7)
