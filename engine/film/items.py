"""The optional fields of what a panel draws. assets/player/core/types.js has the player's side."""

from collections.abc import Mapping, Sequence
from typing import Literal, TypedDict

from .palette import Role

Shape = Literal["dot", "square", "diamond", "hexagon"]
Side = Literal["left", "right", "above", "middle"]
Stroke = tuple[int, int, Role]
"""A line of a sketch: the numbers of the two dots that it joins, and its role."""


class Handles(TypedDict, total=False):
    """What any item may have, for the pointer."""

    tip: str | None
    """Shown under the pointer."""
    key: str | None
    """What it stands for. Pointing at an item marks all that share its key, in any panel."""
    marks: Sequence[str] | None
    """More keys to mark."""
    pick: str | None
    """The text that a click puts in the form."""
    edit: Mapping[str, str] | None
    """The operation that a click asks for."""
    go: Mapping[str, str] | None
    """The change of view that a click asks for."""
    stay: bool | None
    """Whether the player keeps its step after `go`."""
    row: int | None
    """The operation that made it, counted from 0. A click on an edge offers to correct that, and
    a point on a time axis can be dragged to give it another time."""


class NodeFields(Handles, total=False):
    """A `glow` is a second role, drawn as a halo. A `note` and a `tag` stand beside the node.

    One that stands for a `vertex` of the scenario can be renamed and removed. Its `region` is a
    connected set of nodes, by id, which shows while the node is pointed at or has a `shade`.
    """

    vertex: str | None
    glow: Role | None
    note: str | None
    tag: str | None
    region: Sequence[str] | None
    shade: Role | None


class EdgeFields(Handles, total=False):
    """`bend` counts the edge's steps away from a straight line, to either side.

    Its `time` joins its label when the user asks for edge times.
    """

    time: str | None
    label: str | None
    glow: Role | None
    bend: int | None
    arrows: Literal["to"] | None


class BoxFields(Handles, total=False):
    """A box or a point that is `over` the figure moves without a redraw."""

    over: bool | None


class Changes(TypedDict, total=False):
    """What can change in a node or an edge that stays where it is. `None` takes a field away."""

    role: Role
    label: str | None
    glow: Role | None
    tag: str | None
    tip: str | None
    pick: str | None
    time: str | None
