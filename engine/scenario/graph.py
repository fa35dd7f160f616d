"""A scenario's graph through all time, and its forest at one time."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import localcontext
from itertools import islice
from operator import attrgetter, call
from typing import TYPE_CHECKING

from ..forests.exact import UNROUNDED, Number, exact, plain
from ..msf.kruskal import DisjointSets
from .model import Point, Scenario
from .operations import AddEdge
from .progress import tracked
from .values import Clock, InputError, Value, quote

if TYPE_CHECKING:
    from ..msf.history import Change, Runner


@dataclass(frozen=True)
class Graph:
    """Edges in order of arrival. `ends` goes by their indexes."""

    vertices: Sequence[str]
    edges: Sequence[AddEdge]
    ends: Mapping[int, Value]
    positions: Mapping[str, Point]
    clock: Clock

    def times(self) -> list[Value]:
        """Every start and every end."""
        return [*(edge.time for edge in self.edges), *self.ends.values()]

    def last_time(self) -> Value:
        """The latest start or end, or 0 if there is no edge."""
        return max(self.times(), default=0)

    def weight(self) -> Number:
        """Of all the edges, free of drift."""
        with localcontext(UNROUNDED):
            return plain(exact(sum(edge.weight for edge in self.edges)))

    def forest_at(self, time: Value) -> "Graph":
        """The minimum spanning forest, earliest edge first. For one time, Kruskal is fastest."""
        alive = [
            edge
            for i, edge in enumerate(self.edges)
            if edge.time <= time and (i not in self.ends or time < self.ends[i])
        ]
        # Sorting is stable, so this is by weight, then time, then arrival.
        alive.sort(key=attrgetter("time"))
        alive.sort(key=attrgetter("weight"))
        unite = DisjointSets().unite
        joining = (e for e in tracked(alive, "Finding the forest", len(alive)) if unite(e.u, e.v))
        forest = islice(joining, max(0, len(self.vertices) - 1))  # A spanning tree takes no more.
        return replace(self, edges=sorted(forest, key=attrgetter("time")), ends={})

    def history(self, run: "Runner" = call) -> Iterator["Change"]:
        """How the forest changes, at each time at which the graph does."""
        from ..msf.history import history  # NumPy takes time to import, and the site has none.

        return history(self.edges, self.ends, run)


def graph_of(scenario: Scenario) -> Graph:
    """A cancelled edge was never there."""
    if scenario.kind != "graph":
        raise InputError(f"A scenario of the kind {quote(scenario.kind)} has no graph over time.")
    edges, fates = scenario.edges, scenario.fates
    ends = fates.ends
    if fates.cancelled:
        kept = [i for i in range(len(edges)) if i not in fates.cancelled]
        edges = [edges[i] for i in kept]
        ends = {new: ends[old] for new, old in enumerate(kept) if old in ends}
    return Graph(scenario.vertices, edges, ends, scenario.positions, scenario.clock)
