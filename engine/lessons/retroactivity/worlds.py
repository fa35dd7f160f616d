"""The forest at several times, as a row of cards, with a second row for what a correction does."""

from collections.abc import Mapping, Sequence

from ...film.axes import Axis
from ...film.chart import ChartPanel, Span
from ...film.palette import Role
from ...film.typeset import count
from ...msf.edge import Edge
from ...msf.kruskal import total
from ...scenario.values import Number
from ...scenes.graphs.sketches import MOST_VERTICES, Sketches
from ...scenes.words import named, number
from .story import Story

MOST_COLUMNS = 6
Forests = Mapping[Number, Sequence[Edge] | None]
"""The forest at some times. `None` is one that cannot be asked for, or has not been yet."""

_LEGEND = {
    "sketch plain": "forest",
    "sketch enter": "changed",
    "band ghost": "no answer",
    "frame focus": "shown in the graph",
}
_ROWS: Sequence[Span] = ((15, 46), (62, 93))
_LONGEST_NAME = 10


class Worlds:
    """Columns are times, evenly spaced. The upper row is the record, and the lower its sequel."""

    def __init__(self, story: Story, rows: int = 2) -> None:
        self._story = story
        self._sketches = Sketches(story.history, story.edges, 1)
        self.note = ""
        if not self._sketches.drawn:
            self.note = f"Past {MOST_VERTICES} vertices, the cards show only the weights."
        x = Axis(-0.5, max(3, min(len(story.times), MOST_COLUMNS)) - 0.5, ticks={}, grid=False)
        y = Axis(100 if rows == 2 else 75, 0 if rows == 2 else -20, ticks={}, grid=False)
        self.panel = ChartPanel("worlds", "", _LEGEND, x, y, left=6, right=6)

    def show(
        self,
        times: Sequence[Number],
        upper: Forests,
        lower: Forests | None = None,
        *,
        focus: tuple[int, Number] | None = None,
        late: Role | None = None,
        branch: bool = False,
    ) -> None:
        """Draw both rows at these `times`. The forgotten edge is named if it has a role, `late`."""
        story, panel = self._story, self.panel
        with panel.redraw():
            for x, time in enumerate(times):
                now = time == story.times[-1]
                when = story.history.when(time)
                short = len(when) <= 5
                heading = f"now, {when}" if now and short else f"time {when}" if short else when
                panel.text(f"time{x}", heading, x, 3.5, "middle")
                self._name_updates(x, time, late)
                for row, forests in enumerate((upper, lower or {})):
                    if time in forests:
                        old = upper.get(time) if row else None
                        self._card(f"card{row} {x}", x, _ROWS[row], when, forests[time], old)
                    if focus == (row, time):
                        panel.frame("focus", "focus", _across(x), _ROWS[row])
            if lower and not branch:
                first = times.index(story.late.time) >= len(times) / 2
                place = -0.5 if first else len(times) - 0.5
                panel.text("lower", "corrected ↓", place, 57, "right" if first else "left", "ghost")
            if branch:
                x = times.index(story.late.time)
                panel.arrow("branch", "enter", (x - 0.56 if x else -0.46, 48), (x - 0.2, 60))

    def _name_updates(self, x: int, time: Number, late: Role | None) -> None:
        story = self._story
        added = [e for e in (story.recorded if late else story.by_time) if e.time == time]
        if added:
            self.panel.text(f"update{x}", _addition(added), x, 10, "middle")
        if late and late != "absent" and time == story.late.time:
            self.panel.text("late", _addition([story.late]), x + 0.3, 57, "middle", late)

    def _card(
        self,
        item_id: str,
        x: int,
        y: Span,
        when: str,
        forest: Sequence[Edge] | None,
        old: Sequence[Edge] | None,
    ) -> None:
        if forest is None:
            self.panel.band(f"{item_id} closed", "ghost", _across(x), y, "?")
            return
        late = self._story.late
        changed = y != _ROWS[0] and late in forest and (old is None or late not in old)
        role: Role = "enter" if changed else "plain"
        if self._sketches.drawn:
            special: dict[int, Role] = {late.arrival: "enter"} if changed else {}
            name = f"The forest at time {when}"
            self._sketches.draw(self.panel, item_id, (_across(x), y), name, forest, special, role)
        weight = f"weight {number(total(forest))}"
        self.panel.text(f"{item_id} weight", weight, x, y[1] + 4, "middle", role)


def _across(x: int) -> Span:
    return x - 0.44, x + 0.44


def _addition(edges: Sequence[Edge]) -> str:
    fits = len(edges) == 1 and len(named(edges[0])) <= _LONGEST_NAME
    return f"+ {named(edges[0]) if fits else count(len(edges), 'edge')}"
