"""Gephi's time sets: intervals such as `<[1990, 1995]; [1998, Infinity]>`, or timestamps."""

import re
from dataclasses import replace

from ..values import quote
from .numbers import looks_like_number
from .table import Cell, Row, StoredNumber, Table, collect

_GROUP = re.compile(r"[\[(]([^\[\]()]*)[\])]")
_ALWAYS = ("", "-infinity", "-inf")


def is_timeset(text: str) -> bool:
    """Whether a cell starts like a time set."""
    return text.startswith(("<[", "<(", "["))


def with_spells(table: Table, columns: dict[str, int]) -> tuple[Table, dict[str, int]]:
    """Give each interval a row of its own, with its start as the time and a column for its end."""
    index, width = columns["time"], len(table.columns)
    cells = table.cells(index)
    sets = [_groups(cell) for cell in cells]
    stamped = any(len(group) != 2 for groups in sets for group in groups)
    if stamped:
        spells = [[(earliest([t for group in groups for t in group]), "")] for groups in sets]
        notice = "The time sets hold timestamps, so each edge exists from its first one on."
    else:
        spells = [[(start, end) for start, end in groups] or [("", "")] for groups in sets]
        notice = (
            "The time sets are read as intervals: an edge exists from the start of each to just "
            "before its end."
        )
    beginning = earliest([time for row in spells for spell in row for time in spell])

    def spell_row(row: Row, start: str, end: str) -> Row:
        texts = [*map(row.text, range(width)), end]
        texts[index] = beginning if start.casefold() in _ALWAYS else start
        return Row(row.line, texts)

    pairs = zip(table.rows, spells, strict=True)
    rows = collect(spell_row(row, *spell) for row, own in pairs for spell in own)
    names = [*table.columns, table.columns[index]]
    table = replace(table, columns=names, rows=rows, notices=[*table.notices, notice])
    return table, columns if stamped else {**columns, "end": width}


def _groups(cell: Cell) -> list[list[str]]:
    if cell.text != "<empty>" and _GROUP.sub("", cell.text).strip("<>; "):
        raise cell.refusal(f"{quote(cell.text)} is not a time set such as <[1990, 1995]>.")
    groups = [[t.strip(" \"'") for t in group.split(",")] for group in _GROUP.findall(cell.text)]
    return [[StoredNumber(t) if looks_like_number(t) else t for t in group] for group in groups]


def earliest(times: list[str]) -> str:
    """The least of some numbers, or of some ISO dates, which sort as text."""
    finite = [time for time in times if time and "inf" not in time.casefold()]
    try:
        return min(finite, key=float, default="")
    except ValueError:
        return min(finite)
