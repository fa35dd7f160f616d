"""What the incremental and the dynamic MSF share: the forest, and the rule for a new edge."""

import copy
from collections.abc import Hashable, Iterator
from functools import partial
from typing import NamedTuple, Self

from ..forests.base import ForestSource, new_forest
from ..forests.exact import Exact, Number, plain
from ..forests.rows import Loadable
from ..forests.structure import Structure
from ..forests.stt.forest import STTForest
from ..forests.weights import Monoid
from ..trace import Tracer
from .edge import Edge, Rank
from .events import Compared, Entered, Left, Rejected


def _higher(a: Rank, b: Rank) -> Rank:
    """On two arguments, the built-in `max` takes twice as long as this."""
    return a if a > b else b


# The forest stores ranks, so the maximum on a path names the heaviest edge itself.
_HIGHEST_RANK = Monoid(_higher)


class Swap(NamedTuple):
    """What an edge did to the forest: it `entered`, in place of the edge that `left`, if any."""

    entered: Edge
    left: Edge | None


_swap = partial(tuple.__new__, Swap)  # the constructor, less a call in Python


class SpanningForest(Structure, Loadable):
    """A minimum spanning forest, kept in the dynamic `forest` of the caller's choice."""

    def __init__(self, forest: ForestSource = STTForest, *, tracer: Tracer | None = None) -> None:
        self.forest = new_forest(forest, _HIGHEST_RANK)
        self.tracer = tracer
        self._edges: dict[Rank, Edge] = {}
        self._total: int | Exact = 0
        self._arrivals = 0

    def get_msf(self) -> list[Edge]:
        """The edges of the forest, lightest first. Sorting them takes O(n log n)."""
        return [self._edges[rank] for rank in sorted(self._edges)]

    def get_msf_weight(self) -> Number:
        """The weight of the forest. O(1)."""
        return plain(self._total)

    def __iter__(self) -> Iterator[Edge]:
        """The edges of the forest, in no set order."""
        return iter(self._edges.values())

    def heaviest(self, u: Hashable, v: Hashable) -> Edge | None:
        """The heaviest edge on the forest's path from u to v, or `None` if there is none."""
        highest = self.forest.path_weight(u, v)
        return None if highest is None else self._edges[highest]

    def _summary(self) -> dict[str, object]:
        return {"forest_edges": len(self._edges), "weight": self.get_msf_weight()}

    def _next_edge(self, u: Hashable, v: Hashable, w: Number) -> Edge:
        """An edge whose time counts up from 1."""
        edge = Edge(u, v, w, self._arrivals + 1, self._arrivals)
        self._arrivals += 1
        return edge

    def _offer(self, edge: Edge) -> Swap | None:
        """Noronha's Program 4.3. Return `None` if the forest does not change."""
        if edge.u != edge.v:
            heaviest = self.heaviest(edge.u, edge.v)
            if self.tracer:
                self.tracer(Compared(edge, heaviest))
            if heaviest is None or edge.rank < heaviest.rank:
                if heaviest is not None:
                    self._cut(heaviest)
                self._link(edge)
                return _swap((edge, heaviest))
        if self.tracer:
            self.tracer(Rejected(edge))
        return None

    def _copy_forest(self) -> Self:
        """A shallow copy that has a forest of its own, and no tracer. O(n)."""
        other = copy.copy(self)
        other.forest, other._edges = self.forest.copy(), self._edges.copy()
        return other

    def _link(self, edge: Edge) -> None:
        self.forest.link(edge.u, edge.v, edge.rank)
        self._edges[edge.rank] = edge
        self._total += edge.term
        if self.tracer:
            self.tracer(Entered(edge))

    def _cut(self, edge: Edge) -> None:
        self.forest.cut(edge.u, edge.v)
        del self._edges[edge.rank]
        self._total -= edge.term
        if self.tracer:
            self.tracer(Left(edge))


def duplicate(edge: Edge) -> ValueError:
    """The error for an edge that ties with another. Edges made by hand need distinct arrivals."""
    return ValueError(
        f"Cannot add the edge {edge.u!r}-{edge.v!r}: there is already an edge of the same "
        "weight, time and arrival."
    )
