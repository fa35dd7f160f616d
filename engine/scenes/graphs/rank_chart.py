"""Checkpoints as bars over the sorted updates."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...film.axes import Axis, counting_axis
from ...film.chart import ChartPanel
from ...film.items import BoxFields
from ...film.palette import Role
from ...film.typeset import count
from ...msf.edge import Edge
from ..words import named
from .picture import edge_key

_LEGEND = {
    "point plain": "update",
    "point enter": "new update",
    "point leave": "cancelled",
    "box kept": "already held",
    "box added": "added now",
    "box leave": "dropped or too long",
    "box absent": "up to the mark",
    "frame focus": "shown in the graph",
}
_MOST_POINTS = 120
_MOST_LABELS = 14


@dataclass
class Bar:
    """One structure. It keeps its `key` when it changes row and name, so it glides there."""

    key: str
    name: str
    row: int
    held: int
    added: int = 0
    role: Role = "kept"
    too_long: bool = False  # it holds more than the mark of its row
    waiting: bool = False  # made, but its row is not free yet
    lacks: Edge | None = None  # a new update within its reach that it has not taken yet
    keeps: Edge | None = None  # a cancelled update that it has not given up yet


class RankChart:
    """Draws `bars`, and the `marks` that a rebuild fills its rows up to."""

    def __init__(self, m: int, rows: int, step: int) -> None:
        self._m = max(1, m)
        self._every = -(-rows // _MOST_LABELS)
        x = counting_axis(
            -0.01 * self._m, 1.09 * self._m, "updates, in order of time", max(1, step)
        )
        y = Axis(rows - 0.4, -1.5 * self._every, ticks={}, grid=False)
        self.panel = ChartPanel("bars", "Checkpoints", _LEGEND, x, y, left=46)
        self.panel.text("updates", "S", x.start, -self._every, "left")
        self.bars: list[Bar] = []
        self.marks: Sequence[int] = ()

    def show_updates(self, updates: Sequence[Edge], roles: Mapping[int, Role]) -> None:
        """Draw the timeline S. Of a long one, only the updates that have special `roles`."""
        with self.panel.redraw("e"):
            for place, edge in enumerate(updates):
                if len(updates) <= _MOST_POINTS or edge.arrival in roles:
                    role = roles.get(edge.arrival, "plain")
                    tip = f"Update {place + 1}: {named(edge)}"
                    self.panel.point(edge_key(edge), role, place + 0.5, -self._every, tip=tip)

    def draw(self, shown: Bar | None) -> None:
        """Draw the bars as they are now, with a frame around the one that is `shown`."""
        with self.panel.redraw("bar"):
            for row, mark in enumerate(self.marks):
                self.panel.box(f"bar mark {row}", "absent", (0, mark), _band(row), over=True)
            for bar in self.bars:
                self._draw_bar(bar, bar is shown)

    def _draw_bar(self, bar: Bar, shown: bool) -> None:
        panel, key, band = self.panel, f"bar {bar.key}", _band(bar.row)
        start = 0.99 * self._m if bar.waiting else 0
        size = bar.held + bar.added
        stub = 0 if size else 0.01 * self._m
        tip = f"{bar.name} holds {count(size, 'update')}. Click to keep it in view."
        fields: BoxFields = {
            "key": key,
            "go": {"pin": bar.key},
            "stay": True,
            "tip": tip,
            "over": True,
        }
        limit = self.marks[bar.row] if bar.too_long else bar.held
        panel.box(key, bar.role, (start, start + limit + stub), band, **fields)
        if bar.too_long:
            panel.box(f"{key} more", "leave", (limit, size), band, **fields)
        elif self.marks or bar.added:
            panel.box(f"{key} more", "added", (bar.held, size), band, **fields)
        if shown:
            panel.frame("bar shown", "focus", (start, start + size + stub), band)
        if bar.row % self._every == 0:
            panel.text(f"{key} name", bar.name, start - 0.01 * self._m, bar.row, "left")
        if self._every == 1 or shown:
            panel.text(f"{key} size", f"{size:,}", start + size + stub, bar.row)


def _band(row: int) -> tuple[float, float]:
    return row - 0.32, row + 0.32
