"""Makes the film that a view asks for, with its forms and controls."""

from collections.abc import Iterator
from random import Random

from ...film.controls import Choice
from ...film.model import Film
from ...scenario.generators import random_graph
from ...scenario.model import Scenario
from ...scenario.operations import AddEdge, OnEdge
from ...scenario.values import show_time
from ...scenes.graphs.changes import additions_and_cancellations
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import empty_film
from ...scenes.graphs.stops import Stops
from ...scenes.view import View
from .approximation import approximation_film
from .earliest_paths import connectivity_film
from .forms import forms
from .quiz import times_quiz, weights_quiz

_PARTS = {"connectivity": "Connectivity", "approximate": "(1+ε)-approximate MSF"}


def film(scenario: Scenario, view: View) -> Film:
    """One step for each time, after all the insertions and cancellations."""
    history, part = History(scenario), view.choice("part", _PARTS, "connectivity")
    steps = additions_and_cancellations(history)
    if not steps:
        return empty_film(history, "Here an edge’s time is all that counts.")
    if "ask" in view and history.standing:
        return (weights_quiz if part == "approximate" else times_quiz)(history, view)
    edited = steps[-1][1].time if len(scenario.operations) > scenario.given else None
    most = 150 if part == "connectivity" or len(steps) < 300 else 20
    stops = Stops(history, view, (edge.time for edge in history.standing), edited, most)
    if part == "approximate":
        result = approximation_film(history, stops, view)
    else:
        result = connectivity_film(history, stops, view)
    result.forms = forms(history, asks=part == "connectivity")
    result.controls.insert(0, Choice("Part", "part", list(_PARTS.items()), part))
    stops.finish(result)
    return result


def view_of(scenario: Scenario, row: int) -> View:
    """The time of the edge that the operation adds or changes."""
    op = scenario.operations[row]
    if isinstance(op, OnEdge):
        op = scenario.edges[op.edge - 1]
    return View(t=show_time(op.time, scenario.clock)) if isinstance(op, AddEdge) else View()


def askings(scenario: Scenario, rng: Random) -> Iterator[tuple[Scenario, View]]:
    """Both parts, on the user's graph and on a fresh one."""
    for asked in (scenario, random_graph(8, 13, rng.randrange(10**4))):
        yield asked, View(ask=str(rng.randrange(10**4)))
        yield asked, View(ask=str(rng.randrange(10**4)), part="approximate", epsilon="1")
