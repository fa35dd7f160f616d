"""Makes the film that a view asks for, with its forms and controls."""

from collections.abc import Sequence

from ...film.axes import Axis, coordinate, counting_axis, value_axis
from ...film.chart import ChartPanel
from ...film.controls import Button, Entry
from ...film.model import Film, Grid
from ...film.question import Question
from ...film.typeset import count
from ...forests.catalog import FOREST_NAMES, FORESTS
from ...forests.exact import Number, difference
from ...msf import events
from ...msf.edge import Edge
from ...msf.incremental import IncrementalMSF
from ...msf.spanning import Swap
from ...scenario.model import Scenario
from ...scenario.values import parse_time
from ...scenes.graphs.history import (
    History,
    edge_choice,
    in_time_order,
    window,
)
from ...scenes.graphs.picture import (
    SWAP_LEGEND,
    GraphPicture,
    edge_key,
    empty_film,
    path_between,
    swap_roles,
)
from ...scenes.graphs.rotations import ADD_EDGE, chosen_forest, forest_choice, rotations_film
from ...scenes.view import View
from ...scenes.words import named, number, outcome, signed
from ...trace import Event

_LEGEND = {
    "edge kept": "forest",
    "edge focus": "new",
    "glow focus": "cycle",
    **SWAP_LEGEND,
    "edge plain": "out for good",
    "edge absent": "to come",
}
_MOST_EDGES = 60
_MOST_ROWS = 22


def film(scenario: Scenario, view: View) -> Film:
    """The edges arrive in order of time. A long history is played from one place on."""
    history = History(scenario)
    if not history.edges:
        return empty_film(history, "The forest then grows edge by edge.")
    edges = history.by_time
    focus = edges.index(history.edit) if history.edit else 0
    if "arrival" in view and (view.get("show") == "rotations" or "t" not in view):
        focus = view.integer("arrival", 1, len(edges), 1) - 1
        if view.get("show") == "rotations":
            return _rotations(history, focus, view)
    elif "t" in view:
        t = parse_time(view["t"], scenario.clock)
        focus = min(sum(edge.time < t for edge in edges), len(edges) - 1)
    first = window(len(edges), focus, _MOST_EDGES).start
    scene = _Scene(history, first, edges[first : first + _MOST_EDGES])
    for place, edge in enumerate(scene.played, first):
        if place == focus and (history.edit or view.keys() & {"t", "arrival"}):
            scene.film.start = len(scene.film.steps)
        scene.play(edge, place + 1)
    result = scene.film
    result.forms = [history.form()]
    result.controls = [
        Entry("Go to time", "t", history.when(edges[focus].time)),
        Button("Down to the rotations", {"show": "rotations", "t": None}, carry=["arrival"]),
        forest_choice(view),
    ]
    if len(edges) > _MOST_EDGES:
        result.note += (
            f" This film plays edges {first + 1:,} to {first + _MOST_EDGES:,} of {len(edges):,}. "
            "Go to a time for others."
        )
    return result


def _rotations(history: History, place: int, view: View) -> Film:
    key, edges = chosen_forest(history, view), history.by_time
    msf = IncrementalMSF(FORESTS[key])
    for edge in edges[:place]:
        msf.apply(edge)
    lead = f"{named(edges[place])} arrives."
    result = rotations_film(history, msf, edges[:place], edges[place], FOREST_NAMES[key], lead)
    result.forms = [history.form()]
    result.controls = [
        Button("← Back to the arrivals", {"show": None}),
        edge_choice("Edge", "arrival", edges, place + 1),
        forest_choice(view),
    ]
    return result


class _Scene:
    def __init__(self, history: History, first: int, played: Sequence[Edge]) -> None:
        self.history, self.played = history, played
        self.msf = IncrementalMSF()
        for edge in history.by_time[:first]:
            self.msf.apply(edge)
        self.graph = GraphPicture(history, "The graph and its forest", _LEGEND)
        self.charts = _charts(self.msf.copy(), first, played)
        grid = Grid(["graph stays", "graph weight"], (1.15, 1), (2.3, 1))
        self.film = Film([self.graph.panel, *self.charts], grid)
        self.film.note = self.graph.note
        self.links = self.cuts = 0
        self.nth = first + 1
        self.graph.paint(history.by_time[:first], self.msf)
        say = "Edges arrive in order of time, and the forest must be a minimum one after each."
        self._step(say, "ask", first)

    def play(self, edge: Edge, nth: int) -> None:
        self.nth = nth
        earlier, before = self.history.by_time[: nth - 1], self.msf.get_msf_weight()
        self.graph.paint(earlier, self.msf, {edge.arrival: "focus"})
        say = f"{named(edge)} arrives. Does the forest have a path from {edge.u} to {edge.v}?"
        self._step(say, "ask", nth - 1)

        def trace(event: Event) -> None:
            if isinstance(event, events.Compared) and event.heaviest:
                self._show_cycle(edge, event.heaviest, earlier, nth)

        self.msf.tracer = trace
        swap = self.msf.apply(edge)
        self.graph.paint(earlier, self.msf, swap_roles(edge, swap))
        say, line = outcome(edge, swap), "reject"
        if swap:
            self.links, self.cuts = self.links + 1, self.cuts + bool(swap.left)
            change = signed(difference(self.msf.get_msf_weight(), before))
            say, line = f"{say} The weight changes by {change}.", "swap" if swap.left else "link"
        self._step(say, line, nth)

    def _show_cycle(self, edge: Edge, heaviest: Edge, earlier: Sequence[Edge], nth: int) -> None:
        path = path_between(self.msf, edge.u, edge.v)
        glows = {e.arrival: "focus" for e in (edge, *path)}
        self.graph.paint(earlier, self.msf, {edge.arrival: "focus"}, glows)
        self.graph.panel.change(edge_key(heaviest), label=f"max {number(heaviest.weight)}")
        say = (
            f"A path of {count(len(path), 'edge')} joins {edge.u} and {edge.v}. Its heaviest is "
            f"{named(heaviest)}. With {named(edge)} "
            "it makes a cycle, and the heaviest edge of a cycle must go."
        )
        decoys = sorted(set(self.msf) - set(path))[-1:]  # the heaviest edge off the cycle
        offered = (edge, *sorted(path)[-3:], *decoys)
        options = {edge_key(e): named(e) for e in in_time_order(offered)}
        loser = max(edge, heaviest)
        why = f"{named(loser)} is the heaviest edge on the cycle that {named(edge)} closes."
        prompt = f"{named(edge)} closes a cycle. Which edge leaves, or stays out?"
        self.film.ask(Question(prompt, options, edge_key(loser), why))
        self._step(say, "lighter", nth - 1)

    def _step(self, say: str, line: str, done: int) -> None:
        for chart in self.charts:
            chart.veil("future", done + 0.5)
            chart.cursor("cursor", done + 0.5)
        counters = {
            "Forest weight": number(self.msf.get_msf_weight()),
            "Links": self.links,
            "Cuts": self.cuts,
        }
        self.film.step(
            say, ADD_EDGE.at(line), counters, at=done + 0.5, values={"arrival": str(self.nth)}
        )


def _charts(msf: IncrementalMSF, first: int, played: Sequence[Edge]) -> list[ChartPanel]:
    """Run ahead on a copy, to chart each edge's stay in the forest and the forest's weight."""
    weights: list[Number] = [msf.get_msf_weight()]
    swaps: list[Swap | None] = []
    for edge in played:
        swaps.append(msf.apply(edge))
        weights.append(msf.get_msf_weight())
    end = first + len(played) + 0.5
    x = counting_axis(first - 0.3, end + 0.3)
    labelled = len(played) <= _MOST_ROWS and all(len(named(edge)) <= 12 for edge in played)
    ticks: dict[float, str] = {i: named(edge) for i, edge in enumerate(played) if labelled}
    rows = Axis(len(played) - 0.4, -0.6, ticks=ticks, grid=False)
    legend = {"box kept": "in the forest", "point leave": "leaves or stays out"}
    title = "Each edge’s stay, by arrival"
    stays = ChartPanel("stays", title, legend, x, rows, left=76, scrubbed=True)
    left_at = {swap.left: nth for nth, swap in enumerate(swaps, first + 1) if swap and swap.left}
    # The ids name places, so that after an edit no edge's bar glides into another's.
    for row, (edge, swap) in enumerate(zip(played, swaps, strict=True)):
        nth, fields = first + row + 1, {"key": edge_key(edge), "tip": named(edge)}
        if swap:
            span = (nth, left_at.get(edge, end))
            stays.box(f"stay{nth} to {span[1]}", "kept", span, (row - 0.33, row + 0.33), **fields)
        if not swap or edge in left_at:
            out = left_at.get(edge, nth)
            stays.point(f"out{nth} at {out}", "leave", out, row, **fields)
    y = value_axis(weights)
    legend = {"line kept": "after each arrival"}
    weight = ChartPanel("weight", "Forest weight", legend, x, y, left=76, scrubbed=True)
    xs = [*range(first, first + len(weights)), end]
    weight.line("kept", xs, [coordinate(w) for w in [*weights, weights[-1]]], stairs=True)
    return [stays, weight]
