"""Makes the film that a view asks for, with its forms and controls."""

from ...film.controls import Choice, Form
from ...film.model import Film
from ...scenario.model import Scenario
from ...scenario.values import InputError
from ...scenes.graphs.changes import additions_and_cancellations, step_choice
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import empty_film
from ...scenes.view import View
from .back_ends import BACK_ENDS
from .scene import Scene

_MOST_PLAYED = 25
_HOLM_UP_TO = 3000


def film(scenario: Scenario, view: View) -> Film:
    """Times only break ties here. The film starts at the first deletion, or at the last edit."""
    history = History(scenario)
    steps = additions_and_cancellations(history)
    if not steps:
        return empty_film(history, "Then click an edge of the forest to delete it.")
    first = next((i for i, (adds, _) in enumerate(steps) if not adds), len(steps) - 1)
    first = len(steps) - 1 if len(scenario.operations) > scenario.given else first
    first = view.integer("op", 1, len(steps), first + 1) - 1
    key = view.choice("backend", BACK_ENDS, "plain")
    if key == "holm" and len(steps) > _HOLM_UP_TO:
        raise InputError(f"This page runs the Holm back end on up to {_HOLM_UP_TO:,} operations.")
    msf = BACK_ENDS[key][1]()
    for adds, edge in steps[:first]:
        (msf.apply if adds else msf.remove)(edge)
    played = steps[first : first + _MOST_PLAYED]
    scene = Scene(history, msf, [*msf.edges(), *(edge for adds, edge in played if adds)])
    for adds, edge in played:
        (scene.add if adds else scene.delete)(edge)
    result = scene.film
    result.forms = [history.form(), Form("cancel_edge", "Delete edge", [history.edge_field()])]
    result.controls = [
        step_choice("Play from", steps, first + 1, ("delete", "add")),
        Choice("Back end", "backend", [(k, name) for k, (name, _) in BACK_ENDS.items()], key),
    ]
    if first + _MOST_PLAYED < len(steps):
        result.note += f" This film stops after operation {first + _MOST_PLAYED:,}."
    return result
