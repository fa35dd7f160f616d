"""An insertion down to its rotations, in the real forest of one checkpoint."""

from ...film.controls import Choice
from ...film.model import Film
from ...forests.catalog import FOREST_NAMES, FORESTS
from ...scenes.graphs.history import History, edge_choice, in_time_order
from ...scenes.graphs.rotations import chosen_forest, forest_choice, rotations_film
from ...scenes.view import View
from ...scenes.words import checkpoint, named

_ONE_BY_ONE_UP_TO = 200


def checkpoint_rotations_film(history: History, view: View) -> Film:
    """The view's `insertion`, in its `checkpoint` or else the first that the edge reaches."""
    m = view.integer("insertion", 1, len(history.edges), len(history.edges))
    edge, forest = history.edges[m - 1], chosen_forest(history, view)
    # A bulk load gives the same forests, but other search trees, so a short history is replayed.
    loaded = 0 if m <= _ONE_BY_ONE_UP_TO else m - 1
    msf = history.load(loaded, forest=FORESTS[forest])
    for earlier in history.edges[loaded : m - 1]:
        msf.add_edge(earlier.u, earlier.v, earlier.weight, earlier.time)
    sizes, position = msf.checkpoint_sizes(), msf.checkpoints.timeline.count_until(edge.time)
    last = len(sizes) - 1
    reached = [i for i, size in enumerate(sizes) if size > position] or [last]
    index = view.integer("checkpoint", reached[0], last, reached[0])
    structure, updates = msf.checkpoints[index], in_time_order(history.edges[: m - 1])
    lead = f"{checkpoint(index)} takes {named(edge)}."
    if sizes[index] <= position:
        lead = f"No checkpoint takes {named(edge)} yet. A query replays it on {checkpoint(index)}."
        for earlier in updates[sizes[index] : position]:
            structure.apply(earlier)
    title = f"{checkpoint(index)} as a {FOREST_NAMES[forest]}"
    held = updates[: max(position, sizes[index])]
    film = rotations_film(history, structure, held, edge, title, lead)
    film.controls = [
        edge_choice("Insertion", "insertion", history.edges, m),
        Choice("Checkpoint", "checkpoint", [(str(i), checkpoint(i)) for i in reached], str(index)),
        forest_choice(view),
    ]
    return film
