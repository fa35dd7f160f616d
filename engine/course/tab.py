"""The host of a site's lesson: one workbench, in a worker of the student's own tab."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ..lessons.catalog import LESSONS
from ..lessons.lesson import Lesson
from ..scenes.view import View
from . import wishes
from .state import state_of
from .workbench import Workbench

_bench: Workbench


def ready_made(lesson: Lesson) -> dict[str, Any]:
    """The state that a page shows before its engine has started. It is alike in every build."""
    bench = Workbench(lesson)
    bench.ensure_film()
    bench.serial, bench.desk.draft = "ready-made", replace(bench.desk.draft, document="")
    return state_of(bench)


def begin(shown: Mapping[str, Any]) -> dict[str, object]:
    """Set up a workbench that goes on from the state on screen, and return its own state.

    That is the ready-made one, or the last that an earlier worker reported.
    """
    global _bench
    bench = _bench = Workbench(LESSONS[shown["lesson"]["slug"]])
    scenario, view = shown["scenario"], View(shown["view"])
    if scenario["touched"]:
        bench.restore(scenario["text"], view, scenario["own"])
        bench.desk.draft = replace(bench.desk.draft, document=scenario["document"])
    else:
        bench.grant(wishes.Look(dict(view)))
        bench.serial = shown["serial"]
    bench.told = shown["told"]
    return state_of(bench)


def grant(wish: Mapping[str, Any]) -> dict[str, object]:
    """Deal with one wish, and return the state."""
    _bench.attempt(lambda: _bench.grant(wish))
    return state_of(_bench)
