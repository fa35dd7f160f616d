"""One call of an insertion or a query, down to its rotations in a checkpoint's real forest."""

from ...film.model import Caller, Film
from ...forests.catalog import FOREST_NAMES, FORESTS
from ...msf.edge import Edge
from ...msf.spanning import Swap
from ...retro import events
from ...scenario.values import parse_time
from ...scenes.graphs import calls
from ...scenes.graphs.history import History, edge_choice
from ...scenes.graphs.reaching import insertion_rotations
from ...scenes.graphs.rotations import (
    bulk_note,
    chosen_forest,
    forest_choice,
    rollback_film,
    rotations_film,
)
from ...scenes.graphs.top_ups import top_up_film
from ...scenes.view import View
from ...scenes.words import checkpoint, named
from ...trace import Event
from . import shortcuts

_FIRST_QUERY = " This is the first query after the last insertion. Queries can reshape the trees."


def checkpoint_rotations_film(history: History, view: View) -> Film:
    """The view's `call` in a query or a rebuild or, failing that, its `insertion`."""
    m = view.integer("insertion", 1, len(history.edges), len(history.edges))
    return (
        _in_query(history, view)
        or top_up_film(history, m, view, {"show": "insertion"}, shortcuts=shortcuts.wanted(view))
        or _in_insertion(history, m, view)
    )


def _in_query(history: History, view: View) -> Film | None:
    """Run the query, and then repeat its calls on a copy of its checkpoint up to the one asked."""
    call, updates = calls.asked_call(view), history.by_time
    if not call.startswith(("replay:", "undo:")):
        return None
    t = parse_time(view["t"], history.scenario.clock) if "t" in view else updates[-1].time
    forest, log = chosen_forest(history, view), list[Event]()
    msf = history.replay(len(updates), shortcuts.wanted(view), FORESTS[forest])
    index = msf.checkpoints.index_for(msf.checkpoints.timeline.count_until(t))
    structure, name = msf.checkpoints[index].copy(), checkpoint(index)
    msf.tracer = log.append
    msf.get_msf_weight(t)
    places = {edge.arrival: place for place, edge in enumerate(updates, 1)}
    title, query = f"{name} as a {FOREST_NAMES[forest]}", calls.query_frame(history.when(t))
    for event in log:
        if isinstance(event, events.Replayed) and isinstance(edge := event.update, Edge):
            place = places[edge.arrival]
            callee = calls.into_replay(index, edge, place)
            if callee.view["call"] == call:
                lead, stack = f"The query replays {named(edge)} on {name}.", [query, callee.frame]
                held = updates[: place - 1]
                film = rotations_film(history, structure, held, edge, title, lead, stack)
                break
            structure.apply(edge)
        elif isinstance(event, events.RolledBack) and isinstance(swap := event.receipt, Swap):
            place = places[swap.entered.arrival]
            callee = calls.into_rollback(index, swap.entered, place)
            if callee.view["call"] == call:
                stack = [query, callee.frame]
                film = rollback_film(history, structure, updates[: place - 1], swap, title, stack)
                break
            structure.undo(swap)
    else:
        return None
    film.callers = [Caller({"show": "query", "call": None}, call, 1)]
    film.note += _FIRST_QUERY + bulk_note(len(updates))
    film.controls = [forest_choice(view)]
    return film


def _in_insertion(history: History, m: int, view: View) -> Film:
    film, step = insertion_rotations(history, m, view, shortcuts.wanted(view))
    film.callers = [Caller({"show": "insertion", "call": None, "insertion": str(m)}, step, 1)]
    film.controls.insert(0, edge_choice("Insertion", "insertion", history.edges, m))
    return film
