"""Dynamic maximum degree (Henzinger and Wu, section 4.2)."""

from collections import Counter, defaultdict
from collections.abc import Hashable
from typing import Self

from ..forests.exact import Exact
from ..forests.structure import Structure
from ..trace import Tracer
from .edge import Edge
from .events import Counted


class Tally:
    """Keys that go up and down by one from 0, and the largest of them, all in O(1) time.

    The items with key i are kept together. The maximum moves by at most one with each change.
    """

    def __init__(self) -> None:
        self.maximum = 0
        self._key = Counter[Hashable]()
        self._with_key: defaultdict[int, dict[Hashable, None]] = defaultdict(dict)

    def change(self, item: Hashable, by: int) -> None:
        """Add 1 or -1 to the key of `item`."""
        self._with_key[self._key[item]].pop(item, None)
        self._key[item] += by
        self._with_key[self._key[item]][item] = None
        if self._key[item] > self.maximum or not self._with_key[self.maximum]:
            self.maximum = self._key[item]

    def copy(self) -> Self:
        """An independent tally with the same keys."""
        other = type(self)()
        other.maximum, other._key = self.maximum, self._key.copy()
        other._with_key.update((key, items.copy()) for key, items in self._with_key.items())
        return other

    def leaders(self) -> list[Hashable]:
        """The items whose key is the maximum, if that is above 0."""
        return list(self._with_key[self.maximum]) if self.maximum else []


class MaxDegree(Tally, Structure):
    """The largest number of edge ends at a vertex.

    >>> degrees = MaxDegree()
    >>> edges = [degrees.apply(Edge("A", v)) for v in "BC"]
    >>> degrees.maximum, degrees.leaders()
    (2, ['A'])
    """

    def __init__(self, *, tracer: Tracer | None = None) -> None:
        super().__init__()
        self.tracer = tracer

    def apply(self, edge: Edge) -> Edge:
        """Add `edge`."""
        self.change(edge.u, 1)
        self.change(edge.v, 1)
        if self.tracer:
            self.tracer(Counted(edge, True, self.maximum))
        return edge

    def remove(self, edge: Edge) -> None:
        """Delete `edge`. Only degrees are kept, so the caller must know that it is there."""
        self.change(edge.u, -1)
        self.change(edge.v, -1)
        if self.tracer:
            self.tracer(Counted(edge, False, self.maximum))

    undo = remove

    def _summary(self) -> dict[str, object]:
        return {"edges": self._key.total() // 2, "maximum": self.maximum}


class WeightedDegrees:
    """The sum of the weights at each vertex that has an edge."""

    def __init__(self) -> None:
        self.sums: dict[Hashable, int | Exact] = {}
        self._ends = Counter[Hashable]()

    def apply(self, edge: Edge) -> None:
        """Add `edge`. O(1)."""
        for v in (edge.u, edge.v):
            self.sums[v] = self.sums.get(v, 0) + edge.term
            self._ends[v] += 1

    def remove(self, edge: Edge) -> None:
        """Delete `edge`. O(1)."""
        for v in (edge.u, edge.v):
            self.sums[v] -= edge.term
            self._ends[v] -= 1
            if not self._ends[v]:
                del self.sums[v], self._ends[v]
