"""The plain dynamic MSF: to replace an edge, search the smaller of the two halves."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from typing import Self

from ..forests.base import ForestSource
from ..forests.stt.forest import STTForest
from ..trace import Tracer
from .dynamic import Change, DynamicMSF
from .edge import Edge, Rank
from .events import Examined


class PlainDynamicMSF(DynamicMSF):
    """An operation takes O(log n) amortised time, plus O(m) to replace a deleted forest edge.

    >>> msf = PlainDynamicMSF()
    >>> light, heavy = msf.add_edge("A", "B", 1), msf.add_edge("A", "B", 5)
    >>> msf.remove(light).entered == heavy
    True
    """

    def __init__(self, forest: ForestSource = STTForest, *, tracer: Tracer | None = None) -> None:
        super().__init__(forest, tracer=tracer)
        self._around: defaultdict[Hashable, dict[Rank, Edge]] = defaultdict(dict)

    def copy(self) -> Self:
        """An independent structure with the same graph, and no tracer. O(m)."""
        other = self._copy_forest()
        other._all = self._all.copy()
        other._around = defaultdict(dict, {v: edges.copy() for v, edges in self._around.items()})
        return other

    def _added(self, change: Change) -> None:
        edge = change.edge
        self._around[edge.u][edge.rank] = self._around[edge.v][edge.rank] = edge
        self.work += 1

    def _removed_spare(self, edge: Edge) -> None:
        del self._around[edge.u][edge.rank], self._around[edge.v][edge.rank]
        self.work += 1

    def _replace(self, edge: Edge) -> Edge | None:
        self._removed_spare(edge)
        half, best = self._smaller_half(edge.u, edge.v), None
        for v in half:
            self.work += len(self._around[v])
            for rank, spare in self._around[v].items():
                if rank not in self._edges:
                    if self.tracer:
                        self.tracer(Examined(spare))
                    crosses = spare.u not in half or spare.v not in half
                    if crosses and (best is None or rank < best.rank):
                        best = spare
        return best

    def _smaller_half(self, u: Hashable, v: Hashable) -> dict[Hashable, None]:
        """Explore from both ends in turn, and stop as soon as one half is complete."""
        halves: list[dict[Hashable, None]] = [{u: None}, {v: None}]
        searches = [self._explore(half) for half in halves]
        while True:
            for half, search in zip(halves, searches, strict=True):
                if not next(search, False):
                    return half

    def _explore(self, seen: dict[Hashable, None]) -> Iterator[bool]:
        waiting = list(seen)
        for v in waiting:
            self.work += 1 + len(self._around[v])
            for rank, edge in self._around[v].items():
                other = edge.v if edge.u == v else edge.u
                if other not in seen and rank in self._edges:
                    seen[other] = None
                    waiting.append(other)
            yield True
