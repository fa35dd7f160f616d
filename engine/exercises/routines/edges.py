"""What the routines on graphs share: random edges, and a check of what a primitive is given."""

from collections.abc import Container
from random import Random

from ...msf.edge import Edge
from ...scenario.generators import vertex_name
from ..exercise import Operation, RefusedError
from ..handles import shown

_LOOPS = 0.05


def random_edges(rng: Random, vertices: int, times: list[int]) -> tuple[Operation, ...]:
    """("edge", u, v, weight, time) for each time, with ties, parallel edges and a few loops."""
    names = [vertex_name(i) for i in range(vertices)]
    edges = []
    for time in times:
        u, v = sorted(rng.sample(names, 2))
        edges.append(("edge", u, u if rng.random() < _LOOPS else v, rng.randint(1, 15), time))
    return tuple(edges)


def known_edge(edge: object, known: Container[Edge], primitive: str) -> Edge:
    """`edge`, if it is one of the case's."""
    if not isinstance(edge, Edge) or edge not in known:
        raise RefusedError(f"{primitive} needs an edge of the graph, and was given {shown(edge)}.")
    return edge
