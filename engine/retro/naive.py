"""The two naive ways to be semi-retroactive: keep no checkpoint, or keep one after every update."""

from collections.abc import Callable

from ..trace import Tracer
from .checkpoints import Checkpoint, Checkpoints, S
from .timeline import U


class ReplayEverything(Checkpoints[U, S]):
    """Only the timeline is kept. An insertion applies nothing, and a query up to m updates."""

    def _after_operation(self) -> None:
        """There is nothing to rebuild."""


class KeepEverything(Checkpoints[U, S]):
    """D_i holds the first i updates, for every i. A query applies nothing, an insertion up to m.

    An insertion also makes one `copy` of a structure.
    """

    def __init__(
        self, make: Callable[[], S], copy: Callable[[S], S], *, tracer: Tracer | None = None
    ) -> None:
        super().__init__(make, tracer=tracer)
        self._copy = copy

    def _reach(self, update: U, first: int) -> None:
        before = self._checkpoints[first - 1]
        self._checkpoints.insert(first, Checkpoint(self._copy(before.structure), before.size))
        super()._reach(update, first)

    def _after_operation(self) -> None:
        """There is nothing to rebuild."""
