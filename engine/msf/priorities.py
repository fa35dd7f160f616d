"""Random priorities for vertices, which Zip and the Staircase both point along."""

from collections.abc import Hashable
from random import Random


class Priorities(dict[Hashable, int]):
    """Numbers each vertex from 0 when it is first looked up, and draws its priority.

    No two priorities are equal. With a `seed`, they depend only on the order of first mention.
    """

    def __init__(self, seed: int | None = None) -> None:
        self.names: list[Hashable] = []
        self.priority: list[float] = []
        self._drawn: set[float] = set()
        self._random = Random(seed)

    def __missing__(self, vertex: Hashable) -> int:
        while (priority := self._random.random()) in self._drawn:
            pass
        self._drawn.add(priority)
        self.priority.append(priority)
        self.names.append(vertex)
        number = self[vertex] = len(self)
        return number

    def by_name(self) -> dict[Hashable, float]:
        """The priority of each vertex."""
        return dict(zip(self.names, self.priority, strict=True))
