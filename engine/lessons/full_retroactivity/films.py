"""Makes the film that a view asks for, with its forms and controls."""

from ...film.controls import Choice, Entry, Form, Preset, Switch
from ...film.model import Film
from ...scenario.model import Scenario
from ...scenario.values import parse_time
from ...scenes.graphs.changes import additions_and_cancellations, step_choice
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import empty_film
from ...scenes.view import View
from .proof import shift_film
from .scene import Scene

_FIRST_EDGE = "Then click an edge to cancel it."
_STRUCTURES = {"msf": "Dynamic MSF", "degree": "Maximum degree"}


def film(scenario: Scenario, view: View) -> Film:
    """One operation, the latest unless the view names another, and then one query."""
    history = History(scenario)
    steps = additions_and_cancellations(history)
    if not steps:
        return empty_film(history, _FIRST_EDGE)
    nth = view.integer("op", 1, len(steps), len(steps))
    key = view.choice("structure", _STRUCTURES, "msf")
    scene = Scene(history, steps, nth, key == "degree", view.get("pin", ""))
    scene.pausing = view.get("pause") == "1"
    scene.operate()
    middle = scene.updates[len(scene.updates) * 2 // 3].time if scene.updates else 0
    t = parse_time(view["t"], scenario.clock) if "t" in view else middle
    if "t" in view:
        scene.film.start = len(scene.film.steps)
    scene.ask(t)
    result = scene.film
    result.forms = _forms(history)
    result.controls[:0] = [
        step_choice("Show", steps, nth, ("cancel", "add")),
        Choice("Inside", "structure", list(_STRUCTURES.items()), key, stay=True),
        Entry("Ask at time", "t", history.when(t)),
        Switch("Pause before each answer", "pause", "1", scene.pausing),
        Preset("Why rebuild? Try crowded times", "crowded"),
    ]
    return result


def proof_film(scenario: Scenario, view: View) -> Film:
    """The proof on the user's history, which stays open to edits."""
    history = History(scenario)
    steps = additions_and_cancellations(history)
    if not steps:
        return empty_film(history, _FIRST_EDGE)
    result = shift_film(history, steps)
    result.forms = _forms(history)
    return result


def _forms(history: History) -> list[Form]:
    return [history.form(), Form("cancel_edge", "Cancel edge", [history.edge_field()])]
