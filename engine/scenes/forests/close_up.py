"""One call of a larger structure, down to the rotations in its forest."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import fields
from typing import Any

from ...film.model import Film, Grid, Line
from ...film.network import NetworkPanel
from ...forests import events
from ...forests.exact import Number
from ...trace import Event
from .kinds import stage_for
from .stage import in_focus

_WHOLE_UP_TO = 45
_MOST_STEPS = 200
_OPERATIONS = {"path_weight": "path maximum", "link": "link({}, {})", "cut": "cut({}, {})"}


class CloseUp:
    """Keeps the moments of `forest` while a lesson acts on it, and adds the lesson's own."""

    def __init__(self, title: str, forest: Any, weigh: Callable[[Any], Number] | None = None):
        self.stage = stage_for(title, forest, weigh)
        self.stage.recording = True
        self._paints: dict[int, Callable[[], None]] = {}
        self._cut_short = False

        def trace(event: Event) -> None:
            if len(self.stage.moments) >= _MOST_STEPS:
                self.stage.recording, self._cut_short = False, True
            if isinstance(event, events.Called) and event.routine in _OPERATIONS:
                self.stage.operation = _OPERATIONS[event.routine].format(*event.nodes)
            self.stage.trace(event)

        forest.tracer = trace

    def narrow(self, rehearsal: Any, act: Callable[[], object]) -> None:
        """In a large forest, draw only the nodes that `act` touches in a copy, `rehearsal`."""
        if len(rehearsal.snapshot()) <= _WHOLE_UP_TO:
            return
        touched: set[Hashable] = set()

        def note(event: Event) -> None:
            if isinstance(event, events.Called):
                touched.update(event.nodes)
            elif not isinstance(event, events.PassStarted):
                touched.update(getattr(event, field.name) for field in fields(event))

        rehearsal.tracer = note
        act()
        self.stage.only = touched

    def say(
        self, say: str, line: Line, paint: Callable[[], None], *about: Hashable, id: str
    ) -> None:
        """Add a step of the lesson's own. `paint` will bring its other picture up to date."""
        self._paints[len(self.stage.moments)] = paint
        self.stage.recording, self.stage.operation = True, ""
        self.stage.keep(say, line, id=id, glows=in_focus(about))

    def film(self, beside: NetworkPanel, stack: Sequence[str]) -> Film:
        """The lesson's picture, and the forest's. `stack` ends with the call that is filmed."""
        panel, moments = self.stage.panel("tree"), self.stage.moments
        film = Film([beside, panel], Grid([f"{beside.name} tree"], (1, 1.25)))
        for step, _ in enumerate(self.stage.draw(panel, moments)):
            if step in self._paints:
                self._paints[step]()
            moment = moments[step]
            film.ask(moment.question)
            film.stack = moment.stack_under(*stack)
            film.step(moment.say, moment.line, {"Rotations": moment.rotations}, id=moment.id)
        notes = []
        if self.stage.only is not None:
            notes.append("Only the nodes that this call touches are drawn.")
        if self._cut_short:
            notes.append(f"The rotations after step {_MOST_STEPS} are counted, but not shown.")
        film.note = " ".join(notes)
        return film
