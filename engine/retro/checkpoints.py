"""Checkpoints over a timeline (Fernandes and Noronha, sections 2 and 3).

Checkpoint D_i is a structure that holds a prefix of the timeline. The paper names the prefix by
its last time t_i. Times may repeat here, so a checkpoint keeps the prefix's length instead.
"""

from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import Any, Generic, Protocol, TypeVar

from ..forests.exact import Number
from ..forests.structure import Structure
from ..trace import Tracer
from . import events
from .timeline import Timeline, U


class Replayable(Protocol):
    """What a structure must offer to live in a checkpoint.

    An update may come after others of a later time. The answers must be those that the updates
    give in order of time, whatever the order in which they came.
    """

    def apply(self, update: Any, /) -> Any:
        """Carry out `update`, and return a receipt."""

    def undo(self, receipt: Any, /) -> None:
        """Take back the latest update that is still in force, given its receipt."""


S = TypeVar("S", bound=Replayable)
A = TypeVar("A")
_size = attrgetter("size")


@dataclass
class Checkpoint(Generic[S]):
    """A `structure` that holds the first `size` updates."""

    structure: S
    size: int = 0


class RebuildError(ValueError):
    """A checkpoint already holds more than its new place allows."""


class Checkpoints(Structure, ABC, Generic[U, S]):
    """Insertion, query and rebuild. A subclass says when to rebuild, and to which marks.

    `shift` is how many places a checkpoint moves in a rebuild. The paper proves that 2 is always
    enough. With 1 a rebuild can fail, and with `None` it starts from scratch.
    """

    def __init__(self, make: Callable[[], S], *, tracer: Tracer | None = None) -> None:
        self.timeline: Timeline[U] = Timeline()
        self.tracer = tracer
        self.shift: int | None = 2
        self._make = make
        self._checkpoints = [Checkpoint(make())]

    def __getitem__(self, index: int) -> S:
        """The structure inside D_index. Look, but do not change it."""
        return self._checkpoints[index].structure

    def sizes(self) -> list[int]:
        """How many updates each of D_0, ..., D_k covers."""
        return [checkpoint.size for checkpoint in self._checkpoints]

    def index_for(self, count: int) -> int:
        """The last checkpoint that covers no more than the first `count` updates."""
        return bisect_right(self._checkpoints, count, key=_size) - 1

    def insert(self, update: U) -> None:
        """Put `update` in the timeline, and in each checkpoint that covers a later update."""
        position = self.timeline.insert(update)
        if self.tracer:
            self.tracer(events.Inserted(update, position))
        self._reach(update, self._first_reached(update, position))
        self._after_operation()

    def query(self, t: Number, ask: Callable[[S], A]) -> A:
        """Replay from the nearest checkpoint up to time t, `ask` it, and roll back."""
        count = self.timeline.count_until(t)
        index = self.index_for(count)
        structure, size = self[index], self._checkpoints[index].size
        if self.tracer:
            self.tracer(events.Chosen(index, size, count))
        done = []
        try:
            for replayed in self._replay(structure, size, count):
                done.append(replayed)
                if self.tracer:
                    self.tracer(events.Replayed(*replayed))
            return ask(structure)
        finally:
            for update, receipt in reversed(done):
                structure.undo(receipt)
                if self.tracer:
                    self.tracer(events.RolledBack(update, receipt))

    def _summary(self) -> dict[str, object]:
        return {"updates": len(self.timeline), "checkpoints": len(self._checkpoints)}

    def _check(self) -> None:
        """Assert the invariants."""
        sizes = [*self.sizes(), len(self.timeline)]
        assert sizes[0] == 0 and sizes == sorted(sizes)

    @abstractmethod
    def _after_operation(self) -> None:
        """Rebuild, if it is time."""

    def _first_reached(self, update: U, position: int) -> int:
        """The first checkpoint that must take a new update."""
        return self.index_for(position) + 1

    def _reach(self, update: U, first: int) -> None:
        """Give a new update to each checkpoint from D_first on."""
        for index in range(first, len(self._checkpoints)):
            self._give(update, index)

    def _give(self, update: U, index: int) -> Any:
        checkpoint = self._checkpoints[index]
        receipt = checkpoint.structure.apply(update)
        checkpoint.size += 1
        if self.tracer:
            self.tracer(events.Reached(index, receipt))
        return receipt

    def _replay(self, structure: S, start: int, stop: int) -> Iterator[tuple[U, Any]]:
        """Apply the updates from position `start` to `stop`, and yield each with its receipt."""
        for update in self.timeline.between(start, stop):
            yield update, structure.apply(update)

    def _rebuild(self, marks: Sequence[int]) -> None:
        """Algorithm 1: D'_i is the very object D_(i-2), topped up to `marks[i]` updates."""
        self._shift(marks)
        for index in range(1, len(marks)):
            self._grow(index, marks[index])

    def _shift(self, marks: Sequence[int]) -> None:
        """Move each checkpoint to its new place, which it must fit."""
        old, shift = self._checkpoints, len(marks) if self.shift is None else self.shift
        sources = [i - shift if 0 <= i - shift < len(old) else None for i in range(len(marks))]
        if self.tracer:
            self.tracer(events.RebuildPlanned(tuple(self.sizes()), tuple(sources), tuple(marks)))
        new = [Checkpoint(self._make()) if source is None else old[source] for source in sources]
        for index, (checkpoint, mark) in enumerate(zip(new, marks, strict=True)):
            if checkpoint.size > mark:
                raise RebuildError(
                    f"D_{sources[index]} holds {checkpoint.size} updates, "
                    f"but D'_{index} may hold only {mark}."
                )
        self._checkpoints = new
        if self.tracer:
            self.tracer(events.Shifted())

    def _grow(self, index: int, mark: int) -> None:
        """Top up D_index to `mark` updates, and report it."""
        start = self._checkpoints[index].size
        self._top_up(self._checkpoints[index], mark)
        if self.tracer:
            self.tracer(events.ToppedUp(index, start, mark))

    def _top_up(self, checkpoint: Checkpoint[S], mark: int) -> None:
        for _ in self._replay(checkpoint.structure, checkpoint.size, mark):
            pass
        checkpoint.size = mark

    def _load(self, updates: Sequence[U], marks: Sequence[int], copy: Callable[[S], S]) -> None:
        """Start afresh from `updates`: one pass in order of time, with a copy at each mark."""
        self.timeline = Timeline(updates)
        self._checkpoints = []
        running = Checkpoint(self._make())
        for mark in marks:
            self._top_up(running, mark)
            self._checkpoints.append(Checkpoint(copy(running.structure), mark))
