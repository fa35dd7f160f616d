"""The film of queries to the Staircase: at each time, read the entries in force."""

from collections.abc import Hashable

from ...film.axes import coordinate, value_axis
from ...film.chart import ChartPanel
from ...film.model import Code, Film, Grid
from ...film.palette import Role
from ...film.typeset import count
from ...retro.staircase_events import Entry
from ...scenes.graphs.history import ONE_BY_ONE_UP_TO, History
from ...scenes.graphs.picture import GraphPicture
from ...scenes.graphs.stops import Stops
from ...scenes.view import View
from ...scenes.words import number
from .offers import heights_in, zip_after
from .stairs import MOST_ROWS, StairChart, in_force, staircase_of

_CODE = Code(
    "get_msf(t)",
    {
        "each": "for each vertex:",
        "find": "  find its last entry up to time t",
        "take": "  that entry’s edge is in the forest",
    },
)
_LEGEND = {"box plain": "entry: the taller, the heavier", "box kept": "in force"}
_GRAPH_LEGEND = {"edge kept": "forest", "edge plain": "out", "edge absent": "later"}
_MOST_STOPS = 40


def reading_film(history: History, seed: int, view: View) -> Film:
    """A step for each time. Of many vertices, the chart has the highest."""
    msf, heights = staircase_of(history.edges, seed), heights_in(zip_after(history, seed))
    staircases, rows = msf.staircases(), list(heights)[-MOST_ROWS:]
    edited = history.edit.time if history.edit else None
    stops = Stops(history, view, (edge.time for edge in history.edges), edited, _MOST_STOPS)
    entries = [entry for v in rows for entry in staircases.get(v, ())]
    chart = StairChart(history, heights, rows, entries, stops, _LEGEND, scrubbed=True)
    graph = GraphPicture(history, "", _GRAPH_LEGEND)

    totals = [msf.get_msf_weight(t) for t in stops]
    axes = chart.time_axis(240), value_axis(totals)
    weights = ChartPanel("weight", "Forest weight", {}, *axes, left=46, scrubbed=True)
    xs = [*(chart.x[t] for t in stops), len(chart.x)]
    weights.line("kept", xs, [coordinate(w) for w in [*totals, totals[-1]]], stairs=True)

    grid = Grid(["stairs graph", "stairs weight"], (1.75, 1), (2, 1))
    film = Film([chart.panel, graph.panel, weights], grid, slider="Time")
    for t, total in zip(stops, totals, strict=True):
        when, forest = history.when(t), msf.get_msf(t)
        roles: dict[tuple[Hashable, Entry], Role] = {
            (v, entry): "kept" for v in rows if (entry := in_force(staircases.get(v, ()), t))
        }
        chart.draw(staircases, roles)
        for panel in chart.panel, weights:
            panel.cursor("cursor", chart.x[t])
        graph.paint((edge for edge in history.edges if edge.time <= t), forest)
        graph.panel.retitle(f"The forest at time {when}")
        say = f"At time {when} no entry is in force, so the forest has no edge."
        if forest:
            say = (
                f"At time {when} the query finds {count(len(forest), 'entry', 'entries')} in "
                "force, and replays nothing. The edges in force are the forest, of weight "
                f"{number(total)}."
            )
        counters = {"Forest weight": number(total), "Entries": sum(map(len, staircases.values()))}
        film.step(say, _CODE.at("take"), counters, id=f"time:{when}", label=when, at=chart.x[t])
    film.note = graph.note + chart.note()
    if len(history.edges) > ONE_BY_ONE_UP_TO:
        film.note += " The edges were loaded in bulk, so targets can differ."
    stops.finish(film)
    return film
