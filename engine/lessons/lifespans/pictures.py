"""The tree over time, with the lifespans as bars beneath it. Both have one column for each leaf."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from ...film.axes import Axis
from ...film.chart import ChartPanel
from ...film.model import Film, Grid
from ...film.network import SIDE_MARGIN, NetworkPanel
from ...film.typeset import count, listing
from ...msf.edge import Edge
from ...retro.scapegoat import DAWN, NOW, Key, Node, ScapegoatTree, Span
from ...scenario.values import Number
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import GraphPicture, edge_key
from ...scenes.words import named

_WHOLE_UP_TO = 32
_TOP_LEVELS = 3
_MOST_BARS = 24
_TREE_LEGEND = {
    "dot plain": "node, with its number of edges",
    "dot focus": "on the path",
    "glow enter": "stores the edge",
    "glow leave": "gives it up",
    "dot leave": "out of balance",
    "dot added": "rebuilt",
}


class Pictures:
    """`keys` and `edges` are all those that the tree has at some step of the film."""

    def __init__(
        self,
        history: History,
        tree: ScapegoatTree[Any],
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
        ended = sorted(
            edges, key=lambda e: (e != chosen, e.arrival not in history.scenario.fates.ends)
        )
        if len(ended) > 4 * _MOST_BARS:  # after the chosen one, a sample of the whole history
            ended[1:] = ended[1 :: len(ended) // _MOST_BARS]
        self._rows = sorted(ended[:_MOST_BARS], key=lambda edge: (edge.time, edge.arrival))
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
        every = max(1, -(-len(inner) * (longest + 1) // 56))
        return {self.column[key]: self.history.when(key[0]) for key in inner[::every]}

    def place(self, t: Number) -> float:
        """The middle of the column of time t."""
        leaf = self.tree.path((t, float("inf")))[-1]
        return (self.column[leaf.low] + self.column[leaf.high]) / 2

    def key(self, node: Node[Any]) -> str:
        """An inner node goes by the key that splits it, so a rebuild only changes its level."""
        if node.children:
            return f"split{self.column[node.children[1].low]}"
        return f"leaf{self.column[node.low]}"

    def interval(self, node: Node[Any]) -> str:
        """The times that a node covers."""
        low = "−∞" if node.low == DAWN else self.history.when(node.low[0])
        return f"[{low}, {'∞' if node.high == NOW else self.history.when(node.high[0])})"

    def draw(
        self,
        roles: Mapping[Span, str],
        glows: Mapping[Span, str] | None = None,
        alive: Collection[int] | None = None,
    ) -> None:
        """Draw the tree as it is now. The nodes that store the chosen edge glow, by default."""
        with self.nodes.redraw():
            waiting: list[tuple[Node[Any], int, str | None]] = [(self.tree.root, 0, None)]
            for node, depth, parent in waiting:
                key = self._draw_node(node, depth, roles, glows)
                if parent is not None:
                    role = "focus" if roles.get((node.low, node.high)) == "focus" else "plain"
                    self.nodes.edge(f"to {key}", parent, key, role)
                if self._whole or depth <= _TOP_LEVELS:
                    waiting += [(child, depth + 1, key) for child in node.children]
        with self.bars.redraw("e"):
            for row, edge in enumerate(self._rows):
                if edge.arrival in self.tree.spans:
                    self._draw_bar(row, edge, alive is None or edge.arrival in alive)

    def _draw_node(
        self,
        node: Node[Any],
        depth: int,
        roles: Mapping[Span, str],
        glows: Mapping[Span, str] | None,
    ) -> str:
        span = (node.low, node.high)
        if node.children:
            x: float = self.column[node.children[1].low]
        else:
            x = (self.column[node.low] + self.column[node.high]) / 2
        key = self.key(node)
        stores = "enter" if self.chosen and self.chosen.arrival in node.edges else None
        stored = list(node.edges.values())
        self.nodes.node(
            key,
            str(len(stored))
            if 0 < len(stored) < 1000
            else f"{len(stored) // 1000}k" * bool(stored),
            (x, -depth),
            roles.get(span, "plain"),
            glow=stores if glows is None else glows.get(span),
            tip=f"{self.interval(node)}, {count(node.size, 'leaf', 'leaves')}: "
            + (
                listing(map(named, stored[:6]), 5)
                if len(stored) <= 6
                else count(len(stored), "edge")
            )
            + "no edge" * (not stored),
            marks=[edge_key(edge) for edge in stored] if self._whole else None,
        )
        return key

    def _draw_bar(self, row: int, edge: Edge, alive: bool) -> None:
        start, end = (self.column[key] for key in self.tree.spans[edge.arrival])
        role = "enter" if edge == self.chosen else "kept" if alive else "absent"
        more = {"tip": f"{named(edge)}. Click to see its nodes.", "stay": True}
        go = {"edge": str(edge.arrival + 1)}
        self.bars.box(
            edge_key(edge), role, (start, end), (row - 0.33, row + 0.33), go=go, over=True, **more
        )
        name = f"{edge.u}–{edge.v}"
        if len(self._rows) <= 11 and len(name) <= 7:
            self.bars.text(f"{edge_key(edge)} name", name, start, row, "left")


def height(tree: ScapegoatTree[Any]) -> int:
    """The depth of the deepest leaf."""
    level, depth = list(tree.root.children), 0
    while level:
        level, depth = [child for node in level for child in node.children], depth + 1
    return depth


def keys_of(tree: ScapegoatTree[Any]) -> list[Key]:
    """The keys at which the leaves start."""
    return [node.low for node in tree.root.walk() if not node.children]
