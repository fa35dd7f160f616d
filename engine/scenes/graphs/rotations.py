"""An edge that enters an incremental MSF, down to the rotations in its forest."""

from collections.abc import Mapping, Sequence
from functools import partial
from operator import itemgetter

from ...film.controls import Choice
from ...film.model import Code, Film
from ...film.palette import Role
from ...film.typeset import count
from ...forests.catalog import FOREST_NAMES
from ...msf import events
from ...msf.edge import Edge
from ...msf.incremental import IncrementalMSF
from ...msf.spanning import Swap
from ...scenario.values import InputError
from ...trace import Event
from ..forests.close_up import CloseUp
from ..view import View
from ..words import named, outcome
from .history import History
from .picture import SWAP_LEGEND, GraphPicture, swap_roles

ADD_EDGE = Code(
    "add_edge(u, v, w)",
    {
        "loop": "if u = v: stop",
        "ask": "e ← heaviest edge from u to v",
        "apart": "if there is no such path:",
        "link": "  link(u, v, w)",
        "lighter": "else if u–v is lighter than e:",
        "swap": "  cut(e); link(u, v, w)",
        "reject": "else: leave u–v out",
    },
)
_LINEAR_TIME_UP_TO = 3000


def outcome_line(edge: Edge, swap: Swap | None) -> str:
    """The line of `ADD_EDGE` at which `edge` ended."""
    if swap is None:
        return "loop" if edge.u == edge.v else "reject"
    return "swap" if swap.left else "link"


def chosen_forest(history: History, view: View) -> str:
    """The key of the forest that the view asks for."""
    key = view.choice("forest", FOREST_NAMES, "greedy")
    if key.startswith(("mtr", "one-cut")) and len(history.edges) > _LINEAR_TIME_UP_TO:
        raise InputError(
            f"{FOREST_NAMES[key]} can take linear time for each edge, so it is offered only up "
            f"to {_LINEAR_TIME_UP_TO:,} edges."
        )
    return key


def forest_choice(view: View) -> Choice:
    """The control that chooses the forest."""
    key = view.choice("forest", FOREST_NAMES, "greedy")
    return Choice(
        "Dynamic tree",
        "forest",
        list(FOREST_NAMES.items()),
        key,
        stay=view.get("show") != "rotations",
    )


def rotations_film(
    history: History, msf: IncrementalMSF, held: Sequence[Edge], edge: Edge, title: str, lead: str
) -> Film:
    """Apply `edge` to `msf`, which has been offered the edges `held`. `lead` opens the film."""
    legend = {"edge kept": "forest", "edge focus": "new", **SWAP_LEGEND, "edge plain": "other"}
    graph = GraphPicture(history, "The graph", legend)
    rehearsal = msf.copy()
    close_up = CloseUp(title, msf.forest, itemgetter(0))
    close_up.narrow(rehearsal.forest, lambda: rehearsal.apply(edge))

    def say(step: str, text: str, line: str, roles: Mapping[int, Role], about: Edge = edge) -> None:
        paint = partial(graph.paint, held, list(msf), roles)
        close_up.say(text, ADD_EDGE.at(line), paint, about.u, about.v, id=step)

    new: dict[int, Role] = {edge.arrival: "focus"}

    def trace(event: Event) -> None:
        if isinstance(event, events.Compared) and event.heaviest is None:
            text = f"{edge.u} and {edge.v} are in different trees. Next, link them."
            say("apart", text, "link", new)
        elif isinstance(event, events.Compared) and event.heaviest and edge < event.heaviest:
            text = f"The path’s heaviest edge is {named(event.heaviest)}. It must go, so cut it."
            say("heaviest", text, "swap", {**new, event.heaviest.arrival: "leave"}, event.heaviest)
        elif isinstance(event, events.Left):
            text = f"{named(event.edge)} is out. Next, link {edge.u} and {edge.v}."
            say("out", text, "swap", new)

    for v in (edge.u, edge.v):
        msf.forest.add_vertex(v)
    if edge.u == edge.v:
        say("arrive", lead, "loop", new)
    else:
        task = f"First find the heaviest edge from {edge.u} to {edge.v}. Distances here are maxima."
        say("arrive", f"{lead} {task}", "ask", new)
    msf.tracer = trace
    swap = msf.apply(edge)
    text = f"{outcome(edge, swap, msf)} It took {count(close_up.stage.rotations, 'rotation')}."
    say("outcome", text, outcome_line(edge, swap), swap_roles(edge, swap))
    film = close_up.film(graph.panel)
    film.note += f" {graph.note}"
    return film
