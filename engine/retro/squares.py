"""Checkpoints that are rebuilt at each perfect square (Fernandes and Noronha, section 3.1)."""

from collections.abc import Callable, Iterator, Sequence
from math import isqrt
from typing import Any

from . import events
from .checkpoints import Checkpoints, S
from .timeline import U


def square_marks(k: int) -> list[int]:
    """With k² updates, D_i covers the first i·k."""
    return [i * k for i in range(k + 1)]


class SquareCheckpoints(Checkpoints[U, S]):
    """Makes any `Replayable` structure semi-retroactive: insertions and queries at any time.

    Each costs O(√m) operations of the structure inside, amortised.
    """

    def load(self, updates: Sequence[U], copy: Callable[[S], S]) -> None:
        """Reach in bulk the state that inserting `updates` one by one would give from empty."""
        k = isqrt(len(updates))
        self._load(updates[: k * k], square_marks(k), copy)
        for update in updates[k * k :]:
            self.insert(update)

    def _after_operation(self) -> None:
        k = isqrt(len(self.timeline))
        if k * k == len(self.timeline):
            self._rebuild(square_marks(k))


class Pruning(Checkpoints[U, S]):
    """Two shortcuts that the paper does not take, for a structure such as an incremental MSF.

    They need this: an update that changes nothing, and so has the receipt `None`, would change
    nothing in a structure that holds more. Nothing is ever removed here. So an update that one
    checkpoint rejects need not be offered to the later ones, and an update that the updates
    before it reject need never be replayed again.
    """

    def __init__(self, make: Callable[[], S], **settings: Any) -> None:
        super().__init__(make, **settings)
        self._useless: set[int] = set()

    def _reach(self, update: U, first: int) -> None:
        rest = iter(range(first, len(self._checkpoints)))
        for index in rest:
            if self._give(update, index) is None:
                break
        for index in rest:
            self._checkpoints[index].size += 1
            if self.tracer:
                self.tracer(events.Spared(index))

    def _replay(self, structure: S, start: int, stop: int) -> Iterator[tuple[U, Any]]:
        useless = self._useless
        for update in self.timeline.between(start, stop):
            if update.arrival not in useless:
                receipt = structure.apply(update)
                if receipt is None:
                    useless.add(update.arrival)
                yield update, receipt
            elif self.tracer:
                self.tracer(events.Skipped(update))


class PruningCheckpoints(Pruning[U, S], SquareCheckpoints[U, S]):
    """The paper's rebuild, with the shortcuts."""
