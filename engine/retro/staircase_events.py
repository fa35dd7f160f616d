"""What the Staircase reports to a tracer, as one insertion works through its queue of items."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ..forests.exact import Number
from ..msf.edge import Edge
from ..trace import Event


class Entry(NamedTuple):
    """From `time` until its next entry, a vertex has the label `edge` and points to `target`."""

    time: Number
    edge: Edge
    target: Hashable


class Item(NamedTuple):
    """A fact that is not yet recorded: from `time` on, u and v are joined at the rank of `edge`."""

    u: Hashable
    v: Hashable
    time: Number
    edge: Edge


@dataclass(frozen=True, slots=True)
class Taken(Event):
    """`item` left the queue. The first item of an insertion is the new edge itself."""

    item: Item


@dataclass(frozen=True, slots=True)
class Passed(Event):
    """The `entry` in force at `item.u` is lighter, so that end moves on to the entry's target."""

    item: Item
    entry: Entry


@dataclass(frozen=True, slots=True)
class Placed(Event):
    """`item` became an entry of `item.u`, with the target `item.v`. That ends the item.

    It cut short the entry `before`, which is gone if it had the same time. The later entries
    that were no lighter are `removed`, and `after` is the first that stays. The `queued` items
    carry on for `before`, each removed entry of another edge, and `after`, in that order.
    """

    item: Item
    before: Entry | None
    removed: tuple[Entry, ...]
    after: Entry | None
    queued: tuple[Item, ...]


@dataclass(frozen=True, slots=True)
class Met(Event):
    """The ends of `item` met, so its edge is the heaviest of a cycle from the item's time on.

    Until now, the edge was to leave the forest at the later time `was`, which may be infinite.
    """

    item: Item
    was: Number


@dataclass(frozen=True, slots=True)
class Discarded(Event):
    """`item` says nothing new: by its time its edge has `left`, or is `held` by `item.u`."""

    item: Item
    why: Literal["left", "held"]


@dataclass(frozen=True, slots=True)
class Weighed(Event):
    """A query added up the changes of weight until `time`, and got `total`."""

    time: Number
    total: Number
