"""Makes the film that a view asks for, with its forms and controls."""

from ...film.axes import coordinate, time_axis, value_axis
from ...film.chart import ChartPanel
from ...film.controls import Choice, Form
from ...film.model import Code, Film, Grid
from ...film.typeset import count
from ...msf.edge import Edge
from ...retro.connectivity import RetroactiveConnectivity
from ...scenario.model import Scenario
from ...scenario.values import Number, parse_name
from ...scenes.graphs.changes import additions_and_cancellations
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import GraphPicture, empty_film, path_between
from ...scenes.graphs.stops import Stops
from ...scenes.pairs import about_a_pair
from ...scenes.view import View
from .approximation import approximation_film

CONNECTED = Code(
    "connected(u, v, t)",
    {
        "forest": "M ← the MSF, with time as weight",
        "apart": "if M has no path from u to v: no",
        "latest": "e ← the latest edge on that path",
        "compare": "return time of e ≤ t",
    },
)
_LEGEND = {
    "edge kept": "in M, by time t",
    "edge ghost": "in M, later",
    "edge plain": "not in M",
    "glow focus": "path",
    "glow enter": "▲ its latest, there",
    "glow leave": "▼ its latest, not yet",
}
_PARTS = {"connectivity": "Connectivity", "approximate": "(1+ε)-approximate MSF"}


def film(scenario: Scenario, view: View) -> Film:
    """One step for each time, after all the insertions and cancellations."""
    history, part = History(scenario), view.choice("part", _PARTS, "connectivity")
    steps = additions_and_cancellations(history)
    if not steps:
        return empty_film(history, "Here an edge’s time is all that counts.")
    edited = steps[-1][1].time if len(scenario.operations) > scenario.given else None
    most = 150 if part == "connectivity" or len(steps) < 300 else 20
    stops = Stops(history, view, (edge.time for edge in history.standing), edited, most)
    forms = [history.form(), Form("cancel_edge", "Cancel edge", [history.edge_field()])]
    if part == "approximate":
        result = approximation_film(history, stops, view)
    else:
        result = _connectivity_film(history, stops, view)
        forms.insert(0, Form("connected", "Connected?", history.pair_fields("u", "v"), asks=True))
    result.forms = forms
    result.controls.insert(0, Choice("Part", "part", list(_PARTS.items()), part))
    stops.finish(result)
    return result


def _connectivity_film(history: History, stops: Stops, view: View) -> Film:
    structure, copies = RetroactiveConnectivity(), dict[int, Edge]()
    for adds, edge in additions_and_cancellations(history):
        if adds:
            copies[edge.arrival] = structure.add_edge(edge.u, edge.v, edge.time)
        else:
            structure.cancel(copies[edge.arrival])
    vertices = history.scenario.vertices
    u, v = parse_name(view.get("u", vertices[0])), parse_name(view.get("v", vertices[-1]))
    if unknown := [x for x in (u, v) if x not in vertices]:
        u, v = vertices[0], vertices[-1]
    whole, latest = structure.spanning_forest(stops[-1]), structure.joining_edge(u, v)
    path = path_between(whole, u, v) if latest else []
    graph = GraphPicture(
        history, "", _LEGEND, history.standing, label=lambda e: history.when(e.time)
    )
    chart = _size_chart(history, stops, structure, latest)
    result = Film([graph.panel, chart], Grid(["graph size"], (1.3, 1)))
    graph.tag({u: "u", v: "v"})
    for t in stops:
        forest, joined = structure.spanning_forest(t), structure.connected(u, v, t)
        glows = {edge.arrival: "focus" for edge in path}
        why = (
            "a vertex always reaches itself" if joined else "the forest M has no path between them"
        )
        if latest:
            glows[latest.arrival] = "enter" if joined else "leave"
            why = (
                f"no path is complete sooner than the one in M, whose latest edge is "
                f"{latest.u}–{latest.v}, at time {history.when(latest.time)}"
            )
        later = {edge.arrival: "ghost" for edge in whole[len(forest) :]}
        graph.paint([e for e in history.standing if e.time <= t], forest, later, glows)
        graph.panel.retitle(f"The graph at time {history.when(t)}; each edge shows its time")
        chart.cursor("cursor", coordinate(t))
        size = structure.forest_size(t)
        queries = structure.connected, structure.joining_edge
        result.ask(about_a_pair(history.scenario, (u, v), t, *queries, "connected"))
        result.step(
            f"At time {history.when(t)}, {u} and {v} are {'connected' if joined else 'apart'}: "
            f"{why}. A spanning forest has {count(size, 'edge')}.",
            CONNECTED.at("compare" if latest else "apart"),
            {"Forest size": size, "Components": len(vertices) - size},
            label=f"time {history.when(t)}",
            at=coordinate(t),
            values={"time": history.when(t)},
        )
    result.note = graph.note
    if unknown:
        result.note += f" There is no vertex {unknown[0]}, so this asks about {u} and {v}."
    return result


def _size_chart(
    history: History, stops: list[Number], structure: RetroactiveConnectivity, latest: Edge | None
) -> ChartPanel:
    sizes = [structure.forest_size(t) for t in stops]
    x, y = time_axis(stops, history.scenario.clock), value_axis([*sizes, 4], below=0.1)
    legend = {"line kept": "edges of M up to t", "band enter": "u and v are connected"}
    chart = ChartPanel("size", "Size of a spanning forest", legend, x, y, scrubbed=True)
    chart.line("kept", [*map(coordinate, stops), x.stop], [*sizes, sizes[-1]], stairs=True)
    if latest:
        strip = (y.start, y.start + 0.07 * (y.stop - y.start))
        chart.band("joined", "enter", (coordinate(latest.time), x.stop), strip, "connected")
    return chart
