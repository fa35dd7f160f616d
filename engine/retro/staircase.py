"""The Staircase: Zip's whole history, with no checkpoints. docs/beyond.md has the proofs."""

import math
from bisect import bisect_right
from collections.abc import Callable, Hashable, Iterator
from heapq import merge
from itertools import groupby, pairwise
from operator import attrgetter, itemgetter
from typing import Any, NamedTuple, Self

from ..forests.exact import Number, plain
from ..forests.rows import TIMED, EdgeSource, as_rows
from ..forests.structure import Structure
from ..msf.edge import Edge, Rank
from ..msf.kruskal import by_rank, kruskal
from ..msf.priorities import Priorities
from ..msf.zip import Pointer, check_pointers
from ..trace import Tracer
from .staircase_events import Discarded, Entry, Item, Met, Passed, Placed, Taken, Weighed
from .timeline import query_time
from .totals import Amount, Totals, pack, unpack

# Inside, a vertex is its number, and an edge is its rank, whose last part is its arrival.
_Item = tuple[int, int, Number, Rank]
_NO_EDGE: Rank = (math.inf, 0, -1)  # the label of a root
_by_time = attrgetter("time")


class Moment(NamedTuple):
    """At `time` these edges `entered` the forest and these `left`, leaving it this `weight`."""

    time: Number
    entered: list[Edge]
    left: list[Edge]
    weight: Number


class StaircaseMSF(Structure):
    """Add edges at any time, and ask for the minimum spanning forest at any time.

    Each vertex keeps a staircase of entries, with times rising and ranks falling: the label that
    `ZipMSF` would give it at every time, and a parent. Asking for the weight takes O(log m).
    No bound on an insertion is proved. A `seed` fixes the priorities, and alters no answer.

    >>> msf = StaircaseMSF()
    >>> _ = msf.add_edge("A", "B", 4, t=10)
    >>> _ = msf.add_edge("B", "C", 2, t=30)
    >>> _ = msf.add_edge("A", "C", 1, t=20)
    >>> [(moment.time, moment.weight) for moment in msf.history()]
    [(10, 4), (20, 5), (30, 3)]
    >>> msf.get_msf_weight(25)
    5
    """

    def __init__(self, seed: int | None = None, *, tracer: Tracer | None = None) -> None:
        self.tracer = tracer
        self._vertices = Priorities(seed)
        # Entry i of vertex u is times[u][i], ranks[u][i], targets[u][i]. Entry 0 makes it a root.
        self._times: list[list[Number]] = []
        self._ranks: list[list[Rank]] = []
        self._targets: list[list[int]] = []
        # By arrival: each edge, and the time at which it leaves the forest.
        self._edges: list[Edge] = []
        self._leaves: list[Number] = []
        # Integers are added as they are, until a weight of another type has them all packed.
        self._totals = Totals()
        self._pack: Callable[[Any], Amount] = int
        self._unpack: Callable[[Any], Number] = int

    def add_edge(self, u: Hashable, v: Hashable, w: Number, t: Number) -> Edge:
        """Add the edge u-v of weight w at time t, and return it."""
        edge = self._new_edge(u, v, w, t)
        changes: dict[Number, Amount] = {edge.time: self._pack(edge.term)}
        for arrival, was in self._settle(edge).items():
            weight, now = self._pack(self._edges[arrival].term), self._leaves[arrival]
            changes[now] = changes.get(now, 0) - weight
            changes[was] = changes.get(was, 0) + weight
        changes.pop(math.inf, None)
        for time, change in changes.items():
            if change:
                self._totals.add(time, change)
        return edge

    def get_msf(self, t: Number) -> list[Edge]:
        """The forest at time t, lightest first: the entries in force. O(n log m)."""
        return sorted((label for _, label in self.pointers(t).values()), key=by_rank)

    def get_msf_weight(self, t: Number) -> Number:
        """The weight of that forest: the sum of its changes until t. O(log m)."""
        total = self._unpack(self._totals.until(query_time(t)))
        if self.tracer:
            self.tracer(Weighed(t, total))
        return total

    def edges(self) -> list[Edge]:
        """Every edge, in order of time."""
        return sorted(self._edges, key=_by_time)

    def leaves(self, edge: Edge) -> Number:
        """When `edge` leaves the forest: its own time if it never enters, or perhaps infinity."""
        if not isinstance(edge, Edge) or edge not in self._edges[edge.arrival : edge.arrival + 1]:
            raise ValueError(f"Cannot find {edge!r}: it is not in the history.")
        return self._leaves[edge.arrival]

    def history(self) -> Iterator[Moment]:
        """Each time at which the forest changes, in order. O(m log m) in all."""
        leaves = self._leaves.copy()
        entering = [edge for edge in self.edges() if edge.time < leaves[edge.arrival]]
        leaving = [edge for edge in entering if leaves[edge.arrival] != math.inf]
        leaving.sort(key=lambda edge: leaves[edge.arrival])
        changes = merge(
            ((edge.time, True, edge) for edge in entering),
            ((leaves[edge.arrival], False, edge) for edge in leaving),
            key=itemgetter(0),
        )
        total: Amount = 0
        for t, group in groupby(changes, itemgetter(0)):
            entered, left = list[Edge](), list[Edge]()
            for _, enters, edge in group:
                (entered if enters else left).append(edge)
                total += pack(edge.term) if enters else -pack(edge.term)
            yield Moment(t, sorted(entered), sorted(left), unpack(total))

    @classmethod
    def from_edges(
        cls,
        edges: EdgeSource,
        *,
        progress: Callable[[int], None] | None = None,
        **settings: Any,
    ) -> Self:
        """Load (u, v, w, t) rows, a graph or a DataFrame, with no events. O(m log m) expected.

        Once all rows are read, `progress` is told now and then how many have been placed.
        """
        rows, settings = as_rows(edges, TIMED, settings)
        msf = cls(**settings)
        for row in rows:
            msf._new_edge(*row)
        placed = 0
        for t, group in groupby(msf.edges(), _by_time):
            change: Amount = 0
            for edge in group:
                left = msf._append(edge)
                if left is not edge:
                    change += msf._pack(edge.term) - (msf._pack(left.term) if left else 0)
                placed += 1
                if progress and (placed % 4096 == 0 or placed == len(msf._edges)):
                    progress(placed)
            if change:
                msf._totals.add(t, change)
        return msf

    def priorities(self) -> dict[Hashable, float]:
        """The priority of each vertex, between 0 and 1."""
        return self._vertices.by_name()

    def staircases(self) -> dict[Hashable, list[Entry]]:
        """The entries of each vertex, in order of time."""
        return {
            name: [self._entry(u, i) for i in range(1, len(self._times[u]))]
            for name, u in self._vertices.items()
        }

    def pointers(self, t: Number) -> dict[Hashable, Pointer]:
        """The parent and the label at time t of each vertex that is not then a root."""
        t, pointers = query_time(t), {}
        for name, u in self._vertices.items():
            if i := bisect_right(self._times[u], t, 1) - 1:
                _, label, parent = self._entry(u, i)
                pointers[name] = Pointer(parent, label)
        return pointers

    def _settle(self, edge: Edge) -> dict[int, Number]:
        """Work `edge` into the staircases. Return the old time of each edge that leaves sooner."""
        times, ranks, targets, leaves = self._times, self._ranks, self._targets, self._leaves
        vertices, priority, tracer = self._vertices, self._vertices.priority, self.tracer
        sooner: dict[int, Number] = {}
        queue: list[_Item] = [(vertices[edge.u], vertices[edge.v], edge.time, edge.rank)]
        for u, v, t, rank in queue:
            if tracer:
                tracer(Taken(self._item(u, v, t, rank)))
            arrival = rank[2]
            if leaves[arrival] <= t:
                if tracer:
                    tracer(Discarded(self._item(u, v, t, rank), "left"))
                continue
            while u != v:
                if priority[u] > priority[v]:
                    u, v = v, u
                i = bisect_right(times[u], t, 1) - 1
                held = ranks[u][i]
                if held >= rank:
                    break
                if tracer:
                    tracer(Passed(self._item(u, v, t, rank), self._entry(u, i)))
                u = targets[u][i]
            if u == v:
                was, leaves[arrival] = leaves[arrival], t
                sooner.setdefault(arrival, was)
                if tracer:
                    tracer(Met(self._item(u, v, t, rank), was))
            elif held[2] != arrival:
                self._place(u, v, t, rank, i, queue)
            elif tracer:
                tracer(Discarded(self._item(u, v, t, rank), "held"))
        return sooner

    def _place(self, u: int, v: int, t: Number, rank: Rank, i: int, queue: list[_Item]) -> None:
        """Give u an entry after entry i, which is heavier, and queue what that displaces."""
        times, ranks, targets = self._times[u], self._ranks[u], self._targets[u]
        queued, stop = len(queue), i + 1
        if i:  # the entry in force is cut short at t
            queue.append((targets[i], v, t, ranks[i]))
        while stop < len(times):
            later = ranks[stop]
            if later < rank:  # this one stays, and cuts the new entry short
                queue.append((targets[stop], v, times[stop], rank))
                break
            if later[2] != rank[2]:
                queue.append((targets[stop], v, times[stop], later))
            stop += 1
        event = self.tracer and self._placed((u, v, t, rank), i, stop, queue[queued:])
        start = i if times[i] == t else i + 1
        if stop == start + 1:  # this is quicker than the slices, which would do the same
            times[start], ranks[start], targets[start] = t, rank, v
        elif stop == start:  # and so is this
            times.insert(start, t)
            ranks.insert(start, rank)
            targets.insert(start, v)
        else:
            times[start:stop], ranks[start:stop], targets[start:stop] = (t,), (rank,), (v,)
        if event and self.tracer:
            self.tracer(event)

    def _append(self, edge: Edge) -> Edge | None:
        """Run Zip on an edge that is no earlier than any entry. Return the edge that leaves."""
        vertices, times, ranks, targets = self._vertices, self._times, self._ranks, self._targets
        u, v, t, rank = vertices[edge.u], vertices[edge.v], edge.time, edge.rank
        priority = vertices.priority
        while u != v:
            if priority[u] > priority[v]:
                u, v = v, u
            held, target = ranks[u][-1], targets[u][-1]
            if rank < held:
                if times[u][-1] == t:
                    ranks[u][-1], targets[u][-1] = rank, v
                else:
                    times[u].append(t)
                    ranks[u].append(rank)
                    targets[u].append(v)
                if target < 0:
                    return None
                rank = held
            u = target
        self._leaves[rank[2]] = t
        return self._edges[rank[2]]

    def _new_edge(self, u: Hashable, v: Hashable, w: Number, t: Number) -> Edge:
        """Check and list an edge, and give its ends their staircases if they are new."""
        edge = Edge(u, v, w, t, len(self._edges))
        if self._pack is int and not isinstance(edge.term, int):
            self._totals.pack_all()
            self._pack, self._unpack = pack, unpack
        self._edges.append(edge)
        self._leaves.append(math.inf)
        for end in u, v:
            if self._vertices[end] == len(self._times):
                self._times.append([-math.inf])
                self._ranks.append([_NO_EDGE])
                self._targets.append([-1])
        return edge

    def _item(self, u: int, v: int, t: Number, rank: Rank) -> Item:
        name = self._vertices.names
        return Item(name[u], name[v], t, self._edges[rank[2]])

    def _entry(self, u: int, i: int) -> Entry:
        edge, target = self._edges[self._ranks[u][i][2]], self._targets[u][i]
        return Entry(self._times[u][i], edge, self._vertices.names[target])

    def _placed(self, item: _Item, i: int, stop: int, queued: list[_Item]) -> Placed:
        """The event for a `_place` that is about to write."""
        u = item[0]
        return Placed(
            self._item(*item),
            before=self._entry(u, i) if i else None,
            removed=tuple(self._entry(u, j) for j in range(i + 1, stop)),
            after=self._entry(u, stop) if stop < len(self._times[u]) else None,
            queued=tuple(self._item(*other) for other in queued),
        )

    def _summary(self) -> dict[str, object]:
        entries = sum(len(times) - 1 for times in self._times)
        return {"vertices": len(self._times), "edges": len(self._edges), "entries": entries}

    def _check(self) -> None:
        """Assert the invariants. This runs Kruskal's algorithm for each time."""
        priority = self.priorities()
        for u, entries in self.staircases().items():
            assert all(a.time < b.time and b.edge < a.edge for a, b in pairwise(entries))
            assert all(priority[u] < priority[entry.target] for entry in entries)
        for t in {edge.time for edge in self._edges}:
            present = [edge for edge in self._edges if edge.time <= t]
            forest = self.get_msf(t)
            assert forest == kruskal(present)
            assert forest == sorted(edge for edge in present if t < self.leaves(edge))
            assert self._unpack(self._totals.until(t)) == plain(sum(e.term for e in forest))
            check_pointers(self.pointers(t))
