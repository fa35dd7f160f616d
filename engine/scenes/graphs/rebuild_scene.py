"""An insertion and a rebuild, step by step, from the events of the real checkpoints."""

from collections.abc import Callable, Mapping, Sequence
from math import isqrt
from typing import Generic, TypeVar

from ...film.controls import Button
from ...film.model import Code, Film, Line
from ...film.palette import Role
from ...film.typeset import count, listing, sub
from ...msf.degrees import MaxDegree
from ...msf.dynamic import DynamicMSF
from ...msf.edge import Edge
from ...msf.incremental import IncrementalMSF
from ...retro import events
from ...retro.checkpoints import Checkpoints, RebuildError
from ...trace import Event, Tracer
from ..words import checkpoint, number
from .calls import REBUILD, into_top_up
from .history import History, in_time_order
from .picture import SWAP_LEGEND, GraphPicture, replayed_roles
from .questions import new_row, top_up
from .rank_chart import Bar, RankChart
from .sketches import Sketches

Structure = IncrementalMSF | DynamicMSF | MaxDegree
S = TypeVar("S", bound=Structure)

_ONE_BY_ONE_UP_TO = 8
LEGEND = {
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


def answer_of(structure: Structure, held: Sequence[Edge]) -> tuple[list[Edge], str]:
    """The edges, of those `held`, that make the answer of a structure, and that answer in words."""
    if isinstance(structure, MaxDegree):
        top = set(structure.leaders())
        return [e for e in held if {e.u, e.v} & top], f"maximum degree {structure.maximum}"
    return list(structure), f"weight {number(structure.get_msf_weight())}"


class RebuildScene(Generic[S]):
    """The graph and the bars around one operation, after which the timeline is `updates`.

    The graph shows the structure that a step is about, unless one is `pinned` by its bar's key.
    This class has the words for the rebuild at perfect squares.
    """

    def __init__(
        self,
        history: History,
        graph: GraphPicture,
        chart: RankChart,
        updates: Sequence[Edge],
        pinned: str,
    ) -> None:
        self.graph, self.chart, self.updates, self.pinned = graph, chart, updates, pinned
        self.history = history
        self.work = self._skipped = 0
        self.rebuilding = self.failed = False
        self.newest: Edge | None = None  # it stands out in the forests that it has entered
        self.on_top_up: Callable[[int, int], None] = lambda index, added: None

    def open(self, film: Film, checkpoints: Checkpoints[Edge, S]) -> None:
        """Start from `checkpoints` as they are before the operation."""
        self.film, self.checkpoints = film, checkpoints
        self.code = rebuild_code(checkpoints.shift)
        self.chart.start(checkpoints.sizes())
        self._structures = {bar.key: checkpoints[bar.index] for bar in self.chart.bars}
        film.note = f"{self.graph.note} {self.chart.sketches.note}".strip()
        if self.pinned:
            film.controls.append(Button("Follow the steps again", {"pin": None}, stay=True))

    def run(self, operation: Callable[[], object], before_rebuild: Tracer | None = None) -> None:
        """Carry out the operation. A rebuild is filmed here; events up to its plan go on.

        If the film's stack names the operation, the rebuild joins it, and top-ups can be entered.
        """
        stack = self.film.stack

        def trace(event: Event) -> None:
            if isinstance(event, events.Inserted) and isinstance(event.update, Edge):
                self.newest = event.update
            if before_rebuild and not self.rebuilding:
                before_rebuild(event)
            if isinstance(event, events.RebuildPlanned):
                self.rebuilding, self.newest = True, None
                self.film.stack = [*stack, REBUILD] if stack else ()
                self._plan(event)
            elif isinstance(event, events.Shifted):
                for bar in self.chart.bars:
                    self._structures[bar.key] = self.checkpoints[bar.index]
            elif isinstance(event, events.Skipped):
                self._skipped += 1
            elif isinstance(event, events.ToppedUp):
                self._topped_up(event)

        self.checkpoints.tracer = trace
        try:
            operation()
        except RebuildError:
            self.failed = True
            self._show_failure()
        self.checkpoints.tracer, self.rebuilding, self.film.stack = None, False, stack

    def why_rebuild(self, marks: Sequence[int]) -> str:
        """The first sentence of a rebuild."""
        size = marks[1]
        return (
            f"m = {marks[-1]} = {size}² is a perfect square, so it is time to rebuild. The blocks "
            f"grow from {size - 1} to {count(size, 'update')}, and D′ᵢ must hold exactly the "
            f"first i·{size}."
        )

    def counters(self) -> dict[str, object]:
        """What each step counts."""
        return {"Updates m": len(self.updates), "Updates applied": self.work}

    def shown(self, about: Bar) -> Bar:
        """The structure that the graph shows in a step `about` this one."""
        return next((bar for bar in self.chart.bars if bar.key == self.pinned), about)

    def step(
        self,
        say: str,
        line: Line,
        about: Bar,
        roles: Mapping[int, Role] | None = None,
        values: Mapping[str, str] | None = None,
        *,
        id: str,
        arrives: bool = False,
        counters: Mapping[str, object] | None = None,
    ) -> None:
        """Add a step that is `about` one structure, in which some edges have special `roles`.

        If it `arrives` in the new row, an arrow shows from where.
        """
        shown = self.shown(about)
        for bar in self.chart.bars if self.chart.sketches.drawn else ():
            bar.forest, _, special = self._inside(bar, roles if bar is about else None)
            if self.newest and self.newest in bar.forest:
                special.setdefault(self.newest.arrival, "enter")
            bar.special = special
        forest, answer, special = self._inside(shown, roles if shown is about else None)
        held = self._held_by(shown)
        excess = held[self.chart.marks[shown.index] :] if shown.too_long else []
        self.graph.paint(held, forest, special, {edge.arrival: "leave" for edge in excess})
        facts = ", ".join(filter(None, [count(len(held), "update"), answer]))
        self.graph.panel.retitle(f"Inside {shown.name}: {facts}")
        self.chart.draw(shown, about if arrives else None)
        self.film.step(say, line, counters or self.counters(), id=id, values=values)

    def _inside(
        self, bar: Bar, roles: Mapping[int, Role] | None
    ) -> tuple[list[Edge], str, dict[int, Role]]:
        """The real structure's answer as edges and in words, and the roles that stand out."""
        structure = self._structures.get(bar.key)
        forest, answer = ([], "") if structure is None else answer_of(structure, self._held_by(bar))
        added = self.updates[bar.held : bar.held + bar.added]
        special = replayed_roles(added, {edge.arrival for edge in forest})
        return forest, answer, {**special, **(roles or {})}

    def _held_by(self, bar: Bar) -> list[Edge]:
        """The start of the timeline, but for an operation that has not reached `bar` yet."""
        size = bar.held + bar.added
        if bar.lacks:
            return [edge for edge in self.updates[: size + 1] if edge is not bar.lacks]
        if bar.keeps:
            return [*self.updates[: size - 1], bar.keeps]
        return list(self.updates[:size])

    def _plan(self, plan: events.RebuildPlanned) -> None:
        old = list(self.chart.bars)
        for bar, size in zip(old, plan.sizes, strict=True):
            bar.held = size
        self.chart.open_new_row(plan.marks)
        self.chart.write_marks()
        self.chart.panel.retitle(f"The rebuild at m = {plan.marks[-1]:,}")
        self.step(self.why_rebuild(plan.marks), self.code.at("due"), old[-1], id="due")
        self._drop([bar for bar in old if bar.index not in plan.sources])
        self._create([i for i, source in enumerate(plan.sources) if source is None])
        moves = [(old[s], i) for i, s in enumerate(plan.sources) if s is not None][::-1]
        for bar, index in moves:
            source = bar.index
            self.chart.move(bar, index)
            if len(moves) <= _ONE_BY_ONE_UP_TO:
                self._show_move(bar, source)
        if len(moves) > _ONE_BY_ONE_UP_TO:
            say = f"All {len(moves)} remaining structures move to the new row. None is copied."
            self.step(say, self.code.at("slide"), moves[0][0], id="move:all")
        self.chart.bars.sort(key=lambda bar: bar.index)

    def _show_move(self, bar: Bar, source: int) -> None:
        name, mark, shift = checkpoint(source), self.chart.marks[bar.index], self.checkpoints.shift
        prompt = "Where does the last checkpoint that is still in the old row go?"
        if shift == 1:
            prompt = "With a shift by one, where does the last one still in the old row go?"
        about = {"scenario": self.history.digest, "checkpoint": source, "shift": shift}
        self.film.ask(new_row(prompt, source, bar.index, range(len(self.chart.marks)), about))
        held = count(bar.held, "update")
        fit = f"With {held}, it is within its new mark, {mark:,}."
        if bar.held > mark:
            fit = f"With {held}, it is past its new mark, {mark:,}."
        say = f"{name} becomes {bar.name}. It is the same structure, not a copy. {fit}"
        self.step(say, self.code.at("slide"), bar, id=f"move:{source}", arrives=True)

    def _drop(self, dropped: list[Bar]) -> None:
        if not dropped:
            return
        for bar in dropped:
            bar.role = "leave"
        why = "A rebuild from scratch keeps nothing."
        if self.checkpoints.shift is not None:
            place = sub("D′", dropped[0].index + self.checkpoints.shift)
            why = f"The new row ends before {place}, so there is no place to move to."
        names = listing(bar.name for bar in dropped)
        say = f"{names} is dropped." if len(dropped) == 1 else f"{names} are dropped."
        self.step(f"{say} {why}", self.code.at("drop"), dropped[-1], id="drop")
        for bar in dropped:
            self.chart.drop(bar)

    def _create(self, indices: list[int]) -> None:
        made = [self.chart.create(index) for index in indices]
        names = listing(bar.name for bar in made)
        say = (
            f"{names} starts new and empty." if len(made) == 1 else f"{names} start new and empty."
        )
        outlines = "Each outline ends at a mark: the number of updates that belong there."
        self.step(f"{say} {outlines}", self.code.at("create"), made[-1], id="create")

    def _topped_up(self, event: events.ToppedUp) -> None:
        bar = self.chart.bars[event.index]
        bar.added = event.stop - event.start
        skipped, self._skipped = self._skipped, 0
        self.work += bar.added - skipped
        self.on_top_up(event.index, bar.added)
        about = {"scenario": self.history.digest, "row": bar.index, "mark": event.stop}
        prompt = f"How many updates does {bar.name} lack?"
        self.film.ask(top_up(prompt, bar.index, event.start, event.stop, about))
        say = _top_up_words(bar)
        if skipped:
            say += f" The shortcut skips {skipped:,} of them."
        if self.film.stack and bar.added:
            self.film.lead_into(into_top_up(event.index))
        self.step(say, self.code.at("top up"), bar, id=f"top-up:{event.index}")

    def _show_failure(self) -> None:
        over = [bar for bar in self.chart.bars if bar.held > self.chart.marks[bar.index]]
        for bar in over:
            bar.too_long = True
        bar, mark = over[0], self.chart.marks[over[0].index]
        say = (
            f"The shift by one breaks here: {bar.name} already holds {bar.held} updates, but may "
            f"hold only {mark}. An incremental structure cannot give updates back. A shift by "
            "two always leaves room (Lemma 3.1)."
        )
        self.step(say, self.code.at("top up"), bar, id="failure")


def _top_up_words(bar: Bar) -> str:
    goal = f"{bar.name} must hold {count(bar.held + bar.added, 'update')}."
    if not bar.added:
        return f"{goal} It lacks none."
    if not bar.held:
        return f"{goal} It has none, so it takes {count(bar.added, 'update')}."
    return f"{goal} It has {bar.held:,}, so it takes only {count(bar.added, 'more update')}."


def insertion_scene(history: History, m: int, pinned: str) -> RebuildScene[IncrementalMSF]:
    """The scene for edge number `m`, which is marked as new."""
    updates, most = in_time_order(history.edges[:m]), isqrt(m) + 1
    chart = RankChart(m, isqrt(m - 1), most, Sketches(history, updates, most))
    chart.show_updates(updates, {m - 1: "enter"})
    return RebuildScene(history, GraphPicture(history, "", LEGEND), chart, updates, pinned)
