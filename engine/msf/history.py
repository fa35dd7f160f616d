"""The whole history of a minimum spanning forest, when all of the input is known in advance.

Here names, weights and times become small integers, and back again. `swaps` does the rest.
"""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal, localcontext
from functools import partial
from itertools import accumulate, chain, pairwise
from operator import attrgetter, call
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from ..forests.exact import UNROUNDED
from .boruvka import Integers
from .swaps import NO_EDGE, SMALL, swaps

Value = int | Decimal
Runner = Callable[..., Iterator[Integers]]
STRETCH = 10_000
"""So many times are summed up at once."""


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


def history(
    edges: Sequence[Dated], ends: Mapping[int, Value], run: Runner = call
) -> Iterator[Change]:
    """A change for each time at which an edge comes or goes. `ends` goes by the edges' indexes.

    The swaps are found by `run(swaps, ...)`, which may do so in another process.

    >>> from .edge import Edge
    >>> edges = [Edge("A", "B", 4, time=1), Edge("A", "B", 3, time=2)]
    >>> [(change.time, change.weight) for change in history(edges, {1: 7})]
    [(1, 4), (2, 3), (7, 4)]
    """
    return chain.from_iterable(_stretches(edges, ends, run)) if edges else iter(())


def _stretches(
    edges: Sequence[Dated], ends: Mapping[int, Value], run: Runner
) -> Iterator[Iterator[Change]]:
    """The changes of some thousands of times at once."""
    count = len(edges)
    weights = np.fromiter(map(attrgetter("weight"), edges), object)
    times = np.fromiter(chain(map(attrgetter("time"), edges), ends.values()), object)
    # Each opening and closing is a step of its own. At one time, openings go first.
    by_time = _sorted(np.arange(len(times), dtype=SMALL), times)
    by_rank = _sorted(by_time[by_time < count], weights)
    life = np.full((2, count), len(times), SMALL)
    life[0], life[1, list(ends)] = np.split(by_time.argsort(), [count])
    batches = run(swaps, _vertices(edges)[:, by_rank], life[:, by_rank], len(times))
    times, weights = times[by_time], np.append(weights[by_rank], 0)  # `NO_EDGE` weighs 0.
    del life, by_time
    firsts = np.flatnonzero(np.concatenate([[True], times[1:] != times[:-1], [True]]))
    total, waiting = 0, np.empty((2, 0), SMALL)
    for start in range(0, len(firsts) - 1, STRETCH):
        bounds = firsts[start : start + STRETCH + 1]
        while waiting.shape[1] < bounds[-1] - bounds[0]:
            waiting = np.hstack([waiting, next(batches)])
        steps, waiting = np.hsplit(waiting, [bounds[-1] - bounds[0]])
        with localcontext(UNROUNDED):
            gains = np.add.reduceat(weights[steps[0]] - weights[steps[1]], bounds[:-1] - bounds[0])
            totals = list(accumulate(gains, initial=total))[1:]
        total = totals[-1]
        entered, left = _net(steps, np.diff(bounds), by_rank)
        yield map(_change, zip(times[bounds[:-1]], totals, entered, left, strict=True))


def _net(steps: Integers, lengths: Integers, by_rank: Integers) -> Iterator[list[list[int]]]:
    """The edges that enter at each time, and then those that leave. A time has `lengths` steps.

    At one time, an edge enters and leaves by turns, so what counts is which it does more often.
    """
    count = len(by_rank)
    starts = np.arange(len(lengths) + 1) * count
    keys, real = starts[:-1].repeat(lengths) + steps, steps != NO_EDGE
    distinct, which = np.unique(keys[real], return_inverse=True)
    net = np.bincount(which, np.repeat([1, -1], real.sum(axis=1)))
    for moved in (distinct[net > 0], distinct[net < 0]):
        indexes = by_rank[moved % count].tolist()
        yield [indexes[a:b] for a, b in pairwise(moved.searchsorted(starts).tolist())]


def _vertices(edges: Sequence[Dated]) -> Integers:
    """The ends in two rows. A vertex is numbered by its first mention among them."""
    number: dict[Hashable, int] = {}
    ends = chain(map(attrgetter("u"), edges), map(attrgetter("v"), edges))
    return np.fromiter(map(number.setdefault, ends, range(2 * len(edges))), SMALL).reshape(2, -1)


def _sorted(indexes: Integers, values: NDArray[np.object_]) -> Integers:
    """Sort by the `values`, exactly. Ties stay in their order."""
    whole = set(map(type, values)) <= {int}
    with suppress(OverflowError):
        rough = values.astype(np.int64 if whole else float)
        indexes = indexes[rough[indexes].argsort(kind="stable")]
        if whole:
            return indexes
    # Floats can only confuse neighbours, so this has little left to do.
    return indexes[values[indexes].argsort(kind="stable")]
