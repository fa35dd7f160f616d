"""Makes the film that a view asks for, with its forms and controls."""

from collections.abc import Iterator
from random import Random

from ...film.controls import Button, Choice, Control, Switch
from ...film.model import Film
from ...msf.edge import Edge
from ...retro.staircase import StaircaseMSF
from ...retro.staircase_events import Placed
from ...scenario.generators import random_graph
from ...scenario.model import Scenario
from ...scenes.graphs.history import History, edge_choice
from ...scenes.graphs.picture import empty_film
from ...scenes.graphs.proposals import SEEDS
from ...scenes.view import View
from .gradual import gradual_film
from .offers import USUAL_SEED
from .questions import until_when
from .readings import reading_film
from .ripples import busiest, ripple_film, ripples
from .splitting import split_film
from .zipping import zip_film

_PARTS = {
    "zip": "Zip",
    "staircase": "The Staircase",
    "gradual": "The gradual rebuild",
    "split": "Splitting blocks",
}


def film(scenario: Scenario, view: View) -> Film:
    """One of the four algorithms. The view's `edge` numbers the edges in order of arrival."""
    history, part = History(scenario), view.choice("part", _PARTS, "zip")
    if history.edges:
        nth = view.integer("edge", 1, len(history.edges), 0)
        result = _film_of(part, history, history.edges[nth - 1] if nth else history.edit, view)
        result.forms, result.note = [history.form()], result.note.strip()
    else:
        result = empty_film(history, "Each of the four algorithms then takes your edges.")
    result.controls.insert(0, Choice("Algorithm", "part", list(_PARTS.items()), part))
    return result


def _film_of(part: str, history: History, focus: Edge | None, view: View) -> Film:
    if part == "split":
        hard = view.get("times") == "hard"
        result = split_film(history, hard, focus)
        result.controls = [Switch("Times that hurt the thesis’s rule", "times", "hard", hard)]
        return result
    if part == "gradual":
        return gradual_film(history, focus)
    seed, again = USUAL_SEED, list[Control]()
    if not history.scenario.challenge:  # that is judged with the usual priorities
        seed = view.integer("priorities", 0, SEEDS, USUAL_SEED)
        change = {"priorities": str((seed + 1) % SEEDS)}
        again = [Button("Draw other priorities", change, stay=part == "zip")]
    if part == "zip":
        result = zip_film(history, seed, focus)
    elif view.get("show") == "query":
        result = reading_film(history, seed, view)
        result.controls.insert(0, Switch("Show queries", "show", "query", True))
    else:
        focus = focus or busiest(history, seed)
        result = ripple_film(history, seed, focus)
        result.controls = [
            Switch("Show queries", "show", "query", False),
            edge_choice("Insertion", "edge", history.edges, focus.arrival + 1),
        ]
    result.controls += again
    return result


def view_of(scenario: Scenario, row: int) -> View:
    """The row's edge, in whichever algorithm is on show."""
    edge = History(scenario).edge_in(row)
    return View(edge=str(edge.arrival + 1)) if edge else View()


def askings(scenario: Scenario, rng: Random) -> Iterator[tuple[Scenario, View]]:
    """Zip on the scenario, and each algorithm on a random graph that is small enough to read."""

    def seed() -> int:
        return rng.randrange(SEEDS)

    yield scenario, View(priorities=str(seed()))
    if not 12 <= len(scenario.edges) <= 40 or len(scenario.vertices) > 12:
        yield random_graph(10, 16, seed()), View(priorities=str(seed()))
    yield _deleting_insertion(rng)
    k = rng.randint(4, 6)
    yield random_graph(8, k * k + k, seed()), View(part="gradual")
    yield random_graph(8, rng.randint(18, 40), seed()), View(part="split")


def _deleting_insertion(rng: Random) -> tuple[Scenario, View]:
    """An insertion into the Staircase in which a new entry deletes a later one, but not all."""
    while True:
        history, seed = History(random_graph(6, 14, rng.randrange(SEEDS))), rng.randrange(SEEDS)
        msf = StaircaseMSF(seed)
        for edge in history.edges:
            placed = [event for event in ripples(msf, edge) if isinstance(event, Placed)]
            if any(event.removed and until_when(history, event, {}) for event in placed):
                view = View(part="staircase", priorities=str(seed), edge=str(edge.arrival + 1))
                return history.scenario, view
