"""The whole history of a minimum spanning forest, when all of the input is known in advance.

Here names, weights and times become small integers, and back again. `swaps` does the rest.
"""

import operator
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from functools import partial
from itertools import chain, pairwise
from typing import NamedTuple, Protocol

import numpy as np

from ..forests.exact import UNROUNDED
from .boruvka import Integers
from .swaps import NO_EDGE, SMALL, swaps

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
    vertices, weights, times = _columns(edges)
    count = len(weights)
    times += ends.values()
    # Each opening and closing is a step of its own. At one time, openings go first.
    by_time = _sorted(np.arange(len(times), dtype=SMALL), times)
    by_rank = _sorted(by_time[by_time < count], weights)
    life = np.full((2, count), len(times), SMALL)
    life[0], life[1, list(ends)] = np.split(by_time.argsort(), [count])
    batches = swaps(vertices[:, by_rank], life[:, by_rank], len(times))
    steps = chain.from_iterable(zip(a.data, b.data, strict=True) for a, b in batches)
    return _changes(steps, map(times.__getitem__, by_time.data), weights, by_rank.data)


def _changes(
    steps: Iterable[tuple[int, int]],
    times: Iterable[Value],
    weights: list[Value],
    index: Sequence[int],
) -> Iterator[Change]:
    """Sum up the swaps of each time. They name edges by rank, and each rank has its `index`."""
    whole = _whole(weights)
    add, subtract = (operator.add, operator.sub) if whole else (UNROUNDED.add, UNROUNDED.subtract)
    total: Value = 0
    gained: list[int] = []
    lost: list[int] = []
    for (entered, left), (time, following) in zip(
        steps, pairwise(chain(times, [None])), strict=True
    ):
        if entered != NO_EDGE:
            total = add(total, weights[index[entered]])
            gained.append(entered)
        if left != NO_EDGE:
            total = subtract(total, weights[index[left]])
            lost.append(left)
        if following == time:
            continue
        if len(gained) > 1 or len(lost) > 1 or (gained and gained == lost):
            gained, lost = _net(gained, lost, index)
        else:
            gained, lost = gained and [index[gained[0]]], lost and [index[lost[0]]]
        yield _change((time, total, gained, lost))
        gained, lost = [], []


def _net(gained: list[int], lost: list[int], index: Sequence[int]) -> tuple[list[int], list[int]]:
    """An edge enters and leaves by turns, so what counts is which it did more often."""
    net = dict.fromkeys(sorted(gained + lost), 0)
    for rank in gained:
        net[rank] += 1
    for rank in lost:
        net[rank] -= 1
    return [index[r] for r in net if net[r] > 0], [index[r] for r in net if net[r] < 0]


def _columns(edges: Iterable[Dated]) -> tuple[Integers, list[Value], list[Value]]:
    """The ends in two rows, numbered from 0, the weights and the times."""
    number: dict[Hashable, int] = {}
    us, vs, weights, times = [], [], [], []
    for edge in edges:
        us.append(number.setdefault(edge.u, len(number)))
        vs.append(number.setdefault(edge.v, len(number)))
        weights.append(edge.weight)
        times.append(edge.time)
    return np.array([us, vs], SMALL), weights, times


def _sorted(indexes: Integers, values: list[Value]) -> Integers:
    """Sort by the `values`, exactly. Ties stay in their order."""
    with suppress(OverflowError):
        rough = np.array(values, np.int64 if (whole := _whole(values)) else float)
        indexes = indexes[rough[indexes].argsort(kind="stable")]
        if whole:
            return indexes
    # Floats can only confuse neighbours, so this has little left to do.
    return np.array(sorted(indexes.data, key=values.__getitem__), SMALL)


def _whole(values: list[Value]) -> bool:
    return set(map(type, values)) <= {int}
