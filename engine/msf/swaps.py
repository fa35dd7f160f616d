"""Every swap of a minimum spanning forest, by divide and conquer over time.

A step opens or closes one edge. Over a range of steps an edge is *steady* if it is there
throughout. Three rules shrink the graph to O(1) edges for each step of the range, and leave its
swaps as they were. The first two follow Eppstein's offline algorithm.

- Contraction merges the ends of steady edges that never leave the forest.
- Reduction drops edges that never enter it.
- An edge with an end of degree 1 is on no cycle, so it just comes and goes.

Then the range is cut into parts. There are O(log m) levels, with O(m) edges in each. Short ranges
lie side by side, as one graph with no edge between them, so that NumPy always has long arrays.
"""

from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .boruvka import Integers, contracted, reduced

NO_EDGE = -1
TOGETHER = 100_000
"""With at most so many edges, a range is solved a whole level at a time."""
SMALL = np.int32
"""The type of the numbers that are kept for long. NumPy indexes more quickly with its own."""
_THREADS = 2
_PARTS = 4
_LEEWAY = 0.25


class _Edges(NamedTuple):
    """The edges of ranges of equal length, lightest first within each range.

    An edge's range begins at the step `first`. The steps of its `life`, which open and close it,
    count from there.
    """

    rank: Integers
    first: Integers
    ends: Integers
    life: Integers

    def only(self, edges: Integers) -> "_Edges":
        return _Edges(*(column.take(edges, axis=-1) for column in self))


def swaps(ends: Integers, life: Integers, steps: int) -> Iterator[Integers]:
    """The rank of the edge that enters at each step, over that of the edge that leaves.

    Edges are columns, lightest first. `life` has the steps that open and close them, from 0. One
    that stays closes at `steps`. The answer comes in batches of columns, as it is found.
    """
    length = _PARTS
    while length < steps:
        length *= _PARTS
    found = np.full((2, steps), NO_EDGE, SMALL)

    def short_ranges(edges: _Edges, first: int, length: int) -> Iterator[tuple[_Edges, int, int]]:
        if len(edges.rank) <= TOGETHER or length == 1:
            yield edges, first, length
            return
        part = length // _PARTS
        for start in range(first, min(first + length, steps), part):
            yield from short_ranges(_shrunk(edges, start - first, part, found), start, part)

    rank = np.arange(ends.shape[1], dtype=SMALL)
    whole = _Edges(rank, np.zeros_like(rank), ends, np.where(life < steps, life, length))
    ranges = short_ranges(_pruned(whole, length, found), 0, length)
    del rank, whole, ends, life
    # Ranges do not depend on each other, and NumPy lets threads work side by side.
    with ThreadPoolExecutor(_THREADS) as pool:
        started: deque[Future[Integers]] = deque()
        for each in ranges:
            started.append(pool.submit(_solved, *each, found))
            if len(started) > _THREADS:
                yield started.popleft().result()
        yield from (future.result() for future in started)


def _solved(edges: _Edges, first: int, length: int, found: Integers) -> Integers:
    """Go down to single steps, a whole level at a time. Return this range's part of `found`."""
    last = first + length
    while length > 1 and len(edges.rank):
        length //= _PARTS
        edges = _side_by_side([_shrunk(edges, i * length, length, found) for i in range(_PARTS)])
    _note_pairs(edges, found)
    return found[:, first:last]


def _shrunk(edges: _Edges, offset: int, length: int, found: Integers) -> _Edges:
    """Apply the three rules to one part of each range."""
    opens, closes = edges.life - offset
    there = np.flatnonzero((opens < length) & (closes >= 0))
    steady = ((opens < 0) & (closes >= length)).take(there)
    left, ends = contracted(edges.ends.take(there, axis=1), steady, _LEEWAY if length > 1 else 0)
    kept = reduced(ends, steady.take(left))
    taken = there.take(left.take(kept))
    rank, first, life = (x.take(taken, axis=-1) for x in (edges.rank, edges.first, edges.life))
    part = _Edges(rank, first + offset, ends.take(kept, axis=1), life - offset)
    return _pruned(part, length, found)


def _pruned(edges: _Edges, length: int, found: Integers) -> _Edges:
    """Set aside the edges that have an end of degree 1. Their swaps go into `found`."""
    hanging = np.logical_or(*(np.bincount(edges.ends.ravel()) == 1).take(edges.ends))
    for row, step in zip(found, edges.life, strict=True):
        within = np.flatnonzero(hanging & (step >= 0) & (step < length))
        row[edges.first[within] + step[within]] = edges.rank[within]
    return edges.only(np.flatnonzero(~hanging))


def _side_by_side(parts: list[_Edges]) -> _Edges:
    """One graph, in which each part has vertices of its own."""
    for before, part in pairwise(part for part in parts if len(part.rank)):
        part.ends[:] += before.ends.max() + 1
    return _Edges(*(np.concatenate(columns, axis=-1) for columns in zip(*parts, strict=True)))


def _note_pairs(edges: _Edges, found: Integers) -> None:
    """All that can be left of a single step is its own edge, beside the one that it swaps with."""
    changing = (edges.life == 0).any(axis=0)
    own, other = (edges.only(np.flatnonzero(mask)) for mask in (changing, ~changing))
    row = (own.life[1] == 0).astype(np.intp)
    found[row, own.first] = own.rank
    found[1 - row, other.first] = other.rank
