"""The rows of a sheet, one by one."""

from collections.abc import Iterable, Iterator

from ...limits import MAX_WORKBOOK_TEXT_BYTES
from ..rows import Row
from .items import read_items
from .parsed_rows import parsed_rows
from .plain_rows import PlainRows
from .strings import too_much_text
from .values import Readers

_LAST_ROW = 1_048_576  # No spreadsheet program writes more.


def sheet_rows(pieces: Iterable[bytes], reader: Readers, last: int = _LAST_ROW) -> Iterator[Row]:
    """The rows that hold anything, up to the line `last`. One that is out of order is skipped."""
    room = MAX_WORKBOOK_TEXT_BYTES
    line = furthest = 0
    for batch in read_items(pieces, "row", PlainRows(reader), parsed_rows(reader)):
        for stated, cells in batch:
            line = line + 1 if stated is None else stated
            if line > last:
                return
            room -= len("".join(cells)) + len(cells)  # An empty cell takes room as well.
            if room < 0:
                raise too_much_text()
            if line > furthest:
                furthest = line
                while cells and not cells[-1]:
                    cells.pop()
                if cells:
                    yield Row(line, cells)
