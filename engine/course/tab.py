"""The host of a site's lesson: one workbench, in a worker of the student's own tab."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ..lessons.catalog import LESSONS
from ..lessons.lesson import Lesson
from ..scenario import links
from ..scenes.view import View
from . import tab_desks, wishes
from .desk import Desk
from .state import state_of
from .workbench import Workbench

_bench: Workbench
_own: Desk


def ready_made(lesson: Lesson) -> dict[str, Any]:
    """The state that a page shows before its engine has started. It is alike in every build."""
    bench = Workbench(lesson)
    bench.ensure_film()
    bench.serial, bench.desk.draft = "ready-made", replace(bench.desk.draft, document="")
    return state_of(bench)


def begin(shown: Mapping[str, Any]) -> dict[str, object]:
    """Set up a workbench that goes on from the state on screen, and return its own state.

    That is the ready-made one, or the last that an earlier worker reported. The film comes out the
    same, so it keeps its serial.
    """
    global _bench, _own
    bench = _bench = Workbench(LESSONS[shown["lesson"]["slug"]])
    scenario, view, _own = shown["scenario"], View(shown["view"]), bench.desk
    if scenario["touched"]:
        bench.open(links.unpack(scenario["text"]), view)
        bench.desk.undo.clear()
        document = scenario["document"]
        bench.desk.draft = replace(bench.desk.draft, own=scenario["own"], document=document)
    else:
        bench.grant(wishes.Look(dict(view)))
    for desk, noted in zip(_desks(), shown.get("desks", ()), strict=False):
        tab_desks.put_back(desk, noted)
    bench.serial = shown["serial"]
    bench.tell()
    bench.told = shown["told"]
    return _state()


def grant(wish: Mapping[str, Any]) -> dict[str, object]:
    """Deal with one wish, and return the state."""
    _bench.attempt(lambda: _bench.grant(wish))
    return _state()


def _desks() -> list[Desk]:
    """The user's own, and that of a challenge if it is on screen."""
    return [_own] if _bench.desk is _own else [_own, _bench.desk]


def _state() -> dict[str, object]:
    return state_of(_bench) | {"desks": [tab_desks.noted(desk) for desk in _desks()]}
