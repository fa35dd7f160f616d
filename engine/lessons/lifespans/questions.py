"""The four questions that the tree answers, and the structure that each needs."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any

from ...film.typeset import count, listing
from ...msf.edge import Edge
from ...retro.lifespans import LifespanGraph, LifespanMaxDegree, LifespanMSF
from ...scenario.values import Number
from ...scenes.graphs.picture import path_between
from ...scenes.words import number


@dataclass(frozen=True)
class Answer:
    """`words` complete "At time t, ...". `edges` and `tags` show it in the graph."""

    words: str
    edges: Sequence[Edge]
    counters: dict[str, object]
    tags: dict[Hashable, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Question:
    """A node hands a query its `part`, and `merge` says what becomes of the parts."""

    name: str
    make: type[LifespanGraph[Any]]
    ask: Callable[[Any, Number, tuple[str, str]], Answer]
    part: str
    merge: str


def _msf(graph: LifespanMSF, t: Number, pair: tuple[str, str]) -> Answer:
    forest, weight = graph.get_msf(t), number(graph.get_msf_weight(t))
    counters = {"Forest weight": weight, "Forest edges": len(forest)}
    return Answer(f"the forest weighs {weight}", forest, counters)


def _connected(graph: LifespanMSF, t: Number, pair: tuple[str, str]) -> Answer:
    (u, v), joined = pair, graph.connected(*pair, t)
    path = path_between(graph.get_msf(t), u, v) if joined and u != v else []
    words = f"{u} and {v} are connected" if joined else f"{u} and {v} are apart"
    return Answer(words, path, {}, {u: "u", v: "v"})


def _degree(graph: LifespanMaxDegree, t: Number, pair: tuple[str, str]) -> Answer:
    largest = graph.max_degree(t)
    top = {v: "" for v, degree in graph.degrees(t).items() if degree == largest}
    edges = [edge for edge in graph.edges_at(t) if edge.u in top or edge.v in top]
    words = "no vertex has an edge, so the largest weighted degree counts as 0"
    if top:
        words = (
            f"the largest weighted degree of a vertex that has an edge is {number(largest)}, "
            f"at {listing(top, 3)}"
        )
    return Answer(words, edges, {"Maximum degree": number(largest)}, top)


def _matching(graph: LifespanGraph[Any], t: Number, pair: tuple[str, str]) -> Answer:
    matching = graph.maximal_matching(t)
    words = f"a maximal matching has {count(len(matching), 'edge')}"
    return Answer(words, matching, {"Matching size": len(matching)})


QUESTIONS = {
    "msf": Question("Minimum spanning forest", LifespanMSF, _msf, "forest", "run Kruskal on them"),
    "connected": Question("Connectivity", LifespanMSF, _connected, "forest", "unite their ends"),
    "degree": Question("Maximum degree", LifespanMaxDegree, _degree, "degrees", "add them up"),
    "matching": Question("Maximal matching", LifespanGraph, _matching, "edges", "match greedily"),
}
