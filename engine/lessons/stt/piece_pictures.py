"""A forest that falls into pieces, beside the search tree that grows from it."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence

from ...film.items import NodeFields
from ...film.network import NetworkPanel
from ...film.palette import GROUPS, Role
from ...film.tree_layout import Layout, depths, on_canvas, tidy
from ...film.typeset import listing
from ...scenario.model import Scenario
from ...scenes.forests.stage import node_key, pair_key
from ...scenes.forests.stt_stage import forest_panel
from .decomposition import Decomposition, Piece

_FOREST_LEGEND = {
    "region group0": "a piece, a colour each",
    "dot kept": "has its place",
    "edge ghost": "removed with a root",
}
_TREE_LEGEND = {
    "hexagon group0": "a piece with no root yet, and its size",
    "glow focus": "just picked",
}


def written_roots(roots: Sequence[str]) -> str:
    """Names between commas. A backslash stands before a comma or a backslash within a name."""
    return ",".join(re.sub(r"([,\\])", r"\\\1", v) for v in roots)


def read_roots(text: str) -> list[str]:
    """The names that were written or typed.

    >>> read_roots("F, B,"), read_roots(written_roots(["Paris, TX", "B"]))
    (['F', 'B'], ['Paris, TX', 'B'])
    """
    names = (re.sub(r"\\(.)", r"\1", v).strip() for v in re.findall(r"(?:\\.|[^,\\])+", text))
    return [v for v in names if v]


class PiecePictures:
    """`states[n]` is how things stand once the first n of `roots` are picked."""

    def __init__(
        self, scenario: Scenario, states: Sequence[Decomposition], roots: Sequence[str]
    ) -> None:
        self.forest = forest_panel(scenario, "The tree, in pieces", _FOREST_LEGEND)
        self.tree = NetworkPanel("tree", "Its search tree", _TREE_LEGEND)
        self.roots, self._states, self._places = roots, states, scenario.positions
        self._numbers = {v: number for number, v in enumerate(scenario.vertices)}
        self._colours = list(_coloured(states))
        self._layouts = on_canvas([tidy(*self._shape(state)) for state in states])

    def depth(self, n: int) -> int:
        """The depth of the vertices that have their place."""
        state = self._states[n]
        depth = depths(*self._shape(state))
        return max((depth[v] for v in state.parents), default=0)

    def draw(self, n: int) -> None:
        """Draw both pictures after n picks."""
        with self.forest.redraw(), self.tree.redraw():
            self._draw_placed(n, self._layouts[n])
            for piece in self._states[n].pieces:
                self._draw_piece(n, piece, self._layouts[n])
            self._draw_edges(n)

    def _shape(self, state: Decomposition) -> tuple[dict[Hashable, list[Hashable]], list[Hashable]]:
        """A piece keeps its place among its siblings when it gets a root."""
        firsts = [(state.subtrees[v][0], v, parent) for v, parent in state.parents.items()]
        waiting = [(piece[0], piece, parent) for piece, parent in state.pieces.items()]
        children: dict[Hashable, list[Hashable]] = defaultdict(list)
        for _, node, parent in sorted([*firsts, *waiting], key=lambda x: self._numbers[x[0]]):
            children[parent].append(node)
        return children, children[None]

    def _draw_placed(self, n: int, layout: Layout) -> None:
        state = self._states[n]
        for v, parent in state.parents.items():
            key, subtree = node_key(v), state.subtrees[v]
            shared: NodeFields = {
                "glow": "focus" if v in self.roots[n - 1 : n] else None,
                "region": [node_key(u) for u in subtree],
                "tip": f"The subtree of {v} has {listing(subtree, 8)}.",
            }
            self.forest.node(key, v, self._places[v], "kept", **(shared | {"vertex": v}))
            self.tree.node(key, v, layout[v], "kept", **shared)
            if parent is not None:
                self.tree.edge(f"up{key}", node_key(parent), key)

    def _draw_piece(self, n: int, piece: Piece, layout: Layout) -> None:
        colour, keys = self._colours[n][piece], [node_key(v) for v in piece]
        for v in piece:
            first = v == piece[0]
            self.forest.node(
                node_key(v),
                v,
                self._places[v],
                region=keys if first else None,
                shade=colour if first else None,
                tip=f"{v}. Click to make it the root of its piece.",
                go={"roots": written_roots([*self.roots[:n], v])},
                vertex=v,
            )
        key, tip = f"piece{keys[0]}", f"The piece with {listing(piece, 8)}."
        self.tree.node(key, str(len(piece)), layout[piece], colour, "hexagon", tip=tip, marks=keys)
        if (parent := self._states[n].pieces[piece]) is not None:
            self.tree.edge(f"up{key}:{parent}", node_key(parent), key)
        self.forest.used("region group0")

    def _draw_edges(self, n: int) -> None:
        state = self._states[n]
        for u, v, data in state.forest.edges(data=True):
            role: Role = "ghost" if u in state.parents or v in state.parents else "plain"
            self.forest.edge(pair_key(u, v), node_key(u), node_key(v), role, row=data["row"])


def _coloured(states: Sequence[Decomposition]) -> Iterator[dict[Piece, Role]]:
    """A piece keeps its colour, and hands it on to the largest piece that it falls into."""
    old: dict[Piece, Role] = {}
    for state in states:
        colours = {piece: old[piece] for piece in state.pieces if piece in old}
        freed = [colour for piece, colour in old.items() if piece not in colours]
        for piece in sorted((p for p in state.pieces if p not in old), key=len, reverse=True):
            uses = Counter(colours.values())
            colours[piece] = min([*freed, *GROUPS], key=uses.__getitem__)
        yield colours
        old = colours
