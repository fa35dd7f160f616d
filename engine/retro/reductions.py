"""Boolean matrix-vector products from retroactive operations (Henzinger and Wu, section 5).

Row i of the matrix lives at time i, for i = 1..n, and the vector at time 0. One query at time i
then gives entry i of the product. So O(n²) operations multiply n vectors, and each product is known
before the next vector arrives. A structure whose updates and queries both took O(n^(1-ε)) time
would therefore refute the OMv conjecture. Either one alone may be fast.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from ..forests.structure import Structure
from ..msf.edge import Edge
from ..trace import Event, Tracer
from .direct import has_perfect_matching, maximum_density
from .fully_retroactive import FullyRetroactiveMaxDegree, RetroactiveIncrementQueue
from .lifespans import LifespanGraph, LifespanMSF

Bits = Sequence[int]
Vertex = tuple[str, int]
"""A letter and an index from 1. The lone a and b have the index 0."""
Pair = tuple[Vertex, Vertex]


@dataclass(frozen=True, slots=True)
class Encoded(Event):
    """The graph now has a row at `time`, the vector at time 0, or its fixed part at time -1."""

    time: int
    added: int
    removed: int


@dataclass(frozen=True, slots=True)
class Asked(Event):
    """The query at `time` gave `value`. Against `threshold`, that makes the product's `bit`."""

    time: int
    value: Any
    threshold: Any
    bit: int


class Reduction(Structure, ABC):
    """`load` a square matrix, then `multiply` it by one vector after another."""

    def __init__(self, *, tracer: Tracer | None = None) -> None:
        self.tracer = tracer
        self.matrix: list[Bits] = []
        self.operations = self.queries = 0

    def load(self, matrix: Sequence[Bits]) -> None:
        """Write the rows into the history."""
        if self.matrix:
            raise ValueError("This reduction already has its matrix.")
        self.matrix = [self._bits(row, len(matrix)) for row in matrix]
        self._begin()
        for time in range(1, len(matrix) + 1):
            self._encoded(time, *self._write_row(time))

    def multiply(self, vector: Bits) -> list[int]:
        """Change the past to hold `vector`, and ask once at the time of each row."""
        vector, product = self._bits(vector, len(self.matrix)), []
        self._encoded(0, *self._write_vector(vector))
        for time in range(1, len(self.matrix) + 1):
            value, threshold, bit = self._ask(time, vector)
            self.queries += 1
            if self.tracer:
                self.tracer(Asked(time, value, threshold, int(bit)))
            product.append(int(bit))
        return product

    @abstractmethod
    def pairs_at(self, t: int) -> list[Pair]:
        """The edges of the graph at time t."""

    def _begin(self) -> None:
        """Create the edges that never change."""

    @abstractmethod
    def _write_row(self, time: int) -> tuple[int, int]:
        """Return how many edges were added, and how many removed."""

    @abstractmethod
    def _write_vector(self, vector: Bits) -> tuple[int, int]:
        """Likewise."""

    @abstractmethod
    def _ask(self, time: int, vector: Bits) -> tuple[Any, Any, bool]:
        """Return the query's value, what it is compared with, and the bit that this means."""

    def _summary(self) -> dict[str, object]:
        return {"n": len(self.matrix), "operations": self.operations, "queries": self.queries}

    def _encoded(self, time: int, added: int, removed: int) -> None:
        self.operations += added + removed
        if self.tracer:
            self.tracer(Encoded(time, added, removed))

    @staticmethod
    def _bits(bits: Bits, n: int) -> list[int]:
        if len(bits) != n or any(bit not in (0, 1) for bit in bits):
            raise ValueError(f"Each row and vector needs {n} entries of 0 or 1, not {bits!r}.")
        return [int(bit) for bit in bits]


@dataclass(frozen=True)
class Gadget:
    """Figure 5.1. An entry equal to `drawn` becomes an edge from u_j: to b for a row, else to a.

    With `private`, each u_j has its own a_j and b_j. `fixed` names the edges that are always
    there. `ask` takes the graph, the time, the number of ones in the row and the vector, and n.
    """

    ask: Callable[[Any, int, int, int], tuple[Any, Any, bool]]
    private: bool = True
    fixed: tuple[str, ...] = ()
    drawn: int = 1
    graph: Callable[[], LifespanGraph[Any]] = LifespanGraph


class DeletingReduction(Reduction):
    """Theorem 5.1: each row deletes the edges of the last, and each vector cancels the last's."""

    def __init__(self, gadget: Gadget, *, tracer: Tracer | None = None) -> None:
        super().__init__(tracer=tracer)
        self._gadget, self._graph = gadget, gadget.graph()
        self._row: list[Edge] = []
        self._vector: list[Edge] = []

    def pairs_at(self, t: int) -> list[Pair]:
        """The edges of the graph at time t."""
        edges: list[Any] = self._graph.edges_at(t)
        return [(edge.u, edge.v) for edge in edges]

    def _begin(self) -> None:
        indexes = range(1, len(self.matrix) + 1) if self._gadget.private else [0]
        pairs = [((x, j), (y, j)) for j in indexes for x, y in map(tuple, self._gadget.fixed)]
        for u, v in pairs:
            self._graph.add_edge(u, v, 1, -1)
        if pairs:
            self._encoded(-1, len(pairs), 0)

    def _write_row(self, time: int) -> tuple[int, int]:
        old = self._row
        for edge in old:
            self._graph.delete_edge(edge, time)
        self._row = self._draw(self.matrix[time - 1], "b", time)
        return len(self._row), len(old)

    def _write_vector(self, vector: Bits) -> tuple[int, int]:
        old = self._vector
        for edge in old:
            self._graph.cancel(edge)
        self._vector = self._draw(vector, "a", 0)
        return len(self._vector), len(old)

    def _summary(self) -> dict[str, object]:
        return {"query": self._gadget.ask.__name__.lstrip("_")} | super()._summary()

    def _draw(self, bits: Bits, side: str, time: int) -> list[Edge]:
        return [
            self._graph.add_edge(("u", j), (side, j * self._gadget.private), 1, time)
            for j, bit in enumerate(bits, 1)
            if bit == self._gadget.drawn
        ]

    def _ask(self, time: int, vector: Bits) -> tuple[Any, Any, bool]:
        ones = sum(self.matrix[time - 1]) + sum(vector)
        return self._gadget.ask(self._graph, time, ones, len(vector))


class DegreeReduction(Reduction):
    """Theorem 5.2: nothing is ever deleted. Further insertions even out the degrees instead."""

    def __init__(self, *, tracer: Tracer | None = None) -> None:
        super().__init__(tracer=tracer)
        self._degrees = FullyRetroactiveMaxDegree()
        self._vectors: list[Bits] = []
        self._inserted: list[tuple[int, Pair]] = []

    def pairs_at(self, t: int) -> list[Pair]:
        """The edges of the graph at time t."""
        return [pair for time, pair in self._inserted if time <= t]

    def _write_row(self, time: int) -> tuple[int, int]:
        return self._write(self.matrix[:time], "b", time)

    def _write_vector(self, vector: Bits) -> tuple[int, int]:
        self._vectors.append(vector)
        return self._write(self._vectors, "a", 0)

    def _write(self, so_far: Sequence[Bits], side: str, time: int) -> tuple[int, int]:
        """Fill in the zeros of the one before, then add the ones of the latest. Indices wrap."""
        i, n = len(so_far), len(self.matrix)
        wanted = [(j, j + i - 1) for j in range(n) if so_far[-1][j]]
        if i > 1:
            wanted[:0] = [(j, j + i - 2) for j in range(n) if not so_far[-2][j]]
        for j, other in wanted:
            pair = (("u", j + 1), (side, other % n + 1))
            self._inserted.append((time, pair))
            self._insert(pair, time)
        return len(wanted), 0

    def _insert(self, pair: Pair, time: int) -> None:
        self._degrees.add_edge(*pair, time)

    def _largest(self, time: int) -> int:
        return self._degrees.max_degree(time)

    def _ask(self, time: int, vector: Bits) -> tuple[Any, Any, bool]:
        largest, top = self._largest(time), time + len(self._vectors)
        return largest, top, largest == top


class QueueReduction(DegreeReduction):
    """Theorem 5.3: the same, with each degree as a key in a priority queue with increments."""

    def __init__(self, *, tracer: Tracer | None = None) -> None:
        super().__init__(tracer=tracer)
        self._queue = RetroactiveIncrementQueue()

    def _insert(self, pair: Pair, time: int) -> None:
        for vertex in pair:
            self._queue.increase_key(vertex, time)
        self.operations += 1  # an edge is two increments

    def _largest(self, time: int) -> int:
        return self._queue.find_max(time)


def _connected(graph: LifespanMSF, t: int, ones: int, n: int) -> tuple[Any, Any, bool]:
    joined = graph.connected(("a", 0), ("b", 0), t)
    return joined, True, joined


def _forest_size(graph: LifespanMSF, t: int, ones: int, n: int) -> tuple[Any, Any, bool]:
    size = len(graph.get_msf(t))
    return size, ones + 1, size < ones + 1


def _matching_size(graph: LifespanGraph[Any], t: int, ones: int, n: int) -> tuple[Any, Any, bool]:
    size = len(graph.maximal_matching(t))
    return size, ones, size < ones


def _perfect(graph: LifespanGraph[Any], t: int, ones: int, n: int) -> tuple[Any, Any, bool]:
    vertices = [(letter, j) for letter in "aubc" for j in range(1, n + 1)]
    perfect = has_perfect_matching(vertices, graph.edges_at(t))
    return perfect, False, not perfect


def _density(graph: LifespanGraph[Any], t: int, ones: int, n: int) -> tuple[Any, Any, bool]:
    density = maximum_density(graph.edges_at(t))
    return density, 1, density >= 1


REDUCTIONS: dict[str, Callable[..., Reduction]] = {
    "connectivity": partial(DeletingReduction, Gadget(_connected, False, graph=LifespanMSF)),
    "msf_size": partial(DeletingReduction, Gadget(_forest_size, False, ("ab",), graph=LifespanMSF)),
    "maximal_matching": partial(DeletingReduction, Gadget(_matching_size)),
    "perfect_matching": partial(DeletingReduction, Gadget(_perfect, fixed=("ca", "cb"), drawn=0)),
    "density": partial(DeletingReduction, Gadget(_density, fixed=("ab",))),
    "max_degree": DegreeReduction,
    "priority_queue": QueueReduction,
}
"""Makes each reduction, by name.

>>> reduction = REDUCTIONS["connectivity"]()
>>> reduction.load([[1, 0], [0, 1]])
>>> reduction.multiply([0, 1])
[0, 1]
"""
