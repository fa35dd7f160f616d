"""Do it yourself: one offer to Zip."""

from collections.abc import Iterator, Mapping
from random import Random

from ...film.model import Film, Grid
from ...film.question import Move
from ...msf.events import Climbed, Relabelled
from ...scenario.generators import random_graph
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import GraphPicture
from ...scenes.graphs.proposals import SEEDS
from ...scenes.words import named
from ..lesson import Task
from .offers import Carried, ZipMove, follow, heights_in, offer, zip_after
from .pointers import PointerPicture
from .zipping import GRAPH_LEGEND, ending, roles_after, told
from .zipping import OFFER as CODE


def _inputs(rng: Random) -> Iterator[tuple[History, int]]:
    """Graphs and priorities whose last offer has both kinds of move, meets no tie, and ends out."""
    while True:
        history = History(random_graph(9, 13, rng.randrange(SEEDS), "rising"))
        seed = rng.randrange(SEEDS)
        made = offer(zip_after(history, seed, history.by_time[:-1]), history.by_time[-1])
        held = [m.label if isinstance(m, Climbed) else m.old_label for m in made.moves]
        weights = {edge.weight for edge in (made.edge, *held) if edge}
        both = {type(move) for move in made.moves} == {Climbed, Relabelled}
        if both and 3 <= len(held) <= 5 and len(weights) == len(held) + 1:
            yield history, seed


def _film(seed: int) -> Film:
    history, priorities = next(_inputs(Random(seed)))
    *earlier, edge = history.by_time
    msf = zip_after(history, priorities, earlier)
    pointers, picture = msf.pointers(), PointerPicture(heights_in(msf))
    graph = GraphPicture(history, "The graph and its forest", GRAPH_LEGEND, timed=False)
    film = Film([picture.panel, graph.panel], Grid(["pointers graph"], (1.6, 1)))
    graph.paint(earlier, msf, {edge.arrival: "focus"})
    made = offer(msf, edge)

    def ask(prompt: str, options: Mapping[str, str], answer: str, no: Mapping[str, str]) -> None:
        about = {"move": len(film.steps)}
        film.ask(Move(prompt, options, answer, kind="offer", about=about, why_not=no))

    carried: Carried | None = Carried(edge.u, edge.v, edge)
    picture.draw(pointers, carried)
    film.step(f"{named(edge)} is offered to Zip.", CODE.at("loop"), id="offer")
    for move in made.moves:
        assert carried
        u, vertices = move.vertex, sorted(picture.drawn, key=str)
        reasons = {
            f"v{v}": f"{v} is the end of higher priority, so it waits."
            if v in (carried.u, carried.v)
            else f"The carried edge now runs between {carried.u} and {carried.v}, and not from {v}."
            for v in vertices
        }
        prompt = f"{named(carried.edge)} is carried. Click the vertex whose label it meets next."
        ask(prompt, {f"v{v}": str(v) for v in vertices}, f"v{u}", reasons)
        picture.panel.change(f"v{u}", glow="focus")
        film.step(f"{u} is the end of lower priority.", CODE.at("lower"), id="lower")
        options = {"keep": "It keeps its label", "take": "It takes the carried edge"}
        answer, reason = _decision(move)
        ask(f"What does {u} do?", options, answer, dict.fromkeys(options, reason))
        carried = follow(move, pointers)
        picture.draw(pointers, carried, [] if isinstance(move, Climbed) else [u])
        film.step(*told(move), id="move")
    picture.draw(pointers, carried, fate="leave")
    graph.paint(earlier, msf, roles_after(made))
    film.step(*ending(made, carried), id="outcome")
    return film


def _decision(move: ZipMove) -> tuple[str, str]:
    """The right answer, and the reason against the other."""
    if isinstance(move, Climbed):
        return "keep", f"Its label {named(move.label)} is the lighter of the two, so it stays."
    return "take", f"The carried {named(move.label)} is lighter than its label, so it must take it."


OFFER = Task("offer", "Offer an edge to Zip", _film)
