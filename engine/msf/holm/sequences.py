"""Splay trees for Euler tours. Each operation takes O(log n) amortised time.

Edges are numbers here, and of two spare edges the smaller number is the lighter. Unlike the
splay trees of a link-cut tree these are never reversed, and they keep three totals.
"""

from __future__ import annotations

import sys

from ...forests.nodes import LinkedNode
from .meter import Meter

NO_EDGE = sys.maxsize
"""Greater than every edge, so that a minimum ignores it."""


class Node(LinkedNode):
    """A vertex, or one direction of a tree edge.

    A vertex holds its lightest `spare` edge. One direction of a tree edge holds that edge as
    `tree` until it rises a level. `size` and the two minima cover the node's subtree.
    """

    __slots__ = ("least_spare", "least_tree", "left", "parent", "right", "size", "spare", "tree")

    def __init__(self, tree: int = NO_EDGE) -> None:
        self.parent: Node | None = None
        self.left: Node | None = None
        self.right: Node | None = None
        self.size = 1
        self.tree = self.least_tree = tree
        self.spare = self.least_spare = NO_EDGE


class Sequences:
    """The operations. A step is a rotation, or a node that is visited."""

    def __init__(self, meter: Meter) -> None:
        self._meter = meter

    def balanced(self, nodes: list[Node]) -> None:
        """Make one tree of new nodes, in this order. O(n)."""
        spans = [(0, len(nodes))]
        for start, stop in spans:
            middle = (start + stop) // 2
            x = nodes[middle]
            if start < middle:
                x.left = nodes[(start + middle) // 2]
                spans.append((start, middle))
            if middle + 1 < stop:
                x.right = nodes[(middle + 1 + stop) // 2]
                spans.append((middle + 1, stop))
        for start, stop in reversed(spans):
            x = nodes[(start + stop) // 2]
            self.attach(x.left, x, x.right)

    def splay(self, x: Node) -> Node:
        """Bring x to the root, and return it."""
        steps = 1
        while (p := x.parent) is not None:
            if (g := p.parent) is not None:
                _rotate(p if (g.left is p) == (p.left is x) else x)
                steps += 1
            _rotate(x)
            steps += 1
        self._meter.work += steps
        return x

    def together(self, x: Node, y: Node) -> bool:
        """Tell whether two nodes are in one sequence: then y displaces x from the root."""
        self.splay(x)
        self.splay(y)
        return x is y or x.parent is not None

    def split(self, x: Node) -> tuple[Node | None, Node | None]:
        """Take x out of its sequence. Return the roots of what came before and after it."""
        self.splay(x)
        parts = x.left, x.right
        for part in parts:
            if part is not None:
                part.parent = None
        x.left = x.right = None
        update(x)
        return parts

    def attach(self, before: Node | None, x: Node, after: Node | None) -> Node:
        """Put two whole sequences on either side of the lone node x, and return x."""
        x.left, x.right = before, after
        if before is not None:
            before.parent = x
        if after is not None:
            after.parent = x
        update(x)
        self._meter.work += 1
        return x

    def join(self, first: Node | None, second: Node | None) -> Node | None:
        """Concatenate two sequences, given by their roots. Return the new root."""
        if first is None or second is None:
            return first or second
        while first.right is not None:
            first = first.right
            self._meter.work += 1
        self.splay(first)
        return self.attach(first.left, first, second)


def update(x: Node) -> None:
    """Work out the totals of x from those of its children."""
    size, tree, spare = 1, x.tree, x.spare
    for child in (x.left, x.right):
        if child is not None:
            size += child.size
            if child.least_tree < tree:
                tree = child.least_tree
            if child.least_spare < spare:
                spare = child.least_spare
    x.size, x.least_tree, x.least_spare = size, tree, spare


def _rotate(x: Node) -> None:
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
        else:
            g.right = x
    x.parent, p.parent = g, x
    x.size, x.least_tree, x.least_spare = p.size, p.least_tree, p.least_spare
    update(p)
