"""A user's data as a scenario. Whatever it is, it goes through the reader of files."""

import os
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from ..forests.rows import LIVED, is_frame, is_graph, is_missing
from ..scenario.formats.found import Found
from ..scenario.graph import Graph
from ..scenario.limits import check_file_size, limit
from ..scenario.model import Scenario
from ..scenario.reading import read_file
from ..scenario.tables.edges import read_edges, read_graph
from ..scenario.tables.names import hidden_weight_doubts
from ..scenario.tables.options import DETECT, ReadOptions
from ..scenario.tables.rows import Row, Rows
from ..scenario.tables.table import GraphReading, Reading, StoredNumber, Table
from ..scenario.values import InputError, quote

_TITLE = "Your graph"
_QUOTED_OR_LINE = re.compile(r"(“[^”]*”)|\bline (?=\d)")
_QUOTED_OR_FLAG = re.compile(r"(“[^”]*”)|--([a-z][a-z-]*)(?: ([a-z-]+)(?=[).,]))?")


def read(data: Any, options: ReadOptions) -> Reading:
    """Read a path, a networkx graph, a DataFrame or rows. Messages name keywords, not flags."""
    if isinstance(data, Scenario):
        return Reading(data, [])
    reader: Callable[[Any, ReadOptions], Reading]
    if isinstance(data, str | os.PathLike):
        reader, unit = _file, "line"
    elif is_graph(data):
        reader, unit = _graph, "edge"
    elif is_frame(data):
        reader, unit = _frame, "row"
    elif isinstance(data, Iterable) and not isinstance(data, bytes | dict):
        reader, unit = _rows, "row"
    else:
        raise InputError(
            "The data must be a path, a networkx graph, a DataFrame or a list of (u, v, w, t), "
            f"and not of the type {type(data).__name__}."
        )

    def keyword(found: re.Match[str]) -> str:
        return found[1] or found[2].replace("-", "_") + "=" + (f'"{found[3]}"' if found[3] else "")

    def worded(message: str) -> str:
        message = _QUOTED_OR_LINE.sub(lambda found: found[1] or f"{unit} ", message)
        return _QUOTED_OR_FLAG.sub(keyword, message)

    try:
        reading = reader(data, options)
    except InputError as error:
        raise InputError(worded(str(error))) from None
    # Only in a file can a name such as (0, 1) be a line that was split wrongly.
    idle = [] if reader is _file else hidden_weight_doubts(reading.scenario.vertices)
    doubts = [worded(doubt) for doubt in reading.doubts if doubt not in idle]
    return Reading(reading.scenario, list(map(worded, reading.notices)), doubts)


def _file(name: str | os.PathLike[str], options: ReadOptions) -> Reading:
    path = Path(name).expanduser()
    try:
        with path.open("rb") as file:
            content = file.read(limit().file_bytes + 1)
    except OSError as error:
        raise InputError(f"Cannot read the file {quote(path, 200)}. {error.strerror}.") from None
    check_file_size(len(content))
    return read_file(content, options, path.stem)


def _graph(graph: Any, options: ReadOptions) -> Reading:
    _check_names(graph)
    found, title = Found(), str(graph.name or _TITLE)
    for vertex, values in graph.nodes(data=True):
        named = {str(name): value for name, value in values.items()}
        if isinstance(place := named.get("pos"), Iterable) and not isinstance(place, str):
            named |= dict(zip("xy", place, strict=False))
        found.vertex(str(vertex), values=named)
    for u, v, values in graph.edges(data=True):
        found.edge(str(u), str(v), {str(name): as_text(value) for name, value in values.items()})
    if graph.is_directed():
        found.notices.append("The graph’s edges are directed. They are read as undirected.")
    reading = GraphReading(Graph(), [])
    if found.count:
        options = replace(options, source="source", target="target")
        reading = read_graph(found.take_table(options), options)
    return replace(reading, graph=found.completed(reading.graph)).with_scenario(title)


def _frame(frame: Any, options: ReadOptions) -> Reading:
    names = list(frame.columns)
    if len(set(map(str, names))) < len(names):
        raise InputError(f"Two columns have the same name: {quote(names, 200)}.")
    columns = [frame[name].to_list() for name in names]
    rows = [list(row) for row in zip(*columns, strict=True)]
    if rows and rows == columns and names == list(getattr(frame, "index", ())):
        raise InputError(
            "This DataFrame is a matrix, and it needs a row for each edge. "
            "networkx.from_pandas_adjacency turns a matrix into a graph."
        )
    return _table(list(map(str, names)), rows, options)


def _rows(data: Iterable[Any], options: ReadOptions) -> Reading:
    if options != DETECT:
        raise InputError("A list of (u, v, w, t) has no columns or format to choose.")
    rows: list[tuple[Any, ...]] = []
    for number, row in enumerate(data, 1):
        if hasattr(row, "arrival"):  # an Edge, as a structure gives it
            row = row.u, row.v, row.weight, row.time
        values = tuple(row) if isinstance(row, Iterable) and not isinstance(row, str) else ()
        if not 2 <= len(values) <= len(LIVED):
            raise InputError(f"Row {number} must be (u, v, w, t), unlike {quote(repr(row))}.")
        if number > limit().edges:
            raise InputError(f"The list has more than the limit of {limit().edges:,} edges.")
        rows.append(values)
    _check_names(end for row in rows for end in row[:2])
    return _table(LIVED[: max(map(len, rows), default=0)], rows, options)


def _table(names: Sequence[str], rows: Sequence[Sequence[Any]], options: ReadOptions) -> Reading:
    if not rows:
        return Reading(Scenario(title=_TITLE), [])
    cells = Rows(Row(number, list(map(as_text, row))) for number, row in enumerate(rows, 1))
    return read_edges(Table(list(names), cells, True, None, [], []), options, _TITLE)


def as_text(value: Any) -> str:
    """A value as a workbook would hold it. A float keeps the digits that Python prints."""
    if is_missing(value):
        return ""
    if isinstance(value, Integral | Decimal):
        return StoredNumber(value)
    if isinstance(value, Real):
        return StoredNumber(repr(float(value)).removesuffix(".0"))
    return value.isoformat() if isinstance(value, date) else str(value).strip()


def _check_names(vertices: Iterable[Any]) -> None:
    """A picture knows a vertex by its text."""
    seen: dict[str, Any] = {}
    for vertex in vertices:
        other = seen.setdefault(str(vertex).strip(), vertex)
        if other is not vertex and repr(other) != repr(vertex) and other != vertex:
            raise InputError(f"The vertices {other!r} and {vertex!r} would have the same name.")
