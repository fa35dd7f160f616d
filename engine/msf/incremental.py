"""The incremental minimum spanning forest (Noronha, chapter 4 and section 5.2)."""

import copy
from collections.abc import Hashable, Iterator
from typing import NamedTuple, Self

from ..forests.base import ForestSource, new_forest
from ..forests.exact import Exact, Number, exact, plain
from ..forests.stt.forest import STTForest
from ..forests.weights import Monoid
from ..trace import Tracer
from .edge import Edge, Rank
from .events import Compared, Entered, Left, Rejected

# The forest stores ranks, so the maximum on a path names the heaviest edge itself.
_HIGHEST_RANK = Monoid(max)


class Swap(NamedTuple):
    """What an edge did to the forest: it `entered`, in place of the edge that `left`, if any."""

    entered: Edge
    left: Edge | None


class IncrementalMSF:
    """The minimum spanning forest of a graph that gains edges, with rollback.

    `forest` is the dynamic forest to build on, such as `STTForest` or `STTForest("mtr")`.

    >>> msf = IncrementalMSF()
    >>> for u, v, w in [("A", "B", 4), ("B", "C", 2)]:
    ...     _ = msf.add_edge(u, v, w)
    >>> swap = msf.apply(Edge("A", "C", 1))
    >>> swap.left.weight, msf.get_msf_weight()
    (4, 3)
    >>> msf.undo(swap)
    >>> msf.get_msf_weight()
    6
    """

    def __init__(self, forest: ForestSource = STTForest, *, tracer: Tracer | None = None) -> None:
        self.forest = new_forest(forest, _HIGHEST_RANK)
        self.tracer = tracer
        self._edges: dict[Rank, Edge] = {}
        self._total: int | Exact = 0
        self._arrivals = 0

    def add_edge(self, u: Hashable, v: Hashable, w: Number) -> Edge:
        """Add an edge and return it. Times count up from 1. O(log n) amortised."""
        edge = Edge(u, v, w, self._arrivals + 1, self._arrivals)
        self._arrivals += 1
        self.apply(edge)
        return edge

    def get_msf(self) -> list[Edge]:
        """The edges of the forest, lightest first."""
        return [self._edges[rank] for rank in sorted(self._edges)]

    def get_msf_weight(self) -> Number:
        """The weight of the forest. O(1)."""
        return plain(self._total)

    def __iter__(self) -> Iterator[Edge]:
        """The edges of the forest, in no set order."""
        return iter(self._edges.values())

    def apply(self, edge: Edge) -> Swap | None:
        """Program 4.3. Return what `undo` needs, or `None` if the forest did not change.

        Edges that are made by hand need distinct ranks: give each its own `arrival`.
        """
        if edge.rank in self._edges:
            raise ValueError(
                f"Cannot add the edge {edge.u!r}-{edge.v!r}: the forest has an edge of the same "
                "weight, time and arrival."
            )
        if edge.u != edge.v:
            highest = self.forest.path_weight(edge.u, edge.v)
            heaviest = None if highest is None else self._edges[highest]
            if self.tracer:
                self.tracer(Compared(edge, heaviest))
            if heaviest is None or edge.rank < highest:
                if heaviest is not None:
                    self._cut(heaviest)
                self._link(edge)
                return Swap(edge, heaviest)
        if self.tracer:
            self.tracer(Rejected(edge))
        return None

    def undo(self, swap: Swap | None) -> None:
        """Program 5.1: take back what `apply` did. Swaps must be undone latest first."""
        if swap is None:
            return
        entered, left = swap
        if entered.rank not in self._edges:
            raise ValueError(f"Cannot undo {entered.u!r}-{entered.v!r}: it is not in the forest.")
        self._cut(entered)
        if left is not None:
            try:
                self._link(left)
            except ValueError:
                self._link(entered)
                raise ValueError(
                    f"Cannot undo {entered.u!r}-{entered.v!r} before the edges that came after it."
                ) from None

    def copy(self) -> Self:
        """An independent structure with the same forest, and no tracer. O(n)."""
        other = copy.copy(self)
        other.forest, other._edges, other.tracer = self.forest.copy(), self._edges.copy(), None
        return other

    def _link(self, edge: Edge) -> None:
        self.forest.link(edge.u, edge.v, edge.rank)
        self._edges[edge.rank] = edge
        self._total += exact(edge.weight)
        if self.tracer:
            self.tracer(Entered(edge))

    def _cut(self, edge: Edge) -> None:
        self.forest.cut(edge.u, edge.v)
        del self._edges[edge.rank]
        self._total -= exact(edge.weight)
        if self.tracer:
            self.tracer(Left(edge))
