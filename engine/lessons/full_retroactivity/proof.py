"""The proof that the shift by two still fits when updates can be cancelled."""

from collections.abc import Sequence
from math import isqrt

from ...film.axes import Axis, counting_axis
from ...film.chart import ChartPanel
from ...film.claim import Claim, chain
from ...film.model import Code, Film, Grid
from ...film.typeset import count, sub
from ...msf.kruskal import kruskal
from ...retro import events
from ...scenes.graphs.changes import Step, standing_after
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import GraphPicture
from ...scenes.words import checkpoint
from ...trace import Event
from .restoring import checkpoints_after, last_rebuild

STATEMENT = (
    "Whatever the $2b - 1$ operations between two rebuilds are, $D_i$ holds no more than its new "
    "place $D'_{i+2}$ allows."
)
OUTLINE = Code(
    "why the shift by two fits",
    {
        "block": "b changes by at most 1",
        "insertions": "bound the insertions p",
        "held": "Dᵢ holds ≤ i·b + p",
        "fits": "and that is ≤ (i + 2)·b′",
        "last": "the last place takes everything",
    },
)
_LEGEND = {
    "box kept": "updates held",
    "box focus": "this step",
    "box absent": "room in the new place",
    "point added": "i·b + p, the most that it could hold",
}
_MOST_ROWS = 8


def shift_film(history: History, steps: list[Step]) -> Film:
    """The latest rebuild that `steps` set off, with the operations since the one before."""
    nth = last_rebuild(steps)
    previous = last_rebuild(steps[: nth - 1])
    checkpoints, log = checkpoints_after(steps[: nth - 1], degree=True), list[Event]()
    checkpoints.tracer, (adds, edge) = log.append, steps[nth - 1]
    (checkpoints.insert if adds else checkpoints.remove)(edge)
    plan = next(event for event in log if isinstance(event, events.RebuildPlanned))
    proof = _Proof(history, plan, len(standing_after(steps[:previous])), steps[previous:nth])
    proof.run(nth)
    if nth < len(steps):
        proof.film.note += (
            f" This is the latest rebuild, at operation {nth:,} of {len(steps):,}. Later "
            "operations count towards the next."
        )
    return proof.film


class _Proof:
    def __init__(
        self, history: History, plan: events.RebuildPlanned, m: int, between: Sequence[Step]
    ) -> None:
        self.plan, self.m, self.operations = plan, m, len(between)
        self.b, self.new_b = isqrt(m), isqrt(plan.marks[-1])
        self.p = sum(adds for adds, _ in between)
        moving = [source for source in plan.sources if source is not None]
        self.rows = moving[-_MOST_ROWS:]
        legend = {"edge kept": "today’s forest", "edge plain": "spare"}
        graph = GraphPicture(history, "The graph today", legend, history.standing)
        graph.paint(history.standing, kruskal(history.standing))
        names = {i + 0.0: f"{checkpoint(i)} → {sub('D′', i + 2)}" for i in self.rows}
        first = min(self.rows, default=0)
        x = counting_axis(0, 1.2 * max(plan.marks[-1], 2), "updates")
        y = Axis(first + max(3, len(self.rows)) - 0.4, first - 0.6, ticks=names, grid=False)
        self.chart = ChartPanel("fit", "Each checkpoint in its new place", _LEGEND, x, y, left=92)
        self.film = Film([self.chart, graph.panel], Grid(["graph fit"], (1, 1.55)))
        self.film.note = graph.note
        if len(moving) > _MOST_ROWS:
            self.film.note += (
                f" Of {len(moving)} checkpoints that move, it shows the last {_MOST_ROWS}."
            )

    def run(self, nth: int) -> None:
        b, new_b, new_m = self.b, self.new_b, self.plan.marks[-1]
        say = (
            f"In the {count(self.operations, 'operation')} up to the rebuild at operation {nth:,}, "
            f"the history went from m = {self.m:,} to m′ = {new_m:,} updates. That changes "
            "the block size b = ⌊√m⌋ by at most 1."
        )
        change = (f"|{new_b} − {b}|", abs(new_b - b))
        self._step("block", say, chain(r"|b' - b| \le 1", change, ("≤", 1)))
        if not self.rows:
            say = "No checkpoint moves in so small a rebuild. Add more edges to see one that does."
            self._step("last", say, None)
            return
        if new_b < b:
            say = (
                "The blocks shrink, so m fell, and fewer than half of the 2b − 1 operations were "
                "insertions. Call their number p."
            )
            claim = chain(r"p \le b - 1", self.p, ("≤", (f"{b} − 1", b - 1)))
        else:
            say = "The blocks do not shrink. Let p count the insertions: at worst, every operation."
            claim = chain(r"p \le 2b - 1", self.p, ("≤", (f"2·{b} − 1", 2 * b - 1)))
        self._step("insertions", say, claim)
        for i in self.rows:
            self._fits(i)

    def _fits(self, i: int) -> None:
        old, new = checkpoint(i), sub("D′", i + 2)
        held, mark, most = self.plan.sizes[i], self.plan.marks[i + 2], i * self.b + self.p
        if i + 3 == len(self.plan.marks):
            say = f"{new} is the last of the new row, and must hold all m′ updates. So {old} fits."
            self._step("last", say, chain(r"|D_i| \le m'", held, ("≤", mark)), i)
            return
        say = (
            f"{old} held i·b = {i * self.b:,} updates after the rebuild before. Each insertion "
            "added at most one, and a cancellation can only take one away."
        )
        claim = chain(r"|D_i| \le ib + p", held, ("≤", (f"{i}·{self.b} + {self.p}", most)))
        self._step(f"held:{i}", say, claim, i, most)
        say = (
            f"Since b′ ≥ b, the two extra blocks of {new} have room for all p ≤ 2b − 1 insertions."
        )
        if self.new_b < self.b:
            say = (
                f"Each of the i blocks is one smaller in {new}, which takes i ≤ b′ of one extra "
                "block. The other has room for the p ≤ b′ insertions."
            )
        room = (f"{i + 2}·{self.new_b}", mark)
        self._step(f"fits:{i}", say, chain(r"ib + p \le (i+2)\,b'", most, ("≤", room)), i, most)

    def _step(
        self, name: str, say: str, claim: Claim | None, row: int = -1, most: int | None = None
    ) -> None:
        with self.chart.redraw():
            for i in self.rows:
                held, mark, y = self.plan.sizes[i], self.plan.marks[i + 2], (i - 0.25, i + 0.25)
                self.chart.box(f"room {i}", "absent", (held, mark), y)
                self.chart.box(f"held {i}", "focus" if i == row else "kept", (0, held), y)
                self.chart.text(f"size {i}", f"{held:,} of {mark:,}", mark, i)
            if most is not None:
                self.chart.point("most", "added", most, row)
        counters = {"Old block b": self.b, "New block b′": self.new_b, "Insertions p": self.p}
        self.film.step(say, OUTLINE.at(name.partition(":")[0]), counters, id=name, claim=claim)
