"""A splay tree as a set of keys (Sleator and Tarjan, 1985), on the link-cut tree's splay code."""

from collections.abc import Callable, Hashable
from typing import Any, Literal, Self

from ..trace import Tracer
from .events import Compared, Inserted, Linked, Removed
from .splay import Node, SplayTrees, name_of
from .splay_forest import MoveToRoot


def _itself(key: Hashable) -> Any:
    return key


class SplaySearchTree(SplayTrees):
    """Keys in the order of `order(key)`. Each operation takes O(log n) amortised time.

    >>> tree = SplaySearchTree()
    >>> [tree.insert(key) for key in (5, 2, 8, 5)]
    [True, True, True, False]
    >>> tree.delete(2), tree.search(2), tree.sequences()
    (True, False, [[5, 8]])
    """

    def __init__(
        self, order: Callable[[Any], Any] = _itself, *, tracer: Tracer | None = None
    ) -> None:
        super().__init__(max)
        self.order = order
        self.tracer = tracer
        self._root: Node | None = None

    @classmethod
    def like(cls, source: "SplaySearchTree") -> Self:
        """A tree of this class that starts with the same shape as `source`. O(n)."""
        tree = cls(source.order)
        tree._copy_nodes(source)
        tree._root = tree._nodes.get(source.root)
        return tree

    @property
    def root(self) -> Hashable | None:
        """The key at the root, unless the tree is empty."""
        return name_of(self._root)

    def search(self, key: Hashable) -> bool:
        """Tell whether `key` is there. Splay the last node met either way, to pay for the walk."""
        last, side = self._walk(key)
        if last is None:
            return False
        self._lift(last)
        return side is None

    def insert(self, key: Hashable) -> bool:
        """Hang `key` where a search for it ends, and splay it. Tell whether it is new."""
        last, side = self._walk(key)
        if last is not None and side is None:
            self._lift(last)
            return False
        leaf = self._nodes[key]
        leaf.parent = last
        if last is not None and side is not None:
            setattr(last, side, leaf)
        if self.tracer:
            self.tracer(Inserted(key, name_of(last)))
        self._lift(leaf)
        return True

    def delete(self, key: Hashable) -> bool:
        """Splay `key`, remove it, and join its two subtrees. Tell whether it was there."""
        if not self.search(key):
            return False
        gone = self._nodes.pop(self.root)
        left, right = gone.left, gone.right
        for child in (left, right):
            if child is not None:
                child.parent = None
        if self.tracer:
            self.tracer(Removed(gone.name, name_of(left), name_of(right)))
        self._root = left or right
        if left is not None and right is not None:
            self._root = self._end(left, last=True)
            self._set_right(self._root, right)
            if self.tracer:
                self.tracer(Linked(right.name, self._root.name))
        return True

    def _walk(self, key: Hashable) -> tuple[Node | None, Literal["left", "right"] | None]:
        """The last node on the way to `key`, and the side where `key` belongs if it is missing."""
        wanted, x = self.order(key), self._root
        last: Node | None = None
        side: Literal["left", "right"] | None = None
        while x is not None:
            here = self.order(x.name)
            last, side = x, "left" if wanted < here else "right" if here < wanted else None
            if self.tracer:
                self.tracer(Compared(key, x.name, side))
            x = None if side is None else getattr(x, side)
        return last, side

    def _lift(self, x: Node) -> None:
        self._splay(x)
        self._root = x

    def _summary(self) -> dict[str, object]:
        return {"keys": len(self._nodes)}


class MoveToRootSearchTree(MoveToRoot, SplaySearchTree):
    """The same, but a node rises by plain rotations. An operation costs O(n), even amortised."""
