"""One user's scenarios, and what their wishes do to them. Nothing here knows the host."""

import json
import logging
from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any
from uuid import uuid4

from ..film.typeset import count, listing
from ..lessons.lesson import Lesson
from ..scenario import corrections, links
from ..scenario.examples import example
from ..scenario.generators import fresh_name
from ..scenario.graph import graph_of
from ..scenario.model import Scenario
from ..scenario.operations import AddEdge, AddVertex, Operation, parse_operation
from ..scenario.storage import read_point
from ..scenario.values import InputError, show_time
from ..scenes.view import View
from . import wishes
from .desk import Desk, Draft
from .files.opening import Understood, afterwards, given_in, understand
from .filming import filmed
from .replies import reply_to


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
        self.doubts: Sequence[str] = ()
        self.told = 0
        self.challenge: dict[str, object] | None = None
        self.reply: tuple[int, str] | None = None  # to the last wish: its ticket, and JSON
        self._desks: dict[str, Desk] = {}  # by kind
        self._attempts: dict[str, Desk] = {}  # by challenge
        self._attempt: Desk | None = None
        self._own_view = View()  # while an attempt is on screen

    @property
    def desk(self) -> Desk:
        """The desk that is on screen."""
        return self._attempt or self._own_desk()

    def _own_desk(self) -> Desk:
        if self.lesson.kind not in self._desks:
            self._desks[self.lesson.kind] = Desk(Draft(example(self.lesson.examples[0])))
        return self._desks[self.lesson.kind]

    def visit(self, lesson: Lesson, borrowing: bool = False) -> None:
        """Turn to a lesson's page. `ensure_film` must follow, once any link has been read.

        An example that is untouched gives way to the lesson's own, unless the user is `borrowing`.
        """
        if lesson is not self.lesson:
            self.lesson, self.view, self.film, self._attempt = lesson, View(), "", None
            self.tell()
            if not self.desk.touched and not (borrowing and lesson.kind == "graph"):
                del self._desks[lesson.kind]

    def ensure_film(self) -> None:
        """Make the film if there is none, from the first example if this scenario has none."""
        view = View({} if self.film or self.desk.touched else self.lesson.opening)
        if not self.film and not self.attempt(lambda: self._look(view), keep_messages=True):
            self.open(example(self.lesson.examples[0]))

    def can(self) -> list[str]:
        """Which of undo, redo and reset would do something."""
        return self.desk.can()

    def tell(self, error: str = "", notices: Sequence[str] = ()) -> None:
        """Replace the messages on show."""
        self.error, self.notices, self.doubts, self.told = error, notices, (), self.told + 1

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

    def open(self, scenario: Scenario, view: View | None = None, own: bool = True) -> None:
        """Start on another scenario. Undo brings back the one that was there.

        An attempt at the lesson's challenge goes on a desk apart.
        """
        scenario, notices = self.lesson.adopt(scenario)
        challenge, view_before = self.lesson.challenge, self.view
        own = own and all(scenario != example(name) for name in self.lesson.examples)
        if challenge and challenge.seed_of(scenario) is not None:
            draft = self._show(Draft(scenario), view)
            if not self._attempt:
                self._own_view = view_before
            self._attempt = self._attempts.setdefault(challenge.id, Desk(draft))
        else:
            draft, self._attempt = self._show(Draft(scenario, own), view), None
        self.desk.put(draft)
        if notices:
            self.tell(notices=notices)

    def restore(self, packed: str, view: View, own: bool = True) -> None:
        """Open the scenario of a link, or the first example. A bad view does not keep it out."""
        scenario = links.unpack(packed) if packed else example(self.lesson.examples[0])
        first = not self.desk.touched
        opened = None if own else self.desk.origin_of(scenario)
        self.open(scenario, View({} if packed else self.lesson.opening), own)
        if opened:
            self.desk.draft = replace(self.desk.draft, opened=opened)
        if first:
            self.desk.undo.clear()
        if view:
            self._look(view)

    def grant(self, wish: wishes.Wish | Mapping[str, Any]) -> None:
        """Do what the player asks for. A wish may also come as the player sent it."""
        desk, scenario, lesson = self.desk, self.desk.scenario, self.lesson
        self.reply = None
        match wish if isinstance(wish, wishes.Wish) else wishes.parse_wish(wish):
            case wishes.Request(ticket) as request:
                reply = reply_to(request, lesson, scenario, self.view, self.film)
                self.reply = ticket, json.dumps(reply, separators=(",", ":"), allow_nan=False)
            case wishes.Edit(written, keep):
                operation = parse_operation(written, scenario.kind, scenario.clock)
                self._edit(operation, int(keep or len(scenario.operations)))
            case wishes.PlaceVertex(place):
                name = fresh_name(set(scenario.vertices))
                places = {**scenario.positions, name: read_point(name, place)}
                self._change(replace(scenario.then(AddVertex(name)), positions=places), self.view)
            case wishes.Correction() as correction:
                self._correct(correction.apply(scenario))
            case wishes.Revise(name) if name in lesson.revisions:
                self._change(lesson.revisions[name](scenario, self.view), self.view)
            case wishes.Look(changes):
                merged = {**self.view, **changes}
                self._look(View({k: str(v) for k, v in merged.items() if v is not None}))
            case wishes.Play(row):
                view = lesson.view_of(scenario, corrections.checked_row(scenario, row))
                self._look(View(lesson.lasting(self.view) | view))
            case wishes.Undo() if "undo" in desk.can():
                desk.step_back(self._show_near(desk.before()))
            case wishes.Redo() if desk.redo:
                desk.step_on(self._show_near(desk.redo[-1]))
            case wishes.Reset():
                desk.put(self._show(desk.start()))
            case wishes.OpenExample(""):
                self.open(Scenario(lesson.kind, "Untitled"), own=False)
            case wishes.OpenExample(name) if name in lesson.examples:
                opening = lesson.opening if name == lesson.examples[0] else {}
                self.open(example(name), View({**lesson.lasting(self.view), **opening}))
            case wishes.Generate(seed, settings):
                self.open(lesson.generator.made(seed, settings or {}), own=settings is not None)
            case wishes.StartChallenge(again, seed) if challenge := lesson.challenge:
                earlier = None if again else self._attempts.get(challenge.id)
                attempt = earlier.scenario if earlier else challenge.start(abs(seed) % 10**9)
                self.open(attempt, View(challenge.puzzle(challenge.seed_of(attempt) or 0).view))
            case wishes.LeaveChallenge() if self._attempt:
                own = self._own_desk()
                own.draft, self._attempt = self._show(own.draft, self._own_view), None
            case wishes.Restore(text, asked, passing):
                self.restore(text, View(asked), own=not passing)
            case wishes.OpenFile(sent):
                self._open_file(understand(given_in(sent), scenario))
            case wishes.Borrow(text):
                self.open(self._graph(text), View())

    def _open_file(self, understood: Understood) -> None:
        if not understood.reading:
            raise InputError(understood.error)
        scenario, (notices, doubts) = understood.reading.scenario, afterwards(understood.reading)
        view = self.lesson.lasting(self.view)
        if understood.columns and self.lesson.kind == "graph":
            end = graph_of(scenario).last_time()  # so that the first answer is final
            view = View({**view, "t": show_time(end, scenario.clock)})
        self.open(scenario, view)
        self.tell(notices=[*notices, *self.notices])
        self.doubts = doubts

    def _graph(self, stored: str) -> Scenario:
        """The graph of the graph lessons: this session's, or else the browser's `stored` one."""
        desk = self._desks.get("graph")
        if stored and not (desk and desk.touched):
            return links.unpack(stored)
        return desk.scenario if desk else example("villages")

    def _edit(self, operation: Operation, keep: int) -> None:
        """An edit acts on what the user sees, so it replaces the operations yet to be played.

        Once there is an edit of the user's own, a new one always goes last.
        """
        scenario = self.desk.scenario
        if len(scenario.operations) > scenario.given:
            keep = len(scenario.operations)
        keep = max(keep, scenario.setup)
        later = len(scenario.operations[keep:])
        self._change((scenario.cut_to(keep) if later else scenario).then(operation))
        if later:
            self.tell(notices=[f"This replaces {count(later, 'later operation')}. Undo goes back."])
        elif isinstance(operation, AddEdge) and scenario.edges:
            new = sorted({operation.u, operation.v}.difference(scenario.vertices))
            are = "is a new vertex" if len(new) == 1 else "are new vertices"
            self.tell(notices=[f"{listing(new)} {are}."] if new else [])

    def _correct(self, corrected: corrections.Corrected) -> None:
        """A graph's rules are the scenario's own. For other kinds, only a run finds a fault."""
        old, new = self.desk.scenario, corrected.scenario
        try:
            self._change(new, self.view)
        except InputError:
            rows = range(0 if new.kind == "graph" else len(new.operations))
            row = bisect_left(rows, True, key=lambda row: bool(self._fault(new.cut_to(row + 1))))
            if row == len(rows):
                raise
            cause = self._fault(new.cut_to(row + 1))
            raise corrections.refusal(old, corrected.origins[row], cause) from None
        if (gone := len(old.operations) - len(new.operations)) > 1:
            self.tell(notices=[f"That removes {gone:,} operations. Undo brings them back."])

    def _fault(self, scenario: Scenario) -> str:
        try:
            filmed(self.lesson, scenario, self.view)
        except InputError as error:
            return str(error)
        return ""

    def _change(self, scenario: Scenario, view: View | None = None) -> None:
        """Make `scenario` the next draft of the document on the desk."""
        now = self.desk.draft
        draft = Draft(scenario, not self._attempt, now.document, now.opened or now)
        self.desk.put(self._show(draft, view))

    def _look(self, view: View) -> None:
        self.desk.draft = self._show(self.desk.draft, view)

    def _show_near(self, draft: Draft) -> Draft:
        """Taking back a correction keeps the view, as making it did."""
        now = self.desk.draft
        alike = len(draft.scenario.operations) == len(now.scenario.operations)
        return self._show(draft, self.view if alike and draft.document == now.document else None)

    def _show(self, draft: Draft, view: View | None = None) -> Draft:
        """Make the film, and return the draft as the lesson accepts it."""
        view = self.lesson.lasting(self.view) if view is None else view
        scenario, film = filmed(self.lesson, draft.scenario, view)
        self.challenge = self.lesson.challenge.status(scenario) if self.lesson.challenge else None
        self.film, self.view, self.serial = film, view, uuid4().hex
        return draft if scenario == draft.scenario else replace(draft, scenario=scenario)
