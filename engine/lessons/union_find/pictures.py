"""The unions as a forest, and as bars along the time axis."""

from collections.abc import Mapping, Sequence

from ...film.axes import Axis, coordinate, time_axis
from ...film.chart import ChartPanel
from ...film.graph_layout import bounds_of
from ...film.network import NetworkPanel
from ...film.palette import Role
from ...forests.exact import Number
from ...retro.union_find import Union
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenario.values import Clock, show_time
from ...scenes.forests.stage import node_key, pair_key

_LEGEND = {
    "edge kept": "union, with its time",
    "edge absent": "later union",
    "glow focus": "path",
    "glow enter": "▲ latest on it, made",
    "glow leave": "▼ latest on it, not yet",
}
_MARKS: dict[Role | None, str] = {"enter": "▲ ", "leave": "▼ "}
_MOST_NAMED_ROWS = 24


class UnionsPicture:
    """The elements and their unions. `pair` is the last pair that the user asked about, if any."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.panel = NetworkPanel("forest", "", _LEGEND, bounds=bounds_of(scenario), editable=True)
        asked = [op for op in scenario.operations if isinstance(op, ops.Connected)]
        self.pair = asked[-1].vertices() if asked else []

    def draw(self, unions: Sequence[Union], t: Number, glows: Mapping[str, Role]) -> None:
        """Draw the state at time t.

        A union is deleted by its time. Of several at one time, that takes the last one made, so
        only that one can be clicked.
        """
        tags = dict(zip(self.pair, "ab", strict=False))
        deletable = {union.time: union for union in unions}
        with self.panel.redraw():
            for v in self.scenario.vertices:
                role: Role = "focus" if v in tags else "plain"
                place = self.scenario.positions[v]
                self.panel.node(node_key(v), v, place, role, tag=tags.get(v), pick=v)
            for union in unions:
                key, when = pair_key(union.a, union.b), show_time(union.time, self.scenario.clock)
                self.panel.edge(
                    key,
                    node_key(union.a),
                    node_key(union.b),
                    "kept" if union.time <= t else "absent",
                    label=_MARKS.get(glows.get(key), "") + when,
                    glow=glows.get(key),
                    pick=when if union == deletable[union.time] else None,
                )


def unions_chart(
    unions: Sequence[Union], stops: Sequence[Number], latest: Union | None, clock: Clock
) -> ChartPanel:
    """A bar for each union, from its time on. `latest` stands out."""
    x = time_axis(stops, clock)
    ticks: dict[float, str] = {}
    if len(unions) <= _MOST_NAMED_ROWS:
        ticks = {row: f"{a}–{b}"[:9] for row, (a, b, _) in enumerate(unions)}
    y = Axis(max(len(unions), 4) - 0.4, -0.6, ticks=ticks, grid=False)
    legend = {"box kept": "union in force", "box enter": "the one that brings a and b together"}
    title = "Each union, from its time on"
    chart = ChartPanel("unions", title, legend, x, y, left=64, scrubbed=True)
    for row, union in enumerate(unions):
        chart.box(
            pair_key(union.a, union.b),
            "enter" if union == latest else "kept",
            (coordinate(union.time), x.stop),
            (row - 0.3, row + 0.3),
            tip=f"{union.a}–{union.b}, {show_time(union.time, clock)}",
        )
    return chart
