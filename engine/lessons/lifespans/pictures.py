"""The tree over time, standing on the lifespans. It is one chart, with a column for each leaf.

A node is a box as wide as its interval. A bar is drawn in pieces, one below each node that
stores its edge. Heights grow downwards: first a row for each level, and then one for each bar.
"""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Generic, Literal

from ...film.axes import Axis
from ...film.chart import ChartPanel
from ...film.model import Film, Grid
from ...film.palette import Role
from ...film.typeset import count, listing
from ...msf.edge import Edge
from ...retro.scapegoat import DAWN, NOW, D, Key, Node, ScapegoatTree, Span
from ...scenario.values import Number
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import GraphPicture, edge_key
from ...scenes.words import named
from .balance import lean

MOST_BARS = 18
_WHOLE_UP_TO = 32
_TOP_LEVELS = 4
_MOST_NAMED = 6
_AXIS_CHARACTERS = 44
_LONGEST_END = 9
_BAR = 0.3
"""Half the thickness of a bar, in rows."""
_LEGEND = {
    "box plain": "node",
    "box kept": "lifespan, in pieces",
    "box focus": "marked",
    "box enter": "the chosen edge",
    "band leave": "taken out",
    "box leave": "out of balance",
    "box added": "rebuilt",
}
Counting = Literal["edges", "leaves", "lean"]
_TITLES: dict[Counting, str] = {
    "edges": "The tree over time: a node counts its edges",
    "leaves": "The tree over time: a node counts its leaves",
    "lean": "The tree over time: a node shows its lean",
}


class Pictures(Generic[D]):
    """`keys` and `edges` are all those that the tree has at some step of the film.

    Without `bars`, the tree has the chart to itself. A tree that is not `whole` shows its top.
    """

    def __init__(
        self,
        history: History,
        tree: ScapegoatTree[D],
        keys: Iterable[Key],
        edges: Sequence[Edge],
        legend: Mapping[str, str],
        chosen: Edge | None,
        levels: int,
        *,
        bars: bool = True,
    ) -> None:
        self.history, self.tree, self.chosen = history, tree, chosen
        self.keys = sorted({DAWN, *keys, NOW})
        self.column = {key: i for i, key in enumerate(self.keys)}
        self.graph = GraphPicture(history, "", legend, edges)
        leaves = len(self.keys) - 1
        self.whole = leaves <= _WHOLE_UP_TO
        self._deepest = max(2, levels) if self.whole else _TOP_LEVELS
        rows = _bar_rows(edges, chosen, history.scenario.fates.ends) if bars else []
        self._level_height = 1.3 if self._deepest + len(rows) < 20 else 1
        first = (self._deepest + 1) * self._level_height + 0.8
        self._rows = {edge: first + i for i, edge in enumerate(rows)}
        names = {row: _short_name(edge) for edge, row in self._rows.items()}
        self.chart = ChartPanel(
            "tree",
            _TITLES["edges"],
            {**_LEGEND, "box absent": legend.get("edge absent", "other")},
            Axis(0, leaves, "time", self._ticks()),
            Axis(first + max(len(rows), 4 * bars) - 0.4, -0.1, ticks=names, grid=False),
            left=20 + 8 * max(map(len, names.values()), default=0),
            scrubbed=bars,
        )
        self.film = Film([self.chart, self.graph.panel], Grid(["graph tree"], (1, 1.8)))
        self.film.note = self.graph.note
        if not self.whole:
            self.film.note += f" The tree has {leaves:,} leaves, so only its top is drawn."
            self.film.note += " Only a bar that you choose is in pieces." if bars else ""
        if bars and len(edges) > MOST_BARS:
            self.film.note += f" The bars are {MOST_BARS} of {len(edges):,} lifespans."

    def _ticks(self) -> dict[float, str]:
        inner = self.keys[1:-1]
        longest = max((len(self.history.when(time)) for time, _ in inner), default=1)
        every = max(1, math.ceil(len(inner) * (longest + 1) / _AXIS_CHARACTERS))
        return {self.column[key]: self.history.when(key[0]) for key in inner[::every]}

    def place(self, t: Number) -> float:
        """The middle of the column of time t."""
        leaf = self.tree.path((t, math.inf))[-1]
        return (self.column[leaf.low] + self.column[leaf.high]) / 2

    def point_at(self, t: Number) -> None:
        """The cursor hangs from the leaf of time t, so it crosses bars and no text."""
        x, depth = self.place(t), min(len(self.tree.path((t, math.inf))) - 1, self._deepest)
        self.chart.cursor("cursor", x, y=(self._level(depth)[1], self.chart.y.start))

    def key(self, node: Node[D]) -> str:
        """An inner node goes by the key that splits it, so it glides through a rebuild."""
        if node.children:
            return f"node split {self.column[node.children[1].low]}"
        return f"node leaf {self.column[node.low]}"

    def interval(self, span: Span) -> str:
        """The times between two keys."""
        low = "−∞" if span[0] == DAWN else self.history.when(span[0][0])
        high = "∞" if span[1] == NOW else self.history.when(span[1][0])
        return f"[{low}, {high})"

    def homes(self, edge: Edge) -> Iterator[tuple[Node[D], int]]:
        """The nodes that store `edge`, each with its depth, the highest first."""
        start, end = self.tree.spans[edge.arrival]
        waiting = [(self.tree.root, 0)]
        for node, depth in waiting:
            if edge.arrival in node.edges:
                yield node, depth
            elif start < node.high and node.low < end:
                waiting += [(child, depth + 1) for child in node.children]

    def draw(
        self,
        roles: Mapping[Span, Role],
        alive: Collection[int] | None = None,
        *,
        unbroken: bool = False,
        grounded: Collection[Span] = (),
        dropped: Collection[Span] = (),
        counting: Counting = "edges",
    ) -> None:
        """Draw the tree as it is now, and a copy of each piece of the chosen bar in its node.

        The copies of the `grounded` pieces have yet to rise, so their nodes do not count them. An
        `unbroken` bar has no copies. The `dropped` pieces have just been taken out of the tree.
        """
        self.chart.retitle(_TITLES[counting])
        with self.chart.redraw("node"):
            waiting = [(self.tree.root, 0)]
            for node, depth in waiting:
                span = span_of(node)
                self._draw_node(node, depth, roles.get(span, "plain"), span in grounded, counting)
                if depth < self._deepest:
                    waiting += [(child, depth + 1) for child in node.children]
        with self.chart.redraw("e"):
            for edge in self._rows:
                if edge.arrival in self.tree.spans:
                    role: Role = "kept" if alive is None or edge.arrival in alive else "absent"
                    self._draw_bar(edge, role, {} if alive is None else roles, unbroken)
        with self.chart.redraw("copy"):
            if self.chosen and not unbroken:
                self._draw_copies(self.chosen, grounded, dropped)

    def _draw_node(
        self, node: Node[D], depth: int, role: Role, without_chosen: bool, counting: Counting
    ) -> None:
        stored = list(node.edges.values())
        if without_chosen:
            stored = [edge for edge in stored if edge != self.chosen]
        key, x, y = self.key(node), self._across(span_of(node)), self._level(depth)
        leaves = count(node.size, "leaf", "leaves")
        tip = f"{self.interval(span_of(node))}, {leaves}: {_in_words(stored)}"
        marks = [edge_key(edge) for edge in stored] if self.whole else None
        self.chart.box(key, role, x, y, tip=tip, marks=marks, over=True)
        if figure := {"edges": len(stored), "leaves": node.size, "lean": lean(node)}[counting]:
            text = f"{figure // 1000}k" if figure >= 1000 else str(figure)
            self.chart.text(f"{key} count", text, sum(x) / 2, sum(y) / 2 - 0.04, "middle")

    def _draw_bar(self, edge: Edge, role: Role, path: Mapping[Span, Role], unbroken: bool) -> None:
        """A piece whose node is on the `path` of a query is marked as that node is."""
        chosen = edge == self.chosen
        pieces: dict[Span, list[str]] = {self.tree.spans[edge.arrival]: []}
        if not unbroken if chosen else self.whole:
            pieces = {span_of(node): [self.key(node)] for node, _ in self.homes(edge)}
        for span, nodes in pieces.items():
            marked = path.get(span, role) if role == "kept" and nodes else role
            self.chart.box(
                f"{edge_key(edge)} {self.column[span[0]]}",
                "enter" if chosen else marked,
                self._across(span),
                self._bar(edge),
                tip=f"{named(edge)} during {self.interval(span)}. Click to see the bar break up.",
                key=edge_key(edge),
                marks=nodes,
                go={"show": "pieces", "edge": str(edge.arrival + 1)},
                over=True,
            )

    def _draw_copies(
        self, edge: Edge, grounded: Collection[Span], dropped: Collection[Span]
    ) -> None:
        def copy(span: Span, role: Role, y: tuple[float, float]) -> None:
            name = f"copy {self.column[span[0]]} {self.column[span[1]]}"
            self.chart.band(name, role, self._across(span), y)

        for span in dropped:
            copy(span, "leave", self._bar(edge))
        for node, depth in self.homes(edge) if edge.arrival in self.tree.spans else ():
            if span_of(node) in grounded:
                copy(span_of(node), "enter", self._bar(edge))
            else:  # where its node is too deep to be drawn, it stops just below the tree
                floor = self._level(min(depth, self._deepest))[1] + 0.3 * (depth > self._deepest)
                copy(span_of(node), "enter", (floor - 0.2, floor + 0.08))

    def _across(self, span: Span) -> tuple[float, float]:
        """The columns of `span`, less a gap that tells it from its neighbours."""
        low, high = self.column[span[0]], self.column[span[1]]
        gap = min(0.003 * len(self.keys), (high - low) / 4)
        return round(low + gap, 3), round(high - gap, 3)

    def _level(self, depth: int) -> tuple[float, float]:
        return round(depth * self._level_height, 3), round((depth + 0.84) * self._level_height, 3)

    def _bar(self, edge: Edge) -> tuple[float, float]:
        return round(self._rows[edge] - _BAR, 3), round(self._rows[edge] + _BAR, 3)


def _bar_rows(edges: Sequence[Edge], chosen: Edge | None, deleted: Collection[int]) -> list[Edge]:
    """The edges that get a bar, in order of time: the chosen one, then deleted ones by choice."""
    wanted = sorted(edges, key=lambda edge: (edge != chosen, edge.arrival not in deleted))
    if len(wanted) > 4 * MOST_BARS:  # after the first, a sample of the whole history
        wanted[1:] = wanted[1 :: len(wanted) // MOST_BARS]
    return sorted(wanted[:MOST_BARS], key=lambda edge: (edge.time, edge.arrival))


def _short_name(edge: Edge) -> str:
    """A name for the margin. The tip of the bar has it in full."""
    ends = (str(edge.u), str(edge.v))
    return "–".join(v if len(v) <= _LONGEST_END else f"{v[: _LONGEST_END - 1]}…" for v in ends)


def _in_words(edges: Sequence[Edge]) -> str:
    if len(edges) > _MOST_NAMED:
        return count(len(edges), "edge")
    return listing(map(named, edges), _MOST_NAMED) if edges else "no edge"


def span_of(node: Node[D]) -> Span:
    """The keys that a node covers."""
    return node.low, node.high


def keys_of(tree: ScapegoatTree[D]) -> list[Key]:
    """The keys at which the leaves start."""
    return [node.low for node in tree.root.walk() if not node.children]
