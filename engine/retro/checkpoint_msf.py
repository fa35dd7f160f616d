"""What the retroactive minimum spanning forests on checkpoints share."""

from collections.abc import Hashable, Iterable
from typing import Generic, TypeVar

from ..forests.exact import Number
from ..msf.dynamic import DynamicMSF
from ..msf.edge import Edge
from ..msf.incremental import IncrementalMSF
from ..msf.spanning import SpanningForest
from .checkpoints import Checkpoints

F = TypeVar("F", bound=IncrementalMSF | DynamicMSF)


class CheckpointMSF(Generic[F]):
    """Edges go into `checkpoints`, and each query is put to the forest in one of them."""

    def __init__(self, checkpoints: Checkpoints[Edge, F]) -> None:
        self.checkpoints = checkpoints
        self._arrivals = 0

    def add_edge(self, u: Hashable, v: Hashable, w: Number, t: Number) -> Edge:
        """Add the edge u-v of weight w at time t, and return it."""
        edge = Edge(u, v, w, t, self._arrivals)
        self._arrivals += 1
        self.checkpoints.insert(edge)
        return edge

    def get_msf(self, t: Number) -> list[Edge]:
        """The minimum spanning forest of the edges with time <= t, lightest first."""
        return self.checkpoints.query(t, SpanningForest.get_msf)

    def get_msf_weight(self, t: Number) -> Number:
        """The weight of that forest."""
        return self.checkpoints.query(t, SpanningForest.get_msf_weight)

    def checkpoint_sizes(self) -> list[int]:
        """How many updates each of D_0, ..., D_k covers."""
        return self.checkpoints.sizes()

    def edges(self) -> list[Edge]:
        """Every edge, in order of time."""
        return list(self.checkpoints.timeline)

    def _numbered(self, rows: Iterable[tuple[Hashable, Hashable, Number, Number]]) -> list[Edge]:
        """The first edges of an empty structure."""
        edges = [Edge(u, v, w, t, arrival) for arrival, (u, v, w, t) in enumerate(rows)]
        self._arrivals = len(edges)
        return edges
