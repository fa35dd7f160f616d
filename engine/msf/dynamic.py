"""The interface of a minimum spanning forest under insertions and deletions."""

from abc import ABC, abstractmethod
from collections.abc import Hashable
from typing import NamedTuple, Self

from ..forests.base import ForestSource
from ..forests.exact import Number
from ..forests.stt.forest import STTForest
from ..trace import Tracer
from .edge import Edge, Rank
from .spanning import SpanningForest, duplicate


class Change(NamedTuple):
    """What adding or removing `edge` did: one edge at most `entered` the forest, and one `left`."""

    edge: Edge
    entered: Edge | None
    left: Edge | None


class DynamicMSF(SpanningForest, ABC):
    """An insertion is as in the incremental MSF. A subclass finds replacements for deletions.

    `work` counts the elementary steps of that subclass: each vertex, edge or tree node that it
    visits. The upkeep of the forest itself, O(log n) an operation for all of them, is left out.
    """

    def __init__(self, forest: ForestSource = STTForest, *, tracer: Tracer | None = None) -> None:
        super().__init__(forest, tracer=tracer)
        self.work = 0
        self._all: dict[Rank, Edge] = {}

    def add_edge(self, u: Hashable, v: Hashable, w: Number) -> Edge:
        """Add an edge, and return it for `remove`."""
        return self.apply(self._next_edge(u, v, w)).edge

    def edges(self) -> list[Edge]:
        """Every edge of the graph."""
        return list(self._all.values())

    def apply(self, edge: Edge) -> Change:
        """Add `edge`."""
        if edge.rank in self._all:
            raise duplicate(edge)
        self._all[edge.rank] = edge
        change = Change(edge, *(self._offer(edge) or (None, None)))
        if edge.u != edge.v:
            self._added(change)
        return change

    def remove(self, edge: Edge) -> Change:
        """Delete `edge`. If it was in the forest, the lightest edge across the gap replaces it."""
        if not isinstance(edge, Edge) or self._all.get(edge.rank) != edge:
            raise ValueError(f"Cannot remove {edge!r}: it is not in the graph.")
        del self._all[edge.rank]
        if edge.rank not in self._edges:
            if edge.u != edge.v:
                self._removed_spare(edge)
            return Change(edge, None, None)
        self._cut(edge)
        replacement = self._replace(edge)
        if replacement is not None:
            self._link(replacement)
        return Change(edge, replacement, edge)

    def undo(self, change: Change) -> None:
        """Take back an `apply`."""
        self.remove(change.edge)

    def copy(self) -> Self:
        """An independent structure with the same graph, and no tracer."""
        other = type(self)(self.forest)
        other._arrivals = self._arrivals
        for edge in self._all.values():
            other.apply(edge)
        return other

    def _summary(self) -> dict[str, object]:
        return {"edges": len(self._all)} | super()._summary()

    @abstractmethod
    def _added(self, change: Change) -> None:
        """Note a new edge that is not a loop. The forest has already made the `change`."""

    @abstractmethod
    def _removed_spare(self, edge: Edge) -> None:
        """Forget an edge that was neither in the forest nor a loop."""

    @abstractmethod
    def _replace(self, edge: Edge) -> Edge | None:
        """Forget `edge`, just cut from the forest. Return its replacement, which will be linked."""
