"""A scenario: what the user did, in the order in which they did it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from typing import Self

from .edge_fates import Fates, edge_fates
from .limits import limit
from .operations import AddEdge, Operation
from .progress import tracked
from .values import Clock, InputError

Point = tuple[float, float]


@dataclass(frozen=True)
class Scenario:
    """An immutable list of operations, with what is needed to show it.

    `positions` have x to the right and y upwards, in any unit. With `to_scale` they are a map,
    and keep their proportions. The first `given` operations came with the example or the file;
    the rest are the user's edits. The first `setup` only prepare the structure, and lessons
    that play operations one by one start after them. An attempt at a `challenge` has its id.
    """

    kind: str = "graph"
    title: str = ""
    operations: tuple[Operation, ...] = ()
    clock: Clock = "number"
    positions: Mapping[str, Point] = field(default_factory=dict)
    to_scale: bool = False
    given: int = 0
    setup: int = 0
    challenge: str = ""

    def __post_init__(self) -> None:
        if len(self.edges) > limit().edges:
            raise InputError(f"A scenario can have at most {limit().edges:,} edges.")
        if len(self.vertices) > limit().vertices:
            raise InputError(f"A scenario can have at most {limit().vertices:,} vertices.")
        if len(self.operations) > limit().operations:
            raise InputError(f"A scenario can have at most {limit().operations:,} operations.")
        self.fates  # noqa: B018 (an illegal operation on an edge raises here)

    @cached_property
    def edges(self) -> list[AddEdge]:
        """The edge additions, in order of arrival."""
        return [operation for operation in self.operations if isinstance(operation, AddEdge)]

    @cached_property
    def vertices(self) -> list[str]:
        """The vertices, in order of first mention."""
        mentions = (operation.vertices() for operation in self._tracked("Listing the vertices"))
        return list(dict.fromkeys(chain.from_iterable(mentions)))

    @cached_property
    def fates(self) -> Fates:
        """Which edges are deleted, and which cancelled."""
        return edge_fates(self._tracked("Checking the closures"), self.clock)

    def _tracked(self, doing: str) -> Iterable[Operation]:
        return tracked(self.operations, doing, len(self.operations))

    def then(self, operation: Operation) -> Self:
        """This scenario with one more operation."""
        return replace(self, operations=(*self.operations, operation))

    def cut_to(self, count: int) -> Self:
        """This scenario with only its first `count` operations."""
        given, setup = min(self.given, count), min(self.setup, count)
        return replace(self, operations=self.operations[:count], given=given, setup=setup)

    def without_edits(self) -> Self:
        """This scenario as it was opened."""
        return self.cut_to(self.given)
