"""Makes the film that a view asks for, with its forms and controls."""

from collections.abc import Sequence
from itertools import pairwise

import networkx as nx

from ...film.axes import Axis, coordinate, time_axis
from ...film.chart import ChartPanel
from ...film.controls import Button, Field, Form
from ...film.graph_layout import bounds_of, with_positions
from ...film.model import Code, Film, Grid
from ...film.network import NetworkPanel
from ...film.typeset import count
from ...forests.exact import Number
from ...retro.union_find import RetroactiveUnionFind, Union
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenario.values import InputError, show_time, time_before
from ...scenes.forests.close_up import CloseUp
from ...scenes.forests.operations import call_name
from ...scenes.forests.script import check_size, form
from ...scenes.forests.stage import node_key, pair_key
from ...scenes.pairs import about_a_pair
from ...scenes.view import View

SAME_SET = Code(
    "same_set(a, b, t)",
    {
        "apart": "if no path joins a and b:",
        "no": "  return no",
        "latest": "e ← latest union on that path",
        "compare": "return time of e ≤ t",
    },
)
_CALLS = Code(
    "on the link-cut tree",
    {
        "create_union": "create_union: link(a, b, t)",
        "delete_union": "delete_union: cut(a, b)",
        "connected": "same_set: heaviest edge from a to b",
    },
)
_LEGEND = {
    "edge kept": "union, with its time",
    "edge absent": "later union",
    "glow focus": "path",
    "glow enter": "▲ latest on it, made",
    "glow leave": "▼ latest on it, not yet",
}
_FORMS = [
    form(ops.Connected, "Same set?", u="a", v="b"),
    form(ops.CreateUnion, "Unite", u="a", v="b", time="At time"),
    Form("delete_union", "Delete a union", [Field("time", "At time", "edge")]),
]


def perform(sets: RetroactiveUnionFind, op: ops.Operation) -> None:
    """Carry out one operation, or raise `InputError`."""
    try:
        for v in op.vertices():
            sets.forest.add_vertex(v)
        if isinstance(op, ops.CreateUnion):
            sets.create_union(op.u, op.v, op.time)
        elif isinstance(op, ops.DeleteUnion):
            sets.delete_union(op.time)
        elif isinstance(op, ops.Connected):
            sets.latest_union(op.u, op.v)
    except ValueError as error:
        limit = " The unions must form a forest, even across time."
        raise InputError(str(error) + limit * isinstance(op, ops.CreateUnion)) from None


def film(scenario: Scenario, view: View) -> Film:
    """One step for each time. The question is the last one that the user asked."""
    check_size(scenario)
    scene = _Scene(with_positions(scenario))
    last = scenario.operations[-1] if scenario.operations else None
    for op in scenario.operations[:-1]:
        perform(scene.sets, op)
    if last and not isinstance(last, ops.AddVertex) and view.get("show") == "rotations":
        result = scene.rotations(last)
        result.controls = [Button("← Back to the timeline", {"show": None})]
    else:
        if last:
            perform(scene.sets, last)
        result = scene.timeline(getattr(last, "time", None))
        if last and not isinstance(last, ops.AddVertex):
            result.controls = [
                Button("Last operation, rotation by rotation", {"show": "rotations"})
            ]
    result.forms = _FORMS
    return result


class _Scene:
    def __init__(self, scenario: Scenario) -> None:
        self.scenario, self.sets = scenario, RetroactiveUnionFind()
        self.panel = NetworkPanel("forest", "", _LEGEND, bounds=bounds_of(scenario), editable=True)
        asked = [op for op in scenario.operations if isinstance(op, ops.Connected)]
        self.pair = asked[-1].vertices() if asked else []

    def when(self, time: Number) -> str:
        return show_time(time, self.scenario.clock)

    def timeline(self, edited: Number | None) -> Film:
        unions = self.sets.unions()
        times = sorted(
            {union.time for union in unions} | ({edited} if edited is not None else set())
        )
        stops: list[Number] = [time_before(times[0], self.scenario.clock), *times] if times else [0]
        latest = self.sets.latest_union(*self.pair) if self.pair else None
        path = nx.shortest_path(nx.Graph(u[:2] for u in unions), *self.pair) if latest else []
        chart = self._chart(unions, stops, latest)
        result = Film([self.panel, chart], Grid(["forest unions"], (1.15, 1)))
        for t in stops:
            glows = {pair_key(a, b): "focus" for a, b in pairwise(path)}
            together = bool(self.pair) and self.sets.same_set(self.pair[0], self.pair[1], t)
            if latest:
                glows[pair_key(latest.a, latest.b)] = "enter" if together else "leave"
            self._draw(unions, t, glows)
            self.panel.retitle(f"The unions at time {self.when(t)}")
            chart.cursor("cursor", coordinate(t))
            sets = len(self.scenario.vertices) - sum(union.time <= t for union in unions)
            queries = self.sets.same_set, self.sets.latest_union
            result.ask(about_a_pair(self.scenario, self.pair, t, *queries, "in one set"))
            result.step(
                self._answer(t, sets, latest, together),
                SAME_SET.at("compare" if latest else "no"),
                {"Sets": sets},
                label=f"time {self.when(t)}",
                at=coordinate(t),
                values={"time": self.when(t)},
            )
        opening = latest.time if edited is None and latest else edited
        result.start = 0 if opening is None else stops.index(opening)
        return result

    def _answer(self, t: Number, sets: int, latest: Union | None, together: bool) -> str:
        if not self.scenario.vertices:
            return "Click empty space for an element, then choose Unite."
        if not self.pair:
            return f"At time {self.when(t)}: {count(sets, 'set')}. Ask “Same set?” about two."
        a, b = self.pair
        if latest is None:
            why = (
                "an element is always in its own set"
                if together
                else "no path of unions joins them"
            )
            return f"{a} and {b} are {'always' if together else 'never'} together: {why}."
        return (
            f"At time {self.when(t)}, {a} and {b} are {'in one set' if together else 'apart'}: the "
            f"latest union on their path, {latest.a}–{latest.b} at time {self.when(latest.time)}, "
            f"{'has' if together else 'has not yet'} been made."
        )

    def _draw(self, unions: Sequence[Union], t: Number, glows: dict[str, str]) -> None:
        with self.panel.redraw():
            for v in self.scenario.vertices:
                tag = dict(zip(self.pair, "ab", strict=False)).get(v)
                role = "focus" if tag else "plain"
                self.panel.node(node_key(v), v, self.scenario.positions[v], role, tag=tag, pick=v)
            for a, b, time in unions:
                key, role = pair_key(a, b), "kept" if time <= t else "absent"
                label = {"enter": "▲ ", "leave": "▼ "}.get(glows.get(key, ""), "") + self.when(time)
                more = {"label": label, "glow": glows.get(key), "pick": self.when(time)}
                self.panel.edge(key, node_key(a), node_key(b), role, **more)

    def _chart(
        self, unions: Sequence[Union], stops: Sequence[Number], latest: Union | None
    ) -> ChartPanel:
        x = time_axis(stops, self.scenario.clock)
        ticks: dict[float, str] = {i: f"{a}–{b}"[:9] for i, (a, b, _) in enumerate(unions)}
        y = Axis(
            max(len(unions), 4) - 0.4, -0.6, ticks=ticks if len(ticks) <= 24 else {}, grid=False
        )
        legend = {"box kept": "union in force", "box enter": "the one that brings a and b together"}
        chart = ChartPanel(
            "unions", "Each union, from its time on", legend, x, y, left=64, scrubbed=True
        )
        for row, union in enumerate(unions):
            key, role = pair_key(union.a, union.b), "enter" if union == latest else "kept"
            span, tip = (
                (coordinate(union.time), x.stop),
                f"{union.a}–{union.b}, {self.when(union.time)}",
            )
            chart.box(key, role, span, (row - 0.3, row + 0.3), tip=tip)
        return chart

    def rotations(self, op: ops.Operation) -> Film:
        close_up, line = CloseUp("The link-cut tree", self.sets.forest), _CALLS.at(op.op)
        self.panel.retitle("All the unions")

        def say(text: str) -> None:
            unions = self.sets.unions()
            close_up.say(text, line, lambda: self._draw(unions, float("inf"), {}), *op.vertices())

        name = call_name(op, "").replace("connected", "same_set")
        say(f"{name} is one call on a link-cut tree whose edge weights are times.")
        perform(self.sets, op)
        say(f"{name} took {count(close_up.stage.rotations, 'rotation')}.")
        return close_up.film(self.panel)
