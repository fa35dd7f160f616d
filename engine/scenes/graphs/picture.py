"""The picture of a graph whose edges change roles."""

import math
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import TypeVar

import networkx as nx

from ...film.graph_layout import bounds_of, extent, with_positions
from ...film.model import Film, Grid
from ...film.network import NetworkPanel, bend, shared_edge, shared_node
from ...film.palette import Role
from ...film.text import Shared
from ...forests.exact import Number
from ...msf.edge import Edge
from ...msf.spanning import Swap
from ..words import named, number
from .history import History

DENSE_VERTICES, DENSE_EDGES = 60, 150
MOST_DRAWN = 3000
SWAP_LEGEND = {"edge enter": "▲ enters", "edge leave": "▼ leaves or stays out"}
_SIGNS = {"enter": "▲ ", "leave": "▼ "}
_Vertex = TypeVar("_Vertex", bound=Hashable)


def edge_key(edge: Edge) -> str:
    """What stands for `edge` in every panel."""
    return f"e{edge.arrival}"


def swap_roles(edge: Edge, swap: object) -> dict[int, Role]:
    """The roles that show what `edge` just did to a forest."""
    if not isinstance(swap, Swap):
        return {edge.arrival: "leave"}
    if swap.left is None:
        return {edge.arrival: "enter"}
    return {edge.arrival: "enter", swap.left.arrival: "leave"}


@lru_cache(maxsize=2 * MOST_DRAWN, typed=True)
def _vertex_item(v: str, x: float, y: float, role: Role) -> Shared:
    return shared_node(f"v{v}", v, x, y, role, pick=v, vertex=v)


@lru_cache(maxsize=2 * MOST_DRAWN, typed=True)
def _edge_item(arrival: int, u: str, v: str, w: Number, when: str, row: int, nth: int) -> Shared:
    """An edit leaves nearly all edges as they were. This is the `nth` between its ends."""
    edge, (start, end) = Edge(u, v, w, arrival=arrival), sorted((u, v))
    return shared_edge(
        edge_key(edge),
        f"v{start}",
        f"v{end}",
        "absent",
        label=number(w),
        tip=f"{named(edge)}, time {when}",
        time=when,
        row=row,
        bend=bend(nth, loop=u == v),
    )


class GraphPicture:
    """Draws the vertices and edges once; `paint` then says what each edge is at a step.

    A graph too large to draw is cut to the edges around the user's last one, and `note` says so.
    A lesson that operates on edges gives the `edges` to draw, and a click on one then names it.
    If they are not the history's own, `rows` has the operation of each, by arrival. Unless the
    picture is `timed`, it offers no edge times. The usual `label` is the weight.
    """

    def __init__(
        self,
        history: History,
        title: str,
        legend: Mapping[str, str],
        edges: Sequence[Edge] | None = None,
        *,
        name: str = "graph",
        label: Callable[[Edge], str] | None = None,
        tip: Callable[[Edge], str] | None = None,
        rows: Sequence[int] = (),
        timed: bool = True,
    ) -> None:
        scenario = with_positions(history.scenario)
        places, vertices = scenario.positions, scenario.vertices
        whole = history.edges if edges is None else edges
        self._edges, self._label, self.note = whole, label, ""
        self._tip = tip  # the usual one never changes
        bounds = bounds_of(scenario)
        if len(self._edges) > MOST_DRAWN or len(vertices) > 2 * MOST_DRAWN:
            centre = places[str(history.edit.u) if history.edit else vertices[0]]
            nearest = sorted(
                self._edges, key=lambda e: (math.dist(places[str(e.u)], centre), -e.arrival)
            )
            self._edges = nearest[:MOST_DRAWN]
            vertices = list(dict.fromkeys(str(v) for e in self._edges for v in (e.u, e.v)))
            bounds = extent([places[v] for v in vertices]) if vertices else bounds
            self.note = (
                f"The picture shows {len(self._edges):,} of the {len(whole):,} edges. "
                "All numbers are for the whole graph."
            )
        self._dense = len(vertices) > DENSE_VERTICES or len(self._edges) > DENSE_EDGES
        self.panel = NetworkPanel(
            name,
            title,
            legend,
            bounds=bounds,
            to_scale=scenario.to_scale,
            dense=self._dense,
            editable=True,
            movable=True,
        )
        self._degree: dict[object, int] = {}
        self._vertices, self._tags = set[Hashable](vertices), set[Hashable]()
        for v in vertices:
            self.panel.share(_vertex_item(v, *places[v], "absent" if self._dense else "plain"))
        rows = rows or history.rows(history.standing if edges is None else history.added)
        parallel: dict[tuple[str, str], int] = {}
        self._weights = []
        for edge in self._edges:
            u, v = str(edge.u), str(edge.v)
            ends = (u, v) if u < v else (v, u)
            nth = parallel[ends] = parallel.get(ends, -1) + 1
            when = history.when(edge.time) if timed or not tip else ""
            item = _edge_item(edge.arrival, u, v, edge.weight, when, rows[edge.arrival], nth)
            self.panel.share(item)
            self._weights.append(item["label"])
            if label or tip or edges is not None or not timed:
                self.panel.change(
                    item["id"],
                    label=label(edge) if label else item["label"],
                    pick=None if edges is None else str(edge.arrival + 1),
                    tip=tip(edge) if tip else item["tip"],
                    time=when if timed else None,
                )
        self._place = {edge.arrival: i for i, edge in enumerate(self._edges)}
        self._roles: list[Role] = ["absent"] * len(self._edges)
        self._present, self._forest, self._special = set[int](), set[int](), set[int]()
        self._glows: Mapping[int, Role] = {}

    def paint(
        self,
        present: Iterable[Edge],
        forest: Iterable[Edge],
        special: Mapping[int, Role] | None = None,
        glows: Mapping[int, Role] | None = None,
    ) -> None:
        """Show the `present` edges and their `forest`. The two mappings go by arrival."""
        shown, kept = {edge.arrival for edge in present}, {edge.arrival for edge in forest}
        self.paint_arrivals(shown, kept, special or {}, glows or {})

    def paint_arrivals(
        self,
        shown: set[int],
        kept: set[int],
        special: Mapping[int, Role],
        glows: Mapping[int, Role],
    ) -> None:
        """The same, for a caller that has the arrivals. It must not change these sets later."""
        glowing = {*glows, *self._glows}
        stale = (shown ^ self._present).union(kept ^ self._forest, special, self._special, glowing)
        for i in sorted(map(self._place.__getitem__, self._place.keys() & stale)):
            edge, old = self._edges[i], self._roles[i]
            role: Role = "plain" if edge.arrival in shown else "absent"
            role = special.get(edge.arrival, "kept" if edge.arrival in kept else role)
            if role == old and edge.arrival not in glowing:
                continue
            self._roles[i], key = role, edge_key(edge)
            if self._label or role in _SIGNS or old in _SIGNS or edge.arrival in glowing:
                glow = glows.get(edge.arrival)
                text = self._label(edge) if self._label else self._weights[i]
                label = _SIGNS.get(glow or role, "") + text
                self.panel.change(key, role=role, glow=glow, label=label)
            else:
                self.panel.recast(key, role)
            if self._tip:
                self.panel.change(key, tip=self._tip(edge))
            if self._dense and (role == "absent") != (old == "absent"):
                self._count_ends(edge, 1 if old == "absent" else -1)
        self._present, self._forest, self._special, self._glows = shown, kept, set(special), glows

    def tag(self, tags: Mapping[_Vertex, str]) -> None:
        """Mark these vertices alone, each with its text if it has one."""
        for unmarked in self._vertices.intersection(self._tags.difference(tags)):
            self.panel.change(f"v{unmarked}", tag=None, glow=None)
        for v, text in tags.items():
            if v in self._vertices:
                self.panel.change(f"v{v}", tag=text or None, glow="focus")
        self._tags = set(tags)

    def _count_ends(self, edge: Edge, change: int) -> None:
        """On a map, a vertex shows while it has an edge."""
        for v in (edge.u, edge.v):
            degree = self._degree[v] = self._degree.get(v, 0) + change
            if degree in (0, change):
                self.panel.recast(f"v{v}", "plain" if degree else "absent")


def path_between(forest: Iterable[Edge], u: object, v: object) -> list[Edge]:
    """The edges from u to v in `forest`, for drawing. There must be such a path."""
    graph = nx.Graph((edge.u, edge.v, {"edge": edge}) for edge in forest)
    return [graph[a][b]["edge"] for a, b in pairwise(nx.shortest_path(graph, u, v))]


def replayed_roles(replayed: Sequence[Edge], forest: Collection[int]) -> dict[int, Role]:
    """The roles of those `replayed` edges whose arrivals are in `forest`."""
    return {edge.arrival: "added" for edge in replayed if edge.arrival in forest}


def empty_film(history: History, then: str) -> Film:
    """The film of a graph with no edge yet. `then` says what the first one will bring."""
    graph = GraphPicture(history, "An empty canvas", {"dot plain": "vertex"})
    film = Film([graph.panel], Grid(["graph"], (1,)))
    film.forms = [history.form()]
    film.step(f"Click empty space for a vertex, and two vertices for an edge. {then}", id="empty")
    return film
