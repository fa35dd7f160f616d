"""Makes the film that a view asks for, with its forms and controls."""

from collections.abc import Callable

from ...film.controls import Button, Choice, Form
from ...film.model import Film
from ...scenario.model import Scenario
from ...scenario.operations import AddEdge, OnEdge
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import empty_film
from ...scenes.view import View
from .operation import operation_film
from .pieces import pieces_film
from .queries import overview_film, query_film
from .questions import QUESTIONS
from .tipping import tipping_film

_SHOWS = {
    "time": overview_film,
    "query": query_film,
    "operation": operation_film,
    "pieces": pieces_film,
    "tipping": tipping_film,
}
_FIRST_EDGE = "Then click an edge to give it an end."


def film(scenario: Scenario, view: View) -> Film:
    """The user's last operation if they made one, and otherwise the graph through time."""
    history = History(scenario)
    if not history.added:
        return empty_film(history, _FIRST_EDGE)
    edited = len(scenario.operations) > scenario.given and not view.keys() & {"t", "u", "edge"}
    show = view.choice("show", _SHOWS, "operation" if edited else "time")
    result = _SHOWS[show](history, view)
    result.forms = _forms(history)
    question = view.choice("question", QUESTIONS, "msf")
    if question == "connected":
        result.forms.append(Form("connected", "Connected?", history.pair_fields("u", "v"), True))
    if show != "time":
        result.controls.insert(0, Button("← Through time", {"show": "time"}))
    if show in ("time", "query"):
        options = [(key, each.name) for key, each in QUESTIONS.items()]
        result.controls.append(Choice("Ask for", "question", options, question, stay=True))
    return result


def proof_film(prove: Callable[[History], Film], scenario: Scenario, view: View) -> Film:
    """A proof on the user's history, which stays open to edits."""
    history = History(scenario)
    if not history.added:
        return empty_film(history, _FIRST_EDGE)
    result = prove(history)
    result.forms = _forms(history)
    return result


def _forms(history: History) -> list[Form]:
    edge, adding = history.edge_field(), history.form()
    return [
        adding,
        Form("delete_edge", "Delete edge", [edge, adding.fields[-1]]),
        Form("cancel_deletion", "Cancel its deletion", [edge]),
        Form("cancel_edge", "Cancel its insertion", [edge]),
    ]


def view_of(scenario: Scenario, row: int) -> View:
    """The operation on the tree. A new vertex does nothing there, so it gets the whole graph."""
    changes = [isinstance(op, AddEdge | OnEdge) for op in scenario.operations[: row + 1]]
    return View(show="operation", op=str(sum(changes))) if changes[-1] else View(show="time")
