"""Graphs whose edges come and go, and whose past can be changed (Henzinger and Wu, section 4).

A lifespan here is [start, end): an edge exists at its time, and is gone at its deletion's. The
paper's is (start, end].
"""

import math
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Generic, Self

from ..forests.base import ForestSource
from ..forests.exact import Exact, Number, finite, plain
from ..forests.rows import LIVED, EdgeSource, as_rows
from ..forests.structure import Facade, Structure
from ..forests.stt.forest import STTForest
from ..msf.degrees import WeightedDegrees
from ..msf.dynamic import DynamicMSF
from ..msf.edge import Edge
from ..msf.kruskal import DisjointSets, kruskal, total
from ..msf.plain_dynamic import PlainDynamicMSF
from ..trace import Tracer
from .scapegoat import NOW, D, Node, ScapegoatTree
from .timeline import query_time


@dataclass(frozen=True, slots=True)
class Deletion:
    """The update that ends the life of `edge` at `time`."""

    edge: Edge
    time: Number
    serial: int = field(repr=False)


class LifespanGraph(Facade, Generic[D]):
    """Create and cancel insertions and deletions at any time.

    With T updates, each costs O(log² T) operations on the nodes' stores, amortised. `make` makes
    the store of a node; without it, the nodes keep just their edges.

    >>> graph = LifespanGraph()
    >>> _ = graph.delete_edge(graph.add_edge("A", "B", 1, t=1), t=3)
    >>> len(graph.edges_at(2)), len(graph.edges_at(3))
    (1, 0)
    """

    def __init__(self, make: Callable[[], D] | None = None, *, tracer: Tracer | None = None):
        self.tree = ScapegoatTree(make, tracer)
        self._edges: dict[int, Edge] = {}
        self._deletions: dict[int, Deletion] = {}
        self._arrivals = 0
        self._serials = 0

    @classmethod
    def from_edges(cls, rows: EdgeSource, **settings: Any) -> Self:
        """Load (u, v, w, start, end) rows, a graph or a DataFrame. With no `end`, an edge stays.

        The tree is in perfect balance. Making the updates one by one may give another shape.
        """
        rows, settings = as_rows(rows, LIVED, settings)
        graph, lifespans = cls(**settings), []
        for u, v, w, start, end in rows:
            edge = graph._new_edge(u, v, w, start)
            first = (edge.time, graph._next_serial())
            last = None if end is None else graph._new_deletion(edge, end)
            lifespans.append((edge, (first, NOW if last is None else (last.time, last.serial))))
        graph.tree.load(lifespans)
        return graph

    def add_edge(self, u: Hashable, v: Hashable, w: Number, t: Number) -> Edge:
        """Create(Insert): the edge u-v of weight w exists from time t on. Return it."""
        edge = self._new_edge(u, v, w, t)
        key = (edge.time, self._next_serial())
        self.tree.add_key(key)
        self.tree.store(edge, (key, NOW))
        self.tree.rebalance(key)
        return edge

    def delete_edge(self, edge: Edge, t: Number) -> Deletion:
        """Create(Delete): `edge` is gone from time t on. Return the update."""
        deletion = self._new_deletion(edge, t)
        key = (deletion.time, deletion.serial)
        self.tree.add_key(key)
        start, _ = self.tree.unstore(edge)
        self.tree.store(edge, (start, key))
        self.tree.rebalance(key)
        return deletion

    def cancel(self, update: Edge | Deletion) -> None:
        """Cancel: make it so that an insertion, or a deletion, never took place."""
        if isinstance(update, Deletion):
            if self._deletions.get(update.edge.arrival) != update:
                raise ValueError(f"Cannot cancel {update!r}: it is not in the history.")
            del self._deletions[update.edge.arrival]
            start, end = self.tree.unstore(update.edge)
            self.tree.store(update.edge, (start, NOW))
            self.tree.remove_key(end)
            return
        if deletion := self.deletion_of(update):
            raise ValueError(
                f"Cannot cancel the insertion of {update.u!r}-{update.v!r}: it is deleted at time "
                f"{deletion.time}. Cancel that deletion first."
            )
        del self._edges[update.arrival]
        self.tree.remove_key(self.tree.unstore(update)[0])

    def edges(self) -> list[Edge]:
        """Every edge of the history, in order of arrival."""
        return list(self._edges.values())

    def deletion_of(self, edge: Edge) -> Deletion | None:
        """The update that deletes `edge`, if there is one."""
        if not isinstance(edge, Edge) or self._edges.get(edge.arrival) != edge:
            raise ValueError(f"{edge!r} is not in the history.")
        return self._deletions.get(edge.arrival)

    def nodes_at(self, t: Number) -> list[Node[D]]:
        """The path of a query. By Lemma 4.1 its nodes hold each edge of time t exactly once."""
        return self.tree.path((query_time(t), math.inf))

    def edges_at(self, t: Number) -> list[Edge]:
        """The edges that exist at time t."""
        return [edge for node in self.nodes_at(t) for edge in node.edges.values()]

    def maximal_matching(self, t: Number) -> list[Edge]:
        """A matching at time t to which no edge can be added. O(m + log T)."""
        matching, matched = [], set[Hashable]()
        for edge in self.edges_at(t):
            if edge.u != edge.v and matched.isdisjoint((edge.u, edge.v)):
                matching.append(edge)
                matched.update((edge.u, edge.v))
        return matching

    def _inner(self) -> Structure:
        return self.tree

    def _summary(self) -> dict[str, object]:
        return {"edges": len(self._edges), "deletions": len(self._deletions)}

    def _next_serial(self) -> int:
        self._serials += 1
        return self._serials - 1

    def _stores_at(self, t: Number) -> Iterator[D]:
        return (node.store for node in self.nodes_at(t) if node.store is not None)

    def _new_edge(self, u: Hashable, v: Hashable, w: Number, t: Number) -> Edge:
        edge = self._edges[self._arrivals] = Edge(u, v, w, t, self._arrivals)
        self._arrivals += 1
        return edge

    def _new_deletion(self, edge: Edge, t: Number) -> Deletion:
        earlier, name = self.deletion_of(edge), f"{edge.u!r}-{edge.v!r}"
        t = finite(t, f"The time at which {name} is deleted")
        if earlier is not None:
            raise ValueError(f"Cannot delete {name}: it is already deleted at time {earlier.time}.")
        if t < edge.time:
            raise ValueError(f"Cannot delete {name} at time {t}: it is inserted at {edge.time}.")
        deletion = self._deletions[edge.arrival] = Deletion(edge, t, self._next_serial())
        return deletion


class LifespanMSF(LifespanGraph[DynamicMSF]):
    """Section 4.3: each node keeps the MSF of its own edges, and a query merges O(log T) of them.

    >>> msf = LifespanMSF()
    >>> light, heavy = msf.add_edge("A", "B", 1, t=1), msf.add_edge("A", "B", 5, t=2)
    >>> closure = msf.delete_edge(light, t=3)
    >>> msf.get_msf_weight(2), msf.get_msf_weight(3)
    (1, 5)
    >>> msf.cancel(closure)
    >>> msf.get_msf_weight(3)
    1
    """

    def __init__(
        self,
        forest: ForestSource = STTForest,
        *,
        dynamic: Callable[[ForestSource], DynamicMSF] = PlainDynamicMSF,
        tracer: Tracer | None = None,
    ) -> None:
        super().__init__(partial(dynamic, forest), tracer=tracer)

    def get_msf(self, t: Number) -> list[Edge]:
        """The minimum spanning forest at time t, lightest edge first."""
        return kruskal(edge for forest in self._stores_at(t) for edge in forest)

    def get_msf_weight(self, t: Number) -> Number:
        """The weight of that forest."""
        return total(self.get_msf(t))

    def connected(self, u: Hashable, v: Hashable, t: Number) -> bool:
        """Tell whether a path joins u and v at time t."""
        sets = DisjointSets()
        for forest in self._stores_at(t):
            for edge in forest:
                sets.unite(edge.u, edge.v)
        return sets.find(u) == sets.find(v)


class LifespanMaxDegree(LifespanGraph[WeightedDegrees]):
    """Section 4.2: each node keeps its edges' weight at each vertex, and a query adds them up.

    >>> graph = LifespanMaxDegree.from_edges([("A", "B", 2, 1, 4), ("B", "C", 5, 3, None)])
    >>> graph.max_degree(3), graph.max_degree(4)
    (7, 5)
    """

    def __init__(self, *, tracer: Tracer | None = None) -> None:
        super().__init__(WeightedDegrees, tracer=tracer)

    def degrees(self, t: Number) -> dict[Hashable, Number]:
        """The weighted degree at time t of each vertex that has an edge then. O(n log T)."""
        sums: dict[Hashable, int | Exact] = {}
        for store in self._stores_at(t):
            for v, weight in store.sums.items():
                sums[v] = sums.get(v, 0) + weight
        return {v: plain(weight) for v, weight in sums.items()}

    def max_degree(self, t: Number) -> Number:
        """The largest of those, or 0 if there is no edge."""
        return max(self.degrees(t).values(), default=0)
