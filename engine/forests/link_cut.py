"""Link-cut trees (Noronha, chapter 2), with edge weights or with roots alone."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any, Self

from ..trace import Tracer
from .base import Forest, no_edge, same_tree
from .events import Called
from .preferred_paths import PreferredPaths
from .rooted import RootedForest, no_parent, not_a_root
from .splay import Node
from .weights import SUM_AND_MAXIMUM, Monoid


@dataclass(frozen=True, slots=True)
class EdgeNode:
    """The name of the node that stands between u and v, and holds the weight of their edge."""

    u: Hashable
    v: Hashable


class LinkCutForest(PreferredPaths, Forest):
    """A dynamic forest on splay trees. Each operation takes O(log n) amortised time.

    Every tree has a root. Only `evert` (or `make_root`) and `link` move it. The thesis also
    moves it in cut and in the path query; here those keep it, so no query changes an answer.

    >>> forest = LinkCutForest()
    >>> forest.link("B", "A", 5)
    >>> forest.link("C", "A", -1)
    >>> forest.path_weight("B", "C"), forest.heaviest_edge("B", "C"), forest.lca("B", "C")
    (4, ('B', 'A', 5), 'A')
    """

    def __init__(self, *, weights: Monoid = SUM_AND_MAXIMUM, tracer: Tracer | None = None) -> None:
        Forest.__init__(self, weights=weights, tracer=tracer)
        PreferredPaths.__init__(self, weights.combine)

    def link(self, u: Hashable, v: Hashable, w: Any = 1) -> None:
        """Program 2.3: make u the root of its tree, and hang it below v by way of an edge node."""
        edge = Node(EdgeNode(u, v), self.weights.stored(u, v, w))
        x, y = self._nodes[u], self._nodes[v]
        if self.tracer:
            self.tracer(Called("link", (u, v)))
        if self._meet(x, y) is not None:
            raise same_tree(u, v)
        self._reverse(x)  # x has been accessed, so this completes make_root(x)
        self._nodes[edge.name] = edge
        self._hang(x, edge)
        self._hang(edge, y)

    def cut(self, u: Hashable, v: Hashable) -> None:
        """Access the lower end, and split the path on both sides of the edge node."""
        edge = self._nodes.get(EdgeNode(u, v)) or self._nodes.get(EdgeNode(v, u))
        if edge is None:
            raise no_edge(u, v)
        if self.tracer:
            self.tracer(Called("cut", (u, v)))
        lower = self._nodes[v]
        if self._meet(self._nodes[u], lower) is lower:
            lower = self._nodes[u]
            self._access(lower)
        self._detach(lower)
        self._splay(edge)
        self._detach(edge)
        del self._nodes[edge.name]

    def _path(self, u: Hashable, v: Hashable) -> Any:
        """After both accesses, each half of the path is a splay tree below the common ancestor."""
        x = self._nodes[u]
        if self.tracer:
            self.tracer(Called("path_weight", (u, v)))
        top = self._meet(x, self._nodes[v])
        if top is None:
            return None
        self._splay(top)
        down_to_v = None if top.right is None else top.right.total
        if top is x:
            return down_to_v
        self._splay(x)
        return x.total if down_to_v is None else self._combine(x.total, down_to_v)

    def vertices(self) -> list[Hashable]:
        """Every vertex, in order of first mention."""
        return [name for name in self._nodes if not isinstance(name, EdgeNode)]

    def edges(self) -> list[tuple[Hashable, Hashable]]:
        """Every edge as (child, parent), read from the splay trees. O(n)."""
        parents = self.represented_parents()
        return [
            (v, parents[e]) for v, e in parents.items() if isinstance(e, EdgeNode) and e in parents
        ]

    def copy(self) -> Self:
        """An independent forest with the same splay trees. O(n)."""
        other = self.empty(self.weights)
        other._copy_nodes(self)
        return other


class RootedLinkCutForest(PreferredPaths, RootedForest):
    """The textbook link-cut tree: one node for each vertex, and no weights.

    >>> forest = RootedLinkCutForest()
    >>> forest.link("B", "A")
    >>> forest.link("C", "A")
    >>> forest.find_root("B"), forest.lca("B", "C")
    ('A', 'A')
    """

    def __init__(self, *, tracer: Tracer | None = None) -> None:
        super().__init__(max)
        self.tracer = tracer

    def link(self, u: Hashable, v: Hashable) -> None:
        """Hang the root u below v."""
        x, y = self._nodes[u], self._nodes[v]
        if self._meet(x, y) is not None:
            raise same_tree(u, v)
        if x.left is not None:
            raise not_a_root(u, v)
        self._hang(x, y)

    def cut(self, v: Hashable) -> None:
        """Take v from its parent."""
        x = self._nodes[v]
        self._access(x)
        if self._detach(x) is None:
            raise no_parent(v)

    def edges(self) -> list[tuple[Hashable, Hashable]]:
        """Every edge as (child, parent), read from the splay trees. O(n)."""
        return list(self.represented_parents().items())

    def _summary(self) -> dict[str, object]:
        return {"vertices": len(self._nodes), "edges": len(self.edges())}
