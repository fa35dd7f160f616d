"""Makes the film that a view asks for, with its forms and controls."""

from collections.abc import Iterator
from random import Random

from ...film.controls import Choice, Entry
from ...film.model import Film
from ...scenario.generators import random_graph
from ...scenario.model import Scenario
from ...scenes.graphs.history import History, edge_choice
from ...scenes.graphs.picture import empty_film
from ...scenes.view import View
from .models import Models, record_film
from .story import Story
from .transform import Transform
from .ways import Ways

_SHOWS = {
    "models": "Five models",
    "ways": "Three ways to build it",
    "rebuild": "Three rebuilds",
    "record": "The history alone",
}


def film(scenario: Scenario, view: View) -> Film:
    """Unless the view names another, the edge that arrived last is the forgotten one."""
    history = History(scenario)
    if not history.edges:
        return empty_film(history, "Add a few, and then one with an earlier time.")
    story, show = Story(history, view), view.choice("show", _SHOWS, "models")
    if show == "record":
        result = record_film(story)
    elif show == "rebuild":
        result = Transform(story).film
    else:
        result = Ways(story).film if show == "ways" else Models(story).film
    if show == "models" and (history.edit or "edge" in view):
        result.start = [step["id"] for step in result.steps].index("full:all")
    elif show == "models":
        result.start = 1
    result.forms = [history.form()]
    result.controls = [Choice("Show", "show", list(_SHOWS.items()), show)]
    if show in ("models", "ways"):
        result.controls += [
            edge_choice("Forgotten edge", "edge", history.edges, story.late.arrival + 1),
            Entry("Ask about time", "t", history.when(story.times[-1])),
        ]
    result.note = f"{story.note} {result.note.strip()}".strip()
    return result


def view_of(scenario: Scenario, row: int) -> View:
    """The five models, with the row's edge as the forgotten one."""
    edge = History(scenario).edge_in(row)
    return View(show="models", edge=str(edge.arrival + 1)) if edge else View()


def askings(scenario: Scenario, rng: Random) -> Iterator[tuple[Scenario, View]]:
    """Other edges of the user's graph as the forgotten one, and some small graphs beside it."""
    if edges := len(History(scenario).edges):
        yield scenario, View(edge=str(rng.randint(1, edges)))
    for _ in range(5):
        small = random_graph(6, 9, rng.randrange(10_000))
        yield small, View(edge=str(rng.randint(1, 9)), t=str(rng.randint(1, 27)))
    for _ in range(4):
        edges = rng.randint(26, 45)
        other = random_graph(9, edges, rng.randrange(10_000))
        yield other, View(show="ways", t=str(rng.randint(edges // 2, 3 * edges)))
