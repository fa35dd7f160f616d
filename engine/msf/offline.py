"""Offline MSF by square-root decomposition, in both of Pimenta's versions.

The q queries are cut into blocks of about √q. For a block, an edge that no query touches is
*certain* (in every forest of the block), *useless* (in none) or *possible*, which means only
that the block's tests leave it open. Contracting the certain ones and dropping the useless ones
leaves O(√q) edges, and each query runs Kruskal's algorithm on those alone. That takes
O((m + q)√q log(m + q)) time in all. The graph need not be connected.
"""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import isqrt

from ..forests.exact import Exact, Number, plain
from ..trace import Event, Tracer
from .edge import Edge
from .kruskal import DisjointSets, kruskal

Row = tuple[Hashable, Hashable, Number]


@dataclass(frozen=True, slots=True)
class BlockSorted(Event):
    """The edges of the block of `queries`. Any other that has been added is useless."""

    queries: range
    certain: tuple[Edge, ...]
    possible: tuple[Edge, ...]
    changing: tuple[Edge, ...]


@dataclass(frozen=True, slots=True)
class Answered(Event):
    """For `query`, Kruskal's algorithm took the edges `chosen` from `small`."""

    query: int
    small: tuple[Edge, ...]
    chosen: tuple[Edge, ...]
    total: Number


def offline_additions(
    edges: Iterable[Row] = (), additions: Iterable[Row] = (), *, tracer: Tracer | None = None
) -> list[Number]:
    """The weight of the minimum spanning forest after each addition.

    >>> offline_additions([(1, 2, 5)], [(1, 2, 7), (1, 2, 3)])
    [5, 3]
    """
    initial = _numbered(edges)
    new = _numbered(additions, first=len(initial))
    forest, totals = kruskal(initial), []
    for queries in _blocks(len(new)):
        added = new[queries.start : queries.stop]
        # An old edge that outlasts all of the block's additions was in every forest on the way.
        before, forest = forest, kruskal([*forest, *added])
        certain = [edge for edge in forest if edge.arrival < added[0].arrival]
        block = _Block(certain, tracer)
        small = kruskal(before, block.merged)
        if tracer:
            tracer(BlockSorted(queries, tuple(certain), tuple(small), tuple(added)))
        for query, edge in zip(queries, added, strict=True):
            small.append(edge)
            totals.append(block.answer(query, small))
    return totals


def offline_reweights(
    edges: Iterable[Row] = (),
    changes: Iterable[tuple[int, Number]] = (),
    *,
    tracer: Tracer | None = None,
) -> list[Number]:
    """The weight of the minimum spanning forest after each change (index from 0, new weight).

    >>> offline_reweights([(1, 2, 5), (2, 3, 6), (3, 1, 7)], [(0, 8), (1, 9)])
    [13, 15]
    """
    current, new, totals = _numbered(edges), [], []
    for index, weight in changes:
        if index not in range(len(current)):
            raise ValueError(f"Cannot reweight edge {index!r}: there are {len(current)} edges.")
        new.append(replace(current[int(index)], weight=weight))
    for queries in _blocks(len(new)):
        changing = {new[query].arrival: current[new[query].arrival] for query in queries}
        useful = kruskal(edge for edge in current if edge.arrival not in changing)
        # An edge that is needed even if every changing edge is free is always needed.
        certain = kruskal(useful, _merge(changing.values()))
        block = _Block(certain, tracer)
        possible = kruskal(useful, block.merged)
        if tracer:
            tracer(BlockSorted(queries, tuple(certain), tuple(possible), tuple(changing.values())))
        for query in queries:
            edge = new[query]
            current[edge.arrival] = changing[edge.arrival] = edge
            totals.append(block.answer(query, [*possible, *changing.values()]))
    return totals


class _Block:
    """The certain edges of a block, contracted."""

    def __init__(self, certain: Sequence[Edge], tracer: Tracer | None) -> None:
        self.merged = _merge(certain)
        self._weight: int | Exact = sum(edge.term for edge in certain)
        self._tracer = tracer

    def answer(self, query: int, small: Sequence[Edge]) -> Number:
        chosen = kruskal(small, self.merged)
        total = plain(self._weight + sum(edge.term for edge in chosen))
        if self._tracer:
            self._tracer(Answered(query, tuple(small), tuple(chosen), total))
        return total


def _merge(edges: Iterable[Edge]) -> DisjointSets:
    merged = DisjointSets()
    for edge in edges:
        merged.unite(edge.u, edge.v)
    return merged


def _numbered(rows: Iterable[Row], first: int = 0) -> list[Edge]:
    return [Edge(u, v, w, 0, arrival) for arrival, (u, v, w) in enumerate(rows, first)]


def _blocks(queries: int) -> Iterator[range]:
    size = max(1, isqrt(queries))
    return (range(start, min(start + size, queries)) for start in range(0, queries, size))
