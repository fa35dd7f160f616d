"""Splay trees on their own: sequences that can be split, joined, reversed and summed up."""

from collections.abc import Hashable
from typing import Any, Self

from ..trace import Tracer
from .base import ForestError
from .events import Detached, Linked, StepChosen
from .splay import Node, SplayTrees, tree_parent
from .weights import MAXIMUM, Monoid


class SplayForest(SplayTrees):
    """Sequences of named nodes. Each operation takes O(log n) amortised time.

    >>> trees = SplayForest()
    >>> for name, value in zip("ABC", (5, 9, 2)):
    ...     trees.add(name, value)
    >>> trees.join("A", "B")
    >>> trees.join("A", "C")
    >>> trees.reverse("B")
    >>> trees.split("A")
    >>> trees.sequences(), trees.total("C")
    ([['A'], ['C', 'B']], 9)
    """

    def __init__(self, *, weights: Monoid = MAXIMUM, tracer: Tracer | None = None) -> None:
        super().__init__(weights.combine)
        self.weights = weights
        self.tracer = tracer

    @classmethod
    def like(cls, source: "SplayForest") -> Self:
        """A forest of this class that starts with the same trees as `source`. O(n)."""
        forest = cls(weights=source.weights)
        forest._copy_nodes(source)
        return forest

    def add(self, x: Hashable, value: Any = None) -> None:
        """Make a sequence of the one node x. A node that is only mentioned has no value."""
        if x in self._nodes:
            raise ForestError(f"Cannot add {x!r}: there is a node of that name.")
        self._nodes[x] = Node(x, None if value is None else self.weights.stored(x, x, value))

    def splay(self, x: Hashable) -> None:
        """Bring x to the root of its tree."""
        self._rooted(x)

    def first(self, x: Hashable) -> Hashable:
        """The first node in the sequence of x."""
        return self._end(self._rooted(x)).name

    def total(self, x: Hashable) -> Any:
        """The values in the sequence of x, combined."""
        total = self._rooted(x).total
        return self.weights.identity if total is None else self.weights.answer(total)

    def reverse(self, x: Hashable) -> None:
        """Reverse the sequence of x."""
        self._reverse(self._rooted(x))

    def split(self, x: Hashable) -> None:
        """Cut the sequence of x just before x."""
        left = self._take_left(self._rooted(x))
        if left is not None and self.tracer:
            self.tracer(Detached(left.name, x))

    def join(self, x: Hashable, y: Hashable) -> None:
        """Put the sequence of y after that of x."""
        front, back = self._rooted(x), self._rooted(y)
        if front is back or front.parent is not None:
            raise ForestError(f"Cannot join {x!r} and {y!r}: they are already in the same tree.")
        last = self._end(front, last=True)
        self._set_right(last, back)
        if self.tracer:
            self.tracer(Linked(y, last.name))

    def _summary(self) -> dict[str, object]:
        return {"nodes": len(self._nodes), "sequences": len(self.sequences())}

    def _rooted(self, x: Hashable) -> Node:
        node = self._nodes[x]
        self._splay(node)
        return node


class MoveToRoot(SplayTrees):
    """Lifts a node by plain rotations, in place of a splay."""

    def _splay(self, x: Node) -> None:
        while (p := tree_parent(x)) is not None:
            self._push(p)
            self._push(x)
            if self.tracer:
                self.tracer(StepChosen(x.name, "rotate"))
            self._rotate(x)
        self._push(x)


class MoveToRootForest(MoveToRoot, SplayForest):
    """The same, but a node rises by plain rotations. An operation costs O(n), even amortised.

    >>> trees = MoveToRootForest()
    >>> trees.join("A", "B")
    >>> trees.first("B")
    'A'
    """
