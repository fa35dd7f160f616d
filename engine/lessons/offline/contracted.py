"""The picture of the graph once a block's certain edges are contracted."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence

from ...film.graph_layout import bounds_of
from ...film.network import NetworkPanel, bend
from ...film.palette import Role
from ...film.typeset import listing
from ...msf.edge import Edge
from ...msf.kruskal import DisjointSets
from ...scenario.model import Scenario
from ...scenes.graphs.picture import edge_key
from ...scenes.words import named, number

_LEGEND = {
    "dot kept": "contracted",
    "edge enter": "taken by Kruskal",
    "edge plain": "not taken",
    "edge focus": "the query’s edge",
}
_MOST_NAMED = 3


class ContractedPicture:
    """Each of `groups` is one vertex, with the name and the place of its first member.

    `rows` has the operation that made each edge, by arrival.
    """

    def __init__(self, scenario: Scenario, rows: Sequence[int]) -> None:
        self._scenario, self._rows = scenario, rows
        bounds = bounds_of(scenario)
        self.panel = NetworkPanel("small", "The contracted graph", _LEGEND, bounds=bounds)
        self.contract([])

    def contract(self, certain: Iterable[Edge]) -> None:
        """Start again from the whole graph's vertices, and merge the ends of these edges."""
        sets, members = DisjointSets(), dict[Hashable, list[str]]()
        for edge in certain:
            sets.unite(edge.u, edge.v)
        for v in self._scenario.vertices:
            members.setdefault(sets.find(v), []).append(v)
        self.groups = list(members.values())

    def draw(self, edges: Iterable[Edge], roles: Mapping[int, Role]) -> None:
        """Draw `edges` between the groups. `roles` goes by arrival."""
        node_of: dict[Hashable, str] = {v: f"v{group[0]}" for group in self.groups for v in group}
        parallel = Counter[tuple[str, str]]()
        merged = len(self.groups) < len(node_of)
        self.panel.retitle("The contracted graph" if merged else "Nothing is contracted")
        with self.panel.redraw():
            for group in self.groups:
                self._draw_group(group)
            for edge in edges:
                u, v = sorted((node_of[edge.u], node_of[edge.v]))
                self.panel.edge(
                    edge_key(edge),
                    u,
                    v,
                    roles.get(edge.arrival, "plain"),
                    label=number(edge.weight),
                    tip=named(edge),
                    row=self._rows[edge.arrival],
                    bend=bend(parallel[u, v], loop=u == v),
                )
                parallel[u, v] += 1

    def _draw_group(self, group: list[str]) -> None:
        first, *others = group
        names = ", ".join(others[:_MOST_NAMED])
        note = f"and {names}"
        if len(others) > _MOST_NAMED:
            note = f"and {names}, {len(others) - _MOST_NAMED} more"
        self.panel.node(
            f"v{first}",
            first,
            self._scenario.positions[first],
            "kept" if others else "plain",
            note=note if others else None,
            tip=listing(group, 12),
            vertex=None if others else first,
            marks=[f"v{v}" for v in group],
        )
