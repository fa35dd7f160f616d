"""From the even spacing at k², through the insertions that skew it."""

from collections.abc import Sequence
from itertools import pairwise
from math import isqrt

from ...film.model import Callee, Code
from ...film.typeset import count, listing
from ...msf.edge import Edge
from ...msf.incremental import IncrementalMSF
from ...retro import events
from ...scenes.graphs.calls import insertion_frame, into_checkpoint
from ...scenes.graphs.rebuild_scene import RebuildScene
from ...scenes.words import named
from ...trace import Event

BETWEEN = Code(
    "from one rebuild to the next",
    {
        "even": "at m = k², Dᵢ holds i·k updates",
        "loop": "for each of 2k+1 insertions:",
        "apply": "  add it to each Dᵢ past its time",
        "due": "at m = (k+1)², rebuild()",
    },
)
_ONE_BY_ONE_UP_TO = 19


class LeadUp:
    """Inserts `edges` into the checkpoints of `scene`, which have just been rebuilt.

    If the last edge completes a square, the scene goes on to film that rebuild. `steps` says in
    which step each edge is shown, by arrival.
    """

    def __init__(self, scene: RebuildScene[IncrementalMSF], edges: Sequence[Edge]) -> None:
        self.scene, self.edges = scene, edges
        self.k = isqrt(len(scene.checkpoints.timeline))
        self.steps: dict[int, int] = {}

    def play(self) -> None:
        """Film it all."""
        scene, k = self.scene, self.k
        say = (
            f"At m = {k * k:,} = {k}² the checkpoints are evenly spaced: Dᵢ holds the first i·{k} "
            f"updates, and stores their forest. Now watch the next insertions."
        )
        self._step("even", say if k else "There is no update yet, and D₀ is empty.", "even", -1)
        if len(self.edges) <= _ONE_BY_ONE_UP_TO:
            for edge in self.edges:
                self._insert(edge)
            return
        for edge in self.edges[:-1]:
            scene.checkpoints.insert(edge)
            self.steps[edge.arrival] = len(scene.film.steps)
        say = (
            f"{len(self.edges) - 1} insertions come, shown here in one step. Each lengthens the "
            "checkpoints that reach past it."
        )
        self._step("skew:all", f"{say} {self._spacing()}", "loop", -1)
        self._insert(self.edges[-1])

    def _insert(self, edge: Edge) -> None:
        """The step comes once the checkpoints have the edge, and before any rebuild."""
        reached: list[int] = []
        self.scene.film.stack = [insertion_frame(self.scene.history, edge)]

        def trace(event: Event) -> None:
            if isinstance(event, events.Reached):
                reached.append(event.index)
            elif isinstance(event, events.RebuildPlanned):
                self._show(edge, reached)

        self.scene.run(lambda: self.scene.checkpoints.insert(edge), trace)
        if edge.arrival not in self.steps:
            self._show(edge, reached)

    def _show(self, edge: Edge, reached: Sequence[int]) -> None:
        scene, nth = self.scene, edge.arrival + 1
        names = listing((scene.chart.bars[i].name for i in reached), 4)
        who = f"{names} reach past it, so each grows by one."
        if len(reached) == 1:
            who = f"Only {names} reaches past it, and grows by one."
        elif not reached:
            who = "No checkpoint reaches past it, so none grows."
        say = f"Insertion {nth:,} is {named(edge)} at time {scene.history.when(edge.time)}. {who}"
        self.steps[edge.arrival] = len(scene.film.steps)
        if reached:
            first = into_checkpoint(reached[0])
            scene.film.lead_into(Callee(first.frame, {**first.view, "insertion": str(nth)}))
        self._step(
            f"skew:{nth}", f"{say} {self._spacing()}", "apply", reached[0] if reached else -1
        )

    def _spacing(self) -> str:
        checkpoints = self.scene.checkpoints
        ends = [*checkpoints.sizes(), len(checkpoints.timeline)]
        longest = max(stop - start for start, stop in pairwise(ends))
        return f"The longest gap is now {count(longest, 'update')}."

    def _step(self, step: str, say: str, line: str, about: int) -> None:
        scene, k = self.scene, self.k
        scene.updates = list(scene.checkpoints.timeline)
        m = len(scene.updates)
        scene.chart.show_updates(scene.updates, dict.fromkeys(range(k * k, m), "enter"))
        for bar, size in zip(scene.chart.bars, scene.checkpoints.sizes(), strict=True):
            bar.held = size
        scene.chart.panel.retitle(f"The checkpoints at m = {m:,}")
        counters = {"Updates m": m, "Insertions to the rebuild": (k + 1) ** 2 - m}
        scene.step(say, BETWEEN.at(line), scene.chart.bars[about], id=step, counters=counters)
