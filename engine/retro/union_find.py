"""Retroactive union-find on link-cut trees (Noronha, chapter 3)."""

from collections.abc import Hashable
from typing import NamedTuple

from ..forests.base import ForestError
from ..forests.exact import Number, finite
from ..forests.link_cut import LinkCutForest
from ..forests.structure import Facade, Structure
from ..forests.weights import MAXIMUM
from ..trace import Tracer
from .timeline import query_time


class Union(NamedTuple):
    """The sets of a and b are one from `time` on."""

    a: Hashable
    b: Hashable
    time: Number


class RetroactiveUnionFind(Facade):
    """A union is an edge whose weight is its time. Each operation takes O(log n), amortised.

    The unions must form a forest. So two elements that are together at any time, even a later
    one, cannot be united.

    >>> sets = RetroactiveUnionFind()
    >>> sets.create_union("a", "b", 2)
    >>> sets.create_union("b", "c", 4)
    >>> sets.same_set("a", "c", 3), sets.same_set("a", "c", 4)
    (False, True)
    >>> sets.delete_union(2)
    >>> sets.same_set("a", "c", 4)
    False
    """

    def __init__(self, *, tracer: Tracer | None = None) -> None:
        self.forest = LinkCutForest(weights=MAXIMUM, tracer=tracer)
        self._by_time: dict[Number, list[Union]] = {}

    def create_union(self, a: Hashable, b: Hashable, t: Number) -> None:
        """Program 3.2: unite the sets of a and b at time t."""
        t = finite(t, f"The time of the union of {a!r} and {b!r}")
        try:
            self.forest.link(a, b, t)
        except ForestError:
            latest = self.latest_union(a, b)
            why = f"they are in one set from time {latest.time} on" if latest else "they are one"
            raise ValueError(f"Cannot unite {a!r} and {b!r}: {why}.") from None
        self._by_time.setdefault(t, []).append(Union(a, b, t))

    def delete_union(self, t: Number) -> None:
        """Program 3.3: take back the union at time t. Of several, take the last one made."""
        if finite(t, "The time of a union") not in self._by_time:
            raise ValueError(f"There is no union at time {t}.")
        a, b, _ = self._by_time[t].pop()
        if not self._by_time[t]:
            del self._by_time[t]
        self.forest.cut(a, b)

    def same_set(self, a: Hashable, b: Hashable, t: Number) -> bool:
        """Program 3.1: a and b are together once the latest union on their path has happened."""
        t = query_time(t)
        latest = self.latest_union(a, b)
        return a == b or (latest is not None and latest.time <= t)

    def latest_union(self, a: Hashable, b: Hashable) -> Union | None:
        """The union that brings a and b together, or `None` if none does."""
        edge = self.forest.heaviest_edge(a, b)
        return None if edge is None else Union(*edge)

    def unions(self) -> list[Union]:
        """Every union, in order of time."""
        return [union for time in sorted(self._by_time) for union in self._by_time[time]]

    def _inner(self) -> Structure:
        return self.forest

    def _summary(self) -> dict[str, object]:
        return {"unions": sum(map(len, self._by_time.values()))}
