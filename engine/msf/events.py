"""What minimum spanning forests and degree counts report to a tracer."""

from collections.abc import Hashable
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
class SlotFilled(Event):
    """Holm: the waiting edges, and the spare edges of the slots up to `slot`, are now in it."""

    slot: int


@dataclass(frozen=True, slots=True)
class SlotAsked(Event):
    """Holm: a deletion has come to `slot`. The events of a search that follow are about it."""

    slot: int


@dataclass(frozen=True, slots=True)
class LevelSearched(Event):
    """Holm: a cut has split a tree of F_`level`, and the smaller half is the one with `vertex`."""

    level: int
    vertex: Hashable


@dataclass(frozen=True, slots=True)
class Raised(Event):
    """Holm: `edge` lay inside the half, and is now on `level`. So many `trees` edges rose first."""

    edge: Edge
    level: int
    trees: int


@dataclass(frozen=True, slots=True)
class Reconnected(Event):
    """Holm: `edge` joins the two halves, and is now a tree edge of its slot, on `level`."""

    edge: Edge
    level: int


@dataclass(frozen=True, slots=True)
class Counted(Event):
    """`edge` was `added` to the degrees of its ends, or taken off. The largest is `maximum`."""

    edge: Edge
    added: bool
    maximum: int


@dataclass(frozen=True, slots=True)
class Climbed(Event):
    """Zip: `vertex` keeps its lighter `label`. `carried` now runs from its `parent` to `other`."""

    vertex: Hashable
    other: Hashable
    carried: Edge
    parent: Hashable
    label: Edge


@dataclass(frozen=True, slots=True)
class Relabelled(Event):
    """Zip: `vertex` now points to `parent`, and has the carried edge as its `label`.

    The `old_label` is carried on, from `old_parent` to `parent`. A root had `None` for both.
    """

    vertex: Hashable
    parent: Hashable
    label: Edge
    old_parent: Hashable
    old_label: Edge | None


@dataclass(frozen=True, slots=True)
class Restored(Event):
    """Zip: an undo gave `vertex` its `parent` and `label` back. A root has `None` for both."""

    vertex: Hashable
    parent: Hashable
    label: Edge | None
