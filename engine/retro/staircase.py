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
from ..msf.edge import Edge
from ..msf.kruskal import by_rank, kruskal
from ..msf.priorities import Priorities
from ..msf.zip import Pointer, check_pointers
from ..trace import Tracer
from .staircase_events import Discarded, Entry, Met, Passed, Taken, Weighed
from .stairs import Label, Queued, Stairs, item_of
from .timeline import query_time
from .totals import Amount, Totals, pack, unpack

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
        self._stairs: dict[Hashable, Stairs] = {}
        self._labels: list[Label] = []  # by arrival
        # Integers are added as they are, until a weight of another type has them all packed.
        self._totals = Totals()
        self._pack: Callable[[Any], Amount] = int
        self._unpack: Callable[[Any], Number] = int

    def add_edge(self, u: Hashable, v: Hashable, w: Number, t: Number) -> Edge:
        """Add the edge u-v of weight w at time t, and return it."""
        label = self._new_label(u, v, w, t)
        changes = self._settle(label)
        changes.pop(math.inf, None)
        self._totals.add_all(changes)
        return label.edge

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
        return sorted((label.edge for label in self._labels), key=_by_time)

    def leaves(self, edge: Edge) -> Number:
        """When `edge` leaves the forest: its own time if it never enters, or perhaps infinity."""
        found = self._labels[edge.arrival : edge.arrival + 1] if isinstance(edge, Edge) else []
        if not found or found[0].edge != edge:
            raise ValueError(f"Cannot find {edge!r}: it is not in the history.")
        return found[0].leaves

    def history(self) -> Iterator[Moment]:
        """Each time at which the forest changes, in order. O(m log m) in all."""
        leaves = [label.leaves for label in self._labels]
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
            msf._new_label(*row)
        placed = 0
        for t, group in groupby(msf.edges(), _by_time):
            change: Amount = 0
            for edge in group:
                change += msf._append(msf._labels[edge.arrival])
                placed += 1
                if progress and (placed % 4096 == 0 or placed == len(msf._labels)):
                    progress(placed)
            msf._totals.add(t, change)
        return msf

    def priorities(self) -> dict[Hashable, float]:
        """The priority of each vertex, between 0 and 1."""
        return self._vertices.by_name()

    def staircases(self) -> dict[Hashable, list[Entry]]:
        """The entries of each vertex, in order of time."""
        return {
            name: [u.entry(i) for i in range(1, len(u.labels))] for name, u in self._stairs.items()
        }

    def pointers(self, t: Number) -> dict[Hashable, Pointer]:
        """The parent and the label at time t of each vertex that is not then a root."""
        t, pointers = query_time(t), {}
        for name, u in self._stairs.items():
            if i := bisect_right(u.times, t):
                _, label, parent = u.entry(i)
                pointers[name] = Pointer(parent, label)
        return pointers

    def _settle(self, new: Label) -> dict[Number, Amount]:
        """Work an edge into the staircases. Return the changes of the forest's weight, by time."""
        edge, tracer = new.edge, self.tracer
        changes = {edge.time: new.amount}
        queue: list[Queued] = [(self._stairs[edge.u], self._stairs[edge.v], edge.time, new)]
        for u, v, t, label in queue:
            if tracer:
                tracer(Taken(item_of(u, v, t, label)))
            if label.leaves <= t:
                if tracer:
                    tracer(Discarded(item_of(u, v, t, label), "left"))
                continue
            weight = label.weight
            while u is not v:
                if u.priority > v.priority:
                    u, v = v, u
                i = bisect_right(u.times, t)
                held = u.labels[i]
                # The weights mostly settle which is lighter, and compare more quickly than ranks.
                if held.weight > weight or (held.weight == weight and held.rank >= label.rank):
                    break
                if tracer:
                    tracer(Passed(item_of(u, v, t, label), u.entry(i)))
                u = u.targets[i]
            if u is v:
                was, label.leaves = label.leaves, t
                changes[t] = changes.get(t, 0) - label.amount
                changes[was] = changes.get(was, 0) + label.amount
                if tracer:
                    tracer(Met(item_of(u, v, t, label), was))
            elif held is not label:
                u.place(i, t, label, v, queue, tracer)
            elif tracer:
                tracer(Discarded(item_of(u, v, t, label), "held"))
        return changes

    def _append(self, new: Label) -> Amount:
        """Run Zip on an edge that is no earlier than any entry. Return the change of weight."""
        u, v, t, carried = self._stairs[new.edge.u], self._stairs[new.edge.v], new.edge.time, new
        while u is not v:
            if u.priority > v.priority:
                u, v = v, u
            held, target = u.labels[-1], u.targets[-1]
            if carried.rank < held.rank:
                u.append(t, carried, v)
                if target is u:
                    return new.amount
                carried = held
            u = target
        carried.leaves = t
        return new.amount - carried.amount

    def _new_label(self, u: Hashable, v: Hashable, w: Number, t: Number) -> Label:
        """Check and list an edge, and give its ends their staircases if they are new."""
        edge = Edge(u, v, w, t, len(self._labels))
        if self._pack is int and not isinstance(edge.term, int):
            self._totals.pack_all()
            self._pack, self._unpack = pack, unpack
            for label in self._labels:
                label.amount = pack(label.edge.term)
        for end in u, v:
            if end not in self._stairs:
                self._stairs[end] = Stairs(end, self._vertices.priority[self._vertices[end]])
        self._labels.append(label := Label(edge, self._pack(edge.term)))
        return label

    def __getstate__(self) -> dict[str, Any]:
        """Targets rise in priority. Met from the top down, they make a pickle or a copy shallow."""
        top_down = sorted(self._stairs.values(), key=attrgetter("priority"), reverse=True)
        return {"top_down": top_down, **super().__getstate__()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        del vars(self)["top_down"]

    def _summary(self) -> dict[str, object]:
        entries = sum(len(u.times) for u in self._stairs.values())
        return {"vertices": len(self._stairs), "edges": len(self._labels), "entries": entries}

    def _check(self) -> None:
        """Assert the invariants. This runs Kruskal's algorithm for each time."""
        priority = self.priorities()
        for u, entries in self.staircases().items():
            assert all(a.time < b.time and b.edge < a.edge for a, b in pairwise(entries))
            assert all(priority[u] < priority[entry.target] for entry in entries)
        edges = self.edges()
        for t in {edge.time for edge in edges}:
            present = [edge for edge in edges if edge.time <= t]
            forest = self.get_msf(t)
            assert forest == kruskal(present)
            assert forest == sorted(edge for edge in present if t < self.leaves(edge))
            assert self._unpack(self._totals.until(t)) == plain(sum(e.term for e in forest))
            check_pointers(self.pointers(t))
