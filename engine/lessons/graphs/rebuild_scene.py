"""An insertion and a rebuild, step by step, from the events of the real checkpoints."""

from collections.abc import Callable
from math import isqrt

from ...film.controls import Button
from ...film.model import Code, Film, Line
from ...film.typeset import count, listing, sub
from ...retro import events
from ...retro.checkpoints import RebuildError
from ...retro.semi_retroactive import SemiRetroactiveMSF
from ...trace import Event
from .history import History, in_time_order
from .picture import SWAP_LEGEND, GraphPicture, replayed_roles
from .rank_chart import Bar, RankChart
from .words import checkpoint, number

_ONE_BY_ONE_UP_TO = 8
_LEGEND = {
    "edge kept": "in its forest",
    "edge added": "from the top-up",
    "edge plain": "held, not in its forest",
    "edge absent": "not held",
    "edge focus": "new",
    "glow leave": "▼ should not be here",
    **SWAP_LEGEND,
}


def rebuild_code(shift: int | None) -> Code:
    """Algorithm 1, or the variant that `shift` asks for."""
    drop, create, slide = {
        2: ("drop Dₖ", "D′₀, D′₁ ← new and empty", "D′ᵢ₊₂ ← Dᵢ, for i < k"),
        1: ("drop nothing", "D′₀ ← new and empty", "D′ᵢ₊₁ ← Dᵢ, for i ≤ k"),
        None: ("drop D₀, …, Dₖ", "D′₀, …, D′ₖ₊₁ ← new and empty", "reuse nothing"),
    }[shift]
    lines = {
        "due": "now m = (k+1)²",
        "drop": drop,
        "create": create,
        "slide": slide,
        "marks": "for i = 1, …, k+1:",
        "top up": "  top up D′ᵢ to i(k+1) updates",
        "done": "k ← k+1",
    }
    return Code("rebuild()", lines)


class RebuildScene:
    """The graph and the bars around the insertion of edge number `m`.

    The graph shows the structure that a step is about, unless one is `pinned` by its bar's key.
    """

    def __init__(self, history: History, m: int, new_from: int, pinned: str) -> None:
        self.history, self.m, self.pinned = history, m, pinned
        self.updates = in_time_order(history.edges[:m])
        self.graph = GraphPicture(history, "", _LEGEND)
        self.chart = RankChart(self.updates, range(new_from, m), isqrt(m) + 1, isqrt(m))
        self.work = 0
        self.on_top_up: Callable[[int, int], None] = lambda index, added: None

    def open(self, film: Film, msf: SemiRetroactiveMSF) -> None:
        """Start from `msf`, which has had all the edges before this one."""
        self.film, self.msf = film, msf
        self.code = rebuild_code(msf.checkpoints.shift)
        sizes = msf.checkpoint_sizes()
        self.chart.bars = [Bar(f"old{i}", checkpoint(i), i, n) for i, n in enumerate(sizes)]
        self._structures = {bar.key: msf.checkpoints[bar.row] for bar in self.chart.bars}
        film.note = self.graph.note
        if self.pinned:
            film.controls.append(Button("Follow the steps again", {"pin": None}, stay=True))

    def insert(self, before_rebuild: Callable[[Event], None]) -> None:
        """Insert the edge. The rebuild, if any, is filmed here; other events are passed on."""

        def trace(event: Event) -> None:
            if isinstance(event, events.RebuildPlanned):
                self._plan(event)
            elif isinstance(event, events.Shifted):
                for bar in self.chart.bars:
                    self._structures[bar.key] = self.msf.checkpoints[bar.row]
            elif isinstance(event, events.ToppedUp):
                self._topped_up(event)
            else:
                before_rebuild(event)

        edge = self.history.edges[self.m - 1]
        self.msf.checkpoints.tracer = trace
        try:
            self.msf.add_edge(edge.u, edge.v, edge.weight, edge.time)
        except RebuildError:
            self._failed()
        self.msf.checkpoints.tracer = None

    def step(
        self,
        say: str,
        line: Line,
        about: Bar,
        roles: dict[int, str] | None = None,
        values: dict[str, str] | None = None,
    ) -> None:
        """Add a step that is `about` one structure, in which some edges have special `roles`."""
        shown = next((bar for bar in self.chart.bars if bar.key == self.pinned), about)
        structure = self._structures.get(shown.key)
        forest = list(structure or ())
        size = shown.held + shown.added
        topped = replayed_roles(self.updates[shown.held : size], {e.arrival for e in forest})
        held = [edge for edge in self.updates[: size + 1] if edge is not shown.lacks][:size]
        excess = held[self.chart.marks[shown.row] :] if shown.role == "over" else []
        glows = {edge.arrival: "leave" for edge in excess}
        self.graph.paint(held, forest, topped | (roles if roles and shown is about else {}), glows)
        weight = number(structure.get_msf_weight()) if structure else "0"
        self.graph.panel.retitle(f"Inside {shown.name}: {count(size, 'update')}, weight {weight}")
        self.chart.draw(shown)
        counters = {"Updates m": self.m, "Updates applied": self.work}
        self.film.step(say, line, counters, values=values)

    def _plan(self, plan: events.RebuildPlanned) -> None:
        old, k = list(self.chart.bars), len(plan.sizes) - 1
        for bar, size in zip(old, plan.sizes, strict=True):
            bar.held = size
        self.step(
            f"m = {self.m} = {k + 1}² is a perfect square, so it is time to rebuild. The blocks "
            f"grow from {k} to {count(k + 1, 'update')}, and D′ᵢ must hold exactly the first "
            f"i·{k + 1}.",
            self.code.at("due"),
            old[-1],
        )
        self._drop([bar for bar in old if bar.row not in plan.sources])
        self.chart.marks = plan.marks
        self._create([i for i, source in enumerate(plan.sources) if source is None])
        moves = [(old[s], i) for i, s in enumerate(plan.sources) if s is not None][::-1]
        for bar, row in moves:
            name, bar.row, bar.name = bar.name, row, sub("D′", row)
            if len(moves) <= _ONE_BY_ONE_UP_TO:
                fits = "within" if bar.held <= plan.marks[row] else "past"
                say = (
                    f"{name} becomes {bar.name}. It is the same structure, not a copy, and its "
                    f"{count(bar.held, 'update')} {'is' if bar.held == 1 else 'are'} {fits} "
                    f"its new mark, {row}·{k + 1} = {plan.marks[row]}."
                )
                self.step(say, self.code.at("slide"), bar)
        if len(moves) > _ONE_BY_ONE_UP_TO:
            say = f"All {len(moves)} remaining structures move down. None is copied."
            self.step(say, self.code.at("slide"), moves[0][0])
        self.chart.bars.sort(key=lambda bar: bar.row)
        for bar in self.chart.bars:
            bar.waiting = False

    def _drop(self, dropped: list[Bar]) -> None:
        if not dropped:
            return
        for bar in dropped:
            bar.role = "leave"
        why = "A rebuild from scratch keeps nothing."
        if self.msf.checkpoints.shift is not None:
            row = dropped[0].row + self.msf.checkpoints.shift
            why = (
                f"It would move to row {row}, but the last new checkpoint is {sub('D′', row - 1)}."
            )
        names = listing(bar.name for bar in dropped)
        say = f"{names} {'is' if len(dropped) == 1 else 'are'} dropped. {why}"
        self.step(say, self.code.at("drop"), dropped[-1])
        self.chart.bars = [bar for bar in self.chart.bars if bar not in dropped]

    def _create(self, rows: list[int]) -> None:
        crowded = bool(self.chart.bars)
        made = [Bar(f"new{row}", sub("D′", row), row, 0) for row in rows]
        for bar in made:
            bar.waiting = crowded
        self.chart.bars += made
        say = (
            f"{listing(bar.name for bar in made)} {'starts' if len(made) == 1 else 'start'} new "
            "and empty. Each outline shows the mark that its row must reach."
        )
        self.step(say, self.code.at("create"), made[-1])

    def _topped_up(self, event: events.ToppedUp) -> None:
        bar = self.chart.bars[event.index]
        bar.added = event.stop - event.start
        self.work += bar.added
        self.on_top_up(event.index, bar.added)
        first = "none, so it takes" if not event.start else f"{event.start:,}, so it takes only"
        say = (
            f"{bar.name} must hold {count(event.stop, 'update')}. It has {first} "
            f"{count(bar.added, 'more update')}."
        )
        self.step(say, self.code.at("top up"), bar)

    def _failed(self) -> None:
        over = [bar for bar in self.chart.bars if bar.held > self.chart.marks[bar.row]]
        for bar in over:
            bar.role = "over"
        bar, mark = over[0], self.chart.marks[over[0].row]
        say = (
            f"The shift by one breaks here: {bar.name} already holds {bar.held} updates, but may "
            f"hold only {mark}. An incremental structure cannot give updates back. A shift by "
            "two always leaves room (Lemma 3.1)."
        )
        self.step(say, self.code.at("top up"), bar)
