"""Rotations that keep the distances right (section 5 and Appendix C).

Each works out the new distances from the old shape, then moves the pointers. v, its parent p
and its grandparent g lie on one path (Lemma 2.2), with v in the middle if it is a direct
separator and p in the middle otherwise.
"""

from ..weights import Group, Monoid
from .rotation import Node, Rotate, rotate


def weighted_rotation(weights: Monoid) -> Rotate:
    """The rotation that suits `weights`."""
    return _group_rotation(weights) if isinstance(weights, Group) else _monoid_rotation(weights)


def _group_rotation(weights: Group) -> Rotate:
    """With subtraction, pdist alone is enough."""
    add, subtract = weights.combine, weights.subtract

    def rotate_in_group(v: Node) -> None:
        p, c = v.parent, v.dsep
        assert p is not None
        v_to_p = v.pdist
        if c is not None:
            c.pdist = subtract(v_to_p, c.pdist)
        if p.parent is None:
            v.pdist = None
        elif p.dsep is v:
            v.pdist = subtract(p.pdist, v_to_p)
        else:
            v.pdist = add(v_to_p, p.pdist)
        p.pdist = v_to_p
        rotate(v)

    return rotate_in_group


def _monoid_rotation(weights: Monoid) -> Rotate:
    """Without subtraction, a separator also keeps adist."""
    add = weights.combine

    def rotate_in_monoid(v: Node) -> None:
        p, c = v.parent, v.dsep
        assert p is not None
        v_to_p = v.pdist
        if c is not None:
            c.pdist, c.adist = c.adist, c.pdist
        if p.parent is None:
            v.pdist = None
        elif p.dsep is v:
            v.pdist = v.adist
            v.adist = None if p.adist is None else add(v_to_p, p.adist)
        else:
            v.pdist = add(v_to_p, p.pdist)
            p.adist = p.pdist
        p.pdist = v_to_p
        rotate(v)

    return rotate_in_monoid
