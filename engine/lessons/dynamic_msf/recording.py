"""Runs one deletion, and keeps what the structure held at each moment of its searches."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from ...msf import events
from ...msf.dynamic import DynamicMSF
from ...msf.edge import Edge
from ...msf.holm import HolmDynamicMSF
from ...msf.holm.decremental import Held
from ...msf.kruskal import DisjointSets
from ...trace import Event

MOST_MOMENTS = 30
_MOMENTS = (
    events.SlotFilled,
    events.LevelSearched,
    events.Examined,
    events.Raised,
    events.Reconnected,
)


class State(NamedTuple):
    """The spare edges that are on no level are `loose`: all of the plain method's, or the waiting.

    `sizes` counts the spare edges of each of Holm's slots. One `slot` is looked into: it has
    `held` on so many `vertices`.
    """

    work: int
    loose: Sequence[Edge]
    sizes: Sequence[int] = ()
    slot: int | None = None
    held: Sequence[Held] = ()
    vertices: int = 0


class Moment(NamedTuple):
    """An `event`, and the `state` after it. The search is on `level`, at the smaller `half`."""

    event: Event
    state: State
    level: int
    half: Sequence[Hashable]


def state_of(msf: DynamicMSF, slot: int | None) -> State:
    """What `msf` holds now. If `slot` has no edges, the fullest slot is looked into."""
    if not isinstance(msf, HolmDynamicMSF):
        forest = {edge.arrival for edge in msf}
        spares = [e for e in msf.edges() if e.arrival not in forest and e.u != e.v]
        return State(msf.work, spares)
    slots = msf.slots()
    sizes = [len(each.spares) for each in slots]
    if slot is None or not slots[slot].count_vertices():
        slot = sizes.index(max(sizes)) if any(sizes) else None
    if slot is None:
        return State(msf.work, msf.waiting(), sizes)
    held = slots[slot].held()
    sizes[slot] = sum(each.spare for each in held)  # in mid-search, `spares` lags by one
    return State(msf.work, msf.waiting(), sizes, slot, held, slots[slot].count_vertices())


class Recording:
    """Deletes `edge`. Only Holm's structure has `moments`, and past the first few are `untold`."""

    def __init__(self, msf: DynamicMSF, edge: Edge) -> None:
        self.moments: list[Moment] = []
        self.examined: list[Edge] = []
        self.untold = self.rises = self.candidates = 0
        self._msf, self._slot, self._level = msf, 0, 0
        self._half: list[Hashable] = []
        msf.tracer = self._hear
        self.found = msf.remove(edge).entered
        msf.tracer = None

    def _hear(self, event: Event) -> None:
        if isinstance(event, events.Examined):
            self.examined.append(event.edge)
        self.rises += isinstance(event, events.Raised)
        self.candidates += isinstance(event, events.Reconnected)
        if isinstance(event, events.SlotFilled | events.SlotAsked):
            self._slot = event.slot
        if not isinstance(event, _MOMENTS) or not isinstance(self._msf, HolmDynamicMSF):
            return
        # The cut-off comes before a look or a level, so each that is told has its outcome.
        unfinished = not self.untold and self.moments and self._follows_on(event)
        if len(self.moments) >= MOST_MOMENTS and not unfinished:
            self.untold += 1
            return
        state = state_of(self._msf, self._slot)
        if isinstance(event, events.LevelSearched):
            self._level, self._half = event.level, _tree_of(event.vertex, state.held, event.level)
        self.moments.append(Moment(event, state, self._level, self._half))

    def _follows_on(self, event: Event) -> bool:
        if isinstance(self.moments[-1].event, events.LevelSearched):
            return isinstance(event, events.Examined)
        return isinstance(event, events.Raised | events.Reconnected)


def _tree_of(vertex: Hashable, held: Sequence[Held], level: int) -> list[Hashable]:
    """The vertices of one tree of F_`level`."""
    forest, trees = [e.ends for e in held if not e.spare and e.level >= level], DisjointSets()
    for ends in forest:
        trees.unite(*ends)
    vertices = {vertex, *(v for ends in forest for v in ends)}
    return sorted((v for v in vertices if trees.find(v) == trees.find(vertex)), key=str)
