"""Rows, tables and cells. Each remembers its line in the file, for messages."""

import unicodedata
from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import repeat
from operator import attrgetter, itemgetter
from typing import NamedTuple

from ..limits import limit
from ..model import Scenario
from ..progress import tracked
from ..values import MAX_NAME, InputError, from_spreadsheet_text, parse_name, quote

MAX_COLUMNS = 256
TOP_ROWS = 100
"""How many rows are looked at to find the delimiter and the header."""
WHITESPACE = " "
"""The delimiter of a list whose values are set apart by any run of spaces and tabs."""
LEFT_OUT = "[…]"
"""It stands for a value that is never used, in a very long table."""
PLAIN_SPACES = str.maketrans("\u00a0\u2007\u202f", "   ")
_SHAPE = bytes.maketrans(b"23456789", b"11111111")
_cells = attrgetter("cells")


class StoredNumber(str):
    """A workbook's numeric cell. It has a decimal point, whatever the user's language."""

    __slots__ = ()


class UnsavedFormula(str):
    """A workbook's formula whose result is not in the file."""


class Doubt(str):
    """A notice that names two plausible readings, and says how to choose between them."""


class Row(NamedTuple):
    """A row that is not empty. A `comment` is never data, but may hold the header."""

    line: int
    cells: list[str]
    comment: bool = False

    @property
    def width(self) -> int:
        """The number of cells, without the empty ones at the end."""
        if self.cells and self.cells[-1]:
            return len(self.cells)
        return next((n for n in range(len(self.cells), 0, -1) if self.cells[n - 1]), 0)

    def text(self, index: int) -> str:
        """The text in a column, which is empty past the end of the row."""
        return self.cells[index] if index < len(self.cells) else ""


class Cell(NamedTuple):
    """One value, and where it stands."""

    line: int
    column: str
    text: str

    def refusal(self, cause: str) -> InputError:
        """An error that points at this cell."""
        return InputError(f"On line {self.line}, column {quote(self.column)}: {cause}")

    def name(self) -> str:
        """The cell as a vertex name."""
        try:
            return as_name(self.text)
        except InputError as error:
            raise self.refusal(str(error)) from None


class Column(NamedTuple):
    """The `texts` under one name, and their `lines`. This is much lighter than its `cells`."""

    name: str
    lines: Sequence[int]
    texts: list[str]

    def cell(self, row: int) -> Cell:
        """A text with its place, for a message."""
        return Cell(self.lines[row], self.name, self.texts[row])

    def cells(self) -> Iterator[Cell]:
        """Each text with its place."""
        return map(Cell, self.lines, repeat(self.name), self.texts)

    def examples(self) -> list[Cell]:
        """The first cell of each shape. A shape does not tell the digits 1 to 9 apart.

        How a number or a date is written shows in its shape, and a long column has few of those.

        >>> [cell.text for cell in Column("km", range(4), ["2.5", "7.1", "0.3", "25"]).examples()]
        ['2.5', '0.3', '25']
        """
        texts = tracked(reversed(self.texts), "Checking the values", len(self.texts))
        encoded = map(str.encode, texts, repeat("utf-8"), repeat("replace"))
        shapes = map(bytes.translate, encoded, repeat(_SHAPE))
        kinds = zip(shapes, map(type, reversed(self.texts)), strict=True)
        first = dict(zip(kinds, reversed(range(len(self.texts))), strict=True))
        return list(map(self.cell, sorted(first.values())))


@dataclass(frozen=True)
class Table:
    """The data rows of a file under unique column names. A workbook has no `delimiter`."""

    columns: list[str]
    rows: list[Row]
    has_header: bool
    delimiter: str | None
    sheets: list[str]
    notices: list[str]

    def preview(self, n: int) -> list[list[str]]:
        """The first `n` data rows, each with one text for every column."""
        return [[str(row.text(i)) for i in range(len(self.columns))] for row in self.rows[:n]]

    def written(self, row: Row) -> str:
        """A row as one text, for a message."""
        return (self.delimiter or ", ").join(row.cells)

    def filled_columns(self) -> list[int]:
        """The indexes of the columns that hold any value."""
        return list(self._filled)

    @cached_property
    def _filled(self) -> list[int]:
        longest = max(map(len, map(_cells, self.rows)), default=0)
        indexes = range(min(longest, len(self.columns)))
        return [i for i in indexes if any(i < len(r.cells) and r.cells[i] for r in self.rows)]

    def sample(self, index: int) -> list[str]:
        """Some texts of a column, from the first row on and spread over all of it."""
        texts = (row.text(index) for row in self.rows[:: len(self.rows) // TOP_ROWS + 1])
        return [text for text in texts if text is not LEFT_OUT]

    def counts_rows(self, index: int) -> bool:
        """Whether a column starts by numbering the rows, from 0 or from 1."""
        texts = [row.text(index) for row in self.rows[:TOP_ROWS]]
        return any(texts == [str(i + start) for i in range(len(texts))] for start in (0, 1))

    def column(self, index: int) -> Column:
        """One column, from top to bottom. It does not keep the rows alive."""
        try:
            texts = list(map(itemgetter(index), map(_cells, self.rows)))
        except IndexError:  # a row is short
            texts = [row.text(index) for row in self.rows]
        column = Column(self.columns[index], self.lines, texts)
        if UnsavedFormula in set(map(type, texts)):
            cell = next(cell for cell in column.cells() if isinstance(cell.text, UnsavedFormula))
            raise cell.refusal(
                f"The formula {quote(cell.text)} has no saved result. "
                "Open the workbook in a spreadsheet program and save it again."
            )
        return column

    def cells(self, index: int) -> list[Cell]:
        """The cells of one column."""
        return list(self.column(index).cells())

    @cached_property
    def lines(self) -> Sequence[int]:
        """The line of each row."""
        return array("i", [row.line for row in self.rows])

    def check_widths(self, used: Iterable[int]) -> None:
        """Refuse a row that a stray delimiter has pushed out of its columns."""
        width = len(self.columns)
        # A row can also spill into an unused last column that it meant to leave empty.
        lengths = set(map(len, map(_cells, self.rows)))
        if max(lengths) <= width:
            return
        can_spill = self.delimiter is not None and width - 1 not in used and min(lengths) == width
        for row in self.rows:
            if len(row.cells) <= width:
                continue
            if row.width > width or (can_spill and len(row.cells) > row.width == width):
                raise InputError(
                    f"On line {row.line}: {quote(self.written(row))} has "
                    f"{len(row.cells)} values, but the table has {width} columns. Put quotes "
                    "around a value that contains the delimiter, or choose another delimiter "
                    "(--delimiter)."
                )


@dataclass(frozen=True)
class Reading:
    """What a file gave, and what the user should know about how it was read.

    `notices` are routine. Each of the `doubts` means that the result may be wrong. If the
    file has Unix times, `unix_unit` of them make a second.
    """

    scenario: Scenario
    notices: list[str]
    doubts: list[str] = field(default_factory=list)
    unix_unit: int = 0


def as_reading(scenario: Scenario, notices: list[str]) -> Reading:
    """Set the doubts apart from the routine notices."""
    doubts = [str(notice) for notice in notices if isinstance(notice, Doubt)]
    return Reading(scenario, [n for n in notices if not isinstance(n, Doubt)], doubts)


def tidy(text: str) -> str:
    """Trim the spaces and the invisible marks that copying leaves around a value."""
    return text.strip().strip("\ufeff\u200b\u200e\u200f").strip()


def as_name(text: str) -> str:
    """The name of the vertex that a file writes in this way."""
    return parse_name(normal_form(from_spreadsheet_text(text)), "Each vertex")


def normal_form(name: str) -> str:
    """Join letters and accents, which some systems store apart, and make no-break spaces plain."""
    if name.isascii() or len(name) > 3 * MAX_NAME:
        return name
    name = unicodedata.normalize("NFC", name)
    return name if name.isprintable() else name.translate(PLAIN_SPACES)


def without_accents(text: str) -> str:
    """The text in bare letters, so that `Distância` and `Distancia` are one word."""
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))


def as_rows(lines: Iterable[int], cells: Iterable[list[str]]) -> list[Row]:
    """Many rows at once, with no call in Python for each."""
    return list(map(tuple.__new__, repeat(Row), zip(lines, cells, repeat(False))))


def usual_width(rows: list[Row]) -> int:
    """The most common width of a row. Among equals the later wins, as titles come first."""
    widths = Counter(width for row in reversed(rows) if (width := row.width) > 1)
    return widths.most_common(1)[0][0] if widths else 1


def collect(rows: Iterable[Row]) -> list[Row]:
    """Read rows to the end, but stop as soon as they are more than any scenario can use."""
    kept: list[Row] = []
    edges, vertices = limit().edges, limit().vertices
    for count, row in enumerate(rows):
        if count >= vertices + 2 * TOP_ROWS:
            raise InputError(
                f"The table goes on past line {row.line}. The limit is {edges:,} edges, "
                f"or {vertices:,} positions."
            )
        if not row.comment or count < TOP_ROWS:
            kept.append(row)
    return kept


def list_names(names: Sequence[str], most: int = 10) -> str:
    """Quote some names in a message.

    >>> list_names(["A", "B", "C"], most=2)
    '“A”, “B” and 1 more'
    """
    shown = ", ".join(quote(name) for name in names[:most])
    return shown if len(names) <= most else f"{shown} and {len(names) - most:,} more"
