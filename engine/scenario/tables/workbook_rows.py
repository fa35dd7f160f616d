"""Put the cells of a sheet together as rows."""

from collections.abc import Iterable, Iterator

from ..limits import MAX_WORKBOOK_TEXT_BYTES
from .table import MAX_COLUMNS, Row
from .workbook_cells import sheet_entries
from .workbook_strings import cleaned, too_much_text
from .workbook_values import Readers

_LAST_ROW = 1_048_576  # No spreadsheet program writes more.


def sheet_rows(pieces: Iterable[bytes], reader: Readers, last: int = _LAST_ROW) -> Iterator[Row]:
    """The rows that hold anything, up to the line `last`. One that is out of order is skipped."""
    from openpyxl.utils import get_column_letter

    indexes = {get_column_letter(index + 1): index for index in range(MAX_COLUMNS)}
    room = MAX_WORKBOOK_TEXT_BYTES  # A few bytes can stand for a long text, or for a wide gap.
    line, in_order = 0, False
    cells: list[str] = []
    for column, style, kind, value, inline, next_line in sheet_entries(pieces):
        if next_line:
            if cells and in_order:
                yield Row(line, cells)
            if (number := int(next_line)) > last:
                return
            cells, in_order = [], number > line
            if in_order:
                line = number
            continue
        text = cleaned(inline) if kind == "inlineStr" else value and reader(kind, style)(value)
        if not text or (index := indexes.get(column)) is None:
            continue
        if index == len(cells):
            cells.append(text)
        else:
            gap = [""] * (index + 1 - len(cells))
            room -= len(gap)
            cells += gap
            cells[index] = text
        room -= len(text)
        if room < 0:
            raise too_much_text()
    if cells and in_order:
        yield Row(line, cells)
