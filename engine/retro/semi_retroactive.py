"""The semi-retroactive minimum spanning forest (Fernandes and Noronha, section 4)."""

from collections.abc import Hashable, Iterable
from functools import partial
from typing import Any, Self

from ..forests.base import ForestSource
from ..forests.exact import Number
from ..forests.stt.forest import STTForest
from ..msf.edge import Edge
from ..msf.incremental import IncrementalMSF
from ..trace import Tracer
from .checkpoint_msf import CheckpointMSF
from .squares import PruningCheckpoints, SquareCheckpoints


class SemiRetroactiveMSF(CheckpointMSF[IncrementalMSF]):
    """Add edges at any time, and ask for the minimum spanning forest at any time.

    Adding an edge and asking for the weight take O(√m log n) amortised time. Listing the forest
    takes O(n) more in the paper, and O(n log n) more here, where it is sorted. `shortcuts=False`
    runs the paper's algorithm as printed; `PruningCheckpoints` says what the shortcuts skip.

    >>> msf = SemiRetroactiveMSF()
    >>> _ = msf.add_edge("A", "B", 4, t=10)
    >>> _ = msf.add_edge("B", "C", 2, t=30)
    >>> msf.get_msf_weight(30)
    6
    >>> _ = msf.add_edge("A", "C", 1, t=20)
    >>> msf.get_msf_weight(20), msf.get_msf_weight(30)
    (5, 3)
    """

    checkpoints: SquareCheckpoints[Edge, IncrementalMSF]

    def __init__(
        self,
        forest: ForestSource = STTForest,
        *,
        shortcuts: bool = True,
        tracer: Tracer | None = None,
    ) -> None:
        kind = PruningCheckpoints if shortcuts else SquareCheckpoints
        super().__init__(kind(partial(IncrementalMSF, forest), tracer=tracer))

    @classmethod
    def from_edges(
        cls, edges: Iterable[tuple[Hashable, Hashable, Number, Number]], **settings: Any
    ) -> Self:
        """Load (u, v, w, t) rows in bulk, to the checkpoints that `add_edge` would have made."""
        msf = cls(**settings)
        msf.checkpoints.load(msf._numbered(edges), IncrementalMSF.copy)
        return msf
