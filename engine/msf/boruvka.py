"""Two ways to shrink a graph in which some edges are *steady*, and the others come and go.

Both are rounds of Borůvka's algorithm, on whole arrays at once. A graph is the `ends` of its edges,
in two rows, with the lightest edge first and the vertices numbered from 0.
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
        merging = used.compress(steady[left[lightest[used]]])
        ends = _merged(ends, lightest, used, merging)
        apart = np.flatnonzero(ends[0] != ends[1])
        left, ends = left[apart], ends.take(apart, axis=1)
        if len(merging) <= leeway * len(used):
            break
    return left, ends


def reduced(ends: Integers, steady: Flags) -> Integers:
    """The edges that close no cycle with lighter steady edges. No other is ever in the forest."""
    kept, left = np.zeros(len(steady), bool), np.arange(len(steady))
    while len(left):
        among = np.flatnonzero(steady[left])
        lightest = _lightest(ends.take(among, axis=1), among, _count(ends), len(left))
        # No lighter steady edge leads away from one of the ends.
        safe = np.arange(len(left)) <= np.maximum(*lightest[ends])
        kept[left] = safe
        merging = np.flatnonzero(lightest < len(left))
        ends = _merged(ends, lightest, merging, merging)
        unsure = np.flatnonzero((ends[0] != ends[1]) & ~safe)
        left, ends = left[unsure], ends.take(unsure, axis=1)
    return np.flatnonzero(kept)


def _count(ends: Integers) -> int:
    return int(ends.max()) + 1


def _lightest(ends: Integers, edges: Integers, vertices: int, none: int) -> Integers:
    """For each vertex, the first of the `edges` that touches it."""
    lightest = np.full(vertices, none)
    for row in ends:
        np.minimum.at(lightest, row, edges)
    return lightest


def _merged(ends: Integers, lightest: Integers, used: Integers, merging: Integers) -> Integers:
    """The new ends, once each `merging` vertex has joined the other end of its lightest edge.

    What the `used` vertices turn into is numbered from 0. The ends at others mean nothing.
    """
    parent = np.arange(len(lightest))
    edges = lightest[merging]
    above = ends[0][edges] + ends[1][edges] - merging
    # Two vertices may choose each other. Then the lower is the root.
    above = np.where((lightest[above] == edges) & (merging < above), merging, above)
    parent[merging] = above
    while (above != (higher := parent[above])).any():
        parent[merging] = above = higher
    roots = used.compress(parent[used] == used)
    number = np.zeros_like(parent)
    number[roots] = np.arange(len(roots))
    return number[parent][ends]
