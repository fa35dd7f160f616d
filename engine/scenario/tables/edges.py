"""Turn a table into a scenario, with one edge for each row."""

import re
from dataclasses import replace

from ..limits import MAX_EDGES
from ..model import Scenario
from ..operations import AddEdge, DeleteEdge, Operation
from ..values import Clock, InputError, Value, from_unix_time, is_unix_time, quote, show_time
from .column_doubts import weight_doubts
from .columns import ROLES, choose_columns
from .dates import looks_like_date, read_dates
from .first_row import first_row_doubts
from .headings import names_dates
from .names import lookalike_doubts
from .numbers import looks_like_number, read_numbers, without_unit
from .options import DETECT, NO_COLUMN, ReadOptions
from .order import unnamed_columns
from .table import Cell, Doubt, Reading, Row, Table, as_reading, list_names
from .timesets import is_timeset, with_spells

_NO_END = frozenset(
    ["", "-", "–", "—", "na", "n/a", "null", "none", "never", "now", "present", "inf", "infinity"]
)
_MOST_NAMED = 20
_DATE_AND_HOUR = re.compile(r"(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])([01]\d|2[0-3])")


def read_edges(table: Table, options: ReadOptions = DETECT, title: str = "") -> Reading:
    """Read the edges of a table, in the order of its rows."""
    if not table.rows:
        raise InputError("The table has a header, but no edges below it.")
    if len(table.rows) > MAX_EDGES:
        raise InputError(
            f"The table has {len(table.rows):,} rows, and passes the limit of {MAX_EDGES:,} "
            f"edges on line {table.rows[MAX_EDGES].line}."
        )
    columns, doubts = choose_columns(table, options)
    table.check_widths(columns.values())
    table = _without_remarks(table, columns)
    column_notices = _column_notices(table, columns, options)
    if "time" in columns and any(map(is_timeset, table.sample(columns["time"]))):
        table, columns = with_spells(table, columns)
    sources, targets = (_names(table, columns[role]) for role in ("source", "target"))
    weights, weight_notices = _weights(table, columns.get("weight"), options)
    end_cells = enumerate(_cells(table, columns.get("end")))
    ending = {row: cell for row, cell in end_cells if cell.text.casefold() not in _NO_END}
    clock, times, time_notices = _times(table, columns.get("time"), [*ending.values()], options)
    ends = dict(zip(ending, times[len(table.rows) :], strict=True))
    edges = list(map(AddEdge, sources, targets, weights, times))
    operations, end_notices = _lifespans(edges, [row.line for row in table.rows], ends)
    scenario = Scenario("graph", title, operations, clock, given=len(operations))
    notices = [*table.notices, *column_notices, *weight_notices, *time_notices, *end_notices]
    return as_reading(scenario, notices + doubts + lookalike_doubts(scenario.vertices))


def _names(table: Table, index: int) -> list[str]:
    known: dict[str, str] = {}
    return [known.get(c.text) or known.setdefault(c.text, c.name()) for c in table.cells(index)]


def _cells(table: Table, index: int | None) -> list[Cell]:
    return [] if index is None else table.cells(index)


def _lifespans(
    edges: list[AddEdge], lines: list[int], ends: dict[int, Value]
) -> tuple[tuple[Operation, ...], list[str]]:
    """The additions, then the deletions. A row that ends no later than it starts has neither."""
    additions: list[Operation] = []
    deletions, stillborn = [], []
    for row, (edge, line) in enumerate(zip(edges, lines, strict=True)):
        if row in ends and ends[row] <= edge.time:
            stillborn.append(f"line {line}")
            continue
        additions.append(edge)
        if row in ends:
            deletions.append(DeleteEdge(len(additions), ends[row]))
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
    if _are_unix(times[: len(table.rows)], cells) and all(0 <= time < 10**14 for time in times):
        times = list(map(from_unix_time, times))
        notice = (
            f"The times are read as Unix times, so {quote(cells[0].text)} is "
            f"{show_time(times[0], 'date')} in UTC."
        )
        return "date", times, [*notices, notice]
    if all(10_000 <= time <= 60_000 for time in times):  # The days from 1927 to 2064, in Excel.
        notice = (
            f"Times such as {quote(cells[0].text)} are read as plain numbers. If they are a "
            "spreadsheet's dates, format them as dates and save the file again."
        )
        notices.append(Doubt(notice) if names_dates(table.columns[index]) else notice)
    return "number", times, notices


def _are_unix(times: list[Value], cells: list[Cell]) -> bool:
    """Whether all are Unix times in one unit, and not dates written as 2020041309."""
    first, last = min(times), max(times)
    in_one_unit = is_unix_time(first) and is_unix_time(last) and last < 100 * first
    return in_one_unit and not all(_DATE_AND_HOUR.fullmatch(cell.text) for cell in cells)


def _column_notices(table: Table, columns: dict[str, int], options: ReadOptions) -> list[str]:
    notices = []
    order = ", ".join(f"{role} {columns[role] + 1}" for role in ROLES if role in columns)
    if not table.has_header and options.header is None:
        notices.append(
            f"No header was found, so line {table.rows[0].line} is the first edge (--header) "
            f"and the columns go by number: {order}."
        )
        notices += first_row_doubts(table)
    elif table.has_header and unnamed_columns(table) is not None:
        notices.append(f"The header only numbers the columns, so they go by number: {order}.")
    if unused := [i for i in table.filled_columns() if i not in columns.values()]:
        notices.append(f"Columns left unused: {list_names([table.columns[i] for i in unused])}.")
    if options.weight is None:
        notices += weight_doubts(table, columns, unused)
    return notices
