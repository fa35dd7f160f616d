"""The unions as a forest, and as bars along the time axis."""

from collections.abc import Mapping, Sequence

from ...film.axes import Axis, coordinate, time_axis
from ...film.chart import ChartPanel
from ...film.palette import Role
from ...forests.exact import Number
from ...retro.union_find import Union
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenario.values import show_time
from ...scenes.forests.stage import node_key, pair_key
from ...scenes.forests.stt_stage import forest_panel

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
        self.panel = forest_panel(scenario, "", _LEGEND)
        self._rows = _rows(scenario)
        asked = [op for op in scenario.operations if isinstance(op, ops.Connected)]
        self.pair = asked[-1].vertices() if asked else []

    def draw(self, unions: Sequence[Union], t: Number, glows: Mapping[str, Role]) -> None:
        """Draw the state at time t.

        A union is deleted by its time. Of several at one time, that takes the last one made, so
        only a click on that one fills the form.
        """
        tags = dict(zip(self.pair, "ab", strict=False))
        deletable = {union.time: union for union in unions}
        with self.panel.redraw():
            for v in self.scenario.vertices:
                role: Role = "focus" if v in tags else "plain"
                place = self.scenario.positions[v]
                self.panel.node(node_key(v), v, place, role, tag=tags.get(v), pick=v, vertex=v)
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
                    row=self._rows[key],
                )


def _rows(scenario: Scenario) -> dict[str, int]:
    """The last operation that united each pair. If a union of theirs stands, it is that one."""
    made = enumerate(scenario.operations)
    return {pair_key(op.u, op.v): row for row, op in made if isinstance(op, ops.CreateUnion)}


def unions_chart(
    unions: Sequence[Union], stops: Sequence[Number], latest: Union | None, scenario: Scenario
) -> ChartPanel:
    """A bar for each union, from its time on. `latest` stands out."""
    clock, rows = scenario.clock, _rows(scenario)
    x = time_axis(stops, clock)
    ticks: dict[float, str] = {}
    if len(unions) <= _MOST_NAMED_ROWS:
        ticks = {row: f"{a}–{b}"[:9] for row, (a, b, _) in enumerate(unions)}
    y = Axis(max(len(unions), 4) - 0.4, -0.6, ticks=ticks, grid=False)
    legend = {"box kept": "union in force", "box enter": "the one that brings a and b together"}
    legend["point plain"] = "its time"
    title = "Each union, from its time on"
    chart = ChartPanel("unions", title, legend, x, y, left=64, scrubbed=True)
    for row, union in enumerate(unions):
        key, tip = (
            pair_key(union.a, union.b),
            f"{union.a}–{union.b}, {show_time(union.time, clock)}",
        )
        chart.box(
            key,
            "enter" if union == latest else "kept",
            (coordinate(union.time), x.stop),
            (row - 0.3, row + 0.3),
            tip=tip,
        )
        chart.point(
            f"dot {key}", "plain", coordinate(union.time), row, tip=tip, key=key, row=rows[key]
        )
    return chart
