"""Link, cut and path weight on top of NodeToRoot (sections 4 and 5)."""

from collections.abc import Hashable
from typing import Any, Self

from ...trace import Tracer
from ..base import Forest, no_edge, same_tree
from ..events import Called, Detached, Linked
from ..weights import SUM, Monoid
from .distances import weighted_rotation
from .rotation import Node
from .search_forest import SearchForest


class STTForest(SearchForest, Forest):
    """A dynamic forest kept as one 2-cut search tree for each of its trees.

    Operations take O(log n) amortised time with the strategies `greedy`, `2p` and `l2p`, and
    O(n) at worst with `mtr`. All four are *stable*: the old root stays within a few 1-cut steps
    of the new one. With `stable=False` the forest uses NodeBelowRoot instead of relying on that.

    >>> forest = STTForest()
    >>> forest.link("A", "B", 4)
    >>> forest.link("B", "C", 2)
    >>> forest.path_weight("A", "C"), forest.parent("C")
    (6, None)
    >>> forest.cut("A", "B")
    >>> forest.connected("A", "C")
    False
    """

    def __init__(
        self,
        strategy: str = "greedy",
        stable: bool = True,
        *,
        weights: Monoid = SUM,
        tracer: Tracer | None = None,
    ) -> None:
        Forest.__init__(self, weights=weights, tracer=tracer)
        SearchForest.__init__(self, strategy, weighted_rotation(weights), Node)
        self.stable = stable

    def link(self, u: Hashable, v: Hashable, w: Any = 1) -> None:
        """Figure 2: bring both ends to their roots, and hang u below v."""
        weight = self.weights.stored(u, v, w)
        x, y = self._expose("link", u, v)
        if x is y or x.parent is not None:
            raise same_tree(u, v)
        x.parent, x.pdist = y, weight
        if self.tracer:
            self.tracer(Linked(u, v))

    def cut(self, u: Hashable, v: Hashable) -> None:
        """Figure 2: with v at the root, a neighbour u is its child with nothing between them."""
        x, y = self._expose("cut", u, v)
        if x.parent is not y or x.dsep is not None:
            raise no_edge(u, v)
        x.parent = x.pdist = None
        if self.tracer:
            self.tracer(Detached(u, v))

    def connected(self, u: Hashable, v: Hashable) -> bool:
        """With v at the root, u is in its tree if the few steps up from u end at v."""
        x, y = self._expose("connected", u, v)
        while x.parent is not None:
            x = x.parent
        return x is y

    def _path(self, u: Hashable, v: Hashable) -> Any:
        """The nodes above u are 1-cut, so the path runs through them: add up their pdist."""
        x, y = self._expose("path_weight", u, v)
        if x is y:
            return None
        total, above = x.pdist, x.parent
        while above is not y:
            if above is None or above.parent is None:
                return None
            total, above = self.weights.combine(total, above.pdist), above.parent
        return total

    def _expose(self, routine: str, u: Hashable, v: Hashable) -> tuple[Node, Node]:
        """Make v a root, with only 1-cut nodes between it and u if they share a tree."""
        x, y = self._nodes[u], self._nodes[v]
        if self.stable and self.tracer is None:  # as below, without a call in between
            lift, rotate = self._lift, self._rotate
            if x.parent is not None:
                lift(x, None, rotate, None)
            if y.parent is not None:
                lift(y, None, rotate, None)
            return x, y
        if self.tracer:
            self.tracer(Called(routine, (u, v)))
        if self.stable or routine == "link":
            self._to_root(x)
            self._to_root(y)
        else:
            self._to_root(y)
            self._below_root(x)
        return x, y

    def empty(self, weights: Monoid) -> Self:
        """A forest with this strategy and stability, with no vertices."""
        return type(self)(self.strategy, self.stable, weights=weights)

    def copy(self) -> Self:
        """An independent forest with the same search trees. O(n)."""
        other = self.empty(self.weights)
        twins = {node: Node(name) for name, node in self._nodes.items()}
        for node, twin in twins.items():
            if node.parent is not None:
                twin.parent, twin.pdist, twin.adist = twins[node.parent], node.pdist, node.adist
            if node.dsep is not None:
                twin.dsep = twins[node.dsep]
            if node.isep is not None:
                twin.isep = twins[node.isep]
        other._nodes.update(zip(self._nodes, twins.values(), strict=True))
        return other

    def _summary(self) -> dict[str, object]:
        return {"strategy": self.strategy, "stable": self.stable} | super()._summary()

    def __getstate__(self) -> dict[str, Any]:
        """The rotation is a closure, which cannot be pickled. It is made anew from the weights."""
        state = super().__getstate__()
        del state["_rotate"]
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name, value in state.items():
            setattr(self, name, value)
        self._rotate = weighted_rotation(self.weights)
