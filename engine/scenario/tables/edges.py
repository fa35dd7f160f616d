"""Turn a table into a scenario, with one edge for each row."""

from array import array
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from ..limits import limit
from ..model import Scenario
from ..operations import AddEdge, DeleteEdge, Operation
from ..progress import tracked
from ..values import InputError, Value, quote
from .column_doubts import layout_doubts, weight_doubts
from .columns import ROLES, choose_columns
from .first_row import first_row_doubts
from .names import hidden_weight_doubts, lookalike_doubts, read_names
from .numbers import read_weights
from .options import DETECT, ReadOptions
from .order import unnamed_columns
from .table import Cell, Column, Reading, Row, Table, as_reading, list_names
from .thrift import packed
from .times import read_times
from .timesets import is_timeset, read_spells

_NO_END = frozenset(
    ["", "-", "–", "—", "na", "n/a", "null", "none", "never", "now", "present", "inf", "infinity"]
)
_MOST_NAMED = 20


def read_edges(
    table: Table, options: ReadOptions = DETECT, title: str = "", once: bool = False
) -> Reading:
    """Read the edges of a table, in the order of its rows.

    A table that is read only `once` is emptied on the way, to make room for the edges.
    """
    rows = table.rows
    if not table.rows:
        raise InputError("The table has a header, but no edges below it.")
    if len(table.rows) > limit().edges:
        raise InputError(
            f"The table has {len(table.rows):,} rows, and passes the limit of {limit().edges:,} "
            f"edges on line {table.rows[limit().edges].line}."
        )
    columns, doubts = choose_columns(table, options)
    table.check_widths(columns.values())
    table = _without_remarks(table, columns)
    column_notices = _column_notices(table, columns, options)
    has_sets = "time" in columns and any(map(is_timeset, table.sample(columns["time"])))
    roles = tracked([role for role in ROLES if role in columns], "Taking the columns", len(columns))
    used = {role: packed(table.column(columns[role])) for role in roles}
    lines = table.lines
    if once:
        rows.clear()
        table.rows.clear()
    if has_sets:
        lines, notice = _spread_over_spells(used)
        column_notices.insert(0, notice)

    def take(role: str) -> Column | None:
        return used.pop(role)() if role in used else None

    sources, targets = read_names(used.pop("source")(), used.pop("target")())
    weights, weight_notices = _weights(take("weight"), len(lines), table, options)
    ending, closing = _ends(take("end") or Column("", [], []))
    times, time_notices, clock, unit = read_times(take("time"), closing, len(lines), table, options)
    del closing
    ends = dict(zip(ending, times[len(lines) :], strict=True))
    edges = tracked(map(AddEdge, sources, targets, weights, times), "Making the edges", len(lines))
    operations, end_notices = _lifespans(edges, lines, ends)
    del sources, targets, weights, times, edges, ending, ends
    scenario = Scenario("graph", title, operations, clock, given=len(operations))
    notices = [*table.notices, *column_notices, *weight_notices, *time_notices, *end_notices]
    doubts += (
        [] if "weight" in columns or options.weight else hidden_weight_doubts(scenario.vertices)
    )
    reading = as_reading(scenario, notices + doubts + lookalike_doubts(scenario.vertices))
    return replace(reading, unix_unit=unit)


def _spread_over_spells(used: dict[str, Callable[[], Column]]) -> tuple[Sequence[int], str]:
    """Give the columns a row for each spell of the time sets. Return their lines, and a notice."""
    spells = read_spells(used.pop("time")())
    for role, column in used.items():
        used[role] = packed(spells.spread(column()))
    used["time"] = packed(spells.starts)
    if spells.ends:
        used["end"] = packed(spells.ends)
    return spells.starts.lines, spells.notice


def _ends(column: Column) -> tuple[list[int], Column]:
    """The rows that have an end, and their part of the column."""
    name, lines, texts = column
    rows = [row for row, text in enumerate(texts) if text.casefold() not in _NO_END]
    return rows, Column(name, array("i", map(lines.__getitem__, rows)), [texts[i] for i in rows])


def _lifespans(
    edges: Iterable[AddEdge], lines: Sequence[int], ends: dict[int, Value]
) -> tuple[tuple[Operation, ...], list[str]]:
    """The additions, then the deletions. A row that ends no later than it starts has neither."""
    if not ends:
        return tuple(edges), []
    additions: list[Operation] = []
    deletions, stillborn = [], []
    for edge, line, end in zip(edges, lines, map(ends.get, range(len(lines))), strict=True):
        if end is not None and end <= edge.time:
            stillborn.append(line)
            continue
        additions.append(edge)
        if end is not None:
            deletions.append(DeleteEdge(len(additions), end))
    named = ", ".join(f"line {line}" for line in stillborn[:_MOST_NAMED])
    more = f" and {len(stillborn) - _MOST_NAMED:,} more" * (len(stillborn) > _MOST_NAMED)
    notice = f"An edge that ends no later than it starts never exists: {named}{more}."
    return (*additions, *deletions), [notice] * bool(stillborn)


def _without_remarks(table: Table, columns: dict[str, int]) -> Table:
    """Skip the rows that are empty in every column in use, and refuse those that lack an end."""
    kept: list[Row] = []
    skipped: list[Row] = []
    source, target = columns["source"], columns["target"]
    last = max(source, target)
    for row in tracked(table.rows, "Checking the rows", len(table.rows)):
        if last < len(row.cells) and row.cells[source] and row.cells[target]:
            kept.append(row)
        elif not any(map(row.text, columns.values())):
            skipped.append(row)
        else:
            role = "target" if row.text(source) else "source"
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
    column: Column | None, count: int, table: Table, options: ReadOptions
) -> tuple[list[Value], list[str]]:
    if column is None:
        return [1] * count, ["There is no weight column, so every weight is 1."]
    return read_weights(column, options.decimal, table.delimiter)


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
    notices += layout_doubts(table, columns, unused)
    if options.weight is None:
        notices += weight_doubts(table, columns, unused, options)
    return notices
