"""A graph, as a scenario of another kind. Each conversion says what it leaves out."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import networkx as nx

from ..msf.edge import Edge
from ..msf.kruskal import kruskal
from . import operations as ops
from .model import Scenario

Converted = tuple[Scenario, str]


def _final_edges(graph: Scenario) -> list[Edge]:
    """The edges that are neither cancelled nor deleted, in order of time."""
    gone = graph.fates.cancelled | graph.fates.ends.keys()
    edges = [
        Edge(e.u, e.v, e.weight, e.time, i) for i, e in enumerate(graph.edges) if i not in gone
    ]
    return sorted(edges, key=lambda edge: (edge.time, edge.arrival))


def _made(
    graph: Scenario, kind: str, built: Sequence[ops.Operation], played: Sequence[ops.Operation] = ()
) -> Scenario:
    named = {v for op in built for v in op.vertices()}
    setup = [*(ops.AddVertex(v) for v in graph.vertices if v not in named), *built]
    operations = (*setup, *played)
    return replace(
        graph, kind=kind, operations=operations, given=len(operations), setup=0, challenge=""
    )


def _far_apart(forest: "nx.Graph[str]") -> list[str]:
    """The ends of a longest path in the largest tree, which makes a query worth watching."""
    if not forest.edges:
        return []
    largest = max(nx.connected_components(forest), key=len)
    ends = [next(v for v in forest if v in largest)]
    for _ in range(2):
        ends.append(list(nx.single_source_shortest_path_length(forest, ends[-1]))[-1])
    return ends[1:]


def _as_links(graph: Scenario, kind: str) -> Converted:
    chosen = kruskal(_final_edges(graph))
    forest: nx.Graph[str] = nx.Graph()
    forest.add_nodes_from(graph.vertices)
    forest.add_edges_from((str(edge.u), str(edge.v), {"row": edge.arrival}) for edge in chosen)
    links = [
        ops.Link(child, parent, graph.edges[forest[parent][child]["row"]].weight)
        for parent, child in nx.dfs_edges(forest)
    ]
    query = [ops.PathWeight(*_far_apart(forest))] if links else []
    scenario = _made(graph, kind, links, query)
    return replace(scenario, setup=scenario.given - len(query), clock="number"), (
        f"This lesson needs a forest, so it has your graph’s final minimum spanning forest: "
        f"{len(links):,} of its {len(graph.edges):,} edges, without their times."
    )


def _as_unions(graph: Scenario, kind: str) -> Converted:
    earliest = kruskal(replace(edge, weight=edge.time) for edge in _final_edges(graph))
    rows = [graph.edges[edge.arrival] for edge in earliest]
    unions = [ops.CreateUnion(row.u, row.v, row.time) for row in rows]
    ends = _far_apart(nx.Graph((row.u, row.v) for row in rows))
    return _made(graph, kind, unions, [ops.Connected(*ends)] if ends else []), (
        f"Unions must form a forest, so these are the edges that join two sets at their time: "
        f"{len(unions):,} of your graph’s {len(graph.edges):,}, without their weights."
    )


def _as_queries(graph: Scenario, kind: str) -> Converted:
    rows = [graph.edges[edge.arrival] for edge in _final_edges(graph)]
    half = len(rows) // 2
    base = [ops.BaseEdge(row.u, row.v, row.weight) for row in rows[:half]]
    queries = [ops.Addition(row.u, row.v, row.weight) for row in rows[half:]]
    return replace(_made(graph, kind, [*base, *queries]), clock="number"), (
        f"Of your graph’s {len(graph.edges):,} edges, the earliest {len(base):,} are the base "
        f"graph, and {len(queries):,} are added by queries, in order of time."
    )


CONVERSIONS: dict[str, Callable[[Scenario, str], Converted]] = {
    "link_cut": _as_links,
    "stt": _as_links,
    "union_find": _as_unions,
    "offline": _as_queries,
}


def converted(graph: Scenario, kind: str) -> tuple[Scenario, list[str]]:
    """`graph` as a scenario of this `kind`, and what the user should know about that."""
    scenario, notice = CONVERSIONS[kind](graph, kind)
    if graph.fates.cancelled or graph.fates.ends:
        return scenario, [notice, "Edges that are cancelled or deleted are left out."]
    return scenario, [notice]
