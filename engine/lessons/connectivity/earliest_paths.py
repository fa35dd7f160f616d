"""The first part of the connectivity lesson: one forest, with time as the weight."""

from random import Random

from ...film.axes import coordinate, time_axis, value_axis
from ...film.chart import ChartPanel
from ...film.model import Code, Film, Grid
from ...film.palette import Role
from ...film.typeset import count
from ...msf.edge import Edge
from ...retro.connectivity import RetroactiveConnectivity
from ...scenario.values import Number
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import GraphPicture, edge_key, path_between
from ...scenes.graphs.stops import Stops
from ...scenes.view import View
from .forms import form_values
from .questions import joined_since
from .structure import chosen_pair, replay

CONNECTED = Code(
    "connected(u, v, t)",
    {
        "forest": "M ← the MSF, with time as weight",
        "same": "if u = v: yes",
        "apart": "if M has no path from u to v: no",
        "latest": "e ← the latest edge on that path",
        "compare": "return time of e ≤ t",
    },
)
_LEGEND = {
    "edge kept": "in the forest M",
    "edge ghost": "in M, still to come",
    "edge plain": "not in M",
    "glow focus": "path from u to v",
    "glow enter": "▲ its latest edge has come",
    "glow leave": "▼ its latest edge is to come",
}
_MOST_DOTS = 300
_STRIP, _DOTS = 0.07, 0.12


def connectivity_film(history: History, stops: Stops, view: View) -> Film:
    """Asks about the view's u and v at each of `stops`."""
    structure, vertices = replay(history), history.scenario.vertices
    (u, v), notice = chosen_pair(history, view)
    whole, latest = structure.spanning_forest(stops[-1]), structure.joining_edge(u, v)
    path = path_between(whole, u, v) if latest else []
    graph = GraphPicture(
        history, "", _LEGEND, history.standing, label=lambda e: history.when(e.time), timed=False
    )
    chart = _size_chart(history, stops, structure, latest)
    result = Film([graph.panel, chart], Grid(["graph size"], (1.3, 1)))
    graph.tag({u: "u", v: "v"})
    rng = Random(history.digest)
    for t in stops:
        forest, joined = structure.spanning_forest(t), structure.connected(u, v, t)
        glows: dict[int, Role] = {edge.arrival: "focus" for edge in path}
        if latest:
            glows[latest.arrival] = "enter" if joined else "leave"
        later: dict[int, Role] = {edge.arrival: "ghost" for edge in whole[len(forest) :]}
        graph.paint([e for e in history.standing if e.time <= t], forest, later, glows)
        graph.panel.retitle(f"The graph at time {history.when(t)}; each edge shows its time")
        chart.cursor("cursor", coordinate(t), y=(_height(chart, _STRIP), chart.y.stop))
        size = structure.forest_size(t)
        if len(vertices) > 1:
            result.ask(joined_since(history, structure, *rng.sample(vertices, 2)))
        say, line = _verdict(history, (u, v), t, joined, latest)
        result.step(
            f"{say} A spanning forest has {count(size, 'edge')}.",
            CONNECTED.at(line),
            {"Forest size": size, "Components": len(vertices) - size},
            id=f"time:{history.when(t)}",
            label=f"time {history.when(t)}",
            at=coordinate(t),
            values=form_values(history, t),
        )
    result.note = graph.note
    if len(history.standing) > _MOST_DOTS:
        result.note += f" Past {_MOST_DOTS} edges, the time axis has no dots to drag."
    result.note += notice
    return result


def _verdict(
    history: History, pair: tuple[str, str], t: Number, joined: bool, latest: Edge | None
) -> tuple[str, str]:
    """The answer with its reason, and the line of the code that gives it."""
    (u, v), when = pair, history.when(t)
    if latest is None:
        if joined:
            return f"At time {when}, {u} and {v} are connected: a vertex reaches itself.", "same"
        say = f"At time {when}, {u} and {v} are apart: the forest M has no path between them."
        return say, "apart"
    edge, since = f"{latest.u}–{latest.v}", history.when(latest.time)
    if joined:
        say = (
            f"At time {when}, {u} and {v} are connected: their path in M is complete with its "
            f"latest edge, {edge}, at time {since}."
        )
    else:
        say = (
            f"At time {when}, {u} and {v} are apart: no path is complete sooner than the one in "
            f"M, whose latest edge is {edge}, at time {since}."
        )
    return say, "compare"


def _height(chart: ChartPanel, share: float) -> float:
    return chart.y.start + share * (chart.y.stop - chart.y.start)


def _size_chart(
    history: History, stops: list[Number], structure: RetroactiveConnectivity, latest: Edge | None
) -> ChartPanel:
    sizes = [structure.forest_size(t) for t in stops]
    x, y = time_axis(stops, history.scenario.clock), value_axis([*sizes, 4], below=0.2)
    legend = {
        "line kept": "edges of M so far",
        "band enter": "u and v are connected",
        "point plain": "an edge’s time",
    }
    chart = ChartPanel("size", "Size of a spanning forest", legend, x, y, scrubbed=True)
    chart.line("kept", [*map(coordinate, stops), x.stop], [*sizes, sizes[-1]], stairs=True)
    if latest:
        strip = (y.start, _height(chart, _STRIP))
        chart.band("joined", "enter", (coordinate(latest.time), x.stop), strip, "connected")
    dotted = history.standing if len(history.standing) <= _MOST_DOTS else []
    height = _height(chart, _DOTS)
    for edge, row in zip(dotted, history.rows(dotted), strict=True):
        tip = f"{edge.u}–{edge.v}, time {history.when(edge.time)}"
        chart.point(edge_key(edge), "plain", coordinate(edge.time), height, tip=tip, row=row)
    return chart
