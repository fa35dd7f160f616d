"""What the query and the rebuild share: real checkpoints that report each edge, and handles."""

from collections.abc import Iterator, Sequence
from typing import Any

from ...film.typeset import sub
from ...forests.exact import Number
from ...msf.edge import Edge
from ...msf.incremental import IncrementalMSF
from ...msf.spanning import Swap
from ...retro.squares import SquareCheckpoints
from ...scenes.words import named
from ..exercise import Marks, Operation, RefusedError, World
from ..handles import Handle, shown
from ..pictures.graphs import Graph, Row
from .edges import known_edge


class Watched(IncrementalMSF):
    """The structure in a checkpoint. It knows which edges it `holds`, and tells its world."""

    def __init__(self, world: "CheckpointsWorld") -> None:
        super().__init__()
        self.world = world
        self.holds: dict[Edge, None] = {}  # in the order in which they came
        self.before: frozenset[Edge] = frozenset()
        self.name = ""

    def apply(self, edge: Edge) -> Swap | None:
        """Add an edge."""
        swap = super().apply(edge)
        self.holds[edge] = None
        self.world.changed(self, edge, swap, True)
        return swap

    def undo(self, swap: Swap | None) -> None:
        """Take the latest edge back."""
        super().undo(swap)
        self.world.changed(self, self.holds.popitem()[0], swap, False)


class Receipt(Handle):
    """What `apply` gives, and `undo` takes."""

    noun = "a receipt"
    _edge: Edge
    _swap: Swap | None
    _of: Watched

    def __repr__(self) -> str:
        return f"<receipt for {named(self._edge)}>"


class Checkpoint(Handle):
    """A checkpoint, as a student's code sees it."""

    noun = "a checkpoint"
    _msf: Watched

    def __repr__(self) -> str:
        return self._msf.name

    @property
    def size(self) -> int:
        """How many edges it holds just now."""
        return len(self._msf.holds)

    def weight(self) -> Number:
        """The weight of its forest."""
        self._msf.world.active = self._msf
        return self._msf.get_msf_weight()

    def apply(self, edge: object) -> Receipt:
        """Add an edge of the timeline."""
        new = known_edge(edge, self._msf.world.positions, "apply")
        if new in self._msf.holds:
            raise RefusedError(f"{self} holds {named(new)} already.")
        receipt = Receipt()
        receipt._keep(_edge=new, _swap=self._msf.apply(new), _of=self._msf)
        return receipt

    def undo(self, receipt: object) -> None:
        """Take back the latest `apply` that is still in force."""
        if not isinstance(receipt, Receipt):
            raise RefusedError(f"undo needs what apply returned, and was given {shown(receipt)}.")
        edge, holds = receipt._edge, self._msf.holds
        if receipt._of is not self._msf or edge not in holds or "_spent" in vars(receipt):
            raise RefusedError(f"This receipt for {named(edge)} is spent, or is not from {self}.")
        if (latest := next(reversed(holds))) is not edge:
            raise RefusedError(
                f"{named(edge)} cannot be undone yet: {named(latest)} came after it. "
                "A rollback goes latest first."
            )
        receipt._keep(_spent=True)
        self._msf.undo(receipt._swap)


class Timeline(Handle):
    """The edges in order of time. Reading one is work, and a slice reads none until it is used."""

    noun = "the timeline"
    _world: "CheckpointsWorld"
    _span: range

    def __init__(self, world: "CheckpointsWorld", span: range) -> None:
        self._keep(_world=world, _span=span)

    def __repr__(self) -> str:
        return f"{len(self)} edges" if len(self) != 1 else "1 edge"

    def __len__(self) -> int:
        return len(self._span)

    def __iter__(self) -> Iterator[Edge]:
        return map(self.__getitem__, range(len(self)))

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return Timeline(self._world, self._span[index])
        if type(index) is not int or not -len(self) <= index < len(self):
            raise IndexError(f"the timeline has {self}, so it has no position {shown(index)}")
        self._world.work += 1
        return self._world.edges[self._span[index]]


class PausingCheckpoints(SquareCheckpoints[Edge, Watched]):
    """The paper's checkpoints, which leave out the rebuild at `pause` edges."""

    pause = 0

    def _after_operation(self) -> None:
        if len(self.timeline) != self.pause:
            super()._after_operation()


class CheckpointsWorld(World):
    """The work is the edges that are read from the timeline, applied and undone."""

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[Watched] = []
        self.edges: tuple[Edge, ...] = ()
        self.positions: dict[Edge, int] = {}
        self.active: Watched | None = None
        self.counts: tuple[int, ...] = ()
        self.reading = False  # whether the real routine runs, which reads each edge that it applies
        self.checkpoints = PausingCheckpoints(self.make)

    def make(self) -> Watched:
        """An empty structure, in a row of its own."""
        self.rows.append(Watched(self))
        return self.rows[-1]

    def prepare(self, setup: Sequence[Operation]) -> None:
        """Insert the edges. A query in the setup would change nothing."""
        for arrival, (kind, *fields) in enumerate(setup):
            if kind == "edge":
                u, v, weight, time = fields
                self.checkpoints.insert(Edge(u, v, weight, time, arrival))
        self.edges = tuple(self.checkpoints.timeline)
        self.positions = {edge: i for i, edge in enumerate(self.edges)}
        self.rows = [self.checkpoints[i] for i in range(len(self.checkpoints.sizes()))]
        for i, msf in enumerate(self.rows):
            msf.name, msf.before = sub("D", i), frozenset(msf.holds)

    def handle(self, msf: Watched) -> Checkpoint:
        """A handle on a checkpoint."""
        handle = Checkpoint()
        handle._keep(_msf=msf)
        return handle

    def arguments(self) -> tuple[list[Checkpoint], Timeline]:
        """The checkpoints and the timeline, for a call."""
        return [self.handle(msf) for msf in self.rows], Timeline(self, range(len(self.edges)))

    def changed(self, msf: Watched, edge: Edge, swap: Swap | None, applied: bool) -> None:
        """Count an `apply` or an `undo`, and report it."""
        self.work += 1 + (applied and self.reading)
        self.active = msf
        if not self.listener:
            return
        marks: dict[Any, Any] = {self.rows.index(msf): "focus", ("glow", edge): "focus"}
        if swap is not None:
            marks[edge] = "enter" if applied else "leave"
            marks[swap.left] = "leave" if applied else "enter"
        say = f"applies {named(edge)} to" if applied else f"undoes {named(edge)} in"
        self.moved(f"{say} {msf.name}", marks, self.box(msf, edge) if applied else None)

    def box(self, msf: Watched, edge: Edge) -> tuple[int, int]:
        """The row and the position of an edge in a checkpoint."""
        return self.rows.index(msf), self.positions[edge]

    def boxes(self, msf: Watched, edges: Sequence[Edge]) -> Marks:
        """Marks for edges that a checkpoint should not hold."""
        return {self.box(msf, edge): "leave" for edge in edges}

    def state(self) -> Graph:
        """The rows, and the forest of the checkpoint that was last used."""
        place, active = self.positions.__getitem__, self.active
        rows = tuple(
            Row(msf.name, frozenset(map(place, msf.holds)), frozenset(map(place, msf.before)))
            for msf in self.rows
        )
        held = sorted(sorted(row.holds) for row in rows if row.holds)
        given, forest = (active.holds, list(active)) if active else ({}, [])
        owner = active.name if active else ""
        return Graph(
            held, self.edges, frozenset(given), frozenset(forest), rows, self.counts, owner
        )
