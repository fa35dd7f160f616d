"""Edges that are not in a graph, for questions and puzzles about what adding one would do."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from random import Random

from ...film.graph_layout import with_positions
from ...film.palette import Role
from ...forests.exact import Number
from ...msf.edge import Edge
from ...scenario.generators import random_graph
from ...scenario.model import Scenario
from ...scenario.operations import AddEdge
from ..view import View
from ..words import number
from .history import History
from .picture import GraphPicture, edge_key

SEEDS = 10**6
_NEAREST = 4
_FEW_EDGES, _MOST_VERTICES = 12, 600


class Proposals:
    """Draws new edges by lot. Each joins near vertices that have no edge, and ties with none."""

    def __init__(self, history: History, rng: Random) -> None:
        self._rng, self._arrival = rng, len(history.edges)
        scenario = with_positions(history.scenario)
        places, taken = scenario.positions, {edge.weight for edge in history.edges}
        vertices = scenario.vertices if len(scenario.vertices) <= _MOST_VERTICES else []
        joined = {frozenset((edge.u, edge.v)) for edge in history.edges}
        pairs = set[tuple[str, str]]()
        for u in vertices:
            free = [v for v in vertices if v != u and frozenset((u, v)) not in joined]
            free.sort(key=lambda v: math.dist(places[u], places[v]))
            pairs.update((min(u, v), max(u, v)) for v in free[:_NEAREST])
        self.pairs = sorted(pairs)
        self.weights = sorted({math.floor(w) + step for w in taken for step in (-1, 1)} - taken)

    def edge(self, time: Number, weight: Number | None = None) -> Edge:
        """One at this time. There must be `pairs`."""
        u, v = self._rng.choice(self.pairs)
        weight = self._rng.choice(self.weights) if weight is None else weight
        return Edge(u, v, weight, time, self._arrival)


def addition_of(edge: Edge) -> AddEdge:
    """The operation that adds a proposed edge, whose weight and time are whole numbers."""
    return AddEdge(str(edge.u), str(edge.v), int(edge.weight), int(edge.time))


def draw_proposal(graph: GraphPicture, edge: Edge, role: Role, label: str = "") -> None:
    """Draw it with its weight, or with another `label`."""
    label = label or number(edge.weight)
    graph.panel.edge(edge_key(edge), f"v{edge.u}", f"v{edge.v}", role, label=label)


@contextmanager
def proposed(graph: GraphPicture, edge: Edge, label: str = "") -> Iterator[None]:
    """Show it as new, for the steps of the block."""
    draw_proposal(graph, edge, "focus", label)
    yield
    graph.panel.remove(edge_key(edge))


def quiz_seed(view: View) -> int:
    """The view `ask=SEED` is a film of questions. In any other view this is 0."""
    return view.integer("ask", 1, SEEDS, 0)


def askings(scenario: Scenario, rng: Random) -> Iterator[tuple[Scenario, View]]:
    """Questions on the scenario and, if that has few edges, on a random graph too."""
    yield scenario, View(ask=str(rng.randint(1, SEEDS)))
    if len(scenario.edges) < _FEW_EDGES:
        yield random_graph(10, 18, rng.randrange(SEEDS)), View(ask=str(rng.randint(1, SEEDS)))
