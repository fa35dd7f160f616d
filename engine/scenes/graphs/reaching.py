"""An insertion as it reaches one checkpoint, down to the rotations in its real forest."""

from math import isqrt

from ...film.controls import Choice
from ...film.model import Film
from ...forests.catalog import FOREST_NAMES, FORESTS
from ..view import View
from ..words import checkpoint, named
from . import calls
from .history import History, in_time_order
from .rotations import bulk_note, chosen_forest, forest_choice, rotations_film


def insertion_rotations(
    history: History, m: int, view: View, shortcuts: bool = False
) -> tuple[Film, str]:
    """Insertion `m`, in the view's `checkpoint` or else the first that the edge reaches.

    Beside the film comes the id of the step that sums it up, in the film of the whole insertion.
    """
    edge, forest = history.edges[m - 1], chosen_forest(history, view)
    msf = history.replay(m - 1, shortcuts, FORESTS[forest])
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
    elif shortcuts and any(
        msf.checkpoints[i].apply(edge) is None for i in range(reached[0], index)
    ):
        lead = f"The shortcut spares {name} this call. Without it, {name} would try {named(edge)}."
        step = f"spare:{index}"
    held = updates[: max(position, sizes[index])]
    title, stack = (
        f"{name} as a {FOREST_NAMES[forest]}",
        [calls.insertion_frame(history, edge), name],
    )
    film = rotations_film(history, structure, held, edge, title, lead, stack)
    film.note += bulk_note(m - 1)
    film.controls = [
        Choice("Checkpoint", "checkpoint", [(str(i), checkpoint(i)) for i in reached], str(index)),
        forest_choice(view),
    ]
    return film, step
