"""Makes the film that a view asks for, with its forms and controls."""

from ...film.controls import Choice, Form
from ...film.model import Film
from ...msf.holm import HolmDynamicMSF
from ...msf.plain_dynamic import PlainDynamicMSF
from ...scenario.model import Scenario
from ...scenario.values import InputError
from ...scenes.graphs.changes import additions_and_cancellations, step_choice
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import empty_film
from ...scenes.view import View
from .proof import levels_film
from .scene import Scene

_BACK_ENDS = {"plain": "Plain, O(m)", "holm": "Holm et al., O(log⁴ n)"}
_FIRST_EDGE = "Then click an edge of the forest to delete it."
_MOST_PLAYED = 25
_MOST_PAINTED = 150_000
"""Steps times edges. A search on levels takes many steps, so a large graph plays fewer."""
_HOLM_UNASKED_UP_TO = 300
_HOLM_UP_TO = 3000


def film(scenario: Scenario, view: View) -> Film:
    """Times only break ties here. The film starts at the first deletion, or at the last edit.

    Unless the user has chosen an operation, it opens where an edge first rises a level.
    """
    history = History(scenario)
    steps = additions_and_cancellations(history)
    if not steps:
        return empty_film(history, _FIRST_EDGE)
    first = next((i for i, (adds, _) in enumerate(steps) if not adds), len(steps) - 1)
    edited = len(scenario.operations) > scenario.given
    first = len(steps) - 1 if edited else first
    first = view.integer("op", 1, len(steps), first + 1) - 1
    key = view.choice(
        "backend", _BACK_ENDS, "holm" if len(steps) <= _HOLM_UNASKED_UP_TO else "plain"
    )
    if key == "holm" and len(steps) > _HOLM_UP_TO:
        raise InputError(f"This page runs the Holm back end on up to {_HOLM_UP_TO:,} operations.")
    msf = HolmDynamicMSF() if key == "holm" else PlainDynamicMSF()
    for adds, edge in steps[:first]:
        (msf.apply if adds else msf.remove)(edge)
    played = steps[first : first + _MOST_PLAYED]
    scene = Scene(history, msf, [*msf.edges(), *(edge for adds, edge in played if adds)])
    result, done = scene.film, first
    for adds, edge in played:
        (scene.add if adds else scene.delete)(edge)
        done += 1
        if key == "holm" and len(result.steps) * len(steps) > _MOST_PAINTED:
            break
    if not edited and "op" not in view:
        result.start = scene.first_rise
    result.forms = _forms(history)
    result.controls = [
        step_choice("Play from", steps, first + 1, ("delete", "add")),
        Choice("Back end", "backend", list(_BACK_ENDS.items()), key),
    ]
    if done < len(steps):
        result.note += f" This film stops after operation {done:,}."
    return result


def proof_film(scenario: Scenario, view: View) -> Film:
    """The proof on the user's deletions, which stay open to edits."""
    history = History(scenario)
    steps = additions_and_cancellations(history)
    if not steps:
        return empty_film(history, _FIRST_EDGE)
    result = levels_film(history, steps[:_HOLM_UP_TO])
    if len(steps) > _HOLM_UP_TO:
        result.note += f" The proof runs on the first {_HOLM_UP_TO:,} operations."
    result.forms = _forms(history)
    return result


def _forms(history: History) -> list[Form]:
    return [history.form(), Form("cancel_edge", "Delete edge", [history.edge_field()])]
