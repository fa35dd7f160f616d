"""What each insertion does to real checkpoints, under one rule for rebuilding them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from math import isqrt
from operator import sub

from ...msf.edge import Edge
from ...msf.zip import ZipMSF
from ...retro.events import Copied, Reached, RebuildPlanned, ToppedUp
from ...retro.semi_retroactive import SemiRetroactiveMSF
from ...scenes.graphs.history import History
from ...trace import Event

MOST_INSERTIONS = 1024


@dataclass(frozen=True)
class Insertion:
    """The insertion that made the timeline m long, and left the checkpoints with these `sizes`.

    It `reached` some of them. Then came the `shift` or the `copies`, if any, and the `top_ups`.
    """

    edge: Edge
    m: int
    reached: list[int]
    shift: RebuildPlanned | None
    copies: list[Copied]
    top_ups: list[ToppedUp]
    sizes: list[int]

    @property
    def k(self) -> int:
        """The root of the last perfect square."""
        return isqrt(self.m)

    @property
    def cost(self) -> int:
        """The updates that it applied to checkpoints."""
        return len(self.reached) + sum(each.stop - each.start for each in self.top_ups)

    @property
    def blocks(self) -> list[int]:
        """The updates after each checkpoint, up to the end of the next or of the timeline."""
        return list(map(sub, [*self.sizes[1:], self.m], self.sizes))

    @property
    def lacks(self) -> list[int]:
        """How far each D_i is short of its mark, i·k."""
        return [max(0, i * self.k - size) for i, size in enumerate(self.sizes)]


def run(edges: Sequence[Edge], rebuild: str) -> list[Insertion]:
    """Insert the first `MOST_INSERTIONS` of `edges`, with no shortcuts.

    Zip is inside the checkpoints, for speed. The counts do not depend on what is.
    """
    log, found = list[Event](), list[Insertion]()
    inner = partial(ZipMSF, 0)
    msf = SemiRetroactiveMSF(shortcuts=False, inner=inner, rebuild=rebuild, tracer=log.append)
    for m, edge in enumerate(edges[:MOST_INSERTIONS], 1):
        log.clear()
        msf.add_edge(edge.u, edge.v, edge.weight, edge.time)
        found.append(
            Insertion(
                edge,
                m,
                [event.index for event in log if isinstance(event, Reached)],
                next((event for event in log if isinstance(event, RebuildPlanned)), None),
                [event for event in log if isinstance(event, Copied)],
                [event for event in log if isinstance(event, ToppedUp)],
                msf.checkpoint_sizes(),
            )
        )
    return found


def length_note(history: History) -> str:
    """Says so if a run leaves edges out."""
    m = len(history.edges)
    return f" This runs the first {MOST_INSERTIONS:,} of {m:,} edges." * (m > MOST_INSERTIONS)
