"""One top-up of a rebuild: edge by edge, and each edge down to its rotations."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from ...film.controls import ViewChange
from ...film.model import Callee, Caller, Code, Film, Grid
from ...film.palette import Role
from ...film.typeset import count, sub
from ...forests.catalog import FOREST_NAMES, FORESTS
from ...forests.events import Rotated
from ...msf.edge import Edge
from ...msf.incremental import IncrementalMSF
from ...retro import events
from ...retro.checkpoints import RebuildError
from ...retro.semi_retroactive import SemiRetroactiveMSF
from ...trace import Event
from ..view import View
from ..words import named, outcome
from . import calls
from .history import History, in_time_order
from .picture import SWAP_LEGEND, GraphPicture, replayed_roles, swap_roles
from .rotations import bulk_note, chosen_forest, forest_choice, rotations_film

TOP_UP = Code(
    "top up D′ᵢ",
    {
        "loop": "for each update that D′ᵢ lacks:",
        "add": "  add its edge to D′ᵢ",
    },
)
_LEGEND = {
    "edge kept": "in its forest",
    "edge added": "from the top-up",
    **SWAP_LEGEND,
    "edge plain": "held, not in its forest",
    "edge absent": "not held",
}


@dataclass
class _TopUp:
    """A copy of the `structure` in one row as its top-up found it, and what that top-up did."""

    row: int
    structure: IncrementalMSF
    places: range = range(0)  # in the timeline
    skipped: set[int] = field(default_factory=set)  # arrivals


def top_up_film(
    history: History,
    m: int,
    view: View,
    above: ViewChange,
    *,
    shift: int | None = 2,
    shortcuts: bool = False,
) -> Film | None:
    """The view's `call`, if it is a top-up that insertion `m` sets off, or an edge of one.

    `above` is the view of the film that has the rebuild.
    """
    kind, _, rest = calls.asked_call(view).partition(":")
    if kind != "top-up":
        return None
    forest, edge = chosen_forest(history, view), history.edges[m - 1]
    msf = history.replay(m - 1, shortcuts, FORESTS[forest])
    msf.checkpoints.shift = shift
    top_up = _watch(msf, edge, rest.partition(":")[0])
    if top_up is None:
        return None
    stack = [calls.insertion_frame(history, edge), calls.REBUILD]
    title = f"{sub('D′', top_up.row)} as a {FOREST_NAMES[forest]}"
    updates = in_time_order(history.edges[:m])
    film = _edge_film(history, top_up, updates, calls.asked_call(view), title, stack)
    if film is None:
        film = _whole_film(history, top_up, updates, stack)
    film.callers.insert(0, Caller({**above, "call": None}, f"top-up:{top_up.row}", len(stack)))
    film.note += bulk_note(m - 1)
    film.controls = [forest_choice(view)]
    return film


def _watch(msf: SemiRetroactiveMSF, edge: Edge, row: str) -> _TopUp | None:
    """Insert `edge`, and note the top-up of this row if there is one."""
    found: _TopUp | None = None
    skipped = set[int]()

    def trace(event: Event) -> None:
        nonlocal found
        if isinstance(event, events.Shifted):
            if row in map(str, range(1, len(msf.checkpoint_sizes()))):
                found = _TopUp(int(row), msf.checkpoints[int(row)].copy())
        elif isinstance(event, events.Skipped):
            skipped.add(event.update.arrival)
        elif isinstance(event, events.ToppedUp):
            if found and event.index == found.row:
                found.places, found.skipped = range(event.start, event.stop), set(skipped)
            skipped.clear()

    msf.tracer = trace
    with suppress(RebuildError):  # a shift by one can fail, and then nothing is topped up
        msf.checkpoints.insert(edge)
    return found


def _into_edge(row: int, edge: Edge, place: int) -> Callee:
    return calls.into_call(f"add {named(edge)}", f"top-up:{row}:{place + 1}")


def _edge_film(
    history: History,
    top_up: _TopUp,
    updates: Sequence[Edge],
    call: str,
    title: str,
    stack: Sequence[str],
) -> Film | None:
    """The rotations of the edge that `call` names, if it names one that the top-up adds."""
    row, structure, whole = top_up.row, top_up.structure.copy(), calls.into_top_up(top_up.row)
    added = [place for place in top_up.places if updates[place].arrival not in top_up.skipped]
    callees = {place: _into_edge(row, updates[place], place) for place in added}
    chosen = next((place for place in added if callees[place].view["call"] == call), None)
    if chosen is None:
        return None
    for place in added[: added.index(chosen)]:
        structure.apply(updates[place])
    lead = f"The top-up gives {named(updates[chosen])} to {sub('D′', row)}."
    frames = [*stack, whole.frame, callees[chosen].frame]
    film = rotations_film(
        history, structure, updates[:chosen], updates[chosen], title, lead, frames
    )
    film.callers = [Caller(whole.view, f"add:{chosen + 1}", len(frames) - 1)]
    return film


def _whole_film(
    history: History, top_up: _TopUp, updates: Sequence[Edge], stack: Sequence[str]
) -> Film:
    """One step for each edge. Their ids number the updates in order of time, from 1."""
    structure, places, name = top_up.structure, top_up.places, sub("D′", top_up.row)
    graph = GraphPicture(history, "", _LEGEND)
    film = Film([graph.panel], Grid(["graph"], (1,)))
    film.note, film.stack = graph.note, [*stack, calls.into_top_up(top_up.row).frame]
    rotations = 0

    def tally(event: Event) -> None:
        nonlocal rotations
        rotations += isinstance(event, Rotated)

    def step(id: str, say: str, line: str, held: int, roles: Mapping[int, Role]) -> None:
        new = replayed_roles(updates[places.start : held], {edge.arrival for edge in structure})
        graph.paint(updates[:held], structure, {**new, **roles})
        graph.panel.retitle(f"Inside {name}")
        counters = {"Updates held": f"{held:,} of {places.stop:,}", "Rotations": rotations}
        film.step(say, TOP_UP.at(line), counters, id=id)

    structure.forest.tracer = tally
    say = (
        f"{name} holds {count(places.start, 'update')}, and must hold {places.stop:,}. It takes "
        "those that it lacks in order of time."
    )
    step("begin", say, "loop", places.start, {})
    for place in places:
        edge, before = updates[place], rotations
        if edge.arrival in top_up.skipped:
            say = f"The shortcut skips {named(edge)}, which is known to stay out."
            step(f"skip:{place + 1}", say, "loop", place + 1, {edge.arrival: "leave"})
            continue
        swap = structure.apply(edge)
        say = f"{outcome(edge, swap, structure)} It took {count(rotations - before, 'rotation')}."
        film.lead_into(_into_edge(top_up.row, edge, place))
        step(f"add:{place + 1}", say, "add", place + 1, swap_roles(edge, swap))
    return film
