"""The simple baseline: each tree is kept as it is, with parent pointers (Berendsohn, 7.1)."""

from collections.abc import Hashable
from typing import Any, Self

from ..trace import Tracer
from .base import Forest, no_edge, same_tree
from .events import Called, Detached, Linked, Returned, Rotated
from .stt.search_forest import NodeView
from .weights import SUM, Monoid


class OneCutForest(Forest):
    """A 1-cut search tree is just a rooting of its tree. An operation takes O(n) time.

    >>> forest = OneCutForest()
    >>> forest.link("A", "B", 4)
    >>> forest.path_weight("B", "A")
    4
    """

    def __init__(self, *, weights: Monoid = SUM, tracer: Tracer | None = None) -> None:
        super().__init__(weights=weights, tracer=tracer)
        self._up: dict[Hashable, tuple[Hashable, Any] | None] = {}  # the parent, and pdist

    def add_vertex(self, v: Hashable) -> None:
        """Mention `v`, so that it exists before it has an edge."""
        self._up.setdefault(v)

    def link(self, u: Hashable, v: Hashable, w: Any = 1) -> None:
        """Make u a root, and hang it below v."""
        weight = self.weights.stored(u, v, w)
        if self._expose("link", v, u)[-1] == u:
            raise same_tree(u, v)
        self._up[u] = (v, weight)
        if self.tracer:
            self.tracer(Linked(u, v))

    def cut(self, u: Hashable, v: Hashable) -> None:
        """With v at the root, a neighbour u is its child."""
        if self._expose("cut", u, v) != [u, v]:
            raise no_edge(u, v)
        self._up[u] = None
        if self.tracer:
            self.tracer(Detached(u, v))

    def connected(self, u: Hashable, v: Hashable) -> bool:
        """With v at the root, walk up from u."""
        return self._expose("connected", u, v)[-1] == v

    def _path(self, u: Hashable, v: Hashable) -> Any:
        path = self._expose("path_weight", u, v)
        if path[-1] != v:
            return None
        total = None
        for x in path:
            if (up := self._up[x]) is not None:
                total = up[1] if total is None else self.weights.combine(total, up[1])
        return total

    def _expose(self, routine: str, u: Hashable, v: Hashable) -> list[Hashable]:
        """Make v a root, and return the root path of u. A rotation turns one edge round."""
        if self.tracer:
            self.tracer(Called(routine, (u, v)))
            self.tracer(Called("node_to_root", (v,)))
        root, *below = reversed(self._root_path(v))
        for child in below:
            up = self._up[child]
            assert up is not None
            self._up[root], self._up[child] = (child, up[1]), None
            if self.tracer:
                self.tracer(Rotated(child, root, None))
            root = child
        if self.tracer:
            self.tracer(Returned())
        return self._root_path(u)

    def _root_path(self, v: Hashable) -> list[Hashable]:
        path, up = [v], self._up.setdefault(v)
        while up is not None:
            path.append(up[0])
            up = self._up[up[0]]
        return path

    def vertices(self) -> list[Hashable]:
        """Every vertex, in order of first mention."""
        return list(self._up)

    def edges(self) -> list[tuple[Hashable, Hashable]]:
        """Every edge as (child, parent)."""
        return [(v, up[0]) for v, up in self._up.items() if up is not None]

    def snapshot(self) -> dict[Hashable, NodeView]:
        """Every node as it stands, seen as a search tree. O(n)."""
        return {
            v: NodeView("1-cut", up[:1], up[1], None) if up else NodeView("root", (), None, None)
            for v, up in self._up.items()
        }

    def copy(self) -> Self:
        """An independent forest with the same rootings. O(n)."""
        other = self.empty(self.weights)
        other._up = self._up.copy()
        return other
