"""A (1+ε)-approximate retroactive MSF from weight classes (Henzinger and Wu, section 3)."""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from fractions import Fraction

from sortedcontainers import SortedDict

from ..forests.exact import Number, finite
from ..forests.rows import TIMED, Loadable
from ..forests.structure import Structure
from ..msf.dynamic import DynamicMSF
from ..msf.edge import Edge
from ..msf.kruskal import kruskal
from ..msf.plain_dynamic import PlainDynamicMSF
from ..trace import Tracer
from .connectivity import RetroactiveConnectivity
from .events import ClassChanged

SMALLEST_EPSILON = Fraction(1, 1000)


@dataclass
class _Class:
    """The edges whose weight is at most one power of 1+ε, as a connectivity structure."""

    graph: RetroactiveConnectivity
    copies: dict[Edge, Edge] = field(default_factory=dict)
    originals: dict[int, Edge] = field(default_factory=dict)

    def add(self, edge: Edge) -> None:
        copy = self.copies[edge] = self.graph.add_edge(edge.u, edge.v, edge.time)
        self.originals[copy.arrival] = edge

    def cancel(self, edge: Edge) -> None:
        copy = self.copies.pop(edge)
        del self.originals[copy.arrival]
        self.graph.cancel(copy)


class ApproximateMSF(Structure, Loadable):
    """Class j holds every edge of weight at most (1+ε)^j. Weights must be positive.

    The paper scales weights to at least 1. Letting j be negative does the same. Only classes in
    which some weight lands are kept. An operation reaches each of them at most once, but the
    first edge of a class also fills it with every lighter edge: up to m insertions.

    >>> msf = ApproximateMSF(epsilon=1)
    >>> edges = [msf.add_edge("A", "B", 3, t=1), msf.add_edge("B", "C", 0.5, t=2)]
    >>> msf.get_msf_weight(2)
    4.5
    """

    _ROLES = TIMED

    def __init__(
        self,
        epsilon: Number = 0.25,
        *,
        dynamic: Callable[[], DynamicMSF] = PlainDynamicMSF,
        tracer: Tracer | None = None,
    ) -> None:
        self.epsilon = finite(epsilon, "ε")
        self._base = 1 + Fraction(str(self.epsilon))
        if self._base < 1 + SMALLEST_EPSILON:
            raise ValueError(f"ε must be at least {float(SMALLEST_EPSILON)}, not {epsilon}.")
        self.tracer = tracer
        self._dynamic = dynamic
        self._classes = SortedDict[int, _Class]()
        self._class_of: dict[Edge, int] = {}
        self._members = Counter[int]()
        self._arrivals = 0

    def weight_class(self, w: Number) -> int:
        """The least j with w <= (1+ε)^j."""
        weight = Fraction(w)
        j = math.ceil(_log(weight) / _log(self._base)) - 1  # the logarithms may be a little off
        while self._base**j < weight:
            j += 1
        return j

    def rounded(self, j: int) -> Fraction:
        """The weight that the edges of class j count as."""
        return self._base**j

    def add_edge(self, u: Hashable, v: Hashable, w: Number, t: Number) -> Edge:
        """Add the edge u-v of weight w at time t, to its own class and all heavier ones."""
        edge = Edge(u, v, w, t, self._arrivals)
        if edge.weight <= 0:
            raise ValueError(f"The approximation needs positive weights, and {u!r}-{v!r} has {w}.")
        self._arrivals += 1
        j = self.weight_class(edge.weight)
        if j not in self._classes:
            self._classes[j] = _Class(RetroactiveConnectivity(dynamic=self._dynamic))
            for lighter in (other for other, i in self._class_of.items() if i < j):
                self._classes[j].add(lighter)
        self._class_of[edge] = j
        self._members[j] += 1
        for i in self._classes.irange(j):
            self._classes[i].add(edge)
        self._report(edge, self._classes.irange(j), added=True)
        return edge

    def cancel(self, edge: Edge) -> None:
        """Make it so that `edge` was never added."""
        if edge not in self._class_of:
            raise ValueError(f"Cannot cancel {edge!r}: it is not in the history.")
        j = self._class_of.pop(edge)
        changed = list(self._classes.irange(j))
        for i in changed:
            self._classes[i].cancel(edge)
        self._members[j] -= 1
        if not self._members[j]:
            del self._classes[j]
        self._report(edge, changed, added=False)

    def class_counts(self, t: Number) -> dict[int, int]:
        """For each class j, a_j - a_(j-1): how many more forest edges it has than the one below."""
        counts, below = {}, 0
        for j, members in self._classes.items():
            size = members.graph.forest_size(t)
            counts[j], below = size - below, size
        return counts

    def get_msf_weight(self, t: Number) -> Number:
        """From the true weight to 1+ε times that, rounded to a float. One query for each class."""
        total = sum((n * self.rounded(j) for j, n in self.class_counts(t).items()), Fraction(0))
        return float(total) if not total or 1e-300 < total < 1e300 else total

    def get_msf(self, t: Number) -> list[Edge]:
        """A spanning forest that weighs no more than `get_msf_weight(t)`, lightest edge first."""
        candidates = {
            members.originals[copy.arrival].arrival: members.originals[copy.arrival]
            for members in self._classes.values()
            for copy in members.graph.spanning_forest(t)
        }
        return kruskal(candidates.values())

    def _summary(self) -> dict[str, object]:
        return {
            "epsilon": self.epsilon,
            "edges": len(self._class_of),
            "classes": len(self._classes),
        }

    def _report(self, edge: Edge, classes: Iterable[int], *, added: bool) -> None:
        if self.tracer:
            for j in classes:
                self.tracer(ClassChanged(j, edge, added))


def _log(number: Fraction) -> float:
    return math.log(number.numerator) - math.log(number.denominator)
