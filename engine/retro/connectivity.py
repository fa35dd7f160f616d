"""Retroactive connectivity, with time as the weight (Henzinger and Wu, section 3)."""

from collections.abc import Callable, Hashable

from sortedcontainers import SortedKeyList

from ..forests.exact import Number
from ..forests.rows import Loadable
from ..forests.structure import Facade, Structure
from ..msf.dynamic import Change, DynamicMSF
from ..msf.edge import Edge
from ..msf.kruskal import by_rank
from ..msf.plain_dynamic import PlainDynamicMSF
from ..trace import Tracer
from .timeline import query_time


class RetroactiveConnectivity(Facade, Loadable):
    """Add and cancel edges at any time. Each is one operation of the `dynamic` MSF.

    That MSF, with each edge's time as its weight, holds the earliest way to join any two vertices.
    Its edges up to time t are a spanning forest of the graph at t.

    >>> graph = RetroactiveConnectivity()
    >>> early, late = graph.add_edge("A", "B", t=1), graph.add_edge("A", "B", t=5)
    >>> graph.cancel(early)
    >>> graph.connected("A", "B", 4), graph.connected("A", "B", 5), graph.forest_size(5)
    (False, True, 1)
    """

    _ROLES = ("source", "target", "time")

    def __init__(
        self, *, dynamic: Callable[[], DynamicMSF] = PlainDynamicMSF, tracer: Tracer | None = None
    ) -> None:
        self._msf = dynamic()
        if tracer is not None:
            self.tracer = tracer
        self._by_time = SortedKeyList[Edge, tuple[Number, ...]](key=by_rank)
        self._arrivals = 0

    def add_edge(self, u: Hashable, v: Hashable, t: Number) -> Edge:
        """Add the edge u-v at time t, and return it. Its weight is its time."""
        time = Edge(u, v, 1, t).time
        edge = Edge(u, v, time, time, self._arrivals)
        self._arrivals += 1
        self._follow(self._msf.apply(edge))
        return edge

    def cancel(self, edge: Edge) -> None:
        """Make it so that `edge` was never added."""
        self._follow(self._msf.remove(edge))

    def connected(self, u: Hashable, v: Hashable, t: Number) -> bool:
        """Tell whether a path joins u and v at time t. O(log n) amortised."""
        t, latest = query_time(t), self.joining_edge(u, v)
        return u == v or (latest is not None and latest.time <= t)

    def joining_edge(self, u: Hashable, v: Hashable) -> Edge | None:
        """The edge with which u and v first become connected, or `None` if no edge does that."""
        return self._msf.heaviest(u, v)

    def forest_size(self, t: Number) -> int:
        """The number of edges in a spanning forest at time t. O(log n)."""
        t = query_time(t)
        return self._by_time.bisect_key_right((t, t, float("inf")))

    def spanning_forest(self, t: Number) -> list[Edge]:
        """A spanning forest at time t, earliest edge first. O(n)."""
        return self._by_time[: self.forest_size(t)]

    def _inner(self) -> Structure:
        return self._msf

    def _summary(self) -> dict[str, object]:
        return {"edges": len(self._msf.edges()), "forest_edges": len(self._by_time)}

    def _follow(self, change: Change) -> None:
        if change.left is not None:
            self._by_time.remove(change.left)
        if change.entered is not None:
            self._by_time.add(change.entered)
