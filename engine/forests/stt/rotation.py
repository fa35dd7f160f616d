"""The nodes of a 2-cut search tree, and its one primitive (section 3 and Appendix B).

The *boundary* of a subtree is the set of vertices outside it that have an edge into it. In a
2-cut tree it holds the subtree's parent and at most one more ancestor. A node with two is a
*separator*: a *direct* one if the second is its grandparent, and an *indirect* one otherwise.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import Any

from ..nodes import LinkedNode


class Node(LinkedNode):
    """Three pointers give the shape of both trees; two distances give the weights."""

    __slots__ = ("adist", "dsep", "isep", "name", "parent", "pdist")

    def __init__(self, name: Hashable) -> None:
        self.name = name
        self.parent: Node | None = None
        self.dsep: Node | None = None  # the child that is a direct separator
        self.isep: Node | None = None  # the child that is an indirect separator
        self.pdist: Any = None  # the distance to the parent
        self.adist: Any = None  # a separator's distance to its other boundary vertex


Rotate = Callable[[Node], None]


def is_separator(v: Node) -> bool:
    """Tell whether the subtree of v has two boundary vertices."""
    p = v.parent
    return p is not None and (p.dsep is v or p.isep is v)


def can_rotate(v: Node) -> bool:
    """Lemma 3.2: only a 1-cut child of a separator must stay where it is."""
    return v.parent is not None and (is_separator(v) or not is_separator(v.parent))


def rotation(add: Callable[[Any, Any], Any] | None = None) -> Rotate:
    """Make the routine that rotates v with its parent p. It requires `can_rotate(v)`. O(1).

    The pointers follow Lemma B.1. With `add`, pdist and adist follow too (Appendix C), by the
    same cases: v, p and the grandparent g lie on one path, with v or p in the middle.
    """

    def rotate(v: Node) -> None:
        p: Any = v.parent
        g = p.parent
        c = v.dsep
        v_to_p = v.pdist

        # c lies between v and p, so it moves to p. Its parent and grandparent change places.
        if c is not None:
            c.parent = p
            c.dsep, c.isep = c.isep, c.dsep
            if add is not None:
                c.pdist, c.adist = c.adist, c.pdist

        if g is None:  # v becomes the root
            v.dsep = v.pdist = None
        else:
            separator = p  # p, if it was one
            if g.dsep is p:
                g.dsep = v
            elif g.isep is p:
                g.isep = v
            else:
                separator = None

            if p.dsep is v:  # the path runs p, v, g
                v.dsep = v.isep
                v.isep = separator
                if add is not None:
                    v.pdist = v.adist
                    v.adist = None if separator is None else add(v_to_p, p.adist)
            else:  # the path runs v, p, g, and a child of p towards g does not touch v
                v.dsep = p
                p.isep = p.dsep
                if add is not None:
                    v.pdist = add(v_to_p, p.pdist)
                    p.adist = p.pdist

        p.dsep = c
        p.pdist = v_to_p
        v.parent = g
        p.parent = v

    return rotate
