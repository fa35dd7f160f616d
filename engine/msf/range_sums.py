"""Square-root decomposition at its simplest (Noronha, section 5.1)."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import isqrt

from ..forests.exact import Number, exact, finite, plain
from ..forests.structure import Structure
from ..trace import Event, Tracer


@dataclass(frozen=True, slots=True)
class Summed(Event):
    """A range sum took in the items from `start` to before `stop`, and is now `total`."""

    start: int
    stop: int
    whole_block: bool
    total: Number


class RangeSums(Structure):
    """A list in blocks of about √n, each with its sum. Positions count from 0.

    >>> sums = RangeSums([3, 1, 4, 1, 5, 9, 2, 6, 5])
    >>> sums.update_value(4, 0)
    >>> sums.find_sum(2, 7)
    22
    """

    def __init__(self, values: Iterable[Number] = (), *, tracer: Tracer | None = None) -> None:
        self.values = [finite(value, "Each value") for value in values]
        self.block = max(1, isqrt(len(self.values)))
        self.tracer = tracer
        starts = range(0, len(self.values), self.block)
        self._sums = [sum(map(exact, self.values[i : i + self.block])) for i in starts]

    def block_sums(self) -> list[Number]:
        """The sum of each block."""
        return [plain(total) for total in self._sums]

    def update_value(self, index: int, value: Number) -> None:
        """Change one item, and the sum of its block. O(1)."""
        self._check(index, index)
        value = finite(value, "The value")
        self._sums[index // self.block] += exact(value) - exact(self.values[index])
        self.values[index] = value

    def find_sum(self, left: int, right: int) -> Number:
        """The sum from `left` to `right` inclusive: whole blocks, and the loose ends. O(√n)."""
        self._check(left, right)
        total, start = exact(0), left
        while start <= right:
            stop = min(start + self.block, len(self.values))
            whole = start % self.block == 0 and stop <= right + 1
            stop = stop if whole else start + 1
            total += self._sums[start // self.block] if whole else exact(self.values[start])
            if self.tracer:
                self.tracer(Summed(start, stop, whole, plain(total)))
            start = stop
        return plain(total)

    def _summary(self) -> dict[str, object]:
        return {"items": len(self.values), "block": self.block}

    def _check(self, left: int, right: int) -> None:
        if not 0 <= left <= right < len(self.values):
            raise ValueError(f"{left} to {right} is not a range of {len(self.values)} items.")
