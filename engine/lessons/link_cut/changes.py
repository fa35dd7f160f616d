"""Runs operations on a link-cut tree, and takes each apart into accesses and changes of shape."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Literal

from ...forests import events
from ...forests.link_cut import RootedLinkCutForest
from ...scenes.forests.operations import ForestOperations
from ...scenes.forests.splay_stage import LinkCutStage
from ...trace import Event
from .heavy_light import HeavyLight

Kind = Literal["access", "evert", "link", "cut"]


@dataclass(frozen=True)
class Change:
    """An access of `vertex`, or what an evert, link or cut does after its accesses."""

    kind: Kind
    vertex: Hashable
    row: int
    before: HeavyLight
    after: HeavyLight
    splices: int

    @property
    def rise(self) -> int:
        """The change in the potential."""
        return len(self.after.waiting) - len(self.before.waiting)


class Recorder(LinkCutStage):
    """Has the `changes` that the operations in `rows` make, and the forest at their `start`."""

    def __init__(self, operations: ForestOperations, rows: range) -> None:
        super().__init__("", RootedLinkCutForest(), float)
        self.changes: list[Change] = []
        self._accessed: list[Hashable] = []  # the vertex of the access under way
        for row in range(rows.start):
            operations.perform(self, row)
        self.start = self._forest = HeavyLight(self.snapshot())
        self.recording = True
        for row in rows:
            self._row = row
            operations.perform(self, row)
        self.end = HeavyLight(self.snapshot())

    def narrate(self, event: Event) -> None:
        """Keep a change, if `event` ends one. Accesses never nest, and all else follows one."""
        match event:
            case events.Called("access", (vertex,)):
                self._forest, self._accessed, self.splices = (
                    HeavyLight(self.snapshot()),
                    [vertex],
                    0,
                )
            case events.Returned() if self._accessed and not self._routines:
                self._note("access", self._accessed.pop())
            case events.Reversed(vertex):
                self._note("evert", vertex)
            case events.Linked(child, _):
                self._note("link", child)
            case events.Detached(_, lower):
                self._note("cut", lower)

    def _note(self, kind: Kind, vertex: Hashable) -> None:
        after = HeavyLight(self.snapshot())
        self.changes.append(Change(kind, vertex, self._row, self._forest, after, self.splices))
        self._forest, self.splices = after, 0
