"""Splay trees with implicit keys (Noronha, section 2.4).

A tree stands for a sequence: its nodes from left to right. A node whose reverse bit is set has
its whole subtree read backwards. The `parent` of a root is free for a link-cut tree to use as
its path-parent pointer.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any

from .events import Called, Pushed, Returned, Reversed, Rotated, StepChosen, StepName
from .nodes import LinkedNode, Nodes
from .structure import Structure


class Node(LinkedNode):
    """`total` combines the values in the subtree. `None` is "no value", where the thesis has 0."""

    __slots__ = ("left", "name", "parent", "reversed", "right", "total", "value")

    def __init__(self, name: Hashable, value: Any = None) -> None:
        self.name = name
        self.parent: Node | None = None
        self.left: Node | None = None
        self.right: Node | None = None
        self.reversed = False
        self.value = self.total = value


@dataclass(frozen=True, slots=True)
class SplayView:
    """What one node holds. At a root, `parent` is the path-parent pointer."""

    parent: Hashable | None
    left: Hashable | None
    right: Hashable | None
    is_root: bool
    reversed: bool
    value: Any
    total: Any


def tree_parent(x: Node) -> Node | None:
    """The parent of x in its own splay tree."""
    p = x.parent
    return p if p is not None and (p.left is x or p.right is x) else None


def name_of(x: Node | None) -> Hashable | None:
    """The name of a node, for an event."""
    return None if x is None else x.name


def in_order(root: Node) -> list[Node]:
    """The sequence that a tree stands for. It obeys the reverse bits without pushing them."""
    sequence = []
    above: list[tuple[Node, bool]] = []
    x: Node | None = root
    flipped = False
    while x is not None or above:
        while x is not None:
            flipped ^= x.reversed
            above.append((x, flipped))
            x = x.right if flipped else x.left
        x, flipped = above.pop()
        sequence.append(x)
        x = x.left if flipped else x.right
    return sequence


class SplayTrees(Structure):
    """Named nodes, and the routines that every structure on splay trees shares."""

    def __init__(self, combine: Callable[[Any, Any], Any]) -> None:
        self._combine = combine
        self._nodes = Nodes(Node)

    def sequences(self) -> list[list[Hashable]]:
        """The nodes of each splay tree, from left to right. O(n), and changes nothing."""
        roots = (x for x in self._nodes.values() if tree_parent(x) is None)
        return [[x.name for x in in_order(root)] for root in roots]

    def snapshot(self) -> dict[Hashable, SplayView]:
        """Every node as it stands. O(n)."""
        return {
            name: SplayView(
                name_of(x.parent),
                name_of(x.left),
                name_of(x.right),
                tree_parent(x) is None,
                x.reversed,
                x.value,
                x.total,
            )
            for name, x in self._nodes.items()
        }

    def _copy_nodes(self, source: SplayTrees) -> None:
        twins: dict[Node | None, Node] = {x: Node(x.name, x.value) for x in source._nodes.values()}
        for name, x in source._nodes.items():
            twin = self._nodes[name] = twins[x]
            twin.parent, twin.left, twin.right = map(twins.get, (x.parent, x.left, x.right))
            twin.reversed, twin.total = x.reversed, x.total

    def _splay(self, x: Node) -> None:
        """Program 2.7: bring x to the root of its splay tree. O(log n) amortised."""
        if self.tracer:
            self.tracer(Called("splay", (x.name,)))
        while (p := tree_parent(x)) is not None:
            g = tree_parent(p)
            if g is not None and g.reversed:
                self._push(g)
            if p.reversed:
                self._push(p)
            if x.reversed:
                self._push(x)
            step: StepName = "zig"
            if g is not None:
                step = "zig-zig" if (g.right is p) == (p.right is x) else "zig-zag"
            if self.tracer:
                self.tracer(StepChosen(x.name, step))
            if g is not None:
                self._rotate(p if step == "zig-zig" else x)
            self._rotate(x)
        self._push(x)
        if self.tracer:
            self.tracer(Returned())

    def _rotate(self, x: Node) -> None:
        """Lift x above its parent. Neither may have its reverse bit set."""
        p = x.parent
        assert p is not None
        g = p.parent
        if p.left is x:
            middle = p.left = x.right
            x.right = p
        else:
            middle = p.right = x.left
            x.left = p
        if middle is not None:
            middle.parent = p
        if g is not None:
            if g.left is p:
                g.left = x
            elif g.right is p:
                g.right = x
        x.parent, p.parent = g, x
        x.total = p.total  # x now has the nodes that p had
        self._update(p)
        if self.tracer:
            self.tracer(Rotated(x.name, p.name, name_of(middle)))

    def _update(self, x: Node) -> None:
        total = x.value
        for child in (x.left, x.right):
            if child is not None and child.total is not None:
                total = child.total if total is None else self._combine(total, child.total)
        x.total = total

    def _push(self, x: Node) -> None:
        """If the reverse bit of x is set, swap its children and pass the bit on to them."""
        if x.reversed:
            x.reversed = False
            x.left, x.right = x.right, x.left
            for child in (x.left, x.right):
                if child is not None:
                    child.reversed = not child.reversed
            if self.tracer:
                self.tracer(Pushed(x.name))

    def _reverse(self, root: Node) -> None:
        """Program 2.10: reverse a whole sequence in O(1)."""
        root.reversed = not root.reversed
        if self.tracer:
            self.tracer(Reversed(root.name))

    def _set_right(self, root: Node, right: Node | None) -> None:
        """Program 2.9, join. The old right subtree keeps `root` as its path-parent."""
        if right is not None:
            right.parent = root
        root.right = right
        self._update(root)

    def _take_left(self, root: Node) -> Node | None:
        """Program 2.8, split: make a tree of its own of all that comes before `root`."""
        left, root.left = root.left, None
        if left is not None:
            left.parent = None
        self._update(root)
        return left

    def _end(self, x: Node, *, last: bool = False) -> Node:
        """Program 2.11: splay the first or last node below x, pushing bits on the way down."""
        self._push(x)
        while (further := x.right if last else x.left) is not None:
            x = further
            self._push(x)
        self._splay(x)
        return x
