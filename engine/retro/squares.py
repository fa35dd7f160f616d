"""Checkpoints that are rebuilt at each perfect square (Fernandes and Noronha, section 3.1)."""

from collections.abc import Callable, Iterator, Sequence
from math import isqrt
from operator import attrgetter
from typing import Any, Protocol, cast, runtime_checkable

from ..forests.exact import Number
from . import events
from .checkpoints import A, Checkpoint, Checkpoints, S
from .timeline import U

_arrival = attrgetter("arrival")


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


@runtime_checkable
class Batching(Protocol):
    """A structure that takes a run of updates more quickly at once. It names those it rejects."""

    def apply_all(self, updates: Sequence[Any], /) -> list[Any]:
        """Carry out `updates` for good."""

    def suppose(self, updates: Sequence[Any], ask: Callable[[Any], A], /) -> tuple[list[Any], A]:
        """Carry them out, `ask`, and take them back."""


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
        self._batching = isinstance(self[0], Batching)

    def _reach(self, update: U, first: int) -> None:
        rest = iter(range(first, len(self._checkpoints)))
        for index in rest:
            if self._give(update, index) is None:
                break
        for index in rest:
            self._checkpoints[index].size += 1
            if self.tracer:
                self.tracer(events.Spared(index))

    def query(self, t: Number, ask: Callable[[S], A]) -> A:
        if not self._batches():
            return super().query(t, ask)
        count = self.timeline.count_until(t)
        checkpoint = self._checkpoints[self.index_for(count)]
        updates = self._useful(checkpoint.size, count)
        rejected, answer = cast("Batching", checkpoint.structure).suppose(updates, ask)
        self._useless.update(map(_arrival, rejected))
        return answer

    def _top_up(self, checkpoint: Checkpoint[S], mark: int) -> None:
        if not self._batches():
            super()._top_up(checkpoint, mark)
            return
        updates = self._useful(checkpoint.size, mark)
        rejected = cast("Batching", checkpoint.structure).apply_all(updates)
        self._useless.update(map(_arrival, rejected))
        checkpoint.size = mark

    def _batches(self) -> bool:
        """A tracer must hear of each update and its receipt, so it gets them one by one."""
        return self._batching and not self.tracer

    def _useful(self, start: int, stop: int) -> list[U]:
        useless = self._useless
        return [each for each in self.timeline.between(start, stop) if each.arrival not in useless]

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
