"""The core of a link-cut tree: a rooted forest cut into preferred paths (Noronha, section 2.3).

Each path is a splay tree, with its shallowest vertex leftmost. The root of that splay tree
points to the vertex above the path.
"""

from collections.abc import Hashable

from .events import Called, Detached, Linked, Returned, Spliced
from .splay import Node, SplayTrees, name_of


class PreferredPaths(SplayTrees):
    """What the link-cut forests with and without edge nodes share. All take O(log n), amortised."""

    def add_vertex(self, v: Hashable) -> None:
        """Mention `v`, so that it exists before it has an edge."""
        self._nodes[v]

    def access(self, v: Hashable) -> None:
        """Make the path from the root down to v preferred, and end it at v."""
        self._access(self._nodes[v])

    def evert(self, v: Hashable) -> None:
        """Program 2.2: make v the root of its tree, by reversing the path to it."""
        x = self._nodes[v]
        if self.tracer:
            self.tracer(Called("make_root", (v,)))
        self._access(x)
        self._reverse(x)

    make_root = evert

    def find_root(self, v: Hashable) -> Hashable:
        """The root of the tree of v."""
        x = self._nodes[v]
        self._access(x)
        return self._end(x).name

    def lca(self, u: Hashable, v: Hashable) -> Hashable | None:
        """The lowest common ancestor of u and v, or `None` if they are in different trees."""
        return name_of(self._meet(self._nodes[u], self._nodes[v]))

    def connected(self, u: Hashable, v: Hashable) -> bool:
        """Tell whether u and v are in one tree."""
        return self._meet(self._nodes[u], self._nodes[v]) is not None

    def represented_parents(self) -> dict[Hashable, Hashable]:
        """The parent of each node that has one in the represented forest. O(n)."""
        views, parents = self.snapshot(), dict[Hashable, Hashable]()
        for path in self.sequences():
            parents.update(zip(path[1:], path, strict=False))
            root = next(views[name] for name in path if views[name].is_root)
            if root.parent is not None:
                parents[path[0]] = root.parent
        return parents

    def _access(self, x: Node) -> Node:
        """Program 2.1. Return the vertex at which x joined the path that had the root."""
        if self.tracer:
            self.tracer(Called("access", (x.name,)))
        self._splay(x)
        if x.right is not None:
            self._splice(x, None)
        joined_at = x
        while (above := x.parent) is not None:
            self._splay(above)
            self._splice(above, x)
            self._splay(x)
            joined_at = above
        if self.tracer:
            self.tracer(Returned())
        return joined_at

    def _splice(self, x: Node, below: Node | None) -> None:
        """Change the preferred child of x, which is the root of its splay tree."""
        dropped = x.right
        self._set_right(x, below)
        if self.tracer:
            self.tracer(Spliced(x.name, name_of(dropped), name_of(below)))

    def _meet(self, x: Node, y: Node) -> Node | None:
        """Access x, then y. In one tree, the second access displaces x from the very top."""
        self._access(x)
        joined_at = self._access(y)
        return joined_at if x is y or x.parent is not None else None

    def _hang(self, child: Node, parent: Node) -> None:
        """Hang a whole tree below `parent`. Both have just been accessed."""
        self._set_right(parent, child)
        if self.tracer:
            self.tracer(Linked(child.name, parent.name))

    def _detach(self, x: Node) -> Node | None:
        """Cut x, which is the root of the topmost splay tree, from all that is above it."""
        above = self._take_left(x)
        if above is not None and self.tracer:
            self.tracer(Detached(above.name, x.name))
        return above
