"""A real Zip with seeded priorities, and the moves that it reports for an offer."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass

from ...msf.edge import Edge
from ...msf.events import Climbed, Relabelled
from ...msf.zip import Pointer, ZipMSF, Zipped
from ...scenes.graphs.history import History
from ...trace import Event

USUAL_SEED = 3
"""Saved attempts at the challenge depend on these priorities, so this cannot change."""

Heights = dict[Hashable, int]
ZipMove = Climbed | Relabelled


@dataclass(frozen=True)
class Carried:
    """The `edge` that is on its way, between the vertices u and v."""

    u: Hashable
    v: Hashable
    edge: Edge


@dataclass(frozen=True)
class Offer:
    """What Zip did with `edge`. The `receipt` is what `ZipMSF.apply` returned."""

    edge: Edge
    moves: list[ZipMove]
    receipt: Zipped | None

    @property
    def loser(self) -> Edge | None:
        """What is carried when the ends meet, if they do."""
        return self.receipt.left if self.receipt else self.edge


def zip_after(history: History, seed: int, edges: Iterable[Edge] = ()) -> ZipMSF:
    """A Zip that has been offered `edges`.

    A loop draws its vertex's priority and changes nothing else. Drawn in order of arrival, the
    priorities are those of a Staircase with this seed, and a further edge leaves them as they are.
    """
    msf = ZipMSF(seed)
    ends = [end for edge in history.edges for end in (edge.u, edge.v)]
    for v in dict.fromkeys([*ends, *history.scenario.vertices]):
        msf.apply(Edge(v, v))
    for edge in edges:
        msf.apply(edge)
    return msf


def heights_in(msf: ZipMSF) -> Heights:
    """The vertices from the lowest priority up, numbered from 1. Only that order matters."""
    priority = msf.priorities()
    return {v: place for place, v in enumerate(sorted(priority, key=priority.__getitem__), 1)}


def offer(msf: ZipMSF, edge: Edge) -> Offer:
    """Add `edge`, and keep the moves."""
    log = list[Event]()
    msf.tracer = log.append
    receipt = msf.apply(edge)
    msf.tracer = None
    return Offer(edge, [event for event in log if isinstance(event, ZipMove)], receipt)


def follow(move: ZipMove, pointers: dict[Hashable, Pointer]) -> Carried | None:
    """Make the move's write in `pointers`, and return what is then carried."""
    if isinstance(move, Climbed):
        return Carried(move.parent, move.other, move.carried)
    pointers[move.vertex] = Pointer(move.parent, move.label)
    return Carried(move.old_parent, move.parent, move.old_label) if move.old_label else None
