"""Turn a table into a graph or a scenario, with one edge for each row."""

from array import array
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress
from operator import not_

from ..graph import Graph
from ..limits import limit
from ..packed import Texts
from ..progress import tracked
from ..values import InputError, Value, quote
from .column_doubts import layout_doubts, weight_doubts
from .columns import ROLES, choose_columns
from .first_row import first_row_doubts
from .names import hidden_weight_doubts, lookalike_doubts
from .numbers import read_weights
from .options import DETECT, ReadOptions
from .order import unnamed_columns
from .rows import Rows
from .table import Cell, Column, GraphReading, Reading, Table, list_names, sorted_out
from .times import read_times
from .timesets import is_timeset, read_spells
from .vertices import read_names, without_lone_vertices

_NO_END = frozenset(
    ["", "-", "–", "—", "na", "n/a", "null", "none", "never", "now", "present", "inf", "infinity"]
)
_MOST_NAMED = 20


def read_edges(table: Table, options: ReadOptions = DETECT, title: str = "") -> Reading:
    """Read the edges of a table, in the order of its rows."""
    return read_graph(table, options).with_scenario(title)


def read_graph(table: Table, options: ReadOptions) -> GraphReading:
    """The same, as a graph."""
    if not table.rows:
        raise InputError("The table has a header, but no edges below it.")
    if len(table.rows) > limit().edges:
        raise InputError(
            f"The table has {len(table.rows):,} rows, and passes the limit of {limit().edges:,} "
            f"edges on line {table.rows[limit().edges].line}."
        )
    columns, doubts = choose_columns(table, options)
    table.check_widths(columns.values())
    used = _taken(table, columns)
    if not (all(used["source"].texts) and all(used["target"].texts)):
        table = _without_remarks(table, columns)
        used = _taken(table, columns)
    for column in used.values():
        column.check_formulas()
    notices = _column_notices(table, columns, options)
    if "time" in columns and any(map(is_timeset, table.sample(columns["time"]))):
        spells = read_spells(used.pop("time"))
        used = {role: spells.spread(column) for role, column in used.items()}
        used |= {"time": spells.starts} | ({"end": spells.ends} if spells.ends else {})
        notices.insert(0, spells.notice)
    lines = used["source"].lines
    count = len(lines)

    vertices, sources, targets = read_names(used.pop("source"), used.pop("target"))
    weights, weight_notices = _weights(used.pop("weight", None), count, table, options)
    ending, closing = _ends(used.pop("end", Column("", [], Texts())))
    times, time_notices, clock, unit = read_times(used.get("time"), closing, count, table, options)
    ends: list[Value | None] = [None] * count
    for row, end in zip(ending, times[count:], strict=True):
        ends[row] = end
    graph = Graph(vertices, sources, targets, weights, times[:count], ends, clock)
    graph, end_notices = _without_stillborn(graph, lines)
    notices = [*table.notices, *notices, *weight_notices, *time_notices, *end_notices, *doubts]
    if "weight" not in columns and not options.weight:
        notices += hidden_weight_doubts(graph.vertices)
    return GraphReading(graph, *sorted_out(notices + lookalike_doubts(graph.vertices)), unit)


def _taken(table: Table, columns: dict[str, int]) -> dict[str, Column]:
    roles = [role for role in ROLES if role in columns]
    return dict(zip(roles, table.taken([columns[role] for role in roles]), strict=True))


def _ends(column: Column) -> tuple[Sequence[int], Column]:
    """The rows that have an end, and their part of the column."""
    name, lines, texts = column
    has_end = [text.casefold() not in _NO_END for text in texts.plain()]
    if all(has_end):
        return range(len(lines)), column
    part = Column(name, array("i", compress(lines, has_end)), Texts(compress(texts, has_end)))
    return array("i", compress(range(len(lines)), has_end)), part


def _without_stillborn(graph: Graph, lines: Sequence[int]) -> tuple[Graph, list[str]]:
    """A row that ends no later than it starts adds no edge, and no vertex."""
    lives = zip(graph.times, graph.ends, strict=True)
    exists = [end is None or start < end for start, end in lives]
    if all(exists):
        return graph, []
    stillborn = list(compress(lines, map(not_, exists)))
    named = ", ".join(f"line {line}" for line in stillborn[:_MOST_NAMED])
    more = f" and {len(stillborn) - _MOST_NAMED:,} more" * (len(stillborn) > _MOST_NAMED)
    notice = f"An edge that ends no later than it starts never exists: {named}{more}."
    graph = graph.only(array("i", compress(range(graph.size), exists)))
    return without_lone_vertices(graph), [notice]


def _without_remarks(table: Table, columns: dict[str, int]) -> Table:
    """Skip the rows that are empty in every column in use, and refuse those that lack an end."""
    kept, skipped = Rows(), Rows()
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
