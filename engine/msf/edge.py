"""Edges, and the one order in which every structure compares them."""

from collections.abc import Hashable
from dataclasses import dataclass, field

from ..forests.exact import Exact, Number, exact, finite

Rank = tuple[Number, Number, int]


@dataclass(frozen=True, slots=True)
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

    def __post_init__(self) -> None:
        try:
            hash((self.u, self.v))
            weight, time = finite(self.weight, "its weight"), finite(self.time, "its time")
        except (TypeError, ValueError) as cause:
            raise ValueError(f"Cannot add the edge {self.u!r}-{self.v!r}: {cause}.") from None
        object.__setattr__(self, "weight", weight)
        object.__setattr__(self, "time", time)
        object.__setattr__(self, "rank", (weight, time, self.arrival))
        object.__setattr__(self, "term", exact(weight))

    def __lt__(self, other: "Edge") -> bool:
        return self.rank < other.rank
