"""From partial to full retroactivity (Fernandes and Noronha, section 3.2)."""

from collections.abc import Callable, Sequence
from math import isqrt
from typing import Any, Protocol, TypeVar

from ..trace import Tracer
from . import events
from .checkpoints import Checkpoints, Replayable
from .timeline import U


class PartiallyRetroactive(Replayable, Protocol):
    """A structure that can insert and remove an update at any time, and answers for the present.

    Taking an update back is not enough: `apply` must put it at its own time. A stack that puts
    each push on top, however early its time, gives wrong answers here.
    """

    def remove(self, update: Any, /) -> Any:
        """Reach the state in which `update` was never applied."""


P = TypeVar("P", bound=PartiallyRetroactive)


def block_marks(m: int) -> list[int]:
    """With blocks of b = ⌊√m⌋, D_i covers i·b updates for i < k = ⌈√m⌉, and D_k covers all.

    >>> block_marks(11)
    [0, 3, 6, 9, 11]
    """
    b = isqrt(m)
    return [*(i * b for i in range(b + (b * b < m))), m]


def countdown(m: int) -> int:
    """How many operations pass between a rebuild of m updates and the next."""
    return max(1, 2 * isqrt(m) - 1)


class RemovableCheckpoints(Checkpoints[U, P]):
    """Checkpoints from whose timeline an update can be removed."""

    def remove(self, update: U) -> None:
        """Take `update` out of the timeline, and out of each checkpoint that covers it."""
        position = self.timeline.remove(update)
        if self.tracer:
            self.tracer(events.Removed(update, position))
        for index in range(self.index_for(position) + 1, len(self._checkpoints)):
            checkpoint = self._checkpoints[index]
            receipt = checkpoint.structure.remove(update)
            checkpoint.size -= 1
            if self.tracer:
                self.tracer(events.Reached(index, receipt))
        self._after_operation()


class FullyRetroactive(RemovableCheckpoints[U, P]):
    """Insertions, removals and queries at any time, over any `PartiallyRetroactive` structure.

    Each costs O(√m) operations of the structure inside, amortised. A rebuild follows every
    max(1, 2b - 1) operations, and `until_rebuild` counts them down.

    >>> from .. import Edge, MaxDegree
    >>> history = FullyRetroactive(MaxDegree)
    >>> history.insert(Edge("A", "B", time=5))
    >>> history.insert(Edge("A", "C", time=1, arrival=1))
    >>> [history.query(t, lambda degrees: degrees.maximum) for t in (0, 1, 5)]
    [0, 1, 2]
    """

    def __init__(self, make: Callable[[], P], *, tracer: Tracer | None = None) -> None:
        super().__init__(make, tracer=tracer)
        self.until_rebuild = 1

    def load(self, updates: Sequence[U], copy: Callable[[P], P]) -> None:
        """Start afresh from `updates`, as if a rebuild had just taken place."""
        self._load(updates, block_marks(len(updates)), copy)
        self._restart_countdown()

    def _after_operation(self) -> None:
        self.until_rebuild -= 1
        if not self.until_rebuild:
            self._restart_countdown()
            self._rebuild(block_marks(len(self.timeline)))

    def _restart_countdown(self) -> None:
        self.until_rebuild = countdown(len(self.timeline))
