"""Makes the film that a view asks for, with its forms and controls."""

from ...film.controls import Button
from ...film.model import Caller, Film, Grid
from ...scenario.examples import example
from ...scenario.model import Scenario
from ...scenes.graphs.calls import TO_THE_TOP
from ...scenes.graphs.history import EXAMPLES, History
from ...scenes.graphs.picture import empty_film
from ...scenes.graphs.proposals import quiz_seed
from ...scenes.view import View
from .insertion import insertion_film
from .overview import overview_film
from .query import checkpoints_film, query_film
from .questions import quiz_film
from .rotations import checkpoint_rotations_film

_CLOSE_UPS = {
    "query": query_film,
    "insertion": insertion_film,
    "checkpoints": checkpoints_film,
    "rotations": checkpoint_rotations_film,
}


def film(scenario: Scenario, view: View) -> Film:
    """The whole timeline, or the close-up that the view's `show` names."""
    history = History(scenario)
    if not history.edges:
        result = empty_film(history, "Give each edge any time, in any order.")
        result.slider = "Time"
        return result
    if seed := quiz_seed(view):
        return quiz_film(history, seed)
    show = view.choice("show", _CLOSE_UPS)
    result = _CLOSE_UPS.get(show, overview_film)(history, view)
    result.forms = [history.form()]
    if show:
        result.controls.insert(0, Button("← Back to the timeline", TO_THE_TOP))
        result.callers.insert(0, Caller(TO_THE_TOP))
    return result


def view_of(scenario: Scenario, row: int) -> View:
    """The insertion of the row's edge."""
    edge = History(scenario).edge_in(row)
    return View(show="insertion", insertion=str(edge.arrival + 1)) if edge else View()


def poster() -> Film:
    """The first example's timeline, with just the graph and the checkpoints, and no editing."""
    result = overview_film(History(example(EXAMPLES[0])), View())
    result.panels, result.grid = result.panels[:2], Grid(["graph checkpoints"], (1.15, 1))
    return result
