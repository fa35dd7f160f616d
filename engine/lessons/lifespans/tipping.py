"""How many insertions each of the larger nodes can still take."""

from ...film.model import Film
from ...retro.lifespans import LifespanGraph
from ...retro.scapegoat import EdgeStore
from ...scenes.graphs.history import History
from ...scenes.view import View
from .balance import height
from .pictures import Pictures, keys_of, span_of
from .quiz import tipping_point
from .replay import build, bulk_note

_MOST_NODES = 6


def tipping_film(history: History, view: View) -> Film:
    """Marks each of the largest nodes in turn, and then says how far it is from a rebuild."""
    changes, edges = history.changes(), history.standing
    tree, legend = build(LifespanGraph[EdgeStore], changes).tree, {"edge plain": "at any time"}
    pictures = Pictures(history, tree, keys_of(tree), edges, legend, None, height(tree), bars=False)
    pictures.graph.paint(edges, [])
    pictures.graph.panel.retitle("Every edge of the history")
    film = pictures.film
    film.note += bulk_note(changes)
    largest = sorted(tree.root.walk(), key=lambda node: -node.size)[:_MOST_NODES]
    for nth, node in enumerate(largest, 1):
        if node.size < 5 and node is not tree.root:
            break
        pictures.draw({span_of(node): "focus"}, counting="leaves")
        film.step(f"The marked node covers {pictures.interval(span_of(node))}.", id=f"node:{nth}")
        if node.children:
            question = tipping_point(pictures, node)
            film.ask(question)
            film.step(question.why, id=f"tips:{nth}")
    return film
