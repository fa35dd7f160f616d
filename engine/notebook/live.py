"""The notebook's host. It carries wishes from the player to a workbench, and films back.

assets/notebook/widget.js is the other end, and puts assets/player/hosts/notebook.js in a frame.
"""

import json
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any

import anywidget
import traitlets

from ..course import wishes
from ..course.guides import guide
from ..course.notes import notes
from ..course.state import state_of
from ..course.workbench import Workbench
from ..film import export
from ..lessons.catalog import LESSONS
from ..lessons.lesson import Lesson
from ..scenario.examples import ASSETS
from ..scenario.graph import graph_of
from ..scenario.model import Scenario
from ..scenario.values import InputError, Value, moment_of
from .data import as_text
from .given import Given, understood, warn
from .shown import HEIGHT, Shown

_PARTS: dict[str, Callable[[Lesson], object]] = {
    "guide": guide,
    "notes": notes,
    "template": lambda _: export.template(),
}
"""What the other hosts serve at an address."""


@cache
def _page() -> str:
    return export.page("Retroforest", "<main></main>", "window.start = retroforest.notebook.start;")


class Widget(anywidget.AnyWidget):
    """The live player. `scenario` is a trait, so `observe(f, "scenario")` hears of each edit."""

    _esm = (ASSETS / "notebook" / "widget.js").read_text("utf-8")
    height = traitlets.Int(HEIGHT, min=200).tag(sync=True)
    scenario = traitlets.Instance(Scenario, read_only=True)

    def __init__(self, given: Given) -> None:
        self._bench = Workbench(given.lesson)
        self._pieces: dict[str, list[str]] = {}
        self.doubts = self._open(given)
        self._bench.desk.undo.clear()
        super().__init__()
        self.set_trait("scenario", self._bench.desk.scenario)
        self.on_msg(self._hear)

    def __repr__(self) -> str:
        return f"<Widget lesson={self._bench.lesson.slug!r} title={self.scenario.title!r}>"

    @property
    def film(self) -> Shown:
        """The film of the scenario and the view that are in the player, as `show` gives it."""
        return Shown(Given(self._bench.lesson, self.scenario, self._bench.view))

    @property
    def edges(self) -> list[tuple[Any, ...]]:
        """The graph as (u, v, w, t) rows. If any edge is deleted, each row also has an end."""
        graph = graph_of(self.scenario)

        def time(value: Value | None) -> Any:
            return moment_of(value) if graph.clock == "date" and value is not None else value

        width = 4 + graph.has_ends()
        return [
            (edge.u, edge.v, edge.weight, time(edge.time), time(end))[:width]
            for edge, end in zip(graph.edges(), graph.ends, strict=True)
        ]

    def add_edge(self, u: Any, v: Any, w: Any, t: Any) -> None:
        """Do what the button Add edge does."""
        if self.scenario.kind != "graph":
            raise InputError(f"The lesson “{self._bench.lesson.title}” has no edges with times.")
        texts = dict(zip(("u", "v", "weight", "time"), map(as_text, (u, v, w, t)), strict=True))
        self._bench.tell()
        self._bench.grant(wishes.Edit({"op": "add_edge", **texts}))
        self._report()

    def load(self, data: Any = None, **view: Any) -> None:
        """Put other data in the player, given as to `show`. Undo brings back what was there."""
        self.doubts = self._open(understood(self._bench.lesson.slug, data, view))
        self._report()
        warn(self.doubts)

    def _open(self, given: Given) -> Sequence[str]:
        unused = Shown(given).doubts if given.view else []
        self._bench.open(given.scenario, given.view)
        self._bench.tell(notices=given.notices)
        self._bench.doubts = given.doubts
        return [*given.doubts, *unused]

    def _hear(self, _: object, message: Mapping[str, Any], buffers: object) -> None:
        """A message comes in pieces, since Jupyter drops a connection that carries a large one."""
        sender = message["sender"]
        self._pieces.setdefault(sender, []).append(message["piece"])
        if message["more"]:
            return
        sent = json.loads("".join(self._pieces.pop(sender)))
        if "wish" in sent:
            self._bench.attempt(lambda: self._grant(sent["wish"]))
            self._bench.ensure_film()
            self._report(sender)
        elif sent["wants"] == "page":
            self.send({"to": sender, "page": _page()})
        elif sent["wants"] in _PARTS:
            part = _PARTS[sent["wants"]](self._bench.lesson)
            self.send({"to": sender, "text": json.dumps({sent["wants"]: part})})
        else:
            self.send({"to": sender, "text": json.dumps({"state": state_of(self._bench)})})

    def _grant(self, sent: Mapping[str, Any]) -> None:
        match wish := wishes.parse_wish(sent):
            case wishes.TurnTo(slug, borrowing) if slug in LESSONS:
                self._bench.visit(LESSONS[slug], borrowing)
                if borrowing:
                    self._bench.grant(wishes.Borrow())
            case _:
                self._bench.grant(wish)

    def _report(self, answers: str = "") -> None:
        """Tell every view, and only then the user's observers, which may fail or edit again."""
        self.send({"text": json.dumps({"state": state_of(self._bench), "answers": answers})})
        self.set_trait("scenario", self._bench.desk.scenario)
