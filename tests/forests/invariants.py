"""What must hold in a forest after every single rotation, checked by brute force."""

from functools import reduce
from itertools import pairwise

import networkx as nx


def edge_set(edges):
    return {frozenset(edge[:2]) for edge in edges}


def path_weights(graph, u, v):
    return [graph[a][b]["w"] for a, b in pairwise(nx.shortest_path(graph, u, v))]


def check(forest, graph):
    assert edge_set(forest.edges()) == edge_set(graph.edges)
    (check_splay_trees if hasattr(forest, "sequences") else check_search_trees)(forest, graph)


def check_search_trees(forest, graph):
    views = forest.snapshot()
    tree = nx.DiGraph((view.boundary[0], v) for v, view in views.items() if view.boundary)
    for v in tree:
        view, subtree = views[v], nx.descendants(tree, v) | {v}
        assert nx.is_connected(graph.subgraph(subtree))
        assert set(view.boundary) == nx.node_boundary(graph, subtree)
        if len(view.boundary) == 2:
            grandparent = views[view.boundary[0]].boundary[0]
            assert view.kind == ("direct" if view.boundary[1] == grandparent else "indirect")
        if hasattr(forest, "droots"):
            droots = forest.droots()
            roots = {x for x in subtree if droots.get(x) == x}
            assert roots == {droots[v]} if v in droots else not roots
            continue
        weights = forest.weights
        kept = [view.pdist] if hasattr(weights, "subtract") else [view.pdist, view.adist]
        for x, stored in zip(view.boundary, kept, strict=False):
            assert weights.answer(stored) == fold(weights, path_weights(graph, v, x))


def check_splay_trees(forest, graph=None):
    views = forest.snapshot()
    for name, view in views.items():
        children = [views[child] for child in (view.left, view.right) if child is not None]
        assert all(child.parent == name and not child.is_root for child in children)
        parts = [x for x in (view.value, *(child.total for child in children)) if x is not None]
        assert view.total == (reduce(forest.weights.combine, parts) if parts else None)


def fold(weights, values):
    stored = [weights.stored(0, 0, value) for value in values]
    return weights.answer(reduce(weights.combine, stored)) if stored else weights.identity
