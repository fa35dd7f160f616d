"""The whole history of a minimum spanning forest, when all of the input is known in advance."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from ..forests.exact import Number
from .edge import Edge
from .zip import ZipMSF, Zipped


class Change(NamedTuple):
    """The forest's `weight` at a `time`, and how it differs from the forest just before."""

    time: Number
    weight: Number
    entered: list[Edge]
    left: list[Edge]


def history(edges: Sequence[Edge], ends: Mapping[int, Number]) -> Iterator[Change]:
    """A change for each time at which an edge comes or goes. `ends` goes by `Edge.arrival`.

    With no ends this is Zip in order of time, in O(m log m). Ends cost another log m.

    >>> edges = [Edge("A", "B", 4, 1, arrival=0), Edge("A", "B", 3, 2, arrival=1)]
    >>> [(change.time, change.weight) for change in history(edges, {1: 7})]
    [(1, 4), (2, 3), (7, 4)]
    """
    forest = _WatchedForest()
    if ends:
        times = sorted({*(edge.time for edge in edges), *ends.values()})
        place = {time: i for i, time in enumerate(times)}
        stops = {arrival: place[end] for arrival, end in ends.items()}
        spans = [(place[e.time], stops.get(e.arrival, len(times)), e) for e in edges]
        del place, stops
        for i in _sweep(forest, spans, 0, len(times)):
            yield forest.change(times[i])
        return
    by_time = attrgetter("time")
    for time, alike in groupby(sorted(edges, key=by_time), by_time):
        for edge in alike:
            forest.apply(edge)
        yield forest.change(time)


class _WatchedForest:
    """Zip, and the edges that it has gained and lost since the last `change`."""

    def __init__(self) -> None:
        self._zip = ZipMSF()
        self._gained: dict[int, Edge] = {}
        self._lost: dict[int, Edge] = {}

    def apply(self, edge: Edge) -> Zipped | None:
        if swap := self._zip.apply(edge):
            self._note(swap.entered, swap.left)
        return swap

    def undo(self, swap: Zipped) -> None:
        self._zip.undo(swap)
        self._note(swap.left, swap.entered)

    def _note(self, entered: Edge | None, left: Edge | None) -> None:
        if entered and not self._lost.pop(entered.arrival, None):
            self._gained[entered.arrival] = entered
        if left and not self._gained.pop(left.arrival, None):
            self._lost[left.arrival] = left

    def change(self, time: Number) -> Change:
        gained, lost = sorted(self._gained.values()), sorted(self._lost.values())
        self._gained, self._lost = {}, {}
        return Change(time, self._zip.get_msf_weight(), gained, lost)


def _sweep(
    forest: _WatchedForest, spans: list[tuple[int, int, Edge]], low: int, high: int
) -> Iterator[int]:
    """Yield each of the times from `low` to before `high`, with `forest` as it is then.

    The edges that live through the whole range are applied once, and taken back at its end.
    """
    swaps, partial = [], []
    for span in spans:
        if span[0] > low or span[1] < high:
            partial.append(span)
        elif swap := forest.apply(span[2]):
            swaps.append(swap)
    if high - low == 1:
        yield low
    else:
        middle = (low + high) // 2
        yield from _sweep(forest, [span for span in partial if span[0] < middle], low, middle)
        yield from _sweep(forest, [span for span in partial if span[1] > middle], middle, high)
    for swap in reversed(swaps):
        forest.undo(swap)
