"""The whole history of a minimum spanning forest, when all of the input is known in advance.

Here names, weights and times become small integers, and back again. `swaps` does the rest.
"""

import operator
from array import array
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import partial
from itertools import chain
from typing import NamedTuple, Protocol

from ..forests.exact import UNROUNDED
from .small_forest import NO_EDGE, Span
from .swaps import Part, swaps

Value = int | Decimal


class Dated(Protocol):
    """The edge u-v, which exists from `time` on."""

    @property
    def u(self) -> Hashable: ...
    @property
    def v(self) -> Hashable: ...
    @property
    def weight(self) -> Value: ...
    @property
    def time(self) -> Value: ...


class Change(NamedTuple):
    """The forest's `weight` at a `time`, and how it differs from the forest just before.

    Edges go by their indexes, lightest first.
    """

    time: Value
    weight: Value
    entered: list[int]
    left: list[int]


_change = partial(tuple.__new__, Change)  # the constructor, less a call in Python


def history(edges: Iterable[Dated], ends: Mapping[int, Value]) -> Iterator[Change]:
    """A change for each time at which an edge comes or goes. `ends` goes by the edges' indexes.

    >>> from .edge import Edge
    >>> edges = [Edge("A", "B", 4, time=1), Edge("A", "B", 3, time=2)]
    >>> [(change.time, change.weight) for change in history(edges, {1: 7})]
    [(1, 4), (2, 3), (7, 4)]
    """
    us, vs, weights, times = _columns(edges)
    # Sorting is stable, so ranks go by weight, then time, then index.
    by_time = sorted(range(len(times)), key=times.__getitem__)
    by_rank = array("i", sorted(by_time, key=weights.__getitem__))
    del by_time
    starts, stops, times = _steps(times, ends)
    degree = [0] * (max(chain(us, vs), default=-1) + 1)
    for v in chain(us, vs):
        degree[v] += 1
    columns = (map(column.__getitem__, by_rank) for column in (us, vs, starts, stops))
    graph = Part(_spans(*columns), degree, len(times), range(len(by_rank)))
    del us, vs, starts, stops, columns

    whole = all(isinstance(weight, int) for weight in weights)
    add, subtract = (operator.add, operator.sub) if whole else (UNROUNDED.add, UNROUNDED.subtract)
    total: Value = 0
    gained: set[int] = set()
    lost: set[int] = set()
    for step, (entered, left) in enumerate(swaps(graph), 1):
        if entered != NO_EDGE:
            total = add(total, weights[by_rank[entered]])
            lost.remove(entered) if entered in lost else gained.add(entered)
        if left != NO_EDGE:
            total = subtract(total, weights[by_rank[left]])
            gained.remove(left) if left in gained else lost.add(left)
        time = times[step - 1]
        if step == len(times) or times[step] != time:
            if gained or lost:
                yield _change((time, total, _taken(gained, by_rank), _taken(lost, by_rank)))
            else:
                yield _change((time, total, [], []))


def _spans(*columns: Iterable[int]) -> Iterator[Span]:
    """Number the rows. Once they have all been read, nothing holds on to the columns."""
    for rank, (u, v, start, stop) in enumerate(zip(*columns, strict=True)):
        yield rank, u, v, start, stop


def _taken(ranks: set[int], by_rank: Sequence[int]) -> list[int]:
    """Empty a set of ranks, and return their edges."""
    if len(ranks) <= 1:
        return [by_rank[ranks.pop()]] if ranks else []
    indexes = [by_rank[rank] for rank in sorted(ranks)]
    ranks.clear()
    return indexes


def _columns(
    edges: Iterable[Dated],
) -> tuple[list[int], list[int], list[Value], list[Value]]:
    """The two ends, numbered from 0, the weights and the times."""
    number: dict[Hashable, int] = {}
    us, vs, weights, times = [], [], [], []
    for edge in edges:
        us.append(number.setdefault(edge.u, len(number)))
        vs.append(number.setdefault(edge.v, len(number)))
        weights.append(edge.weight)
        times.append(edge.time)
    return us, vs, weights, times


def _steps(
    openings: list[Value], ends: Mapping[int, Value]
) -> tuple[Sequence[int], Sequence[int], list[Value]]:
    """Give each opening and closing a step of its own, from 1. At one time, openings go first.

    Return the step at which each edge starts, that at which it stops, and each step's time.
    """
    count, times = len(openings), [*openings, *ends.values()]
    order = sorted(range(len(times)), key=times.__getitem__)
    steps = array("i", [0]) * len(times)
    for step, event in enumerate(order, 1):
        steps[event] = step
    stops = array("i", [len(times) + 1]) * count
    for index, step in zip(ends, steps[count:], strict=True):
        stops[index] = step
    return steps[:count], stops, [times[event] for event in order]
