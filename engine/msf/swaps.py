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
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from operator import itemgetter
from typing import NamedTuple

from .small_forest import NO_EDGE, Span, follow

SMALL = 4000
"""A graph of so many edges is followed step by step, unless its paths turn out long."""
_PARTS = 6


class Part(NamedTuple):
    """A graph over some `steps`, from 1, with its `spans` in order and each vertex's `degree`.

    Each part has numbers of its own, which then lie close together in memory. In the whole
    history its edges have the `ranks`, and so many steps come `before` it.
    """

    spans: Iterable[Span]
    degree: list[int]
    steps: int
    ranks: Sequence[int]
    before: int = 0


def swaps(whole: Part) -> Iterator[tuple[int, int]]:
    """For each step, the rank of the edge that enters, and that of the edge that leaves."""
    entering, leaving = (array("i", [NO_EDGE]) * (whole.steps + 1) for _ in range(2))

    def solve(part: Part) -> Iterator[tuple[int, int]]:
        spans, degree, steps, ranks, before = part
        rest = []
        for span in spans:
            rank, u, v, start, stop = span
            if degree[u] > 1 and degree[v] > 1:
                rest.append(span)
                continue
            if start > 0:
                entering[before + start] = ranks[rank]
            if stop <= steps:
                leaving[before + stop] = ranks[rank]
        if len(rest) <= SMALL and (found := follow(rest, degree, steps)) is not None:
            for step, entered, left in found:
                if entered != NO_EDGE:
                    entering[before + step] = ranks[entered]
                if left != NO_EDGE:
                    leaving[before + step] = ranks[left]
            own = slice(before + 1, before + steps + 1)
            yield from zip(entering[own], leaving[own], strict=True)
            return
        for low, high in pairwise(steps * i // _PARTS for i in range(_PARTS + 1)):
            if low < high:
                yield from solve(_shrunk(part._replace(spans=rest), low, high))

    return solve(whole)


def _shrunk(part: Part, low: int, high: int) -> Part:
    """A smaller graph with the same swaps in the steps after `low`, up to `high`."""
    vertices = len(part.degree)
    steady, changing = _reduced(part.spans, vertices, low, high)
    merged, doubtful = _contracted(steady, changing, vertices)
    kept = sorted(changing + doubtful, key=itemgetter(0))
    number = [-1] * vertices
    spans, degree = [], list[int]()
    for rank, (_, u, v, start, stop) in enumerate(kept):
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
        spans.append((rank, u, v, start - low, stop - low))
    ranks = array("i", [part.ranks[span[0]] for span in kept])
    return Part(spans, degree, high - low, ranks, part.before + low)


def _reduced(
    spans: Iterable[Span], vertices: int, low: int, high: int
) -> tuple[list[Span], list[Span]]:
    """The steady and the changing edges that may be in the forest at some step of the range.

    This is the busiest loop, so `_unite` is written out in it.
    """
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


def _contracted(
    steady: list[Span], changing: list[Span], vertices: int
) -> tuple[list[int], list[Span]]:
    """The sets that the certain edges make, and the other steady edges."""
    sets, merged, doubtful = [-1] * vertices, [-1] * vertices, []
    for _, u, v, _, _ in changing:
        _unite(sets, u, v)
    for span in steady:
        _, u, v, _, _ = span
        if _unite(sets, u, v):
            _unite(merged, u, v)
        else:
            doubtful.append(span)
    return merged, doubtful


def _unite(sets: list[int], u: int, v: int) -> bool:
    """Return whether two vertices were apart. `sets` has the parents, and minus a root's size."""
    while sets[u] >= 0:
        u = sets[u]
    while sets[v] >= 0:
        v = sets[v]
    if u == v:
        return False
    if sets[u] < sets[v]:
        u, v = v, u
    sets[v] += sets[u]
    sets[u] = v
    return True
