"""The edges of a represented forest, as the analysis sorts them."""

from collections.abc import Hashable
from itertools import pairwise

from ...scenes.forests.splay_stage import State

Edge = tuple[Hashable, Hashable]
"""A parent and its child."""


class HeavyLight:
    """An edge is `heavy` if its child has more than half of its parent's subtree.

    The heavy edges that are not preferred are `waiting`. Their number is the potential Ψ.
    """

    def __init__(self, state: State) -> None:
        self.parents = {v: state.parents.get(v) for v in state.views}
        self.edges: list[Edge] = [(p, v) for v, p in self.parents.items() if p is not None]
        self.size = dict.fromkeys(self.parents, 1)
        for v in self.parents:
            for above, _ in self.path_to(v):
                self.size[above] += 1
        self.heavy = {(p, v) for p, v in self.edges if 2 * self.size[v] > self.size[p]}
        self.preferred: set[Edge] = {edge for path in state.paths for edge in pairwise(path)}
        self.waiting = self.heavy - self.preferred

    def path_to(self, v: Hashable) -> list[Edge]:
        """The edges from the root down to v."""
        edges = []
        while (p := self.parents[v]) is not None:
            edges.append((p, v))
            v = p
        return edges[::-1]

    def light_to(self, v: Hashable) -> list[Edge]:
        """Those of them that are light."""
        return [edge for edge in self.path_to(v) if edge not in self.heavy]

    def preferred_child(self, v: Hashable) -> Hashable | None:
        """The child that the path of v goes on to."""
        return next((child for p, child in self.preferred if p == v), None)
