"""What the Open dialog shows of a file, before anything is replaced."""

from dataclasses import replace
from itertools import islice

from ...film.graph_layout import extent, with_positions
from ...film.typeset import count
from ...lessons.lesson import Lesson
from ...scenario.conversions import CONVERSIONS
from ...scenario.formats.catalog import LABELS
from ...scenario.graph import Graph, graph_of
from ...scenario.model import Scenario
from ...scenario.values import InputError, show_number, show_time
from .opening import Understood

ROWS = 50
DRAWN, DRAWN_ON_A_MAP = 120, 2500
"""Edges. A map needs no layout, which is what takes time."""


def preview(understood: Understood, lesson: Lesson) -> dict[str, object]:
    """`Understood` in the player's toolbar/understood.js describes it."""
    shown: dict[str, object] = {
        "error": understood.error,
        "format": understood.format,
        "formats": list(LABELS.items()),
        "columns": understood.columns,
        "guess": understood.guess,
        "sheets": understood.sheets,
    }
    if not understood.reading:
        return shown
    scenario = understood.reading.scenario
    if scenario.kind != "graph" or lesson.kind not in ("graph", *CONVERSIONS):
        try:
            lesson.accept(scenario)
        except InputError as error:
            return shown | {"error": str(error)}
        return shown | {
            "size": f"A saved scenario, of {count(len(scenario.operations), 'operation')}."
        }
    graph = graph_of(scenario)
    return shown | {
        "size": f"Edges: {graph.size:,}. Vertices: {len(graph.vertices):,}.",
        "notices": understood.reading.notices,
        "doubts": understood.reading.doubts,
        "edges": graph.size,
        "rows": _rows(graph),
        "picture": _picture(scenario, graph),
    }


def _rows(graph: Graph) -> list[list[str]]:
    rows = [["From", "To", "Weight", "Time", "End"]]
    for edge, ending in zip(graph.edges(), graph.ends[:ROWS], strict=False):
        end = "" if ending is None else show_time(ending, graph.clock)
        rows.append(
            [edge.u, edge.v, show_number(edge.weight), show_time(edge.time, graph.clock), end]
        )
    width = 4 + graph.has_ends()
    return [row[:width] for row in rows]


def _picture(scenario: Scenario, graph: Graph) -> dict[str, object] | None:
    """Places run from 0 to 1 across the wider side, with y downwards."""
    placed = all(vertex in graph.positions for vertex in graph.vertices)
    edges = list(islice(graph.edges(), DRAWN_ON_A_MAP if placed else DRAWN))
    if not edges:
        return None
    part = replace(scenario, operations=tuple(edges), given=0, setup=0)
    places = with_positions(part).positions
    left, right, bottom, top = extent(places[vertex] for vertex in part.vertices)
    size, index = max(right - left, top - bottom), {v: i for i, v in enumerate(part.vertices)}
    return {
        "dots": [
            (v, round((places[v][0] - left) / size, 4), round((top - places[v][1]) / size, 4))
            for v in part.vertices
        ],
        "lines": [(index[edge.u], index[edge.v]) for edge in edges],
    }
