"""Turn a table into a scenario, with one edge for each row."""

from dataclasses import replace

from ..limits import MAX_EDGES
from ..model import Scenario
from ..operations import AddEdge, DeleteEdge, Operation
from ..values import Clock, InputError, Value, quote
from .columns import ROLES, choose_columns
from .dates import looks_like_date, read_dates
from .numbers import looks_like_number, read_numbers, without_unit
from .options import DETECT, NO_COLUMN, ReadOptions
from .table import Cell, Reading, Row, Table, list_names

_NO_END = frozenset(
    ["", "-", "–", "—", "na", "n/a", "null", "none", "never", "now", "present", "inf"]
)
_MOST_NAMED = 20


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
    ending = [c for c in _cells(table, columns.get("end")) if c.text.casefold() not in _NO_END]
    clock, times, time_notices = _times(table, columns.get("time"), ending, options)
    ends = dict(zip((cell.line for cell in ending), times[len(table.rows) :], strict=True))
    edges = list(map(AddEdge, sources, targets, weights, times))
    operations, end_notices = _lifespans(edges, [row.line for row in table.rows], ends)
    scenario = Scenario("graph", title, operations, clock, given=len(operations))
    notices = [*table.notices, *_column_notices(table, columns, options)]
    return Reading(scenario, notices + weight_notices + time_notices + end_notices)


def _cells(table: Table, index: int | None) -> list[Cell]:
    return [] if index is None else table.cells(index)


def _lifespans(
    edges: list[AddEdge], lines: list[int], ends: dict[int, Value]
) -> tuple[tuple[Operation, ...], list[str]]:
    """The additions, then the deletions. A row that ends no later than it starts has neither."""
    additions: list[Operation] = []
    deletions, stillborn = [], []
    for edge, line in zip(edges, lines, strict=True):
        if line in ends and ends[line] <= edge.time:
            stillborn.append(f"line {line}")
            continue
        additions.append(edge)
        if line in ends:
            deletions.append(DeleteEdge(len(additions), ends[line]))
    named = ", ".join(stillborn[:_MOST_NAMED])
    more = f" and {len(stillborn) - _MOST_NAMED:,} more" * (len(stillborn) > _MOST_NAMED)
    notice = f"An edge that ends no later than it starts never exists: {named}{more}."
    return (*additions, *deletions), [notice] * bool(stillborn)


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
    table: Table, index: int | None, ending: list[Cell], options: ReadOptions
) -> tuple[Clock, list[Value], list[str]]:
    """The time of each row, then those of the `ending` cells. One reading holds for both."""
    for cell in ending:
        if not looks_like_number(cell.text) and (index is None or not looks_like_date(cell.text)):
            what = "a time" if index is not None else "a number, and rows count up as times"
            raise cell.refusal(
                f"The end {quote(cell.text)} is not {what}. Leave it empty for an edge that stays, "
                f"or use no end column (--end {NO_COLUMN})."
            )
    if index is None:
        ends, notices = read_numbers(ending, "The end", options.decimal, table.delimiter)
        notices.insert(0, "There is no time column, so the rows count up from time 1.")
        return "number", [*range(1, len(table.rows) + 1), *ends], notices
    cells = table.cells(index) + ending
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
