"""Two ways to shrink a graph in which some edges are *steady*, and the others come and go.

Both are rounds of Borůvka's algorithm, on whole arrays at once. A graph is the `ends` of its edges,
in two rows, with the lightest edge first and the vertices numbered from 0. `a.take(i)` is
`a[i]`, but quicker.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.signedinteger[Any]]
Flags = NDArray[np.bool_]


def contracted(ends: Integers, steady: Flags, leeway: float) -> tuple[Integers, Integers]:
    """Merge along each steady edge that is the lightest at a vertex, since it never leaves.

    Repeat until at most a share `leeway` of the vertices can merge. Return which edges are left,
    and their new ends. A loop is never in the forest, and is not among them.
    """
    left = np.arange(len(steady))
    while len(left):
        lightest = _lightest(ends, np.arange(len(left)), _count(ends), len(left))
        used = np.flatnonzero(lightest < len(left))
        merging = used.compress(steady.take(lightest.take(used)))
        ends = _new_names(ends, lightest, used, merging).take(ends)
        apart = np.flatnonzero(ends[0] != ends[1])
        left, steady, ends = left.take(apart), steady.take(apart), ends.take(apart, axis=1)
        if len(merging) <= leeway * len(used):
            break
    return left, ends


def reduced(ends: Integers, steady: Flags) -> Integers:
    """The edges that close no cycle with lighter steady edges. No other is ever in the forest."""
    kept, left = np.zeros(len(steady), bool), np.arange(len(steady))
    while len(left):
        among = np.flatnonzero(steady)
        lightest = _lightest(ends.take(among, axis=1), among, _count(ends), len(left))
        # No lighter steady edge leads away from one of the ends.
        safe = np.arange(len(left)) <= np.maximum(*lightest.take(ends))
        kept[left] = safe
        if safe.all():
            break
        merging = np.flatnonzero(lightest < len(left))
        unsure = np.flatnonzero(~safe)
        ends = _new_names(ends, lightest, merging, merging).take(ends.take(unsure, axis=1))
        apart = np.flatnonzero(ends[0] != ends[1])
        unsure, ends = unsure.take(apart), ends.take(apart, axis=1)
        left, steady = left.take(unsure), steady.take(unsure)
    return np.flatnonzero(kept)


def _count(ends: Integers) -> int:
    return int(ends.max()) + 1


def _lightest(ends: Integers, edges: Integers, vertices: int, none: int) -> Integers:
    """For each vertex, the first of the `edges` that touches it."""
    lightest = np.full(vertices, none)
    for row in ends:
        np.minimum.at(lightest, row, edges)
    return lightest


def _new_names(ends: Integers, lightest: Integers, used: Integers, merging: Integers) -> Integers:
    """What each vertex becomes, once the `merging` join the other ends of their lightest edges.

    What the `used` vertices turn into is numbered from 0. The numbers of the others mean nothing.
    """
    parent = np.arange(len(lightest))
    edges = lightest.take(merging)
    above = (ends[0] + ends[1]).take(edges) - merging
    parent[merging] = above
    # Two vertices may choose each other. Then the lower is the root.
    lower = merging.compress((parent.take(above) == merging) & (merging < above))
    parent[lower] = lower
    # Each vertex skips to its grandparent, until it is just below its root.
    above = parent.take(merging)
    while len(deep := np.flatnonzero(above != (higher := parent.take(above)))):
        merging, above = merging.take(deep), higher.take(deep)
        parent[merging] = above
    roots = used.compress(parent.take(used) == used)
    number = np.zeros_like(parent)
    number[roots] = np.arange(len(roots))
    return number.take(parent)
