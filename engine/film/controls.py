"""What a film lets the user do: forms that edit the scenario, and controls that change the view.

A *view* is a few named texts that say which film of a scenario a lesson should make. After a
control with `stay`, the player keeps its step in the new film.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

ViewChange = Mapping[str, str | None]


@dataclass(frozen=True)
class Field:
    """One input. Clicks on nodes fill the fields of kind `pick` in order, and likewise `edge`.

    It starts as the current step's value of that `name` if there is one, and as `value` if not.
    """

    name: str
    label: str
    kind: Literal["pick", "edge", "text"] = "text"
    value: str = ""
    width: int = 4
    options: Sequence[tuple[str, str]] = ()


@dataclass(frozen=True)
class Form:
    """Asks for the operation `op`. If every field is picked, the last click sends it.

    A form that only `asks` a question puts its fields in the view, and leaves the scenario alone.
    """

    op: str
    label: str
    fields: Sequence[Field]
    asks: bool = False


@dataclass(frozen=True)
class Button:
    """Changes the view. It also sends the current step's values that `carry` names."""

    label: str
    view: ViewChange
    carry: Sequence[str] = ()
    stay: bool = False
    kind: str = field(default="button", init=False)


@dataclass(frozen=True)
class Preset:
    """Opens one of the lesson's examples."""

    label: str
    example: str
    kind: str = field(default="preset", init=False)


@dataclass(frozen=True)
class Revision:
    """Changes the user's scenario, by the lesson's revision of this `name`."""

    label: str
    name: str
    kind: str = field(default="revision", init=False)


@dataclass(frozen=True)
class Switch:
    """Sets `name` to `value` in the view, or clears it."""

    label: str
    name: str
    value: str
    on: bool
    stay: bool = False
    kind: str = field(default="switch", init=False)


@dataclass(frozen=True)
class Choice:
    """Sets `name` in the view to one of `options`, which are (value, text) pairs.

    One that `follows` the film shows the step's own value of that name.
    """

    label: str
    name: str
    options: Sequence[tuple[str, str]]
    value: str
    stay: bool = False
    follows: bool = False
    kind: str = field(default="choice", init=False)


@dataclass(frozen=True)
class Entry:
    """Sets `name` in the view to what the user types."""

    label: str
    name: str
    hint: str = ""
    kind: str = field(default="entry", init=False)


@dataclass(frozen=True)
class Link:
    """Turns to another lesson."""

    label: str
    slug: str
    kind: str = field(default="link", init=False)


Control = Link | Button | Preset | Revision | Switch | Choice | Entry
