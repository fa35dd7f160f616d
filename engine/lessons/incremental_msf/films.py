"""Makes the film that a view asks for, with its forms and controls."""

from ...film.controls import Button, Entry
from ...film.model import Caller, Film
from ...forests.catalog import FOREST_NAMES, FORESTS
from ...msf.incremental import IncrementalMSF
from ...scenario.model import Scenario
from ...scenario.values import parse_time
from ...scenes.graphs.calls import arrival_frame
from ...scenes.graphs.history import (
    History,
    edge_choice,
    window,
)
from ...scenes.graphs.picture import (
    empty_film,
)
from ...scenes.graphs.proposals import quiz_seed
from ...scenes.graphs.rotations import chosen_forest, forest_choice, rotations_film
from ...scenes.view import View
from ...scenes.words import named
from .arrivals import Arrivals
from .questions import quiz_film

_MOST_EDGES = 60


def film(scenario: Scenario, view: View) -> Film:
    """The edges arrive in order of time. A long history is played from one place on."""
    history = History(scenario)
    if not history.edges:
        return empty_film(history, "The forest then grows edge by edge.")
    if seed := quiz_seed(view):
        return quiz_film(history, seed)
    edges = history.by_time
    focus = edges.index(history.edit) if history.edit else 0
    if "arrival" in view and (view.get("show") == "rotations" or "t" not in view):
        focus = view.integer("arrival", 1, len(edges), 1) - 1
        if view.get("show") == "rotations":
            return _rotations(history, focus, view)
    elif "t" in view:
        t = parse_time(view["t"], scenario.clock)
        focus = min(sum(edge.time < t for edge in edges), len(edges) - 1)
    first = window(len(edges), focus, _MOST_EDGES).start
    scene = Arrivals(history, first, edges[first : first + _MOST_EDGES])
    for place, edge in enumerate(scene.played, first):
        if place == focus and (history.edit or view.keys() & {"t", "arrival"}):
            scene.film.start = len(scene.film.steps)
        scene.play(edge, place + 1)
    result = scene.film
    result.forms = [history.form()]
    result.controls = [
        Entry("Go to time", "t", f"such as {history.when(edges[focus].time)}"),
        Button("Down to the rotations", {"show": "rotations", "t": None}, carry=["arrival"]),
        forest_choice(view),
    ]
    if len(edges) > _MOST_EDGES:
        result.note += (
            f" This film plays edges {first + 1:,} to {first + _MOST_EDGES:,} of {len(edges):,}. "
            "Go to a time for others."
        )
    return result


def view_of(scenario: Scenario, row: int) -> View:
    """The arrival of the row's edge."""
    history = History(scenario)
    edge = history.edge_in(row)
    return View(arrival=str(history.by_time.index(edge) + 1)) if edge else View()


def _rotations(history: History, place: int, view: View) -> Film:
    key, edges = chosen_forest(history, view), history.by_time
    msf = IncrementalMSF(FORESTS[key])
    for edge in edges[:place]:
        msf.apply(edge)
    lead = f"{named(edges[place])} arrives."
    title, stack = FOREST_NAMES[key], [arrival_frame(edges[place])]
    result = rotations_film(history, msf, edges[:place], edges[place], title, lead, stack)
    result.callers = [Caller({"show": None, "t": None}, f"arrive:{place + 1}")]
    result.forms = [history.form()]
    result.controls = [
        Button("← Back to the arrivals", {"show": None}),
        edge_choice("Edge", "arrival", edges, place + 1),
        forest_choice(view),
    ]
    return result
