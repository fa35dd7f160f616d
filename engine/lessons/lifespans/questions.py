"""The four questions that the tree answers, and the structure that each needs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from ...film.typeset import count, listing
from ...msf.edge import Edge
from ...retro.lifespans import LifespanGraph, LifespanMaxDegree, LifespanMSF
from ...scenario.operations import AddEdge, CancelEdge, DeleteEdge, Operation
from ...scenario.values import Number
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import path_between
from ...scenes.words import number

_REPLAYED_UP_TO = 120


@dataclass(frozen=True)
class Answer:
    """`words` complete "At time t, ...". `edges` and `tags` show it in the graph."""

    words: str
    edges: Sequence[Edge]
    counters: dict[str, object]
    tags: dict[Any, str] = field(default_factory=dict)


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
    return Answer(
        f"{u} and {v} are {'connected' if joined else 'apart'}", path, {}, {u: "u", v: "v"}
    )


def _degree(graph: LifespanMaxDegree, t: Number, pair: tuple[str, str]) -> Answer:
    largest = graph.max_degree(t)
    top = {v: "" for v, degree in graph.degrees(t).items() if degree == largest}
    edges = [edge for edge in graph.edges_at(t) if edge.u in top or edge.v in top]
    words = f"the largest weighted degree is {number(largest)}" + f", at {listing(top, 3)}" * bool(
        top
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


def build(history: History, question: Question, count: int) -> LifespanGraph[Any]:
    """The structure after the first `count` changes. A long history is loaded in bulk."""
    changes = history.changes()[:count]
    loaded = 0 if count <= _REPLAYED_UP_TO else count
    ends: dict[int, Number | None] = {}
    for op, edge in changes[:loaded]:
        ends[edge.arrival] = op.time if isinstance(op, DeleteEdge) else None
    added = history.added[: len(ends)]
    graph = question.make.from_edges((e.u, e.v, e.weight, e.time, ends[e.arrival]) for e in added)
    for op, edge in changes[:loaded]:
        if isinstance(op, CancelEdge):
            graph.cancel(edge)
    for op, edge in changes[loaded:]:
        perform(graph, op, edge)
    return graph


def perform(graph: LifespanGraph[Any], op: Operation, edge: Edge) -> None:
    """Carry out one change. The structure numbers its edges as the history does."""
    if isinstance(op, AddEdge):
        graph.add_edge(edge.u, edge.v, edge.weight, edge.time)
    elif isinstance(op, DeleteEdge):
        graph.delete_edge(edge, op.time)
    else:
        graph.cancel(edge if isinstance(op, CancelEdge) else graph.deletion_of(edge) or edge)
