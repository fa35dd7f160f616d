"""What the deletion of a forest edge leaves: two halves, and the spare edges between them."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from ...msf.edge import Edge
from ...msf.kruskal import DisjointSets


class Gap(NamedTuple):
    """`edge` is gone, and one `half` of its tree glows. Of the `spares`, one may be `found`."""

    edge: Edge
    half: set[Hashable]
    spares: Sequence[Edge]
    found: Edge | None

    def ends_inside(self, edge: Edge) -> int:
        """How many ends of `edge` are in the half."""
        return (edge.u in self.half) + (edge.v in self.half)

    @property
    def across(self) -> list[Edge]:
        """The spare edges that would join the halves."""
        return [edge for edge in self.spares if self.ends_inside(edge) == 1]


def one_half(edge: Edge, rest: Sequence[Edge], searched: Sequence[Hashable] = ()) -> set[Hashable]:
    """One of the two trees of `rest` that `edge` joined: the `searched` one, or the smaller."""
    trees = DisjointSets()
    for other in rest:
        trees.unite(other.u, other.v)
    vertices = {v for other in (edge, *rest) for v in (other.u, other.v)}

    def tree_of(end: Hashable) -> set[Hashable]:
        return {v for v in vertices if trees.find(v) == trees.find(end)}

    return min(tree_of(edge.u), tree_of(edge.v), key=lambda h: (h.isdisjoint(searched), len(h)))
