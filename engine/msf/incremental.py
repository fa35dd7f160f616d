"""The incremental minimum spanning forest (Noronha, chapter 4 and section 5.2)."""

from collections.abc import Hashable
from typing import Self

from ..forests.exact import Number
from .edge import Edge
from .spanning import SpanningForest, Swap, duplicate


class IncrementalMSF(SpanningForest):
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

    def add_edge(self, u: Hashable, v: Hashable, w: Number) -> Edge:
        """Add an edge and return it. Times count up from 1. O(log n) amortised."""
        edge = self._next_edge(u, v, w)
        self.apply(edge)
        return edge

    def apply(self, edge: Edge) -> Swap | None:
        """Add `edge`. Return what `undo` needs, which is `None` if the forest did not change."""
        if edge.rank in self._edges:
            raise duplicate(edge)
        return self._offer(edge)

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
        return self._copy_forest()
