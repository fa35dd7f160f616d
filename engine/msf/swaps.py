"""Every swap of a minimum spanning forest, by divide and conquer over time.

Over a range of steps an edge is *steady* if it is there throughout, and else *changing*. Two rules
of Eppstein's shrink the graph to at most two edges for each step of the range:

- Reduction drops an edge that closes a cycle with lighter steady edges. It is never in the forest.
- Contraction merges the ends of a steady edge that is in the forest even when all the changing
  edges are there, and go first. It never leaves.

An edge with an end of degree 1 is set aside too: it is on no cycle, so it just comes and goes.
A level of the recursion is a few runs of Kruskal on O(m) edges, and there are O(log m) levels.
"""

from array import array
from collections.abc import Iterable, Iterator
from itertools import pairwise
from operator import itemgetter

from .small_forest import NO_EDGE, Span, follow

SMALL = 4000
"""A graph of so many edges is followed step by step, unless its paths turn out long."""
_PARTS = 6


def swaps(spans: Iterable[Span], degree: list[int], steps: int) -> Iterator[tuple[int, int]]:
    """For each step from 1, the rank of the edge that enters, and that of the edge that leaves.

    `spans` are in order of rank, and `degree` says how many of them each vertex has.
    """
    entering, leaving = (array("i", [NO_EDGE]) * (steps + 1) for _ in range(2))

    def solve(
        spans: Iterable[Span], degree: list[int], low: int, high: int
    ) -> Iterator[tuple[int, int]]:
        """The same for the steps after `low`, up to `high`."""
        rest = []
        for span in spans:
            rank, u, v, start, stop = span
            if degree[u] > 1 and degree[v] > 1:
                rest.append(span)
                continue
            if start > low:
                entering[start] = rank
            if stop <= high:
                leaving[stop] = rank
        if len(rest) <= SMALL and (found := follow(rest, degree, low, high)) is not None:
            for step, entered, left in found:
                entering[step], leaving[step] = entered, left
            yield from zip(entering[low + 1 : high + 1], leaving[low + 1 : high + 1], strict=True)
            return
        for first, last in pairwise(low + (high - low) * i // _PARTS for i in range(_PARTS + 1)):
            if first < last:
                yield from solve(*_shrunk(rest, len(degree), first, last), first, last)

    return solve(spans, degree, 0, steps)


def _shrunk(spans: list[Span], vertices: int, low: int, high: int) -> tuple[list[Span], list[int]]:
    """A smaller graph with the same swaps in this range, and the degrees of its vertices."""
    steady, changing = _reduced(spans, vertices, low, high)
    sets, merged = [-1] * vertices, [-1] * vertices
    _kruskal(changing, sets)
    certain, doubtful = _kruskal(steady, sets)
    _kruskal(certain, merged)
    number = [-1] * vertices
    shrunk, degree = [], list[int]()
    for rank, u, v, start, stop in sorted(changing + doubtful, key=itemgetter(0)):
        while merged[u] >= 0:
            u = merged[u]
        while merged[v] >= 0:
            v = merged[v]
        if number[u] < 0:
            number[u] = len(degree)
            degree.append(0)
        if number[v] < 0:
            number[v] = len(degree)
            degree.append(0)
        u, v = number[u], number[v]
        degree[u] += 1
        degree[v] += 1
        shrunk.append((rank, u, v, start, stop))
    return shrunk, degree


def _reduced(
    spans: list[Span], vertices: int, low: int, high: int
) -> tuple[list[Span], list[Span]]:
    """The steady and the changing edges that may be in the forest at some step of the range."""
    sets = [-1] * vertices
    steady, changing = [], []
    for span in spans:
        _, u, v, start, stop = span
        if start > high or stop <= low:
            continue
        while sets[u] >= 0:
            u = sets[u]
        while sets[v] >= 0:
            v = sets[v]
        if u == v:
            continue
        if start > low or stop <= high:
            changing.append(span)
            continue
        steady.append(span)
        if sets[u] < sets[v]:
            u, v = v, u
        sets[v] += sets[u]
        sets[u] = v
    return steady, changing


def _kruskal(spans: list[Span], sets: list[int]) -> tuple[list[Span], list[Span]]:
    """Unite the ends of each edge in turn. Return those that joined two sets, and the others.

    `sets` has each vertex's parent or, for a root, minus its size. The finds are written out in
    this module, since a call would cost more than the find.
    """
    joining, others = [], []
    for span in spans:
        _, u, v, _, _ = span
        while sets[u] >= 0:
            u = sets[u]
        while sets[v] >= 0:
            v = sets[v]
        if u == v:
            others.append(span)
            continue
        joining.append(span)
        if sets[u] < sets[v]:
            u, v = v, u
        sets[v] += sets[u]
        sets[u] = v
    return joining, others
