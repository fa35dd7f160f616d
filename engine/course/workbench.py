"""One user's scenarios, and what their wishes do to them. Nothing here needs Streamlit."""

import logging
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any
from uuid import uuid4

from ..film.typeset import count, listing
from ..lessons.lesson import Lesson
from ..scenario import links
from ..scenario.examples import example
from ..scenario.generators import fresh_name
from ..scenario.model import Scenario
from ..scenario.operations import AddEdge, AddVertex, Operation, parse_operation
from ..scenario.storage import read_point
from ..scenario.values import InputError
from ..scenes.view import View
from . import wishes
from .filming import filmed

UNDO_DEPTH = 100


@dataclass
class Desk:
    """The scenario that the lessons of one kind share, with its past and its undone future."""

    scenario: Scenario
    undo: deque[Scenario] = field(default_factory=lambda: deque(maxlen=UNDO_DEPTH))
    redo: list[Scenario] = field(default_factory=list)
    touched: bool = False  # until then, each lesson opens on its own first example


class Workbench:
    """The state of a session, while it is on the page of `lesson`.

    A change takes effect only once its film has been made. So a bad edit, file or link leaves
    an `error`, and everything else as it was.
    """

    def __init__(self, lesson: Lesson) -> None:
        self.lesson = lesson
        self.view = View()
        self.film = self.serial = self.error = ""
        self.notices: Sequence[str] = ()
        self.told = 0
        self.challenge: dict[str, object] | None = None
        self._desks: dict[str, Desk] = {}

    @property
    def desk(self) -> Desk:
        """The desk of the current lesson. It starts with the lesson's first example."""
        if self.lesson.kind not in self._desks:
            self._desks[self.lesson.kind] = Desk(example(self.lesson.examples[0]))
        return self._desks[self.lesson.kind]

    def visit(self, lesson: Lesson) -> None:
        """Turn to a lesson's page. `ensure_film` must follow, once any link has been read."""
        if lesson is not self.lesson:
            self.lesson, self.view, self.film = lesson, View(), ""
            self.tell()
            if not self.desk.touched:
                del self._desks[lesson.kind]

    def ensure_film(self) -> None:
        """Make the film if there is none, from the first example if this scenario has none."""
        if not self.film and not self.attempt(lambda: self._show(self.desk.scenario, View()), True):
            self.open(example(self.lesson.examples[0]))

    def can(self) -> list[str]:
        """Which of undo, redo and reset would do something."""
        desk = self.desk
        edited = len(desk.scenario.operations) > desk.scenario.given
        return (
            ["undo"] * bool(desk.undo or edited) + ["redo"] * bool(desk.redo) + ["reset"] * edited
        )

    def tell(self, error: str = "", notices: Sequence[str] = ()) -> None:
        """Replace the messages on show."""
        self.error, self.notices, self.told = error, notices, self.told + 1

    def attempt(self, change: Callable[[], object], keep_messages: bool = False) -> bool:
        """Make a change, or turn its failure into a message. Return whether it worked."""
        if not keep_messages:
            self.tell()
        try:
            change()
        except InputError as error:
            self.tell(str(error))
        except Exception:
            logging.getLogger(__name__).exception("A change failed")
            self.tell("A fault in Retroforest stopped that. Your scenario is as it was.")
        else:
            return True
        return False

    def open(self, scenario: Scenario, view: View | None = None) -> None:
        """Put another scenario on the desk. Undo brings back the one that was there."""
        desk, old = self.desk, self.desk.scenario
        self._show(scenario, view)
        desk.touched = True
        if desk.scenario != old:
            desk.undo.append(old)
            desk.redo.clear()

    def grant(self, wish: wishes.Wish | Mapping[str, Any]) -> None:
        """Do what the player asks for. A wish may also come as the player sent it."""
        desk, scenario = self.desk, self.desk.scenario
        match wish if isinstance(wish, wishes.Wish) else wishes.parse_wish(wish):
            case wishes.Edit(written, keep):
                operation = parse_operation(written, scenario.kind, scenario.clock)
                self._edit(operation, int(keep or len(scenario.operations)))
            case wishes.PlaceVertex(place):
                name = fresh_name(set(scenario.vertices))
                places = {**scenario.positions, name: read_point(name, place)}
                self.open(replace(scenario.then(AddVertex(name)), positions=places), self.view)
            case wishes.Look(changes):
                merged = {**self.view, **changes}
                self._show(scenario, View({k: str(v) for k, v in merged.items() if v is not None}))
            case wishes.Undo() if "undo" in self.can():
                self._undo()
            case wishes.Redo() if desk.redo:
                self._show(desk.redo[-1])
                desk.redo.pop()
                desk.undo.append(scenario)
            case wishes.Reset():
                self.open(scenario.without_edits())
            case wishes.OpenExample(name) if name in self.lesson.examples:
                self.open(example(name))
            case wishes.Generate(seed):
                self.open(self.lesson.generator.usual(seed))
            case wishes.StartChallenge() if challenge := self.lesson.challenge:
                self.open(challenge.start(), View(challenge.view))
            case wishes.Restore(text):
                self.restore(text, View())

    def restore(self, packed: str, view: View) -> None:
        """Open the scenario of a link. A view that does not fit it does not keep it out."""
        if not packed:
            raise InputError(
                "This link names a scenario that was too large for a URL, and is kept only in "
                "the browser that made it. Open the scenario file instead."
            )
        first = not self.desk.undo and not self.desk.redo
        self.open(links.unpack(packed), View())
        if first:
            self.desk.undo.clear()
        if view:
            self.grant(wishes.Look(dict(view)))

    def _edit(self, operation: Operation, keep: int) -> None:
        """An edit acts on what the user sees, so it replaces the operations yet to be played.

        Once there is an edit of the user's own, a new one always goes last.
        """
        scenario = self.desk.scenario
        if len(scenario.operations) > scenario.given:
            keep = len(scenario.operations)
        self.open(scenario.cut_to(keep).then(operation))
        if later := len(scenario.operations[keep:]):
            self.tell(notices=[f"This replaces {count(later, 'later operation')}. Undo goes back."])
        elif isinstance(operation, AddEdge) and scenario.edges:
            new = sorted({operation.u, operation.v}.difference(scenario.vertices))
            are = "is a new vertex" if len(new) == 1 else "are new vertices"
            self.tell(notices=[f"{listing(new)} {are}."] if new else [])

    def _undo(self) -> None:
        """After a reload there is no past, but the edits can still be taken back one by one."""
        desk, scenario = self.desk, self.desk.scenario
        if desk.undo:
            self._show(desk.undo[-1])
            desk.undo.pop()
        else:
            self._show(scenario.cut_to(len(scenario.operations) - 1))
        desk.redo.append(scenario)

    def _show(self, scenario: Scenario, view: View | None = None) -> None:
        if view is None:
            view = View({k: v for k, v in self.view.items() if k in self.lesson.settings})
        scenario, film = filmed(self.lesson, scenario, view)
        self.challenge = self.lesson.challenge.status(scenario) if self.lesson.challenge else None
        self.film = film
        self.desk.scenario, self.view, self.serial = scenario, view, uuid4().hex
