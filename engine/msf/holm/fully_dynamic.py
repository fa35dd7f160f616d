"""The reduction from insertions and deletions to deletions alone.

Each slot keeps the MSF of a subgraph, and each spare edge of the graph is spare in exactly one
slot, or is waiting for one. The replacement for a deleted edge belongs to the new MSF of the
graph, and so to the new MSF of any subgraph that has it. Its own slot therefore reports it.

A deletion sends at most one edge from each of the O(log m) slots back to wait. From there an
edge climbs through O(log m) slots, and costs O(log² n) in each: O(log⁴ n) in all.
"""

from collections.abc import Sequence

from ...forests.base import ForestSource
from ...forests.stt.forest import STTForest
from ...trace import Tracer
from ..dynamic import Change, DynamicMSF
from ..edge import Edge, Rank
from ..events import SlotAsked, SlotFilled
from .slot import Slot
from .snapshot import Snapshot


class HolmDynamicMSF(DynamicMSF):
    """An operation takes O(log⁴ n) amortised time, while m is polynomial in n.

    >>> msf = HolmDynamicMSF()
    >>> light, heavy = msf.add_edge("A", "B", 1), msf.add_edge("A", "B", 5)
    >>> msf.remove(light).entered == heavy
    True
    """

    def __init__(self, forest: ForestSource = STTForest, *, tracer: Tracer | None = None) -> None:
        super().__init__(forest, tracer=tracer)
        self._slots: list[Slot] = []
        self._waiting: dict[Rank, Edge] = {}
        # Candidates are tested here and not in `self.forest`, so that the steps are counted.
        self._present = Snapshot((), self)

    def slots(self) -> Sequence[Slot]:
        """The decremental structures, to look at. Slot j holds at most 2^j spare edges."""
        return tuple(self._slots)

    def waiting(self) -> list[Edge]:
        """The spare edges that are in no slot yet."""
        return list(self._waiting.values())

    def _added(self, change: Change) -> None:
        self.work += 1
        spare = change.edge if change.entered is None else change.left
        if spare is not None:
            self._waiting[spare.rank] = spare
        if change.entered is not None:
            self._note(change.entered, change.left)

    def _removed_spare(self, edge: Edge) -> None:
        self.work += 1
        self._waiting.pop(edge.rank, None)
        self._delete_everywhere(edge)  # a slot may still have it as a tree edge

    def _replace(self, edge: Edge) -> Edge | None:
        waiting, self._waiting = self._waiting, {}
        if waiting:
            self._place(waiting, edge)
        self._note(None, edge)
        self._delete_everywhere(edge)
        best = None
        for candidate in self._waiting.values():
            self.work += 1
            if (best is None or candidate < best) and self._reconnects(candidate):
                best = candidate
        if best is not None:
            del self._waiting[best.rank]
            self._note(best, None)
        return best

    def _place(self, spares: dict[Rank, Edge], just_cut: Edge) -> None:
        """Merge `spares` and slots 0 to j into slot j, for the least j that has room.

        As j - 1 has no room, over half of those edges come from below, and pay for the rest.
        The snapshots have not yet heard of the edge `just_cut`.
        """
        j = 0
        while True:
            self.work += 1
            if j == len(self._slots):
                self._slots.append(Slot([*self, just_cut], self))
            spares |= self._slots[j].drain()
            if len(spares) <= 2**j:
                self._slots[j].fill(spares.values())
                if self.tracer:
                    self.tracer(SlotFilled(j))
                return
            j += 1

    def _delete_everywhere(self, edge: Edge) -> None:
        """A local replacement is no longer spare in its slot, so it waits for another."""
        for j, slot in enumerate(self._slots):
            if self.tracer:
                self.tracer(SlotAsked(j))
            if (replacement := slot.delete(edge)) is not None:
                self._waiting[replacement.rank] = replacement

    def _reconnects(self, candidate: Edge) -> bool:
        """A slot's forest is out of date, so its replacement need not cross the real gap."""
        self._present.catch_up()
        return not self._present.connected(candidate.u, candidate.v)

    def _note(self, entered: Edge | None, left: Edge | None) -> None:
        self._present.note(entered, left)
        for slot in self._slots:
            slot.snapshot.note(entered, left)
