"""The semi-retroactive minimum spanning forest (Fernandes and Noronha, section 4)."""

from collections.abc import Hashable, Iterable
from functools import partial
from typing import Any, Self

from ..forests.base import ForestSource
from ..forests.exact import Number
from ..forests.stt.forest import STTForest
from ..msf.edge import Edge
from ..msf.incremental import IncrementalMSF
from ..trace import Tracer
from .squares import PruningCheckpoints, SquareCheckpoints


class SemiRetroactiveMSF:
    """Add edges at any time, and ask for the minimum spanning forest at any time.

    Both take O(√m log n) amortised time. `shortcuts=False` runs the paper's algorithm as
    printed; `PruningCheckpoints` says what the shortcuts skip.

    >>> msf = SemiRetroactiveMSF()
    >>> _ = msf.add_edge("A", "B", 4, t=10)
    >>> _ = msf.add_edge("B", "C", 2, t=30)
    >>> msf.get_msf_weight(30)
    6
    >>> _ = msf.add_edge("A", "C", 1, t=20)
    >>> msf.get_msf_weight(20), msf.get_msf_weight(30)
    (5, 3)
    """

    def __init__(
        self,
        forest: ForestSource = STTForest,
        *,
        shortcuts: bool = True,
        tracer: Tracer | None = None,
    ) -> None:
        kind = PruningCheckpoints if shortcuts else SquareCheckpoints
        self.checkpoints: SquareCheckpoints[Edge, IncrementalMSF] = kind(
            partial(IncrementalMSF, forest), tracer=tracer
        )

    @classmethod
    def from_edges(
        cls, edges: Iterable[tuple[Hashable, Hashable, Number, Number]], **settings: Any
    ) -> Self:
        """Load (u, v, w, t) rows in bulk, to the checkpoints that `add_edge` would have made."""
        msf = cls(**settings)
        updates = [Edge(u, v, w, t, arrival) for arrival, (u, v, w, t) in enumerate(edges)]
        msf.checkpoints.load(updates, IncrementalMSF.copy)
        return msf

    def add_edge(self, u: Hashable, v: Hashable, w: Number, t: Number) -> Edge:
        """Add the edge u-v of weight w at time t, and return it."""
        edge = Edge(u, v, w, t, len(self.checkpoints.timeline))
        self.checkpoints.insert(edge)
        return edge

    def get_msf(self, t: Number) -> list[Edge]:
        """The minimum spanning forest of the edges with time <= t, lightest first."""
        return self.checkpoints.query(t, IncrementalMSF.get_msf)

    def get_msf_weight(self, t: Number) -> Number:
        """The weight of that forest."""
        return self.checkpoints.query(t, IncrementalMSF.get_msf_weight)

    def checkpoint_sizes(self) -> list[int]:
        """How many updates each of D_0, ..., D_k covers."""
        return self.checkpoints.sizes()

    def edges(self) -> list[Edge]:
        """Every edge, in order of time."""
        return list(self.checkpoints.timeline)
