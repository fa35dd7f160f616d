"""What the player can ask for. assets/player/core/types.js has the player's side."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import MISSING, dataclass, field, fields, replace
from types import UnionType
from typing import Any, ClassVar, get_args, get_origin

from ..scenario import corrections
from ..scenario.corrections import Corrected
from ..scenario.model import Scenario
from ..scenario.storage import read_point
from ..scenario.values import InputError, parse_name, quote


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
    """Go back to the scenario as it was opened."""

    type = "reset"


@dataclass(frozen=True)
class OpenExample(Wish):
    """Open one of the lesson's examples or, with no name, an empty canvas."""

    type = "example"
    name: str


@dataclass(frozen=True)
class Generate(Wish):
    """Make up a scenario with these `settings`, or else one to practise on."""

    type = "generate"
    seed: int
    settings: dict[str, str] | None = None


@dataclass(frozen=True)
class StartChallenge(Wish):
    """Go on with the lesson's challenge, or start it `again` with this `seed`."""

    type = "challenge"
    again: bool = False
    seed: int = 1


class LeaveChallenge(Wish):
    """Go back to the user's own scenario."""

    type = "leave"


@dataclass(frozen=True)
class Restore(Wish):
    """Open a packed scenario or, with no `text`, the first example.

    One that the user is only `passing`, as with Back, does not join their recent scenarios.
    """

    type = "restore"
    text: str
    view: dict[str, str] = field(default_factory=dict)
    passing: bool = False


@dataclass(frozen=True)
class OpenFile(Wish):
    """Open what was `given` to the Open dialog."""

    type = "open"
    given: dict[str, Any]


@dataclass(frozen=True)
class Borrow(Wish):
    """Bring the user's graph into a lesson of another kind. `text` is the browser's copy."""

    type = "borrow"
    text: str = ""


@dataclass(frozen=True)
class Play(Wish):
    """Show the operation in this `row`. Rows count from 0."""

    type = "play"
    row: int


@dataclass(frozen=True)
class Revise(Wish):
    """Make one of the lesson's own revisions to the scenario."""

    type = "revise"
    name: str


class Correction(Wish, ABC):
    """A change to what the scenario says was done."""

    @abstractmethod
    def apply(self, scenario: Scenario) -> Corrected:
        """The scenario after it, or an `InputError`."""


@dataclass(frozen=True)
class Correct(Correction):
    """Give some `fields` of an operation other texts."""

    type = "correct"
    row: int
    fields: dict[str, str]

    def apply(self, scenario: Scenario) -> Corrected:
        return corrections.with_fields(scenario, self.row, self.fields)


@dataclass(frozen=True)
class Remove(Correction):
    """Take an operation out."""

    type = "remove"
    row: int

    def apply(self, scenario: Scenario) -> Corrected:
        return corrections.without(scenario, [self.row])


@dataclass(frozen=True)
class Reorder(Correction):
    """Make an operation arrive in another place."""

    type = "reorder"
    row: int
    to: int

    def apply(self, scenario: Scenario) -> Corrected:
        return corrections.reordered(scenario, self.row, self.to)


@dataclass(frozen=True)
class RenameVertex(Correction):
    """Give a vertex another name."""

    type = "rename_vertex"
    vertex: str
    name: str

    def apply(self, scenario: Scenario) -> Corrected:
        return corrections.with_name(scenario, self.vertex, self.name)


@dataclass(frozen=True)
class RemoveVertex(Correction):
    """Take a vertex out, with all that concerns it."""

    type = "remove_vertex"
    vertex: str

    def apply(self, scenario: Scenario) -> Corrected:
        return corrections.without_vertex(scenario, self.vertex)


@dataclass(frozen=True)
class MoveVertex(Correction):
    """Give a vertex another `place`."""

    type = "move_vertex"
    vertex: str
    place: list[float]

    def apply(self, scenario: Scenario) -> Corrected:
        vertex = corrections.checked_vertex(scenario, self.vertex)
        places = {**scenario.positions, vertex: read_point(vertex, self.place)}
        return Corrected(replace(scenario, positions=places), range(len(scenario.operations)))


@dataclass(frozen=True)
class Retitle(Correction):
    """Give the scenario a title."""

    type = "retitle"
    title: str

    def apply(self, scenario: Scenario) -> Corrected:
        title = parse_name(self.title, "The scenario")
        return Corrected(replace(scenario, title=title), range(len(scenario.operations)))


@dataclass(frozen=True)
class Request(Wish):
    """Asks for something, and changes nothing. The reply carries the same `ticket`."""

    ticket: int


@dataclass(frozen=True)
class Practise(Request):
    """A set of questions on the scenario."""

    type = "practise"
    seed: int


@dataclass(frozen=True)
class SetTask(Request):
    """The film of the lesson's task with this `name`."""

    type = "task"
    name: str
    seed: int


@dataclass(frozen=True)
class TryEdit(Request):
    """What an `operation` does to the example of a guide's `section`."""

    type = "try"
    section: str
    operation: dict[str, Any]


@dataclass(frozen=True)
class Preview(Request):
    """The film that other `fields` in this `row` would give, or none if they would be refused."""

    type = "preview"
    row: int
    fields: dict[str, str]


@dataclass(frozen=True)
class MakeProblems(Request):
    """The files of a problem set, with `count` questions on this lesson or on each of `all`."""

    type = "problems"
    all: bool
    count: int
    seed: int


@dataclass(frozen=True)
class ReadFile(Request):
    """A preview of what was `given` to the Open dialog."""

    type = "read"
    given: dict[str, Any]


@dataclass(frozen=True)
class WriteGraph(Request):
    """A file in this `form`, of the graph or of its `forest` `at` a time."""

    type = "graph_file"
    form: str
    forest: bool
    at: str


@dataclass(frozen=True)
class TurnTo(Wish):
    """For the host: go to another lesson, perhaps `borrowing` the graph for it."""

    type = "page"
    slug: str
    borrowing: bool = False


_FAMILIES = (Wish, Correction, Request)
WISHES = {
    kind.type: kind
    for family in _FAMILIES
    for kind in family.__subclasses__()
    if kind not in _FAMILIES
}


def parse_wish(sent: Mapping[str, Any]) -> Wish:
    """Read a wish as the player sends it.

    >>> parse_wish({"type": "generate", "seed": 7})
    Generate(seed=7, settings=None)
    """
    kind = WISHES.get(str(sent.get("type")))
    if kind is None:
        raise InputError(f"The page asked for {quote(sent.get('type'))}, which is unknown here.")
    values = {}
    for each in fields(kind):
        value = sent.get(each.name)
        if value is None and (each.default, each.default_factory) != (MISSING, MISSING):
            continue
        declared = get_args(each.type)[0] if isinstance(each.type, UnionType) else each.type
        expected: Any = get_origin(declared) or declared
        if not isinstance(value, expected):
            raise InputError(f"The page asked for {quote(kind.type)} with no usable {each.name}.")
        values[each.name] = value
    return kind(**values)
