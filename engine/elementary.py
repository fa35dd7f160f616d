"""The two textbook examples of amortised cost. Each reports every cell that it writes."""

from dataclasses import dataclass

from .trace import Event, Tracer


@dataclass(frozen=True, slots=True)
class Written(Event):
    """Cell `index` was written: one unit of cost. A `copy` moves an old item to a new array."""

    index: int
    copy: bool = False


class DoublingArray:
    """A stack in an array that moves to one twice as long when it is full, and never shrinks.

    Any n operations from empty write fewer than 3n cells.

    >>> array = DoublingArray()
    >>> for item in "abc":
    ...     array.append(item)
    >>> array.cells
    ['a', 'b', 'c', None]
    """

    def __init__(self, *, tracer: Tracer | None = None) -> None:
        self.cells: list[object] = [None]
        self.size = 0
        self.tracer = tracer

    def append(self, item: object) -> None:
        """Put `item` after the last one."""
        if self.size == len(self.cells):
            old, self.cells = self.cells, [None] * (2 * self.size)
            for index, moved in enumerate(old):
                self._write(index, moved, copy=True)
        self.size += 1
        self._write(self.size - 1, item)

    def pop(self) -> object:
        """Take the last item out, and return it."""
        if not self.size:
            raise ValueError("The array is empty, so there is nothing to pop.")
        self.size -= 1
        item = self.cells[self.size]
        self._write(self.size, None)
        return item

    def _write(self, index: int, item: object, copy: bool = False) -> None:
        self.cells[index] = item
        if self.tracer:
            self.tracer(Written(index, copy))


class BinaryCounter:
    """A number as a list of `bits`, lowest first.

    Any n increments from 0 flip fewer than 2n bits. With decrements, that bound is lost.

    >>> counter = BinaryCounter()
    >>> for _ in range(6):
    ...     counter.increment()
    >>> counter.bits
    [0, 1, 1]
    """

    def __init__(self, *, tracer: Tracer | None = None) -> None:
        self.bits: list[int] = []
        self.tracer = tracer

    def increment(self) -> None:
        """Add 1: clear the 1s at the low end, and set the first 0."""
        index = 0
        while index < len(self.bits) and self.bits[index] == 1:
            self._flip(index)
            index += 1
        if index == len(self.bits):
            self.bits.append(0)
        self._flip(index)

    def decrement(self) -> None:
        """Subtract 1: set the 0s at the low end, and clear the first 1."""
        if not any(self.bits):
            raise ValueError("The counter is at 0, so it cannot go down.")
        index = 0
        while self.bits[index] == 0:
            self._flip(index)
            index += 1
        self._flip(index)

    def _flip(self, index: int) -> None:
        self.bits[index] = 1 - self.bits[index]
        if self.tracer:
            self.tracer(Written(index))
