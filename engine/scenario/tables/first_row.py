"""Doubts about a first row that is read as an edge, but may be a header."""

from ..values import quote
from .numbers import looks_like_number
from .rows import TOP_ROWS
from .table import WHITESPACE, Doubt, Table


def first_row_doubts(table: Table) -> list[str]:
    """A doubt if the first row looks like pandas' `0,1,2`, or like names of columns."""
    first, below = table.rows[0], table.rows[1 : TOP_ROWS + 1]
    cells = first.cells[: first.width]
    start = f"Line {first.line}, {quote(table.written(first))}, is read as an edge."
    if not below or len(cells) < 2:
        return []
    if cells == [str(i) for i in range(len(cells))] and table.delimiter != WHITESPACE:
        goes_on = below[0].text(0) in cells and below[0].cells != cells
        if len(cells) > 2 or not goes_on:
            return [Doubt(f"{start} If it is the header that pandas writes, choose --header.")]
    if any(map(looks_like_number, cells)) or len(below) < 3:
        return []
    names = [row.text(i) for row in below for i in (0, 1)]
    # The other edges meet one another, and this one meets none.
    if 4 * len(set(names)) <= 3 * len(names) and not any(
        row.text(0) in cells or row.text(1) in cells for row in table.rows[1:]
    ):
        return [
            Doubt(
                f"{start} No other edge has these names. If they name the columns, choose "
                "--header --source 1 --target 2."
            )
        ]
    return []
