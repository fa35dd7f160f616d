"""Read many rows of a sheet at once, if they are written as spreadsheet programs write them."""

import re
from collections.abc import Iterable, Sequence
from functools import cache

from ..table import MAX_COLUMNS
from .items import ATTRIBUTES, TEXT, unescaped
from .values import Readers

_FORMULA = rf"<f{ATTRIBUTES}(?:/>|>{TEXT}</f>)"
_CELL = rf"""
    [0-9]++" (?:\ s="([0-9]++)"|) (?:\ t="([a-zA-Z]++)"|)          # its row, style and kind
    (?: > (?: (?<=inlineStr">) <is><t(?:>|\ xml:space="preserve">)  # a text of its own
            | (?<!inlineStr">) (?: | {_FORMULA}(?!<v></v>) ) <v>    # a value, or a saved result
            | (?<="str">) {_FORMULA} <v> )                          # a result that may be empty
        ({TEXT}) (?:</v>|</t></is>) </c>
      | \ ?/> | ></c> )                                             # nothing
"""
"""What follows the column's letters in a cell. The groups are its style, kind and value."""
_FILLED_COLUMN = re.compile(r'<c r="([A-Z]{1,3})[0-9][^<>/]*+><[^/]')


class PlainRows:
    """One pattern matches a whole row, and the values are then read column by column."""

    def __init__(self, reader: Readers) -> None:
        self._reader = reader
        self._width = 1

    def __call__(self, xml: str) -> list[tuple[int | None, list[str]]] | None:
        """The line and the texts of each row, unless anything is out of the ordinary."""
        found = _row_pattern(self._width).findall(xml)
        if not found[-1][0]:  # The pattern's last choice took the rest.
            return self(xml) if self._widen(xml) else None
        lines, *groups = zip(*found, strict=True)
        columns = map(self._texts, groups[0::3], groups[1::3], groups[2::3])
        return list(zip(map(int, lines), map(list, zip(*columns, strict=True)), strict=True))

    def _widen(self, xml: str) -> bool:
        """Take in more columns, if these rows fill them."""
        from openpyxl.utils import column_index_from_string

        width = max(map(column_index_from_string, _FILLED_COLUMN.findall(xml)), default=0)
        if not self._width < width <= MAX_COLUMNS:
            return False
        self._width = width
        return True

    def _texts(
        self, styles: Sequence[str], kinds: Sequence[str], values: Sequence[str]
    ) -> Iterable[str]:
        if "&" in "".join(values):
            values = unescaped(values)
        if all(values) and len(set(styles)) == len(set(kinds)) == 1:
            return map(self._reader(kinds[0], styles[0]), values)
        cells = zip(kinds, styles, values, strict=True)
        return [value and self._reader(kind, style)(value) for kind, style, value in cells]


@cache
def _row_pattern(width: int) -> re.Pattern[str]:
    """A row whose cells are in order, and empty past the first `width`. Any may be missing."""
    from openpyxl.utils import get_column_letter

    cells = "".join(rf'(?:<c\ r="{get_column_letter(n + 1)}{_CELL}|)' for n in range(width))
    empty = rf"(?:<c{ATTRIBUTES}(?:\ ?/>|></c>))*+"
    row = rf'<row\ r="([0-9]++)"{ATTRIBUTES}> {cells} {empty} </row>'
    return re.compile(f"{row} | .+", re.VERBOSE | re.DOTALL)
