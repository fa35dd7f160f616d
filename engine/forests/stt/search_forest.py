"""A collection of 2-cut search trees that can be rotated and looked at."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, Literal

from ..base import ForestError
from ..events import Called, Returned, Rotated
from ..nodes import Nodes
from ..structure import Structure
from .recovery import boundaries, underlying_edges
from .rotation import Node, Rotate, can_rotate
from .strategies import STRATEGIES

NodeKind = Literal["root", "1-cut", "direct", "indirect"]


@dataclass(frozen=True, slots=True)
class NodeView:
    """What one node holds. `boundary` starts with the parent, and is empty at a root."""

    kind: NodeKind
    boundary: tuple[Hashable, ...]
    pdist: Any
    adist: Any


class IllegalRotationError(ForestError):
    """The rotation would leave a subtree with the three vertices of `boundary` around it."""

    def __init__(self, message: str, boundary: tuple[Hashable, ...] = ()) -> None:
        super().__init__(message)
        self.boundary = boundary


class SearchForest(Structure):
    """What the unrooted and the rooted STT forests share."""

    def __init__(self, strategy: str, rotate: Rotate, node: Callable[[Hashable], Node]) -> None:
        if strategy not in STRATEGIES:
            raise ValueError(f"Unknown strategy {strategy!r}; choose from {', '.join(STRATEGIES)}.")
        self.strategy = strategy
        self._lift = STRATEGIES[strategy]
        self._rotate = rotate
        self._nodes = Nodes(node)

    def add_vertex(self, v: Hashable) -> None:
        """Mention `v`, so that it exists before it has an edge."""
        self._nodes[v]

    def vertices(self) -> list[Hashable]:
        """Every vertex, in order of first mention."""
        return list(self._nodes)

    def edges(self) -> list[tuple[Hashable, Hashable]]:
        """The underlying forest, recovered from the three pointers. O(n)."""
        return [(u.name, v.name) for u, v in underlying_edges(self._nodes.values())]

    def parent(self, v: Hashable) -> Hashable | None:
        """The parent of v in its search tree, or `None` at a root."""
        p = self._nodes[v].parent
        return None if p is None else p.name

    def snapshot(self) -> dict[Hashable, NodeView]:
        """Every node as it stands, parents before their children. O(n)."""
        views = {}
        for v, boundary in boundaries(self._nodes.values()).items():
            kind: NodeKind = "root"
            if (p := v.parent) is not None:
                kind = "direct" if p.dsep is v else "indirect" if p.isep is v else "1-cut"
            views[v.name] = NodeView(kind, tuple(x.name for x in boundary), v.pdist, v.adist)
        return views

    def can_rotate(self, v: Hashable) -> bool:
        """Tell whether a rotation at v keeps the tree 2-cut."""
        return can_rotate(self._nodes[v])

    def rotate(self, v: Hashable) -> None:
        """Rotate v with its parent, or raise `IllegalRotationError`."""
        node = self._nodes[v]
        if node.parent is None:
            raise IllegalRotationError(f"Cannot rotate {v!r}: it is the root of its search tree.")
        if not can_rotate(node):
            g, a = (x.name for x in boundaries(self._nodes.values())[node.parent])
            raise IllegalRotationError(
                f"Cannot rotate {v!r}: the subtree of {node.parent.name!r} would have three "
                f"boundary vertices, {v!r}, {g!r} and {a!r}.",
                (v, g, a),
            )
        self._traced_rotate(node)

    def node_to_root(self, v: Hashable) -> None:
        """Bring v to the root of its search tree, by this forest's strategy."""
        self._to_root(self._nodes[v])

    def node_below_root(self, v: Hashable) -> None:
        """Make v a child of the root of its search tree, unless it is that root."""
        self._below_root(self._nodes[v])

    def _summary(self) -> dict[str, object]:
        edges = sum(node.parent is not None for node in self._nodes.values())
        return {"strategy": self.strategy, "vertices": len(self._nodes), "edges": edges}

    def _to_root(self, v: Node) -> None:
        if self.tracer:
            self.tracer(Called("node_to_root", (v.name,)))
            self._lift(v, None, self._traced_rotate, self.tracer)
            self.tracer(Returned())
        elif v.parent is not None:
            self._lift(v, None, self._rotate, None)

    def _below_root(self, v: Node) -> None:
        root = v
        while root.parent is not None:
            root = root.parent
        if root is v:
            return
        if self.tracer:
            self.tracer(Called("node_below_root", (v.name,)))
            self._lift(v, root, self._traced_rotate, self.tracer)
            self.tracer(Returned())
        else:
            self._lift(v, root, self._rotate, None)

    def _traced_rotate(self, v: Node) -> None:
        p, c = v.parent, v.dsep
        assert p is not None
        self._rotate(v)
        if self.tracer:
            self.tracer(Rotated(v.name, p.name, None if c is None else c.name))
