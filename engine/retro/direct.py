"""Two questions for which the paper has no retroactive structure, answered on the graph itself.

Both try every case in each component. That suits the reductions, whose components have at most
four vertices, and little else.
"""

from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from itertools import combinations

from ..msf.edge import Edge
from ..msf.kruskal import DisjointSets


def has_perfect_matching(vertices: Iterable[Hashable], edges: Sequence[Edge]) -> bool:
    """Tell whether some of `edges` meet every vertex exactly once."""
    return all(
        len(inside) % 2 == 0
        and any(_ends(chosen) == inside for chosen in combinations(among, len(inside) // 2))
        for inside, among in _components(vertices, edges)
    )


def maximum_density(edges: Sequence[Edge]) -> Fraction:
    """The largest ratio of edges to vertices in any subgraph."""
    densities = (
        Fraction(size, len(_ends(chosen)))
        for _, among in _components(_ends(edges), edges)
        for size in range(1, len(among) + 1)
        for chosen in combinations(among, size)
    )
    return max(densities, default=Fraction(0))


def _ends(edges: Iterable[Edge]) -> set[Hashable]:
    return {v for edge in edges for v in (edge.u, edge.v)}


def _components(
    vertices: Iterable[Hashable], edges: Sequence[Edge]
) -> Iterable[tuple[set[Hashable], list[Edge]]]:
    sets = DisjointSets()
    for edge in edges:
        sets.unite(edge.u, edge.v)
    parts: dict[Hashable, tuple[set[Hashable], list[Edge]]] = {}
    for v in vertices:
        parts.setdefault(sets.find(v), (set(), []))[0].add(v)
    for edge in edges:
        parts[sets.find(edge.u)][1].append(edge)
    return parts.values()
