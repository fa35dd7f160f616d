"""One real rebuild, measured, and its two rows for proofs, questions and tasks to point at."""

from ...film.typeset import listing, sub
from ...msf.edge import Edge
from ...retro import events
from ...scenes.graphs.history import History, in_time_order
from ...scenes.graphs.picture import replayed_roles
from ...scenes.graphs.rank_chart import Bar, RankChart
from ...scenes.graphs.sketches import Sketches
from ...trace import Event


class Measured:
    """The rebuild at m = (k+1)².

    The old checkpoints had `even` sizes at k², and have the `sizes` and `old_forests` that it
    finds. `places` says where each goes, and `top_ups` what each new one takes.
    """

    def __init__(self, history: History, k: int) -> None:
        self.history, self.k, self.m = history, k, (k + 1) ** 2
        self.updates = in_time_order(history.edges[: self.m])
        self.top_ups: dict[int, range] = {}
        self._checkpoints = checkpoints = history.load(k * k).checkpoints
        self.even = checkpoints.sizes()
        checkpoints.tracer = self._trace
        for edge in history.edges[k * k : self.m]:
            checkpoints.insert(edge)
        self.new_forests: list[list[Edge]] = [list(checkpoints[i]) for i in range(len(self.marks))]

    def _trace(self, event: Event) -> None:
        if isinstance(event, events.RebuildPlanned):
            self.sizes, self.marks = event.sizes, event.marks
            self.places = {old: new for new, old in enumerate(event.sources) if old is not None}
            self.old_forests = [list(self._checkpoints[i]) for i in range(len(self.sizes))]
        elif isinstance(event, events.ToppedUp):
            self.top_ups[event.index] = range(event.start, event.stop)


class Rows:
    """The old row as the rebuild finds it, above the empty places of the new one.

    `framed` says what the frame means.
    """

    def __init__(self, run: Measured, framed: str) -> None:
        self.run, most = run, len(run.marks)
        sketches = Sketches(run.history, run.updates, most)
        legend = {"frame focus": framed, "box absent": "a place, up to its mark"}
        self.chart = chart = RankChart(run.m, run.k, most, sketches, legend, interactive=False)
        chart.start(run.sizes)
        chart.show_updates(run.updates, dict.fromkeys(range(run.k**2, run.m), "enter"))
        chart.open_new_row(run.marks)
        chart.write_marks()
        chart.panel.retitle(f"The rebuild at m = {run.m:,}")
        self.old, self.new = list(chart.bars), dict[int, Bar]()
        for bar, forest in zip(self.old, run.old_forests, strict=True):
            bar.forest = forest

    def point_to(self, source: int, place: int | None) -> None:
        """Frame an old checkpoint, with an arrow from its end to the mark of a `place`."""
        chart = self.chart
        chart.draw(self.old[source])
        if place is not None:
            start = (self.run.sizes[source], sum(chart.old.lane(source)) / 2)
            stop = (self.run.marks[place], sum(chart.new.lane(place)) / 2)
            chart.panel.arrow("journey", "focus", start, stop)

    def settle(self, source: int) -> Bar | None:
        """Move an old checkpoint to its place. If it has none, drop it."""
        bar = self.old[source]
        if source not in self.run.places:
            self.chart.drop(bar)
            return None
        self.chart.move(bar, self.run.places[source])
        self.new[bar.index] = bar
        return bar

    def create(self) -> str:
        """Put empty structures in the places that no old one moves to, and name them."""
        empty = [i for i in range(len(self.run.marks)) if i not in self.run.places.values()]
        self.new.update({i: self.chart.create(i) for i in empty})
        return listing(sub("D′", i) for i in empty)

    def top_up(self, place: int) -> Bar:
        """Show what the structure in a place has taken."""
        bar = self.new[place]
        bar.added, bar.forest = len(self.run.top_ups[place]), self.run.new_forests[place]
        taken = self.run.updates[bar.held : bar.held + bar.added]
        bar.special = replayed_roles(taken, {edge.arrival for edge in bar.forest})
        return bar
