"""The paper's rebuild, spread over the insertions that follow it. docs/beyond.md has the proofs."""

from collections.abc import Callable
from math import isqrt
from typing import Any

from .checkpoints import S
from .squares import Pruning, SquareCheckpoints, square_marks
from .timeline import U


def top_up_budget(k: int) -> int:
    """How many updates one insertion may spend on top-ups, between k² and (k + 1)² updates."""
    return 3 * k // 2 + 2


class GradualCheckpoints(SquareCheckpoints[U, S]):
    """At k² updates, only shift. The next insertions top up each D_i to i·k, the last one first.

    An insertion applies at most 2.5√m + 2 updates, and a query replays fewer than 5√m.
    """

    def __init__(self, make: Callable[[], S], **settings: Any) -> None:
        super().__init__(make, **settings)
        self._waiting = 0  # the checkpoints after this one have reached their marks

    def _after_operation(self) -> None:
        k = isqrt(len(self.timeline))
        if k * k == len(self.timeline):
            self._shift(square_marks(k))
            self._waiting = k
            return
        budget = top_up_budget(k)
        while self._waiting and budget:
            index = self._waiting
            size, mark = self._checkpoints[index].size, index * k
            if size < mark:
                stop = min(mark, size + budget)
                self._grow(index, stop)
                budget -= stop - size
            else:
                self._waiting -= 1

    def _check(self) -> None:
        super()._check()
        k, sizes = isqrt(len(self.timeline)), self.sizes()
        assert len(sizes) == k + 1
        assert all(size <= i * k + len(self.timeline) - k * k for i, size in enumerate(sizes))
        assert all(size >= i * k for i, size in enumerate(sizes) if i > self._waiting)


class PruningGradualCheckpoints(Pruning[U, S], GradualCheckpoints[U, S]):
    """The gradual rebuild, with the shortcuts."""
