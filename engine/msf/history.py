"""The whole history of a minimum spanning forest, when all of the input is known in advance.

Here weights and times become small integers, and back again. `swaps` does the rest.
"""

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal, localcontext
from functools import partial
from itertools import accumulate, chain, compress, pairwise
from operator import call
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..forests.exact import UNROUNDED
from .boruvka import Integers
from .swaps import NO_EDGE, SMALL, swaps

Value = int | Decimal
Values = NDArray[np.object_]
Runner = Callable[..., Iterator[Integers]]
STRETCH = 10_000
"""So many times are summed up at once."""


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
    pairs: Sequence[Sequence[int]],
    weights: Sequence[Value],
    starts: Sequence[Value],
    ends: Sequence[Value | None],
    run: Runner = call,
) -> Iterator[Change]:
    """A change for each time at which an edge comes or goes.

    Each edge is a column. The two rows of `pairs` have its vertices, as small numbers. The swaps
    are found by `run(swaps, ...)`, which may do so in another process.

    >>> changes = history([[0, 0], [1, 1]], weights=[4, 3], starts=[1, 2], ends=[None, 7])
    >>> [(change.time, change.weight) for change in changes]
    [(1, 4), (2, 3), (7, 4)]
    """
    if not weights:
        return iter(())
    ending = np.fromiter((end is not None for end in ends), bool)
    times = np.fromiter(chain(starts, compress(ends, ending)), object)
    arrays = np.array(pairs, SMALL), np.fromiter(weights, object), times, ending
    return chain.from_iterable(_stretches(*arrays, run))


def _stretches(
    pairs: Integers, weights: Values, times: Values, ending: NDArray[np.bool_], run: Runner
) -> Iterator[Iterator[Change]]:
    """The changes of some thousands of times at once. `times` has the starts, and then the ends."""
    count = len(weights)
    # Each opening and closing is a step of its own. At one time, openings go first.
    by_time = _sorted(np.arange(len(times), dtype=SMALL), times)
    by_rank = _sorted(by_time[by_time < count], weights)
    life = np.full((2, count), len(times), SMALL)
    life[0], life[1, ending] = np.split(by_time.argsort(), [count])
    batches = run(swaps, pairs[:, by_rank], life[:, by_rank], len(times))
    times, weights = times[by_time], np.append(weights[by_rank], 0)  # `NO_EDGE` weighs 0.
    del pairs, life, by_time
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


def _sorted(indexes: Integers, values: Values) -> Integers:
    """Sort by the `values`, exactly. Ties stay in their order."""
    whole = set(map(type, values)) <= {int}
    try:
        rough = values.astype(np.int64 if whole else float)
    except OverflowError:
        return indexes[values[indexes].argsort(kind="stable")]
    indexes = indexes[rough[indexes].argsort(kind="stable")]
    if not whole:  # Floats can only confuse values that round to the same one.
        ties = rough[indexes[1:]] == rough[indexes[:-1]]
        unsure = np.append(ties, False) | np.append(False, ties)
        indexes[unsure] = indexes[unsure][values[indexes[unsure]].argsort(kind="stable")]
    return indexes
