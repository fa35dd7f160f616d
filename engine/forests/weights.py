"""How the weights along a path combine (Berendsohn, section 5 and Appendix C).

>>> from .. import STTForest
>>> forest = STTForest(weights=Monoid(math.gcd, 0))
>>> forest.link("A", "B", 12)
>>> forest.link("B", "C", 18)
>>> forest.path_weight("A", "C")
6
"""

import itertools
import math
import operator
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any

from .exact import exact, finite, plain

WeightedEdge = tuple[Hashable, Hashable, Any]
_links = itertools.count()


@dataclass(frozen=True, repr=False)
class Monoid:
    """Weights with an associative and commutative `combine`. The empty path weighs `identity`.

    A forest stores `lift(u, v, w)` for the edge u-v of weight w, and answers a path query with
    `lower` of what it combined. Both leave the value alone when they are not given. A stored
    value is never `None`. If it remembers its heaviest edge, `heaviest` reads that as (u, v, w).
    """

    combine: Callable[[Any, Any], Any]
    identity: Any = None
    lift: Callable[[Hashable, Hashable, Any], Any] | None = field(default=None, kw_only=True)
    lower: Callable[[Any], Any] | None = field(default=None, kw_only=True)
    heaviest: Callable[[Any], WeightedEdge] | None = field(default=None, kw_only=True)

    def stored(self, u: Hashable, v: Hashable, w: Any) -> Any:
        """What a forest stores for an edge. Raise `ValueError` for a weight that does not fit."""
        if w is None:
            raise ValueError(f"The edge {u!r}-{v!r} needs a weight.")
        return w if self.lift is None else self.lift(u, v, w)

    def answer(self, stored: Any) -> Any:
        """The weight that a stored value stands for."""
        return stored if self.lower is None else self.lower(stored)

    def __repr__(self) -> str:
        for name, weights in _BUILT_IN.items():
            if weights == self:
                return name
        combine = getattr(self.combine, "__name__", self.combine)
        return f"<{type(self).__name__} combine={combine} identity={self.identity!r}>"

    def __getstate__(self) -> tuple[dict[str, Any], int]:
        return vars(self), next(_links)

    def __setstate__(self, state: tuple[dict[str, Any], int]) -> None:
        """Links are numbered to break ties. In another process, go on from the pickled number."""
        global _links
        fields, links = state
        vars(self).update(fields)
        if next(_links) < links:
            _links = itertools.count(links)


@dataclass(frozen=True, repr=False)
class Group(Monoid):
    """A monoid in which `subtract` undoes `combine`. An STT then needs one distance a node."""

    subtract: Callable[[Any, Any], Any] = operator.sub


def _number(u: Hashable, v: Hashable, w: object) -> Any:
    return w if type(w) is int else finite(w, f"The weight of the edge {u!r}-{v!r}")


def _term(u: Hashable, v: Hashable, w: object) -> Any:
    return exact(_number(u, v, w))


def _ranked(u: Hashable, v: Hashable, w: object) -> Any:
    """Of two edges of one weight the later link is the heavier, whatever the tree's shape."""
    return _number(u, v, w), next(_links), u, v


def _edge(ranked: Any) -> WeightedEdge:
    w, _, u, v = ranked
    return u, v, w


def _weight(ranked: Any) -> Any:
    return ranked[0]


def _pair(u: Hashable, v: Hashable, w: object) -> Any:
    return _term(u, v, w), _ranked(u, v, w)


def _combine_pairs(a: Any, b: Any) -> Any:
    return a[0] + b[0], max(a[1], b[1])


def _pair_sum(pair: Any) -> Any:
    return plain(pair[0])


def _pair_edge(pair: Any) -> WeightedEdge:
    return _edge(pair[1])


SUM = Group(operator.add, 0, lift=_term, lower=plain)
"""The sum of the weights, free of drift."""

SUM_MONOID = Monoid(operator.add, 0, lift=_term, lower=plain)
"""The same sum, kept without subtraction."""

MAXIMUM = Monoid(max, -math.inf, lift=_ranked, lower=_weight, heaviest=_edge)
"""The largest weight, and the edge that has it."""

SUM_AND_MAXIMUM = Monoid(_combine_pairs, 0, lift=_pair, lower=_pair_sum, heaviest=_pair_edge)
"""The sum, and the heaviest edge beside it."""

_BUILT_IN = {
    "SUM": SUM,
    "SUM_MONOID": SUM_MONOID,
    "MAXIMUM": MAXIMUM,
    "SUM_AND_MAXIMUM": SUM_AND_MAXIMUM,
}
