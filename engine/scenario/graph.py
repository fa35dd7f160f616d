"""A graph through all time, and its forest at one time."""

from array import array
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import localcontext
from itertools import chain, count, islice
from operator import call
from typing import TYPE_CHECKING

from ..forests.exact import UNROUNDED, Number, exact, plain
from ..msf.kruskal import DisjointSets
from .model import Point, Scenario
from .operations import AddEdge, AddVertex, DeleteEdge
from .progress import tracked
from .values import Clock, InputError, Value, quote

if TYPE_CHECKING:
    from ..msf.history import Change, Runner


class NoGraphError(InputError):
    """The `scenario` is of another kind than "graph"."""

    def __init__(self, scenario: Scenario) -> None:
        super().__init__(f"A scenario of the kind {quote(scenario.kind)} has no graph over time.")
        self.scenario = scenario


@dataclass(frozen=True)
class Graph:
    """Edges in order of arrival, as columns: a large file has no room for an object for each.

    `sources` and `targets` are indexes of `vertices`. An edge that stays has the end `None`.
    """

    vertices: Sequence[str] = ()
    sources: Sequence[int] = ()
    targets: Sequence[int] = ()
    weights: Sequence[Value] = ()
    times: Sequence[Value] = ()
    ends: Sequence[Value | None] = ()
    clock: Clock = "number"
    positions: Mapping[str, Point] = field(default_factory=dict)

    @property
    def size(self) -> int:
        """The number of edges."""
        return len(self.sources)

    def has_ends(self) -> bool:
        """Whether any edge is deleted."""
        return any(end is not None for end in self.ends)

    def names(self, vertices: Iterable[int]) -> Iterator[str]:
        """The names of the sources, say."""
        return map(self.vertices.__getitem__, vertices)

    def edges(self) -> Iterator[AddEdge]:
        """The addition of each edge."""
        names = self.names(self.sources), self.names(self.targets)
        return map(AddEdge, *names, self.weights, self.times)

    def moments(self) -> Iterator[Value]:
        """Every start and every end."""
        return chain(self.times, (end for end in self.ends if end is not None))

    def last_time(self) -> Value:
        """The latest start or end, or 0 if there is no edge."""
        return max(self.moments(), default=0)

    def weight(self) -> Number:
        """Of all the edges, free of drift."""
        with localcontext(UNROUNDED):
            return plain(exact(sum(self.weights)))

    def only(self, edges: Sequence[int]) -> "Graph":
        """The edges at these indexes, on the same vertices."""
        return replace(
            self,
            sources=array("i", map(self.sources.__getitem__, edges)),
            targets=array("i", map(self.targets.__getitem__, edges)),
            weights=list(map(self.weights.__getitem__, edges)),
            times=list(map(self.times.__getitem__, edges)),
            ends=list(map(self.ends.__getitem__, edges)),
        )

    def forest_at(self, time: Value) -> "Graph":
        """The minimum spanning forest, earliest edge first. For one time, Kruskal is fastest."""
        lives = enumerate(zip(self.times, self.ends, strict=True))
        alive = [i for i, (start, end) in lives if start <= time and (end is None or time < end)]
        # Sorting is stable, so this is by weight, then time, then arrival.
        for column in tracked((self.times, self.weights), "Sorting the edges", 2):
            alive.sort(key=column.__getitem__)
        unite, u, v = DisjointSets().unite, self.sources, self.targets
        joining = (i for i in tracked(alive, "Finding the forest", len(alive)) if unite(u[i], v[i]))
        spanning = islice(joining, max(0, len(self.vertices) - 1))  # A tree takes no more.
        forest = self.only(sorted(spanning, key=self.times.__getitem__))
        return replace(forest, ends=[None] * forest.size)

    def history(self, run: "Runner" = call) -> Iterator["Change"]:
        """How the forest changes, at each time at which the graph does."""
        from ..msf.history import history  # NumPy takes time to import, and the site has none.

        return history((self.sources, self.targets), self.weights, self.times, self.ends, run)


def graph_of(scenario: Scenario) -> Graph:
    """A cancelled edge was never there."""
    if scenario.kind != "graph":
        raise NoGraphError(scenario)
    edges, fates = scenario.edges, scenario.fates
    number = dict(zip(scenario.vertices, count()))
    graph = Graph(
        scenario.vertices,
        array("i", (number[edge.u] for edge in edges)),
        array("i", (number[edge.v] for edge in edges)),
        [edge.weight for edge in edges],
        [edge.time for edge in edges],
        list(map(fates.ends.get, range(len(edges)))),
        scenario.clock,
        scenario.positions,
    )
    if not fates.cancelled:
        return graph
    return graph.only([i for i in range(len(edges)) if i not in fates.cancelled])


def scenario_of(graph: Graph, title: str) -> Scenario:
    """The additions, then the deletions, and then the vertices that have no edge."""
    graph = replace(graph, vertices=list(graph.vertices))  # one object for each name
    ends = enumerate(graph.ends, 1)
    deletions = (DeleteEdge(number, end) for number, end in ends if end is not None)
    joined = {*graph.sources, *graph.targets}
    lone = (AddVertex(name) for i, name in enumerate(graph.vertices) if i not in joined)
    operations = (*graph.edges(), *deletions, *lone)
    places = dict(graph.positions)
    return Scenario("graph", title, operations, graph.clock, places, bool(places), len(operations))
