"""The connectivity structure of a history, and the pair that a view asks about."""

from ...msf.edge import Edge
from ...retro.connectivity import RetroactiveConnectivity
from ...scenario.values import parse_name
from ...scenes.graphs.changes import additions_and_cancellations
from ...scenes.graphs.history import History
from ...scenes.view import View


def replay(history: History) -> RetroactiveConnectivity:
    """Make each insertion and cancellation. The edges keep the arrivals of `history.added`."""
    structure, copies = RetroactiveConnectivity(), dict[int, Edge]()
    for adds, edge in additions_and_cancellations(history):
        if adds:
            copies[edge.arrival] = structure.add_edge(edge.u, edge.v, edge.time)
        else:
            structure.cancel(copies[edge.arrival])
    return structure


def whole_forest(history: History, structure: RetroactiveConnectivity) -> list[Edge]:
    """M, earliest edge first."""
    return structure.spanning_forest(max((edge.time for edge in history.standing), default=0))


def chosen_pair(history: History, view: View) -> tuple[tuple[str, str], str]:
    """The view's u and v, or else the first and last vertices. A notice tells of a wrong name."""
    vertices = history.scenario.vertices
    first, last = vertices[0], vertices[-1]
    u, v = parse_name(view.get("u", first)), parse_name(view.get("v", last))
    if unknown := [x for x in (u, v) if x not in vertices]:
        notice = f" There is no vertex {unknown[0]}, so this asks about {first} and {last}."
        return (first, last), notice
    return (u, v), ""
