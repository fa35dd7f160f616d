"""The updates of a retroactive structure, in order of time."""

import math
from collections.abc import Iterable, Iterator
from typing import Generic, Protocol, TypeVar

from sortedcontainers import SortedKeyList

from ..forests.exact import Number, finite


class Update(Protocol):
    """Anything with a time. `arrival` orders the updates that share one."""

    @property
    def time(self) -> Number: ...

    @property
    def arrival(self) -> int: ...


U = TypeVar("U", bound=Update)


def _when(update: Update) -> tuple[Number, float]:
    return update.time, update.arrival


def query_time(t: Number) -> Number:
    """Check the time of a query. Unlike that of an update, it may be infinite."""
    return t if type(t) is int or t in (math.inf, -math.inf) else finite(t, "The time of a query")


class Timeline(Generic[U]):
    """A sorted list of updates. Positions count from 0. A search makes O(log m) comparisons."""

    def __init__(self, updates: Iterable[U] = ()) -> None:
        self._updates = SortedKeyList(updates, key=_when)

    def __len__(self) -> int:
        return len(self._updates)

    def __iter__(self) -> Iterator[U]:
        return iter(self._updates)

    def __getitem__(self, position: int) -> U:
        return self._updates[position]

    def insert(self, update: U) -> int:
        """Put `update` in its place, and return that position."""
        position = self._updates.bisect_key_right(_when(update))
        self._updates.add(update)
        return position

    def remove(self, update: U) -> int:
        """Take `update` out, and return the position that it had."""
        position = (
            self._updates.bisect_key_left(_when(update)) if hasattr(update, "arrival") else -1
        )
        if not 0 <= position < len(self._updates) or self._updates[position] != update:
            raise ValueError(f"Cannot cancel {update!r}: it is not in the history.")
        del self._updates[position]
        return position

    def count_until(self, t: Number) -> int:
        """The number of updates with time <= t."""
        return self._updates.bisect_key_right((query_time(t), math.inf))

    def between(self, start: int, stop: int) -> Iterator[U]:
        """The updates at positions start, ..., stop - 1."""
        return iter(self._updates[start:stop])
