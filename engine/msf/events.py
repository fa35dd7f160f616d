"""What minimum spanning forests and degree counts report to a tracer."""

from dataclasses import dataclass

from ..trace import Event
from .edge import Edge


@dataclass(frozen=True, slots=True)
class Compared(Event):
    """The forest path between the ends of `edge` has this `heaviest` edge, or there is no path."""

    edge: Edge
    heaviest: Edge | None


@dataclass(frozen=True, slots=True)
class Entered(Event):
    """`edge` is now in the forest."""

    edge: Edge


@dataclass(frozen=True, slots=True)
class Left(Event):
    """`edge` is no longer in the forest."""

    edge: Edge


@dataclass(frozen=True, slots=True)
class Rejected(Event):
    """`edge` is a loop, or the heaviest edge on its cycle, and stays out of the forest."""

    edge: Edge


@dataclass(frozen=True, slots=True)
class Examined(Event):
    """The search for a replacement looked at `edge`, which is not in the forest."""

    edge: Edge


@dataclass(frozen=True, slots=True)
class Counted(Event):
    """`edge` was `added` to the degrees of its ends, or taken off. The largest is `maximum`."""

    edge: Edge
    added: bool
    maximum: int
