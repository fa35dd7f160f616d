"""Lays an empty canvas out like the film that will follow, so that no vertex jumps."""

from typing import Any

from ..film.model import Film
from ..film.network import NetworkPanel
from ..lessons.lesson import Lesson
from ..scenario.model import Scenario
from ..scenario.operations import AddEdge, AddVertex, CreateUnion
from ..scenes.view import View

_WAITING = "This picture begins with the first edge"


def laid_out(film: Film, lesson: Lesson, scenario: Scenario, view: View) -> dict[str, Any]:
    """The film as JSON. One of vertices alone keeps room for all that a first edge will bring."""
    shown = film.to_json()
    u, v, *_ = dict.fromkeys([*scenario.vertices[:2], "A", "B"])
    first = {"graph": AddEdge(u, v, 1, 1), "union_find": CreateUnion(u, v, 1)}.get(scenario.kind)
    if first is None or not all(isinstance(op, AddVertex) for op in scenario.operations):
        return shown
    coming = lesson.film_of(lesson.accept(scenario.then(first)), lesson.lasting(view)).to_json()
    own = {panel["name"]: panel for panel in shown["panels"]}
    if not own.keys() <= {panel["name"] for panel in coming["panels"]}:
        return shown
    opening = shown["steps"][0]
    shown["grid"], shown["panels"] = coming["grid"], []
    for panel in coming["panels"]:
        name = panel["name"]
        if name in own:
            shown["panels"].append(own[name] | {"legend": panel["legend"]})
        else:
            blank = NetworkPanel(name, _WAITING, {})
            shown["panels"].append(blank.describe())
            opening["changes"][name] = blank.take_changes()
    if any(step.keys() & {"stack", "into"} for step in coming["steps"]) or coming["out"]:
        opening.setdefault("stack", [])
    return shown
