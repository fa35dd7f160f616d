"""Rooted trees on search trees (Appendix E).

The root r of a tree need not be the root of its search tree. Each node whose subtree holds r
points to it, with `droot`.
"""

from collections.abc import Hashable
from typing import Any

from ...trace import Tracer
from ..base import same_tree
from ..events import Detached, Linked
from ..rooted import RootedForest, no_parent, not_a_root
from .rotation import Node, rotation
from .search_forest import SearchForest

_move_pointers = rotation()


class _RootedNode(Node):
    __slots__ = ("droot",)

    def __init__(self, name: Hashable) -> None:
        super().__init__(name)
        self.droot: Node | None = self


def _rotate(v: Any) -> None:
    """v takes over the subtree of p. p loses r if r is below v, but not in the child that moves."""
    p, c = v.parent, v.dsep
    if v.droot is None:
        v.droot = p.droot
    elif c is None or c.droot is None:
        p.droot = None
    _move_pointers(v)


class RootedSTTForest(SearchForest, RootedForest):
    """A rooted dynamic forest. The strategies and their costs are those of `STTForest`.

    >>> forest = RootedSTTForest()
    >>> forest.link("B", "A")
    >>> forest.link("C", "A")
    >>> forest.lca("B", "C")
    'A'
    >>> forest.evert("C")
    >>> forest.find_root("B"), forest.lca("A", "B")
    ('C', 'A')
    """

    _nodes: Any  # of _RootedNode

    def __init__(self, strategy: str = "greedy", *, tracer: Tracer | None = None) -> None:
        super().__init__(strategy, _rotate, _RootedNode)
        self.tracer = tracer

    def find_root(self, v: Hashable) -> Hashable:
        """At the top of the search tree, v has the whole tree below it."""
        x = self._nodes[v]
        self._to_root(x)
        name: Hashable = x.droot.name
        return name

    def link(self, u: Hashable, v: Hashable) -> None:
        """Hang the root u below v."""
        x, y = self._nodes[u], self._nodes[v]
        self._to_root(x)
        self._to_root(y)
        if x is y or x.parent is not None:
            raise same_tree(u, v)
        if x.droot is not x:
            raise not_a_root(u, v)
        x.parent, x.droot = y, None
        if self.tracer:
            self.tracer(Linked(u, v))

    def cut(self, v: Hashable) -> None:
        """Find the parent of v, which is the last vertex on the way from r to v, and detach it."""
        x = self._nodes[v]
        self._to_root(x)
        if x.droot is x:
            raise no_parent(v)
        above = x.droot
        self._below_root(above)
        nearer = above.dsep
        while nearer is not None:
            above, nearer = nearer, nearer.isep
        self._below_root(above)
        above.parent, x.droot = None, x
        if self.tracer:
            self.tracer(Detached(above.name, v))

    def connected(self, u: Hashable, v: Hashable) -> bool:
        """Bring v to the root and u below it."""
        x, y = self._nodes[u], self._nodes[v]
        self._to_root(y)
        self._below_root(x)
        return x is y or x.parent is y

    def lca(self, u: Hashable, v: Hashable) -> Hashable | None:
        """The vertex of the path from u to v at which the way to r branches off."""
        if not self.connected(u, v):
            return None
        x = self._nodes[u]
        if x.parent is None or x.droot is None:
            return v
        # Descend into the separator child that holds r. The printed text swaps d and i here.
        while below := [c for c in (x.dsep, x.isep) if c is not None and c.droot is not None]:
            x = below[0]
        self._to_root(x)
        name: Hashable = x.name
        return name

    def evert(self, v: Hashable) -> None:
        """Move `droot` from the search path of r to v. Splaying r pays for the walk."""
        x = self._nodes[v]
        self._to_root(x)
        old = node = x.droot
        while node is not None:
            node.droot, node = None, node.parent
        x.droot = x
        self._to_root(old)

    def droots(self) -> dict[Hashable, Hashable]:
        """`droot`, for each node that has it set. O(n)."""
        return {name: x.droot.name for name, x in self._nodes.items() if x.droot is not None}
