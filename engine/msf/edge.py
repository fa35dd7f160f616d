"""Edges, and the one order in which every structure compares them."""

from collections.abc import Hashable
from dataclasses import dataclass, field, fields

from ..forests.exact import Exact, Number, exact, finite

Rank = tuple[Number, Number, int]


@dataclass(frozen=True, slots=True, init=False)
class Edge:
    """The edge u-v, added at `time`. `arrival` counts the edges that its structure got before.

    Edges compare by `rank`, which is (weight, time, arrival). No two edges of a structure tie,
    so its minimum spanning forest is unique.

    >>> Edge("A", "B", 4, time=1) < Edge("B", "C", 4, time=2)
    True
    """

    u: Hashable = None
    v: Hashable = None
    weight: Number = 1
    time: Number = 0
    arrival: int = field(default=0, repr=False)
    rank: Rank = field(init=False, repr=False, compare=False)
    term: int | Exact = field(init=False, repr=False, compare=False)  # the weight, for exact sums

    def __init__(
        self,
        u: Hashable = None,
        v: Hashable = None,
        weight: Number = 1,
        time: Number = 0,
        arrival: int = 0,
    ) -> None:
        try:
            hash((u, v))
            if type(weight) is not int or type(time) is not int:
                weight, time = finite(weight, "its weight"), finite(time, "its time")
        except (TypeError, ValueError) as cause:
            raise ValueError(f"Cannot add the edge {u!r}-{v!r}: {cause}.") from None
        _set_u(self, u)
        _set_v(self, v)
        _set_weight(self, weight)
        _set_time(self, time)
        _set_arrival(self, arrival)
        _set_rank(self, (weight, time, arrival))
        _set_term(self, exact(weight))

    def __lt__(self, other: "Edge") -> bool:
        return self.rank < other.rank


# The slots' own setters, which are quicker than the `object.__setattr__` of a frozen dataclass.
_set_u, _set_v, _set_weight, _set_time, _set_arrival, _set_rank, _set_term = (
    vars(Edge)[each.name].__set__ for each in fields(Edge)
)
