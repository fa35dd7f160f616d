"""Turn a table into a scenario, with one edge for each row."""

from dataclasses import replace

from ..limits import MAX_EDGES
from ..model import Scenario
from ..operations import AddEdge
from ..values import Clock, InputError, Value, quote
from .columns import ROLES, choose_columns
from .dates import looks_like_date, read_dates
from .numbers import looks_like_number, read_numbers, without_unit
from .options import DETECT, ReadOptions
from .table import Cell, Reading, Row, Table, list_names


def read_edges(table: Table, options: ReadOptions = DETECT, title: str = "") -> Reading:
    """Read the edges of a table, in the order of its rows."""
    if not table.rows:
        raise InputError("The table has a header, but no edges below it.")
    if len(table.rows) > MAX_EDGES:
        raise InputError(
            f"The table has {len(table.rows):,} rows, and passes the limit of {MAX_EDGES:,} "
            f"edges on line {table.rows[MAX_EDGES].line}."
        )
    columns = choose_columns(table, options)
    table.check_widths(columns.values())
    table = _without_remarks(table, columns)
    sources = [cell.name() for cell in table.cells(columns["source"])]
    targets = [cell.name() for cell in table.cells(columns["target"])]
    weights, weight_notices = _weights(table, columns.get("weight"), options)
    clock, times, time_notices = _times(table, columns.get("time"), options)
    edges = tuple(map(AddEdge, sources, targets, weights, times))
    scenario = Scenario("graph", title, edges, clock, given=len(edges))
    notices = [*table.notices, *_column_notices(table, columns, options)]
    return Reading(scenario, notices + weight_notices + time_notices)


def _without_remarks(table: Table, columns: dict[str, int]) -> Table:
    """Skip the rows that are empty in every column in use, and refuse those that lack an end."""
    kept: list[Row] = []
    skipped: list[Row] = []
    for row in table.rows:
        if row.text(columns["source"]) and row.text(columns["target"]):
            kept.append(row)
        elif not any(map(row.text, columns.values())):
            skipped.append(row)
        else:
            role = "target" if row.text(columns["source"]) else "source"
            raise Cell(row.line, table.columns[columns[role]], "").refusal(
                f"The name of the {role} is missing in {quote(table.written(row))}. Fill it in "
                "or, if the row is a total or a note, remove the row."
            )
    if not skipped:
        return table
    if not kept:
        raise InputError(f"The source and target columns are empty from line {skipped[0].line} on.")
    notice = (
        f"Rows with no edge are skipped: {len(skipped):,}, the first on line {skipped[0].line}."
    )
    return replace(table, rows=kept, notices=[*table.notices, notice])


def _weights(
    table: Table, index: int | None, options: ReadOptions
) -> tuple[list[Value], list[str]]:
    if index is None:
        return [1] * len(table.rows), ["There is no weight column, so every weight is 1."]
    cells = without_unit(table.cells(index))
    return read_numbers(cells, "The weight", options.decimal, table.delimiter)


def _times(
    table: Table, index: int | None, options: ReadOptions
) -> tuple[Clock, list[Value], list[str]]:
    if index is None:
        counted: list[Value] = list(range(1, len(table.rows) + 1))
        return "number", counted, ["There is no time column, so the rows count up from time 1."]
    cells = table.cells(index)
    if any(looks_like_date(cell.text) for cell in cells):
        return "date", *read_dates(cells, options.date_order)
    if cells[0].text and not any(looks_like_number(cell.text) for cell in cells):
        raise cells[0].refusal(
            f"{quote(cells[0].text)} is neither a finite number nor a date such as 1914-07-28. "
            "Correct it, or choose another time column (--time)."
        )
    times, notices = read_numbers(cells, "The time", options.decimal, table.delimiter)
    if all(10_000 <= time <= 60_000 for time in times):  # The days from 1927 to 2064, in Excel.
        notices.append(
            f"Times such as {quote(cells[0].text)} are read as plain numbers. If they are a "
            "spreadsheet's dates, format them as dates and save the file again."
        )
    return "number", times, notices


def _column_notices(table: Table, columns: dict[str, int], options: ReadOptions) -> list[str]:
    notices = []
    if not table.has_header and options.header is None:
        order = ", ".join(f"{role} {columns[role] + 1}" for role in ROLES if role in columns)
        notices.append(
            f"No header was found, so line {table.rows[0].line} is the first edge (--header) "
            f"and the columns go by number: {order}."
        )
    if unused := [table.columns[i] for i in table.filled_columns() if i not in columns.values()]:
        notices.append(f"Columns left unused: {list_names(unused)}.")
    return notices
