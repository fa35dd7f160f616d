"""Zip: an incremental minimum spanning forest with no rotations. docs/beyond.md has the proofs."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import partial
from itertools import repeat
from typing import NamedTuple, Self, TypeVar

from ..forests.exact import Exact, Number, plain
from ..forests.rows import Loadable
from ..forests.structure import Structure
from ..trace import Tracer
from .edge import Edge
from .events import Climbed, Entered, Left, Rejected, Relabelled, Restored
from .kruskal import DisjointSets, by_rank
from .priorities import Priorities

A = TypeVar("A")
_SPARE = 64  # without these, each new vertex would lengthen the lists of every checkpoint
_SHORTEN = 8  # a batch with an edge for every so many vertices pays for a pass over them all
_COPY = 64  # and with an edge for every so many, a copy is quicker than a log
_Log = list[tuple[int, int, Edge | None]]  # each vertex written, its old parent and its old label


class Pointer(NamedTuple):
    """A vertex's `parent`, which has a higher priority, and its `label`, an edge of the forest."""

    parent: Hashable
    label: Edge


class Zipped(NamedTuple):
    """An edge `entered` in place of the one that `left`, if any. The rest is for `undo`."""

    entered: Edge
    left: Edge | None
    log: _Log
    total: int | Exact
    changes: tuple[int, int]  # the names of the states before and after


_zipped = partial(tuple.__new__, Zipped)  # the constructor, less a call in Python


class ZipMSF(Structure, Loadable):
    """The minimum spanning forest of a graph that gains edges, with rollback.

    Each vertex has a random priority. Unless it is a root, it also has a parent of higher
    priority, and a label. The labels are exactly the forest's edges, but the parents are not its
    shape, so there are no paths and no cuts. A `seed` fixes the priorities, and alters no answer.

    >>> msf = ZipMSF()
    >>> for u, v, w in [("A", "B", 4), ("B", "C", 2)]:
    ...     _ = msf.add_edge(u, v, w)
    >>> swap = msf.apply(Edge("A", "C", 1))
    >>> swap.left.weight, msf.get_msf_weight()
    (4, 3)
    >>> msf.undo(swap)
    >>> msf.get_msf_weight()
    6
    """

    def __init__(self, seed: int | None = None, *, tracer: Tracer | None = None) -> None:
        self.tracer = tracer
        self._vertices = Priorities(seed)
        self._parent: list[int] = []
        self._label: list[Edge | None] = []  # a root has None, which is heavier than any edge
        self._total: int | Exact = 0
        self._state = self._states = 0  # each change gives the state a name that is new
        self._lent = False  # whether `suppose` needs the two lists back as its log left them
        self._arrivals = 0

    def add_edge(self, u: Hashable, v: Hashable, w: Number) -> Edge:
        """Add an edge and return it. Times count up from 1. O(log n) expected."""
        edge = Edge(u, v, w, self._arrivals + 1, self._arrivals)
        self._arrivals += 1
        self.apply(edge)
        return edge

    def apply(self, edge: Edge) -> Zipped | None:
        """Add `edge`. Return what `undo` needs, which is `None` if the forest did not change."""
        if self._lent:
            self._detach()
        total, before = self._total, self._state
        log: _Log = []
        try:
            if self._offer((edge,), log):
                return None
        except AttributeError:
            _refuse_others([edge])
            raise
        self._state = self._states = after = self._states + 1
        _, _, left = log[-1]
        return _zipped((edge, left, log, total, (before, after)))

    def undo(self, swap: Zipped | None) -> None:
        """Take back the latest `apply` that is still in force, by playing its log backwards."""
        if swap is None:
            return
        if not isinstance(swap, Zipped):
            raise TypeError(f"Cannot undo {swap!r}: it is not what `apply` returned.")
        entered, left, log, total, (before, after) = swap
        first = self._label[log[0][0]] if after == self._state else None
        if first is not entered and first != entered:
            raise ValueError(
                f"Cannot undo {entered.u!r}-{entered.v!r}: it is not the latest change in force."
            )
        self._restore(log, total, before)
        if self.tracer:
            _report_swap(self.tracer, left, entered)

    def apply_all(self, edges: Iterable[Edge]) -> list[Edge]:
        """Add `edges` for good, which is quicker than one by one. Return those that it rejects."""
        _refuse_others(batch := list(edges))
        if self._lent:
            self._detach()
        # Make room ahead of need, or one edge with a new end could lengthen every checkpoint.
        self._grow(room=len(self._vertices) // 16)
        self._state = self._states = self._states + 1
        rejected = self._offer(batch, None)
        if len(batch) * _SHORTEN >= len(self._vertices) and not self.tracer:
            self._shorten()
        return rejected

    def suppose(self, edges: Iterable[Edge], ask: Callable[[Self], A]) -> tuple[list[Edge], A]:
        """Add `edges`, `ask`, and take all back. Return those it rejects, and the answer."""
        batch, total, state = list(edges), self._total, self._state
        kept = self._parent, self._label, self._lent
        log: _Log = []
        self._state = self._states = self._states + 1
        self._lent = True
        if len(batch) * _COPY >= len(self._vertices) and not self.tracer:
            self._detach()
        try:
            return self._offer(batch, log if self._lent else None), ask(self)
        except AttributeError:
            _refuse_others(batch)
            raise
        finally:
            self._parent, self._label, self._lent = kept
            self._restore(log, total, state)

    def _detach(self) -> None:
        """Go on with copies of the two lists."""
        self._parent, self._label, self._lent = self._parent.copy(), self._label.copy(), False

    def _offer(self, edges: Iterable[Edge], log: _Log | None) -> list[Edge]:
        """Zip itself. Offer each edge in turn, and return those that are rejected.

        Carry the edge up from both ends, always from the end of lower priority. Wherever it is
        lighter than the label, the two change places. What is carried when the ends meet is the
        heaviest edge of a cycle.
        """
        parent, label, tracer = self._parent, self._label, self.tracer
        number, priority, name = self._vertices.get, self._vertices.priority, self._vertices.names
        known, rejected = len(label), []
        for edge in edges:
            u, v = number(edge.u, known), number(edge.v, known)
            if u >= known or v >= known:
                u, v, known = self._vertices[edge.u], self._vertices[edge.v], self._grow()
            carried, weight = edge, edge.weight
            while u != v:
                if priority[u] > priority[v]:
                    u, v = v, u
                held = label[u]
                # Is the label lighter? The weights mostly settle that, and compare more quickly.
                if held is not None and (
                    held.weight < weight or (held.weight == weight and self._stays(held, carried))
                ):
                    if tracer:
                        tracer(Climbed(name[u], name[v], carried, name[parent[u]], held))
                    u = parent[u]
                    continue
                above = parent[u]
                if log is not None:
                    log.append((u, above, held))
                parent[u] = v
                label[u] = carried
                if tracer:
                    tracer(Relabelled(name[u], name[v], carried, held and name[above], held))
                if held is None:
                    break
                u, carried, weight = above, held, held.weight
            left = carried if u == v else None
            if left is edge:
                rejected.append(edge)
            else:
                self._total += edge.term if left is None else edge.term - left.term
            if tracer:
                _report_swap(tracer, edge, left)
        return rejected

    def _stays(self, held: Edge, carried: Edge) -> bool:
        """Whether `held` is no heavier. Edges made by hand can tie in rank, and go by their ends.

        Zip needs one strict order. Without it, a label can end up with another edge's link.
        """
        if held.rank != carried.rank:
            return held.rank < carried.rank
        number = self._vertices
        return (number[held.u], number[held.v]) <= (number[carried.u], number[carried.v])

    def _shorten(self) -> None:
        """Point each vertex past those with lighter labels, which a climb from it would pass."""
        parent, label = self._parent, self._label
        for u, held in enumerate(label):
            if held is not None:
                weight, rank, above = held.weight, held.rank, parent[u]
                while (passed := label[above]) and passed.weight <= weight and passed.rank < rank:
                    parent[u] = above = parent[above]

    def _restore(self, log: _Log, total: int | Exact, state: int) -> None:
        parent, label, tracer = self._parent, self._label, self.tracer
        for u, above, held in reversed(log):
            parent[u] = above
            label[u] = held
            if tracer:
                name = self._vertices.names
                tracer(Restored(name[u], held and name[above], held))
        self._total, self._state = total, state

    def get_msf(self) -> list[Edge]:
        """The edges of the forest, lightest first. Sorting them takes O(n log n)."""
        return sorted(self, key=by_rank)

    def get_msf_weight(self) -> Number:
        """The weight of the forest. O(1)."""
        return plain(self._total)

    def __iter__(self) -> Iterator[Edge]:
        """The edges of the forest, in no set order."""
        return filter(None, self._label)

    def priorities(self) -> dict[Hashable, float]:
        """The priority of each vertex, between 0 and 1."""
        return self._vertices.by_name()

    def pointers(self) -> dict[Hashable, Pointer]:
        """The parent and the label of each vertex that is not a root."""
        name = self._vertices.names
        return {
            name[u]: Pointer(name[self._parent[u]], held)
            for u, held in enumerate(self._label)
            if held
        }

    def copy(self) -> Self:
        """A structure with the same forest, its own future, and no tracer. O(n).

        The two share one table of priorities, so a copy costs only two words for each vertex.
        """
        other = type(self)()  # what `copy.copy` makes has slower attributes
        other._vertices, other._arrivals = self._vertices, self._arrivals
        other._parent, other._label = self._parent.copy(), self._label.copy()
        other._total, other._state, other._states = self._total, self._state, self._states
        return other

    def _grow(self, room: int = 0) -> int:
        """Make a root of each vertex that is new here, and of `room` to come. Return how many."""
        vertices = len(self._vertices)
        if vertices + room > len(self._label):
            new = vertices - len(self._label) + _SPARE + vertices // 8
            self._parent += [-1] * new
            self._label += [None] * new
        return len(self._label)

    def _summary(self) -> dict[str, object]:
        return {"forest_edges": len(list(self)), "weight": self.get_msf_weight()}

    def _check(self) -> None:
        """Assert the invariants."""
        priority, pointers = self.priorities(), self.pointers()
        assert all(priority[u] < priority[parent] for u, (parent, _) in pointers.items())
        assert self.get_msf_weight() == plain(sum(edge.term for edge in self))
        check_pointers(pointers)


def check_pointers(pointers: dict[Hashable, Pointer]) -> None:
    """Assert that, up to each rank, the pointers connect just what their labels connect."""
    sets = DisjointSets()
    for u, (parent, edge) in sorted(pointers.items(), key=lambda item: item[1].label.rank):
        assert {sets.find(u), sets.find(parent)} == {sets.find(edge.u), sets.find(edge.v)}
        assert sets.find(u) != sets.find(parent)
        sets.unite(u, parent)


def _refuse_others(edges: list[Edge]) -> None:
    if not all(map(isinstance, edges, repeat(Edge))):
        other = next(each for each in edges if not isinstance(each, Edge))
        raise TypeError(f"Cannot add {other!r}: it is not an Edge.") from None


def _report_swap(tracer: Tracer, entered: Edge | None, left: Edge | None) -> None:
    if entered and entered is left:
        tracer(Rejected(entered))
        return
    if left:
        tracer(Left(left))
    if entered:
        tracer(Entered(entered))
