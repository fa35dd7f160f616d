"""One digit of the binary counter: the paper's A_i."""

from collections.abc import Iterable

from ..edge import Edge, Rank
from .decremental import DecrementalMSF, Held
from .meter import Meter
from .snapshot import Snapshot


class Slot:
    """Some spare edges, in a decremental MSF with the forest as it was when they came.

    That forest is compressed to the ends of those edges, so the slot's size follows their
    number and not the size of the graph. `spares` has the ones that are still spare here.
    """

    def __init__(self, forest: Iterable[Edge], meter: Meter) -> None:
        self.snapshot = Snapshot(forest, meter)
        self.spares: dict[Rank, Edge] = {}
        self._meter = meter
        self._numbers: dict[Rank, int] = {}
        self._local: DecrementalMSF | None = None

    def fill(self, spares: Iterable[Edge]) -> None:
        """Start afresh with k spare edges and the forest of now. O(k log n) after catching up."""
        ordered = sorted(spares, key=lambda edge: edge.rank)
        self._meter.work += len(ordered) * len(ordered).bit_length()
        self.spares = {edge.rank: edge for edge in ordered}
        self._numbers = {rank: e for e, rank in enumerate(self.spares)}
        self.snapshot.catch_up()
        super_edges = self.snapshot.compress(v for edge in ordered for v in (edge.u, edge.v))
        self._local = DecrementalMSF(ordered, super_edges, self._meter)

    def drain(self) -> dict[Rank, Edge]:
        """Empty the slot, and return its spare edges."""
        spares, self.spares, self._numbers, self._local = self.spares, {}, {}, None
        self._meter.work += len(spares)
        return spares

    def held(self) -> list[Held]:
        """The edges on its levels, for a look from outside. It changes nothing, and counts no work.

        A super edge that is one edge long comes with that edge.
        """
        if self._local is None:
            return []
        single = {frozenset((edge.u, edge.v)): edge for edge in self.snapshot.edges()}
        return [
            each._replace(edge=each.edge or single.get(frozenset(each.ends)))
            for each in self._local.held()
        ]

    def count_vertices(self) -> int:
        """The vertices of its compressed forest."""
        return self._local.count_vertices() if self._local else 0

    def delete(self, edge: Edge) -> Edge | None:
        """Delete any edge of the graph. Return its local replacement, which is no longer spare.

        A super edge goes with the first of its edges: the rest of it lies on no cycle here.
        """
        self._meter.work += 1
        if self._local is None:
            return None
        self.spares.pop(edge.rank, None)
        e = self._numbers.get(edge.rank)
        if e is None and (index := self.snapshot.super_edge(edge)) is not None:
            e = len(self._numbers) + index
        replacement = None if e is None else self._local.delete(e)
        if replacement is not None:
            del self.spares[replacement.rank]
        if not self.spares:
            self.drain()
        return replacement
