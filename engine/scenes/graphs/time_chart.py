"""Updates and checkpoints on the time axis."""

from collections.abc import Sequence

from ...film.axes import Axis, coordinate
from ...film.chart import ChartPanel
from ...film.typeset import count
from ...msf.edge import Edge
from ..words import checkpoint, named
from .history import History
from .picture import edge_key

_LEGEND = {
    "point plain": "update",
    "point enter": "yours",
    "box kept": "checkpoint",
    "frame focus": "chosen",
    "band added": "replayed",
}
_MOST_POINTS = 300
_UPDATES_ROW = -1


class TimeChart:
    """A row of updates, and below it one bar for each checkpoint, up to its last update."""

    def __init__(
        self, history: History, sizes: Sequence[int], axis: Axis, edit: Edge | None = None
    ) -> None:
        self._times = [coordinate(edge.time) for edge in history.by_time]
        self._sizes = sizes
        every = -(-len(sizes) // 8)
        self._gap = every
        ticks: dict[float, str] = {i: checkpoint(i) for i in range(0, len(sizes), every)}
        ticks[_UPDATES_ROW * every] = "updates"
        rows = Axis(len(sizes) - 0.4, -1.6 * every, ticks=ticks, grid=False)
        self.panel = ChartPanel(
            "checkpoints", "Updates and checkpoints", _LEGEND, axis, rows, left=66, scrubbed=True
        )
        self._draw_updates(history, edit)
        for i, size in enumerate(sizes):
            self.panel.box(
                f"D{i}",
                "kept",
                self._span(size),
                self._row(i),
                tip=f"{checkpoint(i)} holds the first {count(size, 'update')}. Click to see it.",
                marks=[edge_key(e) for e in history.by_time[:size]] if len(sizes) <= 12 else None,
                go={"show": "checkpoints", "checkpoint": str(i)},
            )

    def _draw_updates(self, history: History, edit: Edge | None) -> None:
        shown = history.by_time
        if len(shown) > _MOST_POINTS:
            shown = list({edge.time: edge for edge in shown}.values())
            shown = shown[:: -(-len(shown) // _MOST_POINTS)]
        rows = history.rows(history.standing)
        for edge in [*shown, *filter(None, [edit])]:
            self.panel.point(
                edge_key(edge),
                "enter" if edge is edit else "plain",
                coordinate(edge.time),
                _UPDATES_ROW * self._gap,
                tip=f"{named(edge)}, time {history.when(edge.time)}. Click to see its insertion.",
                row=rows[edge.arrival],
                go={"show": "insertion", "insertion": str(edge.arrival + 1)},
            )

    def choose(self, index: int | None, replayed_to: int = 0) -> None:
        """Mark checkpoint `index`, and the span replayed on it to cover `replayed_to` updates."""
        with self.panel.redraw("choice"):
            if index is None:
                return
            span, row = self._span(self._sizes[index]), self._row(index)
            if replayed_to > self._sizes[index]:
                self.panel.band(
                    "choice replay", "added", (span[1], self._times[replayed_to - 1]), row
                )
            self.panel.frame("choice", "focus", span, row)

    def _span(self, size: int) -> tuple[float, float]:
        axis = self.panel.x
        stub = axis.start + 0.012 * (axis.stop - axis.start)
        return axis.start, self._times[size - 1] if size else stub

    @staticmethod
    def _row(index: int) -> tuple[float, float]:
        return index - 0.33, index + 0.33
