"""A forest as a networkx graph."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ..forests.base import Forest
from ..msf.edge import Edge

if TYPE_CHECKING:
    import networkx


def to_networkx(forest: Forest | Iterable[Edge]) -> "networkx.Graph[Any]":
    """The edges that `get_msf` gives, or an unrooted forest, as a networkx graph.

    Parallel edges, which `edges_at` may give, make a `MultiGraph`.

    >>> list(to_networkx([Edge("A", "B", 4, time=10)]).edges(data=True))
    [('A', 'B', {'weight': 4, 'time': 10})]
    """
    import networkx as nx  # which would make `import retroforest` slow

    graph: nx.Graph[Any] = nx.Graph()
    if isinstance(forest, Forest):
        asked = forest.copy()  # a query would change the inner shape, and be heard by the tracer
        graph.add_nodes_from(forest.vertices())
        graph.add_weighted_edges_from((u, v, asked.path_weight(u, v)) for u, v in forest.edges())
    else:
        edges = list(forest) if isinstance(forest, Iterable) else None
        if edges is None or not all(isinstance(edge, Edge) for edge in edges):
            raise ValueError(
                "to_networkx takes an unrooted forest, or edges such as msf.get_msf(t) gives, and "
                f"not this {type(forest).__name__}."
            )
        if len({frozenset((edge.u, edge.v)) for edge in edges}) < len(edges):
            graph = nx.MultiGraph()
        graph.add_edges_from((e.u, e.v, {"weight": e.weight, "time": e.time}) for e in edges)
    return graph
