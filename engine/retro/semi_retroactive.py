"""The semi-retroactive minimum spanning forest (Fernandes and Noronha, section 4)."""

from collections.abc import Callable
from functools import partial
from typing import Any, Self

from ..forests.base import ForestSource
from ..forests.rows import TIMED, EdgeSource, as_rows
from ..forests.stt.forest import STTForest
from ..msf.edge import Edge
from ..msf.incremental import IncrementalMSF
from ..msf.zip import ZipMSF
from ..trace import Tracer
from .checkpoint_msf import CheckpointMSF
from .gradual import GradualCheckpoints, PruningGradualCheckpoints
from .splits import (
    PruningSplitCheckpoints,
    PruningSplitLargestCheckpoints,
    SplitCheckpoints,
    SplitLargestCheckpoints,
)
from .squares import PruningCheckpoints, SquareCheckpoints

Inner = IncrementalMSF | ZipMSF
_Checkpoints = SquareCheckpoints[Edge, Any] | SplitCheckpoints[Edge, Any]  # of what `inner` makes

# Each rule without the shortcuts, and with them.
_REBUILDS: dict[str, tuple[Callable[..., _Checkpoints], Callable[..., _Checkpoints]]] = {
    "shift": (SquareCheckpoints, PruningCheckpoints),
    "gradual": (GradualCheckpoints, PruningGradualCheckpoints),
    "split": (SplitCheckpoints, PruningSplitCheckpoints),
    "split-largest": (SplitLargestCheckpoints, PruningSplitLargestCheckpoints),
}


class SemiRetroactiveMSF(CheckpointMSF[Any]):
    """Add edges at any time, and ask for the minimum spanning forest at any time.

    Adding an edge and asking for the weight take O(√m log n) amortised time. Listing the forest
    takes O(n) more in the paper, and O(n log n) more here, where it is sorted. `shortcuts=False`
    runs the paper's algorithm as printed; `Pruning` says what the shortcuts skip.

    Two settings go beyond the paper. `inner` makes the structure in a checkpoint, such as
    `ZipMSF`, in place of an `IncrementalMSF` on `forest`. `rebuild` is the paper's "shift",
    "gradual", "split", or the thesis's "split-largest", for which the bounds above are not known.

    >>> msf = SemiRetroactiveMSF()
    >>> _ = msf.add_edge("A", "B", 4, t=10)
    >>> _ = msf.add_edge("B", "C", 2, t=30)
    >>> msf.get_msf_weight(30)
    6
    >>> _ = msf.add_edge("A", "C", 1, t=20)
    >>> msf.get_msf_weight(20), msf.get_msf_weight(30)
    (5, 3)
    """

    checkpoints: _Checkpoints

    def __init__(
        self,
        forest: ForestSource = STTForest,
        *,
        shortcuts: bool = True,
        inner: Callable[[], Inner] | None = None,
        rebuild: str = "shift",
        tracer: Tracer | None = None,
    ) -> None:
        if rebuild not in _REBUILDS:
            choices = ", ".join(map(repr, _REBUILDS))
            raise ValueError(f"The rebuild must be one of {choices}, not {rebuild!r}.")
        kind = _REBUILDS[rebuild][bool(shortcuts)]
        super().__init__(kind(_maker(forest, inner), tracer=tracer))

    @classmethod
    def from_edges(cls, edges: EdgeSource, **settings: Any) -> Self:
        """Load (u, v, w, t) rows, a graph or a DataFrame.

        With the paper's rebuild, the checkpoints are those that `add_edge` would have made.
        """
        rows, settings = as_rows(edges, TIMED, settings)
        msf = cls(**settings)
        msf.checkpoints.load(msf._numbered(rows), lambda structure: structure.copy())
        return msf


def _maker(forest: ForestSource, inner: Callable[[], Inner] | None) -> Callable[[], Inner]:
    """What makes an empty checkpoint. Copies of one Zip share its table of priorities."""
    if inner is None:
        return partial(IncrementalMSF, forest)
    if forest is not STTForest:
        raise ValueError("Give either forest or inner: inner makes the whole of a checkpoint.")
    empty = inner() if callable(inner) else None
    if not isinstance(empty, Inner) or empty.get_msf():
        raise ValueError(f"inner must make an empty IncrementalMSF or ZipMSF, unlike {inner!r}.")
    return empty.copy
