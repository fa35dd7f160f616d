"""A small graph with a forest in it, and rows of checkpoints."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from ...film.axes import Axis, counting_axis
from ...film.chart import ChartPanel
from ...film.network import NetworkPanel, bend
from ...film.palette import Role
from ...msf.edge import Edge
from ...scenes.words import named, number
from ..exercise import Marks

_GRAPH_LEGEND = {
    "edge kept": "forest",
    "edge plain": "other",
    "edge absent": "not held",
    "edge enter": "enters",
    "edge leave": "leaves",
    "glow focus": "this step",
    "glow leave": "wrong",
}
_ROWS_LEGEND = {
    "cursor focus": "time t",
    "cursor plain": "marks",
    "box kept": "held before",
    "box added": "applied now",
    "box leave": "wrong",
}
_NAMES_SHARE = 0.3


@dataclass(frozen=True)
class Row:
    """A checkpoint: the positions in the timeline that it `holds`, and held `before` the call."""

    name: str
    holds: frozenset[int]
    before: frozenset[int]


@dataclass(frozen=True)
class Graph:
    """Of all the `edges`, a structure has been `given` some, and keeps a `forest` of those.

    Checkpoints have `rows`, in which a query or a rebuild aims at some `counts` of edges. Only
    what is `held` tells two states apart.
    """

    held: object
    edges: tuple[Edge, ...] = field(compare=False)
    given: frozenset[Edge] = field(compare=False, default=frozenset())
    forest: frozenset[Edge] = field(compare=False, default=frozenset())
    rows: tuple[Row, ...] = field(compare=False, default=())
    counts: tuple[int, ...] = field(compare=False, default=())
    owner: str = field(compare=False, default="")  # the checkpoint whose forest it is


class GraphPicture:
    """The vertices stand on a circle. An edge's mark is its role, or else a halo."""

    def __init__(self, name: str, states: Sequence[Graph]) -> None:
        self.panel = NetworkPanel(name, "", _GRAPH_LEGEND)
        edges = max((state.edges for state in states), key=len)
        vertices = _round_the_circle(edges)
        for i, v in enumerate(vertices):
            angle = 2 * math.pi * i / len(vertices)
            place = round(50 - 50 * math.cos(angle), 2), round(50 + 50 * math.sin(angle), 2)
            self.panel.node(v, v, place)

    def draw(self, state: Graph, marks: Marks) -> str:
        """Show each edge that has arrived."""
        parallel = Counter[tuple[str, ...]]()
        with self.panel.redraw("edge"):
            for edge in state.edges:
                u, v = ends = tuple(sorted([str(edge.u), str(edge.v)]))
                role: Role = "plain" if edge in state.given else "absent"
                role = marks.get(edge, "kept" if edge in state.forest else role)
                self.panel.edge(
                    f"edge{edge.arrival}",
                    u,
                    v,
                    role,
                    label=number(edge.weight),
                    bend=bend(parallel[ends], u == v),
                    glow=marks.get(("glow", edge)),
                    key=f"edge{edge.arrival}",
                    tip=f"{named(edge)}, at time {edge.time}",
                )
                parallel[ends] += 1
        return f"forest of {state.owner}" if state.owner else ""


def _round_the_circle(edges: Sequence[Edge]) -> list[str]:
    """The vertices in an order with few crossings: each goes where it adds the fewest."""
    chords = {(str(edge.u), str(edge.v)) for edge in edges}

    def crossings(order: list[str]) -> int:
        place = {v: i for i, v in enumerate(order)}
        spans = [sorted((place[u], place[v])) for u, v in chords]
        return sum(a < c < b < d for a, b in spans for c, d in spans)

    order = sorted({v for chord in chords for v in chord})
    for v in order * 2:
        rest = [u for u in order if u != v]
        order = min([order, *([*rest[:i], v, *rest[i:]] for i in range(len(rest)))], key=crossings)
    return order


class RowsPicture:
    """One row for each checkpoint, and in it a box for each edge that it holds."""

    def __init__(self, name: str, states: Sequence[Graph]) -> None:
        edges = max(len(state.edges) for state in states)
        self._rows = max(len(state.rows) for state in states)
        self._start = -_NAMES_SHARE * max(edges, 1)
        x = counting_axis(self._start, max(edges, 1) * 1.03, "edges, in order of time")
        y = Axis(self._rows - 0.5, -0.5, ticks={}, grid=False)
        self.panel = ChartPanel(name, "", _ROWS_LEGEND, x, y, left=8)

    def draw(self, state: Graph, marks: Marks) -> str:
        """A mark on (row, position) is the role of that box, and one on a row is a frame."""
        with self.panel.redraw():
            for y, row in enumerate(state.rows):
                self.panel.text(f"name{y}", row.name, self._start, y)
                span = y - 0.36, y + 0.36
                for i in sorted(row.holds):
                    edge = state.edges[i]
                    role = marks.get((y, i), "kept" if i in row.before else "added")
                    key, tip = f"edge{edge.arrival}", f"{named(edge)}, at time {edge.time}"
                    self.panel.box(f"{y}:{i}", role, (i, i + 1), span, key=key, tip=tip)
                if y in marks:
                    self.panel.frame("row", marks[y], (0, len(state.edges)), span)
            for i, count in enumerate(state.counts):
                self.panel.cursor(
                    f"count{i}", count, "focus" if len(state.counts) == 1 else "plain"
                )
        return "checkpoints"
