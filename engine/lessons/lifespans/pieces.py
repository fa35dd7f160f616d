"""One bar breaks into pieces, and each rises to the node that stores it."""

from collections.abc import Iterator

from ...film.model import Code, Film
from ...film.typeset import count
from ...msf.edge import Edge
from ...retro.lifespans import LifespanGraph
from ...retro.scapegoat import D, EdgeStore
from ...scenes.graphs.history import History
from ...scenes.view import View
from ...scenes.words import named
from .balance import height
from .pictures import Pictures, keys_of, span_of
from .queries import overview_film
from .quiz import how_many_pieces
from .replay import build, bulk_note

STORE = Code(
    "store(e, node), from the root",
    {
        "miss": "if e’s lifespan misses the node: stop",
        "keep": "if it covers the node: keep e here",
        "break": "else: store e in both children",
    },
)


def breaking(pictures: Pictures[D], edge: Edge) -> Iterator[tuple[str, str]]:
    """Draw the bar of the chosen `edge` whole, and then in pieces. Yield each id and sentence."""
    spans = [span_of(node) for node, _ in pictures.homes(edge)]
    lifespan = pictures.interval(pictures.tree.spans[edge.arrival])
    pictures.draw({}, unbroken=True, grounded=spans)
    yield "lifespan", f"{named(edge)} has the lifespan {lifespan}. Which nodes lie wholly above it?"
    pictures.film.ask(how_many_pieces(pictures, edge) if pictures.whole else None)
    pictures.draw({}, grounded=spans)
    say = (
        f"The bar breaks into {count(len(spans), 'piece')}: one below each node that fits within "
        "the lifespan, and whose parent does not."
    )
    yield "break", say if len(spans) > 1 else "One node covers just that, so the bar stays whole."


def pieces_film(history: History, view: View) -> Film:
    """The view's `edge`, counted from 1. If that has no bar, the graph through time."""
    number = view.integer("edge", 1, len(history.added), 1)
    edge = next((edge for edge in history.standing if edge.arrival + 1 == number), None)
    if edge is None:
        return overview_film(history, view)
    changes = history.changes()
    tree = build(LifespanGraph[EdgeStore], changes).tree
    legend = {"edge enter": "▲ the chosen edge", "edge plain": "at any time"}
    pictures = Pictures(history, tree, keys_of(tree), history.standing, legend, edge, height(tree))
    pictures.graph.paint(history.standing, [], {edge.arrival: "enter"})
    pictures.graph.panel.retitle("Every edge of the history")
    film = pictures.film
    film.note += bulk_note(changes)
    for step, say in breaking(pictures, edge):
        film.step(
            say, STORE.at(step) if step in STORE.lines else None, {"Pieces stored": 0}, id=step
        )
    homes = list(pictures.homes(edge))
    for done, (node, depth) in enumerate(homes, 1):
        pictures.draw({}, grounded=[span_of(later) for later, _ in homes[done:]])
        say = (
            f"The piece {pictures.interval(span_of(node))} goes to its node, at depth {depth}. "
            f"That node stores {named(edge)} once, for {count(node.size, 'leaf', 'leaves')}."
        )
        if done == len(homes):
            say += " A bar never needs more than two nodes at one depth."
        film.step(say, STORE.at("keep"), {"Pieces stored": done}, id=f"piece:{done}")
    return film
