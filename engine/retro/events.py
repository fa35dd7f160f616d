"""What checkpoints and weight classes report to a tracer. A `size` counts updates covered."""

from dataclasses import dataclass

from ..trace import Event
from .timeline import Update


@dataclass(frozen=True, slots=True)
class Inserted(Event):
    """`update` took its `position` in the timeline. No checkpoint has it yet."""

    update: Update
    position: int


@dataclass(frozen=True, slots=True)
class Reached(Event):
    """Checkpoint `index` now has the operation. `receipt` is what its structure returned."""

    index: int
    receipt: object


@dataclass(frozen=True, slots=True)
class Spared(Event):
    """A shortcut: checkpoint `index` counts an update that an earlier checkpoint rejected."""

    index: int


@dataclass(frozen=True, slots=True)
class Skipped(Event):
    """A shortcut: `update` was not replayed, because the updates before it reject it."""

    update: Update


@dataclass(frozen=True, slots=True)
class Chosen(Event):
    """A query for the first `count` updates starts from checkpoint `index`, of this `size`."""

    index: int
    size: int
    count: int


@dataclass(frozen=True, slots=True)
class Replayed(Event):
    """A query applied `update` to its checkpoint, for now."""

    update: Update
    receipt: object


@dataclass(frozen=True, slots=True)
class RolledBack(Event):
    """A query took `update` back."""

    update: Update
    receipt: object


@dataclass(frozen=True, slots=True)
class RebuildPlanned(Event):
    """New checkpoint i will be old checkpoint `sources[i]`, or empty, topped up to `marks[i]`."""

    sizes: tuple[int, ...]
    sources: tuple[int | None, ...]
    marks: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Shifted(Event):
    """The checkpoints are in their new places, and none has been topped up."""


@dataclass(frozen=True, slots=True)
class ToppedUp(Event):
    """New checkpoint `index` grew from size `start` to size `stop`."""

    index: int
    start: int
    stop: int


@dataclass(frozen=True, slots=True)
class Removed(Event):
    """`update` left its `position` in the timeline. The checkpoints that had it still do."""

    update: Update
    position: int


@dataclass(frozen=True, slots=True)
class ClassChanged(Event):
    """`update` was `added` to weight class `index`, or else cancelled there."""

    index: int
    update: Update
    added: bool


@dataclass(frozen=True, slots=True)
class Copied(Event):
    """To halve the block from `start` to `stop`, a copy of checkpoint `index` now follows it."""

    index: int
    start: int
    stop: int
