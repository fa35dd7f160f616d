"""Updates and checkpoints on the time axis."""

from collections.abc import Iterable, Mapping

from ...film.axes import Axis, coordinate
from ...film.chart import ChartPanel, Span
from ...film.palette import Role
from ...film.typeset import count
from ...msf.edge import Edge
from ...msf.incremental import IncrementalMSF
from ...retro.checkpoints import Checkpoints
from ..words import checkpoint, named
from .checkpoint_row import CheckpointRow
from .history import History
from .picture import edge_key
from .sketches import Sketches

_LEGEND = {
    "point plain": "update",
    "point enter": "yours",
    "sketch plain": "forest",
    "box kept": "held",
    "frame focus": "chosen",
    "band added": "replayed",
}
_MOST_POINTS = 300
_UPDATES_LEVEL = 94


class TimeChart:
    """The updates, and above them each checkpoint: its forest, and a bar up to its last update.

    The user's last `edit` stands out. In a `tall` panel the forests take a smaller share.
    """

    def __init__(
        self,
        history: History,
        checkpoints: Checkpoints[Edge, IncrementalMSF],
        axis: Axis,
        edit: Edge | None = None,
        tall: bool = True,
    ) -> None:
        self._times = [coordinate(edge.time) for edge in history.by_time]
        self._sizes = sizes = checkpoints.sizes()
        self.sketches = Sketches(history, history.edges, len(sizes))
        name, card = (7, 27) if tall else (10, 35)
        pitch = (axis.stop - axis.start) / max(4, len(sizes))
        within = (axis.start + pitch / 2, axis.stop - pitch / 2)
        card = card if self.sketches.drawn else 0
        self._row = row = CheckpointRow(len(sizes), 0, 88, name, card, pitch, within)
        ticks: dict[float, str] = {_UPDATES_LEVEL: "updates"}
        if self.sketches.drawn:
            ticks[row.card_level] = "forests"
        levels = Axis(100, 0, ticks=ticks, grid=False)
        self.panel = ChartPanel(
            "checkpoints", "Updates and checkpoints", _LEGEND, axis, levels, left=66, scrubbed=True
        )
        self._draw_updates(history, edit)
        self._middles = row.middles([self._span(i)[1] for i in range(len(sizes))])
        self._at_rest = [list(checkpoints[i]) for i in range(len(sizes)) if self.sketches.drawn]
        self._lent: int | None = None
        for i in range(len(sizes)):
            self._draw_checkpoint(history, i)

    def _draw_checkpoint(self, history: History, i: int) -> None:
        size, row, name = self._sizes[i], self._row, checkpoint(i)
        self.panel.box(
            f"D{i}",
            "kept",
            self._span(i),
            row.lane(i),
            tip=f"{name} holds the first {count(size, 'update')}. Click to see it.",
            marks=[edge_key(e) for e in history.by_time[:size]] if row.count <= 12 else None,
            go=_inside(i),
        )
        if row.is_named(i):
            row.draw_stem(self.panel, f"D{i}", "plain", i, self._span(i)[1], self._middles[i])
            self.panel.text(f"D{i} name", name, self._middles[i], row.name_level, "middle")
        if self.sketches.drawn:
            self._draw_forest(i, self._at_rest[i], {})

    def _draw_forest(self, i: int, forest: Iterable[Edge], roles: Mapping[int, Role]) -> None:
        card, name = self._row.card(self._middles[i]), checkpoint(i)
        self.sketches.draw(
            self.panel, f"D{i} forest", card, name, forest, roles, key=f"D{i}", go=_inside(i)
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
                _UPDATES_LEVEL,
                tip=f"{named(edge)}, time {history.when(edge.time)}. Click to see its insertion.",
                row=rows[edge.arrival],
                go={"show": "insertion", "insertion": str(edge.arrival + 1)},
            )

    def show_time(self, t: float) -> None:
        """Put the cursor at time t. It stops short of the forests."""
        self.panel.cursor("cursor", t, y=(self._row.foot + 2, 100))

    def choose(self, index: int, replayed_to: int = 0) -> None:
        """Mark checkpoint `index`, and the span replayed on it to cover `replayed_to` updates."""
        span, lane = self._span(index), self._row.lane(index)
        with self.panel.redraw("choice"):
            if replayed_to > self._sizes[index]:
                replayed = (span[1], self._times[replayed_to - 1])
                self.panel.band("choice replay", "added", replayed, lane)
            place = self._row.card(self._middles[index]) if self.sketches.drawn else (span, lane)
            self.panel.frame("choice", "focus", *place)

    def unchoose(self) -> None:
        """Mark no checkpoint."""
        self.panel.remove("choice")
        self.panel.remove("choice replay")

    def lend(self, index: int, forest: Iterable[Edge], roles: Mapping[int, Role]) -> None:
        """Show the `forest` that a query has made of a checkpoint. The last one lent is back."""
        if self.sketches.drawn:
            if self._lent is not None:
                self._draw_forest(self._lent, self._at_rest[self._lent], {})
            self._draw_forest(index, forest, roles)
            self._lent = index

    def _span(self, index: int) -> Span:
        axis, size = self.panel.x, self._sizes[index]
        stub = axis.start + 0.012 * (axis.stop - axis.start)
        return axis.start, self._times[size - 1] if size else stub


def _inside(index: int) -> dict[str, str]:
    return {"show": "checkpoints", "checkpoint": str(index)}
