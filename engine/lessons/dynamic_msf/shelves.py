"""The levels of one of Holm's slots, as shelves with a card for each edge.

Level i takes the heights from i to i + 1. A card keeps its place on its shelf, so it rises
straight up. Below level 0 lie the waiting edges, and then a strip of all the slots.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ...film.axes import Axis
from ...film.chart import ChartPanel, Span
from ...film.palette import Role
from ...film.typeset import count, sub
from ...msf.edge import Edge
from ...msf.holm.decremental import Held
from ...scenes.graphs.picture import edge_key
from ...scenes.words import named
from .recording import State

_LEGEND = {
    "box plain": "spare",
    "box kept": "slot’s forest (⋯ is a path)",
    "frame added": "looked at",
    "frame enter": "joins it",
    "frame leave": "deleted",
}
_CHARACTERS = 44
"""What fits across the picture, on a phone too."""
_LINES_OF_A_KIND = 2
_TALLEST = 0.22
_WAITING: Span = (-0.56, -0.06)
_SLOTS: Span = (-0.98, -0.74)


class Shelves:
    """`edges` are all that the film may draw. Their names decide how wide a card is."""

    def __init__(self, edges: Sequence[Edge]) -> None:
        longest = max(len(named(edge)) for edge in edges)
        self._columns = max(2, min(6, _CHARACTERS // longest))
        x = Axis(-0.05, self._columns + 0.05, ticks={}, grid=False)
        y = Axis(-1, 2, ticks={}, grid=False)
        self.panel = ChartPanel("levels", "", _LEGEND, x, y, left=8, right=8)
        self._marks: Mapping[Edge, Role] = {}

    def draw(self, state: State, marks: Mapping[Edge, Role]) -> None:
        """Show `state`, with a frame around the cards of the edges in `marks`."""
        self._marks = marks
        with self.panel.redraw():
            self._draw_levels(state)
            self._draw_slots(state)
            self._draw_waiting(state)

    def _draw_levels(self, state: State) -> None:
        title = "Holm’s levels: no slot has an edge now"
        if state.slot is not None:
            title = f"Holm’s levels in slot {sub('A', state.slot)}"
        self.panel.retitle(title)
        spares = self._some([e for e in state.held if e.spare])
        forest = self._some([e for e in state.held if not e.spare])
        spare_lines, forest_lines = (-(-len(kind) // self._columns) for kind in (spares, forest))
        height = min(_TALLEST, 0.94 / (1 + spare_lines + forest_lines))
        for first, kind in ((0, forest), (forest_lines, spares)):
            for place, held in enumerate(kind):
                line, column = divmod(place, self._columns)
                self._draw_held(held, column, held.level + 0.03 + (first + line) * height, height)
        top = max([1, *(held.level for held in state.held)])
        self.panel.y = replace(self.panel.y, stop=max(self.panel.y.stop, top + 1))
        for level in range(top + 1):
            caption, most = f"Level {level}", state.vertices >> level
            if most > 1:
                caption = f"Level {level}: trees of ≤ {most:,} vertices"
            drawn = sum(held.level == level for held in (*spares, *forest))
            there = sum(held.level == level for held in state.held)
            self._draw_shelf(f"level {level}", caption, (level, level + 1), there - drawn, height)

    def _some(self, kind: Sequence[Held]) -> Sequence[Held]:
        """One page of the edges: the one with the edge that the step marks, or else the first."""
        size = _LINES_OF_A_KIND * self._columns
        marked = next((place for place, held in enumerate(kind) if held.edge in self._marks), 0)
        return kind[marked // size * size :][:size]

    def _draw_held(self, held: Held, column: int, y: float, height: float) -> None:
        role: Role = "plain" if held.spare else "kept"
        if held.edge:
            tip = f"{named(held.edge)}, on level {held.level}"
            self._draw_card(edge_key(held.edge), held.edge, role, column, (y, y + height), tip)
        else:
            u, v = sorted(map(str, held.ends))
            tip = f"The path from {u} to {v}, kept as one edge, on level {held.level}"
            x, ys = _inset(column, (y, y + height))
            name = f"path {held.number}"
            self.panel.box(name, role, x, ys, over=True, tip=tip, marks=[f"v{u}", f"v{v}"])
            self._write(name, f"{u}⋯{v}", x, ys)

    def _draw_waiting(self, state: State) -> None:
        """Lightest first. If they do not all fit, those that the step marks come first."""
        chosen = sorted(state.loose, key=lambda edge: (edge not in self._marks, edge.rank))
        edges = sorted(chosen[: self._columns])
        on_a_level = {held.edge for held in state.held}
        y = _WAITING[0] + 0.03
        for column, edge in enumerate(edges):
            name = f"waiting {edge_key(edge)}" if edge in on_a_level else edge_key(edge)
            self._draw_card(name, edge, "plain", column, (y, y + _TALLEST), named(edge))
        left_out = len(state.loose) - len(edges)
        self._draw_shelf("loose", "Waiting for a slot", _WAITING, left_out, _TALLEST)

    def _draw_card(self, name: str, edge: Edge, role: Role, column: int, y: Span, tip: str) -> None:
        x, y = _inset(column, y)
        self.panel.box(name, role, x, y, over=True, tip=tip, key=edge_key(edge))
        self._write(name, named(edge), x, y)
        if edge in self._marks:
            self.panel.frame(f"{name} mark", self._marks[edge], x, y)

    def _draw_shelf(self, name: str, caption: str, y: Span, left_out: int, line: float) -> None:
        if left_out:
            caption = f"{caption}; {count(left_out, 'edge')} not drawn"
        self.panel.band(name, "absent", (0, self._columns), (y[0], y[0]))
        self.panel.text(f"{name} caption", caption, -0.05, y[1] - 0.55 * line)

    def _draw_slots(self, state: State) -> None:
        """Where there are many, the empty ones are left out."""
        slots = [j for j, size in enumerate(state.sizes) if size or len(state.sizes) <= 6]
        width = self._columns / max(len(slots), 4)
        for place, j in enumerate(slots):
            size, name, x = state.sizes[j], sub("A", j), (place * width, (place + 0.96) * width)
            tip = f"Slot {name} has {count(size, 'spare edge')}, and room for {2**j:,}."
            role: Role = "focus" if j == state.slot else "absent"
            self.panel.box(f"slot {j}", role, x, _SLOTS, over=True, tip=tip)
            self._write(
                f"slot {j}",
                f"{name}: {size} of {2**j}" if len(slots) <= 4 else f"{name}: {size}",
                x,
                _SLOTS,
            )

    def _write(self, name: str, text: str, x: Span, y: Span) -> None:
        most = _CHARACTERS // 2
        text = text if len(text) <= most else f"{text[: most - 1]}…"
        self.panel.text(f"{name} text", text, sum(x) / 2, sum(y) / 2, "middle")


def _inset(column: int, y: Span) -> tuple[Span, Span]:
    gap = 0.1 * (y[1] - y[0])
    return (column + 0.04, column + 0.96), (round(y[0] + gap, 4), round(y[1] - gap, 4))
