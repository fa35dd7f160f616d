"""How the weights along a path combine (Berendsohn, section 5 and Appendix C).

>>> from .. import STTForest
>>> forest = STTForest(weights=Monoid(math.gcd, 0))
>>> forest.link("A", "B", 12)
>>> forest.link("B", "C", 18)
>>> forest.path_weight("A", "C")
6
"""

import math
import operator
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any

from .exact import exact, finite, plain


@dataclass(frozen=True)
class Monoid:
    """Weights with an associative and commutative `combine`. The empty path weighs `identity`.

    A forest stores `lift(u, v, w)` for the edge u-v of weight w, and answers a path query with
    `lower` of what it combined. Both leave the value alone when they are not given. A stored
    value is never `None`.
    """

    combine: Callable[[Any, Any], Any]
    identity: Any = None
    lift: Callable[[Hashable, Hashable, Any], Any] | None = field(default=None, kw_only=True)
    lower: Callable[[Any], Any] | None = field(default=None, kw_only=True)


@dataclass(frozen=True)
class Group(Monoid):
    """A monoid in which `subtract` undoes `combine`. An STT then needs one distance a node."""

    subtract: Callable[[Any, Any], Any] = operator.sub


def _number(u: Hashable, v: Hashable, w: object) -> Any:
    return w if type(w) is int else finite(w, f"The weight of the edge {u!r}-{v!r}")


def _term(u: Hashable, v: Hashable, w: object) -> Any:
    return exact(_number(u, v, w))


SUM = Group(operator.add, 0, lift=_term, lower=plain)
"""The sum of the weights, free of drift."""

SUM_MONOID = Monoid(operator.add, 0, lift=_term, lower=plain)
"""The same sum, kept without subtraction."""

MAXIMUM = Monoid(max, -math.inf, lift=_number)
"""The largest weight."""
