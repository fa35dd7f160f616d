"""The tree over time, with the lifespans as bars beneath it. Both have one column for each leaf."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Generic

from ...film.axes import Axis
from ...film.chart import ChartPanel
from ...film.model import Film, Grid
from ...film.network import SIDE_MARGIN, NetworkPanel
from ...film.palette import Role
from ...film.typeset import count, listing
from ...msf.edge import Edge
from ...retro.scapegoat import DAWN, NOW, D, Key, Node, ScapegoatTree, Span
from ...scenario.values import Number
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import GraphPicture, edge_key
from ...scenes.words import named

_WHOLE_UP_TO = 32
_TOP_LEVELS = 3
_MOST_BARS = 24
_MOST_NAMED = 6
_AXIS_CHARACTERS = 56
_TREE_LEGEND = {
    "dot plain": "node, with its number of edges",
    "dot focus": "on the path",
    "glow enter": "stores the edge",
    "glow leave": "gives it up",
    "dot leave": "out of balance",
    "dot added": "rebuilt",
}


class Pictures(Generic[D]):
    """`keys` and `edges` are all those that the tree has at some step of the film."""

    def __init__(
        self,
        history: History,
        tree: ScapegoatTree[D],
        keys: Iterable[Key],
        edges: Sequence[Edge],
        legend: Mapping[str, str],
        chosen: Edge | None,
        levels: int,
    ) -> None:
        self.history, self.tree, self.chosen = history, tree, chosen
        self.keys = sorted({DAWN, *keys, NOW})
        self.column = {key: i for i, key in enumerate(self.keys)}
        self.graph = GraphPicture(history, "", legend, edges)
        leaves = len(self.keys) - 1
        self._whole = leaves <= _WHOLE_UP_TO
        bounds = (0, leaves, -max(3, levels if self._whole else _TOP_LEVELS + 1), 0)
        self.nodes = NetworkPanel("tree", "The tree over time", _TREE_LEGEND, bounds=bounds)
        self._rows = _bar_rows(edges, chosen, history.scenario.fates.ends)
        y = Axis(max(len(self._rows), 4) - 0.4, -0.6, ticks={}, grid=False)
        bars = {"box kept": "lifespan", "box enter": "chosen"}
        bars["box absent"] = legend.get("edge absent", "other")
        x = Axis(0, leaves, ticks=self._ticks())
        self.bars = ChartPanel(
            "spans", "Lifespans", bars, x, y, left=SIDE_MARGIN, right=SIDE_MARGIN, scrubbed=True
        )
        grid = Grid(["graph tree", "graph spans"], (1, 1.7), (1.2, 1))
        self.film = Film([self.graph.panel, self.nodes, self.bars], grid)
        self.film.note = self.graph.note
        if not self._whole:
            self.film.note += f" The tree has {leaves:,} leaves, so only its top is drawn."
        if len(edges) > _MOST_BARS:
            self.film.note += f" The bars are {_MOST_BARS} of {len(edges):,} lifespans."

    def _ticks(self) -> dict[float, str]:
        inner = self.keys[1:-1]
        longest = max((len(self.history.when(time)) for time, _ in inner), default=1)
        every = max(1, math.ceil(len(inner) * (longest + 1) / _AXIS_CHARACTERS))
        return {self.column[key]: self.history.when(key[0]) for key in inner[::every]}

    def place(self, t: Number) -> float:
        """The middle of the column of time t."""
        return self._across(self.tree.path((t, math.inf))[-1])

    def key(self, node: Node[D]) -> str:
        """An inner node goes by the key that splits it, so a rebuild only changes its level."""
        if node.children:
            return f"split{self.column[node.children[1].low]}"
        return f"leaf{self.column[node.low]}"

    def interval(self, node: Node[D]) -> str:
        """The times that a node covers."""
        low = "−∞" if node.low == DAWN else self.history.when(node.low[0])
        high = "∞" if node.high == NOW else self.history.when(node.high[0])
        return f"[{low}, {high})"

    def draw(
        self,
        roles: Mapping[Span, Role],
        glows: Mapping[Span, Role] | None = None,
        alive: Collection[int] | None = None,
    ) -> None:
        """Draw the tree as it is now. The nodes that store the chosen edge glow, by default."""
        with self.nodes.redraw():
            waiting: list[tuple[Node[D], int, str | None]] = [(self.tree.root, 0, None)]
            for node, depth, parent in waiting:
                key, role = self.key(node), roles.get((node.low, node.high), "plain")
                self._draw_node(node, depth, role, self._glow(node, glows))
                if parent is not None:
                    self.nodes.edge(f"to {key}", parent, key, role if role == "focus" else "plain")
                if self._whole or depth <= _TOP_LEVELS:
                    waiting += [(child, depth + 1, key) for child in node.children]
        with self.bars.redraw("e"):
            for row, edge in enumerate(self._rows):
                if edge.arrival in self.tree.spans:
                    self._draw_bar(row, edge, alive is None or edge.arrival in alive)

    def _glow(self, node: Node[D], glows: Mapping[Span, Role] | None) -> Role | None:
        if glows is not None:
            return glows.get((node.low, node.high))
        return "enter" if self.chosen and self.chosen.arrival in node.edges else None

    def _draw_node(self, node: Node[D], depth: int, role: Role, glow: Role | None) -> None:
        stored = list(node.edges.values())
        place = (self._across(node), -depth)
        tip = f"{self.interval(node)}, {count(node.size, 'leaf', 'leaves')}: {_in_words(stored)}"
        marks = [edge_key(edge) for edge in stored] if self._whole else None
        label = _short_count(len(stored))
        self.nodes.node(self.key(node), label, place, role, glow=glow, tip=tip, marks=marks)

    def _across(self, node: Node[D]) -> float:
        """An inner node stands where its children meet, and a leaf in the middle of its times."""
        if node.children:
            return self.column[node.children[1].low]
        return (self.column[node.low] + self.column[node.high]) / 2

    def _draw_bar(self, row: int, edge: Edge, alive: bool) -> None:
        start, end = (self.column[key] for key in self.tree.spans[edge.arrival])
        role: Role = "kept" if alive else "absent"
        self.bars.box(
            edge_key(edge),
            "enter" if edge == self.chosen else role,
            (start, end),
            (row - 0.33, row + 0.33),
            tip=f"{named(edge)}. Click to see its nodes.",
            go={"edge": str(edge.arrival + 1)},
            stay=True,
            over=True,
        )
        name = f"{edge.u}–{edge.v}"
        if len(self._rows) <= 11 and len(name) <= 7:
            self.bars.text(f"{edge_key(edge)} name", name, start, row, "left")


def _bar_rows(edges: Sequence[Edge], chosen: Edge | None, deleted: Collection[int]) -> list[Edge]:
    """The edges that get a bar, in order of time: the chosen one, then deleted ones by choice."""
    wanted = sorted(edges, key=lambda edge: (edge != chosen, edge.arrival not in deleted))
    if len(wanted) > 4 * _MOST_BARS:  # after the first, a sample of the whole history
        wanted[1:] = wanted[1 :: len(wanted) // _MOST_BARS]
    return sorted(wanted[:_MOST_BARS], key=lambda edge: (edge.time, edge.arrival))


def _short_count(edges: int) -> str:
    """A count that fits in a node. An empty node is left blank."""
    if edges >= 1000:
        return f"{edges // 1000}k"
    return str(edges) if edges else ""


def _in_words(edges: Sequence[Edge]) -> str:
    if len(edges) > _MOST_NAMED:
        return count(len(edges), "edge")
    return listing(map(named, edges), _MOST_NAMED) if edges else "no edge"


def height(tree: ScapegoatTree[D]) -> int:
    """The depth of the deepest leaf."""
    level, depth = list(tree.root.children), 0
    while level:
        level, depth = [child for node in level for child in node.children], depth + 1
    return depth


def keys_of(tree: ScapegoatTree[D]) -> list[Key]:
    """The keys at which the leaves start."""
    return [node.low for node in tree.root.walk() if not node.children]
