"""Makes the film that a view asks for, with its forms and controls."""

from ...film.controls import Choice, Entry, Form, Preset
from ...film.model import Film
from ...scenario.model import Scenario
from ...scenario.values import parse_time
from ...scenes.graphs.changes import additions_and_cancellations, step_choice
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import empty_film
from ...scenes.view import View
from .scene import Scene

_STRUCTURES = {"msf": "Dynamic MSF", "degree": "Maximum degree"}


def film(scenario: Scenario, view: View) -> Film:
    """One operation, the latest unless the view names another, and then one query."""
    history = History(scenario)
    steps = additions_and_cancellations(history)
    if not steps:
        return empty_film(history, "Then click an edge to cancel it.")
    nth = view.integer("op", 1, len(steps), len(steps))
    key = view.choice("structure", _STRUCTURES, "msf")
    scene = Scene(history, steps, nth, key == "degree", view.get("pin", ""))
    scene.operate()
    middle = scene.updates[len(scene.updates) * 2 // 3].time if scene.updates else 0
    t = parse_time(view["t"], scenario.clock) if "t" in view else middle
    if "t" in view:
        scene.film.start = len(scene.film.steps)
    scene.ask(t)
    result = scene.film
    result.forms = [history.form(), Form("cancel_edge", "Cancel edge", [history.edge_field()])]
    result.controls[:0] = [
        step_choice("Show", steps, nth, ("cancel", "add")),
        Choice("Inside", "structure", list(_STRUCTURES.items()), key, stay=True),
        Entry("Ask at time", "t", history.when(t)),
        Preset("Why rebuild? Try crowded times", "crowded"),
    ]
    return result
