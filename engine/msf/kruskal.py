"""Kruskal's algorithm, for the structures that end in a small static problem."""

from collections.abc import Hashable, Iterable
from operator import attrgetter

from ..forests.exact import Number, plain
from .edge import Edge

by_rank = attrgetter("rank")


class DisjointSets:
    """Union-find with path halving. An element is in a set of its own until it is united."""

    def __init__(self) -> None:
        self._parent: dict[Hashable, Hashable] = {}

    def find(self, v: Hashable) -> Hashable:
        """The element that stands for the set of v."""
        parent = self._parent
        while v in parent:
            above = parent[v]
            parent[v] = v = parent.get(above, above)
        return v

    def unite(self, u: Hashable, v: Hashable) -> bool:
        """Make one set of two. Return whether they were apart."""
        u, v = self.find(u), self.find(v)
        if u != v:
            self._parent[u] = v
        return u != v


def kruskal(edges: Iterable[Edge], merged: DisjointSets | None = None) -> list[Edge]:
    """The minimum spanning forest, lightest first. Each set of `merged` counts as one vertex.

    >>> [edge.weight for edge in kruskal([Edge(1, 2, 5), Edge(2, 3, 4), Edge(1, 3, 9)])]
    [4, 5]
    """
    unite, in_order = DisjointSets().unite, sorted(edges, key=by_rank)
    if merged is None:
        return [edge for edge in in_order if unite(edge.u, edge.v)]
    return [edge for edge in in_order if unite(merged.find(edge.u), merged.find(edge.v))]


def total(edges: Iterable[Edge]) -> Number:
    """The weight of `edges`, free of drift."""
    return plain(sum(edge.term for edge in edges))
