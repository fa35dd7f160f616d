"""What the retroactive minimum spanning forests on checkpoints share."""

from collections.abc import Hashable
from typing import Any, Generic, TypeVar

from ..forests.exact import Number
from ..forests.rows import Rows
from ..forests.structure import Facade, Structure
from ..msf.dynamic import DynamicMSF
from ..msf.edge import Edge
from ..msf.incremental import IncrementalMSF
from ..msf.zip import ZipMSF
from .checkpoints import Checkpoints

F = TypeVar("F", bound=IncrementalMSF | ZipMSF | DynamicMSF)


class OnCheckpoints(Facade):
    """A structure that keeps its history in `checkpoints`, and reports their events."""

    checkpoints: Checkpoints[Any, Any]

    def _inner(self) -> Structure:
        return self.checkpoints

    def _summary(self) -> dict[str, object]:
        return self.checkpoints._summary()


class CheckpointMSF(OnCheckpoints, Generic[F]):
    """Edges go into `checkpoints`, and each query is put to the forest in one of them."""

    checkpoints: Checkpoints[Edge, F]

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
        """The minimum spanning forest of the edges with time <= t, lightest first.

        On top of the query, listing and sorting its edges takes O(n log n).
        """
        return self.checkpoints.query(t, lambda forest: forest.get_msf())

    def get_msf_weight(self, t: Number) -> Number:
        """The weight of that forest."""
        return self.checkpoints.query(t, lambda forest: forest.get_msf_weight())

    def checkpoint_sizes(self) -> list[int]:
        """How many updates each of D_0, ..., D_k covers."""
        return self.checkpoints.sizes()

    def edges(self) -> list[Edge]:
        """Every edge, in order of time."""
        return list(self.checkpoints.timeline)

    def _numbered(self, rows: Rows) -> list[Edge]:
        """The first edges of an empty structure."""
        edges = [Edge(u, v, w, t, arrival) for arrival, (u, v, w, t) in enumerate(rows)]
        self._arrivals = len(edges)
        return edges
