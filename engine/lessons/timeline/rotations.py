"""One call of an insertion or a query, down to its rotations in a checkpoint's real forest."""

from math import isqrt

from ...film.controls import Choice
from ...film.model import Caller, Film
from ...forests.catalog import FOREST_NAMES, FORESTS
from ...msf.edge import Edge
from ...msf.spanning import Swap
from ...retro import events
from ...retro.semi_retroactive import SemiRetroactiveMSF
from ...scenario.values import parse_time
from ...scenes.graphs import calls
from ...scenes.graphs.history import History, edge_choice, in_time_order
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

_FIRST_QUERY = " This is the first query after the last insertion. Each query reshapes the trees."


def checkpoint_rotations_film(history: History, view: View) -> Film:
    """The view's `call` in a query or a rebuild or, failing that, its `insertion`."""
    m = view.integer("insertion", 1, len(history.edges), len(history.edges))
    return (
        _in_query(history, view)
        or top_up_film(history, m, view, {"show": "insertion"}, shortcuts=shortcuts.wanted(view))
        or _in_insertion(history, m, view)
    )


def _structure(history: History, count: int, view: View) -> SemiRetroactiveMSF:
    return history.replay(count, shortcuts.wanted(view), FORESTS[chosen_forest(history, view)])


def _title(history: History, index: int, view: View) -> str:
    return f"{checkpoint(index)} as a {FOREST_NAMES[chosen_forest(history, view)]}"


def _in_query(history: History, view: View) -> Film | None:
    """Run the query, and then repeat its calls on a copy of its checkpoint up to the one asked."""
    call, updates = calls.asked_call(view), history.by_time
    if not call.startswith(("replay:", "undo:")):
        return None
    t = parse_time(view["t"], history.scenario.clock) if "t" in view else updates[-1].time
    msf, log = _structure(history, len(updates), view), list[Event]()
    index = msf.checkpoints.index_for(msf.checkpoints.timeline.count_until(t))
    structure, name = msf.checkpoints[index].copy(), checkpoint(index)
    msf.tracer = log.append
    msf.get_msf_weight(t)
    places = {edge.arrival: place for place, edge in enumerate(updates, 1)}
    title, query = _title(history, index, view), calls.query_frame(history.when(t))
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
    film.caller = Caller({"show": "query", "call": None}, call, 1)
    film.note += _FIRST_QUERY + bulk_note(len(updates))
    film.controls = [forest_choice(view)]
    return film


def _in_insertion(history: History, m: int, view: View) -> Film:
    """Insertion `m`, in the view's `checkpoint` or else the first that the edge reaches."""
    edge, msf = history.edges[m - 1], _structure(history, m - 1, view)
    sizes, position = msf.checkpoint_sizes(), msf.checkpoints.timeline.count_until(edge.time)
    last = len(sizes) - 1
    reached = [i for i, size in enumerate(sizes) if size > position] or [last]
    index = view.integer("checkpoint", reached[0], last, reached[0])
    structure, updates = msf.checkpoints[index], in_time_order(history.edges[: m - 1])
    name, step = checkpoint(index), f"reach:{index}"
    lead = f"{name} takes {named(edge)}."
    if sizes[index] <= position:
        lead = f"No checkpoint takes {named(edge)} yet. A query replays it on {name}."
        step = "store"
        if isqrt(m) ** 2 == m:
            lead = (
                f"No checkpoint takes {named(edge)} before the rebuild that it sets off. Without "
                f"that rebuild, a query would replay it on {name}, as here."
            )
        for earlier in updates[sizes[index] : position]:
            structure.apply(earlier)
    elif shortcuts.wanted(view) and any(
        msf.checkpoints[i].apply(edge) is None for i in range(reached[0], index)
    ):
        lead = f"The shortcut spares {name} this call. Without it, {name} would try {named(edge)}."
        step = f"spare:{index}"
    held = updates[: max(position, sizes[index])]
    stack = [calls.insertion_frame(history, edge), name]
    film = rotations_film(history, structure, held, edge, _title(history, index, view), lead, stack)
    film.caller = Caller({"show": "insertion", "call": None, "insertion": str(m)}, step, 1)
    film.note += bulk_note(m - 1)
    film.controls = [
        edge_choice("Insertion", "insertion", history.edges, m),
        Choice("Checkpoint", "checkpoint", [(str(i), checkpoint(i)) for i in reached], str(index)),
        forest_choice(view),
    ]
    return film
