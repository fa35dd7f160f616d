"""The general transform at work: on the MSF, the maximum degree and a priority queue."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import partial
from operator import attrgetter
from typing import Any, Self

from ..forests.base import ForestSource
from ..forests.exact import Number, finite
from ..forests.rows import TIMED, EdgeSource, as_rows
from ..forests.stt.forest import STTForest
from ..msf.degrees import MaxDegree, Tally
from ..msf.dynamic import DynamicMSF
from ..msf.edge import Edge
from ..msf.plain_dynamic import PlainDynamicMSF
from ..trace import Tracer
from .checkpoint_msf import CheckpointMSF, OnCheckpoints
from .full import FullyRetroactive

_maximum: Callable[[Tally], int] = attrgetter("maximum")


class FullyRetroactiveMSF(CheckpointMSF[DynamicMSF]):
    """Add, cancel and ask at any time. Each costs O(√m) operations of the `dynamic` MSF.

    That bound is amortised, and leaves out the listing of a forest.

    >>> msf = FullyRetroactiveMSF()
    >>> light, heavy = msf.add_edge("A", "B", 1, t=10), msf.add_edge("A", "B", 5, t=20)
    >>> msf.cancel(light)
    >>> msf.get_msf_weight(10), msf.get_msf_weight(20)
    (0, 5)
    """

    checkpoints: FullyRetroactive[Edge, DynamicMSF]

    def __init__(
        self,
        forest: ForestSource = STTForest,
        *,
        dynamic: Callable[[ForestSource], DynamicMSF] = PlainDynamicMSF,
        tracer: Tracer | None = None,
    ) -> None:
        super().__init__(FullyRetroactive(partial(dynamic, forest), tracer=tracer))

    @classmethod
    def from_edges(cls, edges: EdgeSource, **settings: Any) -> Self:
        """Load (u, v, w, t) rows, a graph or a DataFrame. `edges()` gives what `cancel` takes.

        The checkpoints are those of a rebuild. Adding the rows one by one may give others.
        """
        rows, settings = as_rows(edges, TIMED, settings)
        msf = cls(**settings)
        msf.checkpoints.load(msf._numbered(rows), lambda structure: structure.copy())
        return msf

    def cancel(self, edge: Edge) -> None:
        """Make it so that `edge` was never added."""
        self.checkpoints.remove(edge)


class FullyRetroactiveMaxDegree(OnCheckpoints):
    """The maximum degree at any time, in O(√m) amortised time for each operation.

    >>> degrees = FullyRetroactiveMaxDegree()
    >>> edges = [degrees.add_edge("A", v, t) for t, v in enumerate("BCD")]
    >>> degrees.cancel(edges[0])
    >>> degrees.max_degree(1), degrees.max_degree(2)
    (1, 2)
    """

    checkpoints: FullyRetroactive[Edge, MaxDegree]

    def __init__(self, *, tracer: Tracer | None = None) -> None:
        self.checkpoints = FullyRetroactive(MaxDegree, tracer=tracer)
        self._arrivals = 0

    def add_edge(self, u: Hashable, v: Hashable, t: Number) -> Edge:
        """Add the edge u-v at time t, and return it."""
        edge = Edge(u, v, 1, t, self._arrivals)
        self._arrivals += 1
        self.checkpoints.insert(edge)
        return edge

    def cancel(self, edge: Edge) -> None:
        """Make it so that `edge` was never added."""
        self.checkpoints.remove(edge)

    def max_degree(self, t: Number) -> int:
        """The largest number of edge ends at one vertex, at time t."""
        return self.checkpoints.query(t, _maximum)


@dataclass(frozen=True, slots=True)
class Increment:
    """The key of `item` goes up by one at `time`."""

    item: Hashable
    time: Number
    arrival: int = field(repr=False)


class _Keys(Tally):
    def apply(self, increment: Increment) -> Increment:
        self.change(increment.item, 1)
        return increment

    def remove(self, increment: Increment) -> None:
        self.change(increment.item, -1)

    undo = remove


class RetroactiveIncrementQueue(OnCheckpoints):
    """A priority queue whose keys start at 0 and go up by one (Henzinger and Wu, Theorem 5.3).

    >>> queue = RetroactiveIncrementQueue()
    >>> increments = [queue.increase_key("x", t) for t in (5, 1)]
    >>> queue.find_max(1), queue.find_max(5)
    (1, 2)
    """

    checkpoints: FullyRetroactive[Increment, _Keys]

    def __init__(self, *, tracer: Tracer | None = None) -> None:
        self.checkpoints = FullyRetroactive(_Keys, tracer=tracer)
        self._arrivals = 0

    def increase_key(self, item: Hashable, t: Number) -> Increment:
        """Add one to the key of `item` at time t."""
        hash(item)
        increment = Increment(item, finite(t, f"The time for {item!r}"), self._arrivals)
        self._arrivals += 1
        self.checkpoints.insert(increment)
        return increment

    def cancel(self, increment: Increment) -> None:
        """Make it so that `increment` never took place."""
        self.checkpoints.remove(increment)

    def find_max(self, t: Number) -> int:
        """The largest key at time t."""
        return self.checkpoints.query(t, _maximum)
