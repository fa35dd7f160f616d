"""Read where the vertices are: a name with x and y, or with latitude and longitude."""

import math
from dataclasses import replace

from ..model import Point, Scenario
from ..packed import Texts
from ..values import InputError, quote
from .headings import position_header
from .numbers import decimal_mark, numbers
from .options import DETECT, ReadOptions
from .reader import load_table
from .rows import Rows
from .table import Reading, Table, list_names, normal_form, sorted_out

_LARGEST = {"latitude": 90, "longitude": 180, "x": 10**100, "y": 10**100}


def add_positions(scenario: Scenario, data: bytes | str, options: ReadOptions = DETECT) -> Reading:
    """Give the scenario the positions of those of its vertices that the file lists."""
    table = load_table(data, options, position_header)
    if not table.rows:
        raise InputError("The table has a header, but no positions below it.")
    axes, notices = _find_axes(table)
    # A row with neither coordinate only says that the place is unknown.
    table = replace(table, rows=Rows(r for r in table.rows if any(map(r.text, axes.values()))))
    names = _find_names(table, axes, scenario)
    table.check_widths([names, *axes.values()])
    coordinates = []
    for axis, index in axes.items():
        values, more = _read_axis(table, axis, index, options)
        coordinates.append(values)
        notices += more
    listed = _by_name(table, names, list(zip(*coordinates, strict=True)))

    positions = {v: listed[normal_form(v)] for v in scenario.vertices if normal_form(v) in listed}
    if "latitude" in axes:
        positions = project(positions)
    if missing := [v for v in scenario.vertices if v not in positions]:
        notices.append(
            f"The file has no position for {len(missing):,} of the {len(scenario.vertices):,} "
            f"vertices: {list_names(missing, most=5)}."
        )
    placed = replace(scenario, positions=positions, to_scale=True)
    return Reading(placed, *sorted_out(table.notices + notices))


def _find_axes(table: Table) -> tuple[dict[str, int], list[str]]:
    """The columns of the two coordinates, the horizontal one first, and notices."""
    if table.has_header and (axes := position_header(table.columns)):
        return axes, []
    filled = table.filled_columns()
    if not table.has_header and len(filled) == 3:
        notice = "No header was found, so the columns are read as name, x and y."
        return {"x": filled[1], "y": filled[2]}, [notice]
    raise InputError(
        f"The positions that start on line {table.rows[0].line} need the columns name, x and y, "
        f"or name, latitude and longitude, but have {list_names(table.columns)}."
    )


def _find_names(table: Table, axes: dict[str, int], scenario: Scenario) -> int:
    """The column that names the most vertices, since a file may have both codes and names."""
    vertices = {normal_form(v) for v in scenario.vertices}
    matches = {
        index: len(vertices & {normal_form(row.text(index)) for row in table.rows})
        for index in table.filled_columns()
        if index not in axes.values()
    }
    if not any(matches.values()):
        raise InputError(
            "No position in the file belongs to a vertex of the graph. Names must be spelled "
            f"the same way: the graph has {list_names(scenario.vertices, most=3) or 'none'}."
        )
    # A column without a heading is a row count, which may equal numbered vertices by chance.
    return max(matches, key=lambda i: (matches[i], table.columns[i] != f"column {i + 1}"))


def _read_axis(
    table: Table, axis: str, index: int, options: ReadOptions
) -> tuple[list[float], list[str]]:
    in_degrees = axis in ("latitude", "longitude")
    what = f"The {axis}" if in_degrees else f"The {axis} coordinate"
    column = table.column(index)
    if in_degrees:
        column = column._replace(
            texts=Texts(t[:-1] if t.endswith("°") else t for t in column.texts)
        )
    examples = column.examples()
    mark, notices = decimal_mark(examples, what, options.decimal, table.delimiter, not in_degrees)
    values = numbers(column, examples, what, mark)
    largest = _LARGEST[axis]
    for cell, value in zip(column.cells(), values, strict=True):
        if not -largest <= value <= largest:
            raise cell.refusal(
                f"{what} must be between {-largest:g} and {largest:g}, not {quote(cell.text)}."
            )
    return [float(value) for value in values], notices


def _by_name(table: Table, index: int, points: list[Point]) -> dict[str, Point]:
    first: dict[str, tuple[Point, int]] = {}
    for cell, point in zip(table.cells(index), points, strict=True):
        earlier, line = first.setdefault(cell.name(), (point, cell.line))
        if earlier != point:
            raise cell.refusal(f"{quote(cell.text)} has a different position on line {line}.")
    return {name: point for name, (point, _) in first.items()}


def project(places: dict[str, Point]) -> dict[str, Point]:
    """Flatten (longitude, latitude), with north up and true shapes at the middle latitude."""
    longitudes = [longitude for longitude, _ in places.values()]
    latitudes = [latitude for _, latitude in places.values()]
    shrink = math.cos(math.radians((min(latitudes) + max(latitudes)) / 2))
    if all(abs(longitude) > 90 for longitude in longitudes) and max(longitudes) > 0:
        longitudes = [longitude % 360 for longitude in longitudes]  # Keep the Pacific whole.
    return {v: (x * shrink, y) for v, x, y in zip(places, longitudes, latitudes, strict=True)}
