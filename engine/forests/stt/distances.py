"""Rotations that keep the distances right, for a monoid or a group (section 5)."""

from collections.abc import Hashable
from functools import lru_cache

from ..weights import Group, Monoid
from .rotation import Node, Rotate, rotation

# Python speeds up a call that keeps meeting the same function, so forests share their routine.
_shared_rotation = lru_cache(rotation)


def weighted_rotation(weights: Monoid) -> Rotate:
    """A monoid needs pdist and adist. With subtraction, pdist alone is enough."""
    if not isinstance(weights, Group):
        make = _shared_rotation if isinstance(weights.combine, Hashable) else rotation
        return make(weights.combine)
    add, subtract, rotate = weights.combine, weights.subtract, rotation()

    def rotate_in_group(v: Node) -> None:
        p, c = v.parent, v.dsep
        assert p is not None
        v_to_g = None
        if p.dsep is v:  # the path runs p, v, g
            v_to_g = subtract(p.pdist, v.pdist)
        elif p.parent is not None:  # the path runs v, p, g
            v_to_g = add(v.pdist, p.pdist)
        if c is not None:  # c lies between v and p
            c.pdist = subtract(v.pdist, c.pdist)
        rotate(v)
        v.pdist = v_to_g

    return rotate_in_group
