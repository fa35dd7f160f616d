"""An insertion down to its rotations, in the real forest of one checkpoint."""

from math import isqrt

from ...film.controls import Choice
from ...film.model import Film
from ...forests.catalog import FOREST_NAMES, FORESTS
from ...scenes.graphs.history import ONE_BY_ONE_UP_TO, History, edge_choice, in_time_order
from ...scenes.graphs.rotations import chosen_forest, forest_choice, rotations_film
from ...scenes.view import View
from ...scenes.words import checkpoint, named
from . import shortcuts


def checkpoint_rotations_film(history: History, view: View) -> Film:
    """The view's `insertion`, in its `checkpoint` or else the first that the edge reaches."""
    m = view.integer("insertion", 1, len(history.edges), len(history.edges))
    edge, forest = history.edges[m - 1], chosen_forest(history, view)
    msf = history.replay(m - 1, forest=FORESTS[forest])
    sizes, position = msf.checkpoint_sizes(), msf.checkpoints.timeline.count_until(edge.time)
    last = len(sizes) - 1
    reached = [i for i, size in enumerate(sizes) if size > position] or [last]
    index = view.integer("checkpoint", reached[0], last, reached[0])
    structure, updates = msf.checkpoints[index], in_time_order(history.edges[: m - 1])
    lead = f"{checkpoint(index)} takes {named(edge)}."
    if sizes[index] <= position:
        lead = f"No checkpoint takes {named(edge)} yet. A query replays it on {checkpoint(index)}."
        if isqrt(m) ** 2 == m:
            lead = (
                f"No checkpoint takes {named(edge)} before the rebuild that it sets off. Without "
                f"that rebuild, a query would replay it on {checkpoint(index)}, as here."
            )
        for earlier in updates[sizes[index] : position]:
            structure.apply(earlier)
    title = f"{checkpoint(index)} as a {FOREST_NAMES[forest]}"
    held = updates[: max(position, sizes[index])]
    film = rotations_film(history, structure, held, edge, title, lead)
    if m - 1 > ONE_BY_ONE_UP_TO:
        film.note += (
            " The earlier edges were loaded in bulk. The forest is the one that adding them one "
            "by one gives, but the trees that store it, and so the rotations, can differ."
        )
    if shortcuts.wanted(view):
        film.note += " This close-up skips no edge: it runs the algorithm of the paper."
    film.controls = [
        edge_choice("Insertion", "insertion", history.edges, m),
        Choice("Checkpoint", "checkpoint", [(str(i), checkpoint(i)) for i in reached], str(index)),
        forest_choice(view),
    ]
    return film
