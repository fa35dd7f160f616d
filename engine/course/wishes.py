"""What the player can ask for. assets/player/core/types.js has the player's side."""

from collections.abc import Mapping
from dataclasses import MISSING, dataclass, fields
from typing import Any, ClassVar, get_origin

from ..scenario.values import InputError, quote


@dataclass(frozen=True)
class Wish:
    """One thing that the user asked for. `type` is its stable id."""

    type: ClassVar[str]


@dataclass(frozen=True)
class Edit(Wish):
    """Add an `operation` after the first `keep`, which are those that have been played."""

    type = "edit"
    operation: dict[str, Any]
    keep: str = ""


@dataclass(frozen=True)
class PlaceVertex(Wish):
    """Make a vertex at this `place`."""

    type = "vertex"
    place: list[float]


@dataclass(frozen=True)
class Look(Wish):
    """Change the view. `None` clears a setting."""

    type = "view"
    view: dict[str, str | None]


class Undo(Wish):
    """Take back the last change."""

    type = "undo"


class Redo(Wish):
    """Make that change again."""

    type = "redo"


class Reset(Wish):
    """Drop the user's own operations."""

    type = "reset"


@dataclass(frozen=True)
class OpenExample(Wish):
    """Open one of the lesson's examples."""

    type = "example"
    name: str


@dataclass(frozen=True)
class Generate(Wish):
    """Make up a scenario of the usual size."""

    type = "generate"
    seed: int


class StartChallenge(Wish):
    """Open the scenario of the lesson's challenge."""

    type = "challenge"


@dataclass(frozen=True)
class Restore(Wish):
    """Open a packed scenario that the browser has kept. It is empty if the browser has none."""

    type = "restore"
    text: str


@dataclass(frozen=True)
class TurnTo(Wish):
    """Go to another lesson. It is for the host to grant."""

    type = "page"
    slug: str


WISHES = {kind.type: kind for kind in Wish.__subclasses__()}


def parse_wish(sent: Mapping[str, Any]) -> Wish:
    """Read a wish as the player sends it.

    >>> parse_wish({"type": "generate", "seed": 7})
    Generate(seed=7)
    """
    kind = WISHES.get(str(sent.get("type")))
    if kind is None:
        raise InputError(f"The page asked for {quote(sent.get('type'))}, which is unknown here.")
    values = {}
    for field in fields(kind):
        value = sent.get(field.name)
        if value is None and field.default is not MISSING:
            continue
        expected: Any = get_origin(field.type) or field.type
        if not isinstance(value, expected):
            raise InputError(f"The page asked for {quote(kind.type)} with no usable {field.name}.")
        values[field.name] = value
    return kind(**values)
