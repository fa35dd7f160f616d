"""An edge that enters an incremental MSF or is taken back, down to the rotations in its forest."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from operator import itemgetter

from ...film.controls import Choice
from ...film.model import Code, Film, Line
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
from .history import ONE_BY_ONE_UP_TO, History
from .picture import SWAP_LEGEND, GraphPicture, swap_roles

ADD_EDGE = Code(
    "add_edge(u, v, w)",
    {
        "loop": "if u = v: stop",
        "ask": "h ← heaviest edge from u to v",
        "apart": "if there is no such path:",
        "link": "  link(u, v, w)",
        "lighter": "else if u–v is lighter than h:",
        "swap": "  cut(h); link(u, v, w)",
        "reject": "else: leave u–v out",
    },
)
UNDO = Code(
    "undo(u–v)",
    {"cut": "cut(u, v)", "replaced": "if u–v replaced an edge h:", "link": "  link h again"},
)
_LINEAR_TIME_UP_TO = 3000
_IN_BULK = (
    " The earlier edges were loaded in bulk. The forest is the one that adding them one by one "
    "gives, but the trees that store it, and so the rotations, can differ."
)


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


def bulk_note(earlier: int) -> str:
    """What a close-up must admit, if so many edges came before it."""
    return _IN_BULK if earlier > ONE_BY_ONE_UP_TO else ""


class _Scene:
    """The graph beside the trees of `msf`, for one `call` on it. It has been offered `held`."""

    def __init__(
        self,
        history: History,
        msf: IncrementalMSF,
        held: Sequence[Edge],
        title: str,
        call: Callable[[IncrementalMSF], object],
    ) -> None:
        legend = {"edge kept": "forest", "edge focus": "new", **SWAP_LEGEND, "edge plain": "other"}
        self.msf, self.held = msf, held
        self.graph = GraphPicture(history, "The graph", legend)
        rehearsal = msf.copy()
        self.close_up = CloseUp(title, msf.forest, itemgetter(0))
        self.close_up.narrow(rehearsal.forest, lambda: call(rehearsal))

    def say(self, step: str, text: str, line: Line, roles: Mapping[int, Role], about: Edge) -> None:
        paint = partial(self.graph.paint, self.held, list(self.msf), roles)
        self.close_up.say(text, line, paint, about.u, about.v, id=step)

    def took(self) -> str:
        return f"It took {count(self.close_up.stage.rotations, 'rotation')}."

    def film(self, stack: Sequence[str]) -> Film:
        film = self.close_up.film(self.graph.panel, stack)
        film.note += f" {self.graph.note}"
        return film


def rotations_film(
    history: History,
    msf: IncrementalMSF,
    held: Sequence[Edge],
    edge: Edge,
    title: str,
    lead: str,
    stack: Sequence[str],
) -> Film:
    """Apply `edge` to `msf`, which has been offered the edges `held`. `lead` opens the film."""
    scene = _Scene(history, msf, held, title, lambda copy: copy.apply(edge))
    new: dict[int, Role] = {edge.arrival: "focus"}

    def trace(event: Event) -> None:
        if isinstance(event, events.Compared) and event.heaviest is None:
            text = f"{edge.u} and {edge.v} are in different trees. Next, link them."
            scene.say("apart", text, ADD_EDGE.at("link"), new, edge)
        elif isinstance(event, events.Compared) and event.heaviest and edge < event.heaviest:
            text = f"The path’s heaviest edge is {named(event.heaviest)}. It must go, so cut it."
            roles: dict[int, Role] = {**new, event.heaviest.arrival: "leave"}
            scene.say("heaviest", text, ADD_EDGE.at("swap"), roles, event.heaviest)
        elif isinstance(event, events.Left):
            text = f"{named(event.edge)} is out. Next, link {edge.u} and {edge.v}."
            scene.say("out", text, ADD_EDGE.at("swap"), new, edge)

    for v in (edge.u, edge.v):
        msf.forest.add_vertex(v)
    if edge.u == edge.v:
        scene.say("arrive", lead, ADD_EDGE.at("loop"), new, edge)
    else:
        task = f"First find the heaviest edge from {edge.u} to {edge.v}. Distances here are maxima."
        scene.say("arrive", f"{lead} {task}", ADD_EDGE.at("ask"), new, edge)
    msf.tracer = trace
    swap = msf.apply(edge)
    text, line = f"{outcome(edge, swap, msf)} {scene.took()}", outcome_line(edge, swap)
    scene.say("outcome", text, ADD_EDGE.at(line), swap_roles(edge, swap), edge)
    return scene.film(stack)


def rollback_film(
    history: History,
    msf: IncrementalMSF,
    held: Sequence[Edge],
    swap: Swap,
    title: str,
    stack: Sequence[str],
) -> Film:
    """Undo `swap`, the latest that is in force in `msf`. The edges `held` came before it."""
    scene = _Scene(history, msf, held, title, lambda copy: copy.undo(swap))
    entered, left = swap

    def trace(event: Event) -> None:
        if isinstance(event, events.Left) and left:
            text = f"{named(entered)} is out. Next, link {named(left)}, which it had replaced."
            scene.say("out", text, UNDO.at("link"), {}, left)

    text = f"The query put {named(entered)} into the forest. To roll that back, cut it."
    scene.say("begin", text, UNDO.at("cut"), {entered.arrival: "leave"}, entered)
    msf.tracer = trace
    msf.undo(swap)
    text = f"The forest is as it was before {named(entered)} came. {scene.took()}"
    roles: dict[int, Role] = {left.arrival: "enter"} if left else {}
    scene.say("outcome", text, UNDO.at("link" if left else "replaced"), roles, left or entered)
    return scene.film(stack)
