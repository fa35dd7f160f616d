"""What forests report to a tracer."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Literal

from ..trace import Event

StepName = Literal["zig", "zig-zig", "zig-zag", "rotate"]


@dataclass(frozen=True, slots=True)
class Called(Event):
    """A routine such as `link` or `access` is about to run on `nodes`."""

    routine: str
    nodes: tuple[Hashable, ...]


@dataclass(frozen=True, slots=True)
class Returned(Event):
    """The latest `splay`, `access`, `node_to_root` or `node_below_root` still running is over."""


@dataclass(frozen=True, slots=True)
class PassStarted(Event):
    """Two-pass SplayTT starts pass `number`. The first clears the `branching` nodes."""

    number: int
    branching: tuple[Hashable, ...]


@dataclass(frozen=True, slots=True)
class StepChosen(Event):
    """The next one or two rotations are a step at `node`. `rotate` is a lone rotation."""

    node: Hashable
    name: StepName


@dataclass(frozen=True, slots=True)
class Rotated(Event):
    """`node` went above its old `parent`, and handed it the child `moved`, if there was one."""

    node: Hashable
    parent: Hashable
    moved: Hashable | None


@dataclass(frozen=True, slots=True)
class Linked(Event):
    """The root `child` was hung below `parent`, which joined two trees."""

    child: Hashable
    parent: Hashable


@dataclass(frozen=True, slots=True)
class Detached(Event):
    """`child` was taken from `parent`, which made two trees of one."""

    child: Hashable
    parent: Hashable


@dataclass(frozen=True, slots=True)
class Reversed(Event):
    """The reverse bit of the root `node` was flipped."""

    node: Hashable


@dataclass(frozen=True, slots=True)
class Pushed(Event):
    """The children of `node` swapped sides and took over its reverse bit."""

    node: Hashable


@dataclass(frozen=True, slots=True)
class Spliced(Event):
    """Below `node`, its preferred path `dropped` one splay tree and `joined` another."""

    node: Hashable
    dropped: Hashable | None
    joined: Hashable | None


@dataclass(frozen=True, slots=True)
class Compared(Event):
    """A walk down compared `key` with `node`. It turns to `side`, or has found the key."""

    key: Hashable
    node: Hashable
    side: Literal["left", "right"] | None


@dataclass(frozen=True, slots=True)
class Inserted(Event):
    """`node` is a new leaf below `parent`, or the first node of its tree."""

    node: Hashable
    parent: Hashable | None


@dataclass(frozen=True, slots=True)
class Removed(Event):
    """The root `node` is gone, and its children `left` and `right` are roots."""

    node: Hashable
    left: Hashable | None
    right: Hashable | None
