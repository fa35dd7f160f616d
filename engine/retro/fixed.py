"""Checkpoints that never move (de Andrade Júnior and Seabra; Noronha, section 5.3.1)."""

from bisect import bisect_left
from collections.abc import Callable, Hashable, Iterable
from functools import partial
from math import isqrt

from ..forests.base import ForestSource
from ..forests.exact import Number
from ..forests.rows import TIMED, Loadable
from ..forests.stt.forest import STTForest
from ..msf.edge import Edge
from ..msf.incremental import IncrementalMSF
from ..trace import Tracer
from .checkpoint_msf import CheckpointMSF
from .checkpoints import Checkpoint, Checkpoints, S
from .timeline import U


class FixedCheckpoints(Checkpoints[U, S]):
    """D_i holds the updates up to the i-th of `times`, which are chosen in advance.

    There is no rebuild, so nothing stops the updates from crowding into one block.
    """

    def __init__(self, make: Callable[[], S], times: Iterable[Number]) -> None:
        super().__init__(make)
        self.times = sorted(times)
        self._checkpoints += [Checkpoint(make()) for _ in self.times]

    def _first_reached(self, update: U, position: int) -> int:
        return 1 + bisect_left(self.times, update.time)

    def _after_operation(self) -> None:
        """Never rebuild."""


class FixedCheckpointMSF(CheckpointMSF[IncrementalMSF], Loadable):
    """The semi-retroactive MSF for times from 1 to `horizon`, with a checkpoint every √horizon.

    Adding an edge takes O(√horizon log n) amortised time, and so does asking for the weight if
    the times are distinct integers.

    >>> msf = FixedCheckpointMSF(16)
    >>> _ = msf.add_edge("A", "B", 4, t=6)
    >>> msf.checkpoint_sizes(), msf.get_msf_weight(6)
    ([0, 0, 1, 1, 1], 4)
    """

    _ROLES = TIMED

    def __init__(
        self,
        horizon: int = 10_000,
        forest: ForestSource = STTForest,
        *,
        tracer: Tracer | None = None,
    ) -> None:
        if not isinstance(horizon, int) or horizon < 1:
            raise ValueError(f"The horizon must be a whole number from 1, not {horizon!r}.")
        self.horizon, block = horizon, isqrt(horizon)
        times = range(block, horizon + 1, block)
        super().__init__(FixedCheckpoints(partial(IncrementalMSF, forest), times))
        self.tracer = tracer

    def add_edge(self, u: Hashable, v: Hashable, w: Number, t: Number) -> Edge:
        """Add the edge u-v of weight w at time t, and return it."""
        if not 1 <= Edge(u, v, w, t).time <= self.horizon:
            raise ValueError(f"Cannot add {u!r}-{v!r} at time {t}: times are 1 to {self.horizon}.")
        return super().add_edge(u, v, w, t)

    def _summary(self) -> dict[str, object]:
        return {"horizon": self.horizon} | super()._summary()
