"""Structures as bars under the timeline, and a tally of what each method costs."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ...film.axes import Axis, counting_axis
from ...film.chart import ChartPanel, Span
from ...film.palette import Role
from ...film.typeset import count
from ...msf.edge import Edge
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import edge_key
from ...scenes.words import checkpoint, named

_MOST_NAMED = 12
_TOP, _PITCH = 17, 12


class Bars:
    """A dot for each update, in order of time. A bar lies under those that its structure holds."""

    def __init__(self, history: History, edges: Sequence[Edge], legend: Mapping[str, str]) -> None:
        self._room = max(1, len(edges)) / 50
        x = counting_axis(-self._room, len(edges) + 4 * self._room, "updates, in order of time")
        y = Axis(100, 0, ticks={}, grid=False)
        self.panel = ChartPanel("bars", "", {"point plain": "update", **legend}, x, y, left=36)
        for place, edge in enumerate(edges):
            tip = f"{named(edge)}, time {history.when(edge.time)}"
            self.panel.point(edge_key(edge), "plain", place + 0.5, 11, tip=tip)

    def lane(self, index: int, lanes: int) -> Span:
        """Where structure `index` of so many lies."""
        pitch = min(_PITCH, (99 - _TOP) / lanes)
        return _TOP + index * pitch, _TOP + (index + 0.72) * pitch

    def hold(self, ends: Sequence[int], role: Role = "kept") -> None:
        """Draw a bar for each structure, up to its end. Do so inside `panel.redraw("bar")`."""
        for index, end in enumerate(ends):
            lane, name = self.lane(index, len(ends)), checkpoint(index)
            span = (-self._room / 2, end)
            self.panel.box(f"bar {index}", role, span, lane, tip=name)
            if len(ends) <= _MOST_NAMED:
                self.panel.text(f"bar name{index}", name, -self._room / 2, sum(lane) / 2, "left")

    def measure(self, sizes: Sequence[int]) -> None:
        """Write at the end of each bar how many updates it holds, if the bars are few."""
        for index, size in enumerate(sizes if len(sizes) <= _MOST_NAMED else ()):
            middle = sum(self.lane(index, len(sizes))) / 2
            self.panel.text(f"bar size{index}", str(size), size, middle)

    def apply(self, index: int, lanes: int, role: Role, span: Span) -> None:
        """Mark the updates in `span` as applied to structure `index` just now."""
        tip = f"{count(int(span[1] - span[0]), 'update')} applied"
        self.panel.box(f"bar work{index}", role, span, self.lane(index, lanes), tip=tip, over=True)


class Tally:
    """Two bars for each of some `methods`, in the two `roles`. Each shows once it is entered."""

    def __init__(
        self, title: str, methods: Sequence[str], roles: Mapping[Role, str], most: int
    ) -> None:
        self._roles = list(roles)
        legend = {f"box {role}": text for role, text in roles.items()}
        x = replace(counting_axis(0, max(1, most) * 1.22), ticks={})
        y = Axis(len(methods) - 0.5, -0.5, ticks=dict(enumerate(methods)), grid=False)
        self.panel = ChartPanel("tally", title, legend, x, y, left=104)

    def enter(self, method: int, which: int, amount: int) -> None:
        """Show the first or second number of a method."""
        top, name = method - 0.42 + 0.43 * which, f"{method} {which}"
        self.panel.box(f"amount{name}", self._roles[which], (0, amount), (top, top + 0.38))
        self.panel.text(f"figure{name}", f"{amount:,}", amount, top + 0.19)
