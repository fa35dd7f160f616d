"""Tables, columns and cells. Each remembers its line in the file, for messages."""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import repeat
from typing import NamedTuple

from ..graph import Graph, scenario_of
from ..model import Scenario
from ..packed import Texts
from ..progress import tracked
from ..values import MAX_NAME, InputError, from_spreadsheet_text, parse_name, quote
from .rows import TOP_ROWS, Row, Rows

MAX_COLUMNS = 256
WHITESPACE = " "
"""The delimiter of a list whose values are set apart by any run of spaces and tabs."""
PLAIN_SPACES = str.maketrans("\u00a0\u2007\u202f", "   ")
_SHAPE = bytes.maketrans(b"23456789", b"11111111")


class StoredNumber(str):
    """A workbook's numeric cell. It has a decimal point, whatever the user's language."""

    __slots__ = ()


class UnsavedFormula(str):
    """A workbook's formula whose result is not in the file."""


class Doubt(str):
    """A notice that names two plausible readings, and says how to choose between them."""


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
    texts: Texts

    def cell(self, row: int) -> Cell:
        """A text with its place, for a message."""
        return Cell(self.lines[row], self.name, self.texts[row])

    def cells(self) -> Iterator[Cell]:
        """Each text with its place."""
        return map(Cell, self.lines, repeat(self.name), self.texts)

    def check_formulas(self) -> None:
        """Refuse a formula whose result is not in the workbook."""
        if any(UnsavedFormula in block.types for block in self.texts.blocks):
            cell = next(cell for cell in self.cells() if isinstance(cell.text, UnsavedFormula))
            raise cell.refusal(
                f"The formula {quote(cell.text)} has no saved result. "
                "Open the workbook in a spreadsheet program and save it again."
            )

    def examples(self) -> list[Cell]:
        """The first cell of each shape. A shape does not tell the digits 1 to 9 apart.

        How a number or a date is written shows in its shape, and a long column has few of those.

        >>> column = Column("km", range(4), Texts(["2.5", "7.1", "0.3", "25"]))
        >>> [cell.text for cell in column.examples()]
        ['2.5', '0.3', '25']
        """
        first: dict[tuple[bytes, type], Cell] = {}
        start = 0
        blocks = self.texts.blocks
        for block in tracked(blocks, "Checking the values", len(blocks)):
            texts, types = block.plain(), block.types or [str] * len(block)
            encoded = map(str.encode, texts, repeat("utf-8"), repeat("replace"))
            kinds = list(zip(map(bytes.translate, encoded, repeat(_SHAPE)), types, strict=True))
            if not all(map(first.__contains__, kinds)):
                for row, kind in enumerate(kinds):
                    if kind not in first:
                        first[kind] = Cell(self.lines[start + row], self.name, kind[1](texts[row]))
            start += len(texts)
        return list(first.values())


@dataclass(frozen=True)
class Table:
    """The data rows of a file under unique column names. A workbook has no `delimiter`."""

    columns: list[str]
    rows: Rows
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
        return self.rows.filled(len(self.columns))

    def sample(self, index: int) -> list[str]:
        """Some texts of a column, from the first row on and spread over all of it."""
        return [row.text(index) for row in self._sample]

    @cached_property
    def _sample(self) -> list[Row]:
        return list(self.rows[:: len(self.rows) // TOP_ROWS + 1])

    def counts_rows(self, index: int) -> bool:
        """Whether a column starts by numbering the rows, from 0 or from 1."""
        texts = [row.text(index) for row in self.rows[:TOP_ROWS]]
        return any(texts == [str(i + start) for i in range(len(texts))] for start in (0, 1))

    def taken(self, indexes: Sequence[int]) -> list[Column]:
        """Some columns, from top to bottom."""
        lines, texts = self.rows.lines(), self.rows.columns(indexes)
        return [
            Column(self.columns[i], lines, each) for i, each in zip(indexes, texts, strict=True)
        ]

    def column(self, index: int) -> Column:
        """One column, with a value for each formula."""
        (column,) = self.taken([index])
        column.check_formulas()
        return column

    def cells(self, index: int) -> list[Cell]:
        """The cells of one column."""
        return list(self.column(index).cells())

    def check_widths(self, used: Iterable[int]) -> None:
        """Refuse a row that a stray delimiter has pushed out of its columns."""
        width = len(self.columns)
        # A row can also spill into an unused last column that it meant to leave empty.
        lengths = self.rows.lengths()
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


@dataclass(frozen=True)
class GraphReading:
    """The same with a graph alone, which is all that the command needs of a large file."""

    graph: Graph
    notices: list[str]
    doubts: list[str] = field(default_factory=list)
    unix_unit: int = 0

    def with_scenario(self, title: str) -> Reading:
        """The reading that a lesson can play."""
        return Reading(scenario_of(self.graph, title), self.notices, self.doubts, self.unix_unit)


def sorted_out(notices: list[str]) -> tuple[list[str], list[str]]:
    """The routine notices, and the doubts."""
    doubts = [str(notice) for notice in notices if isinstance(notice, Doubt)]
    return [notice for notice in notices if not isinstance(notice, Doubt)], doubts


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


def list_names(names: Sequence[str], most: int = 10) -> str:
    """Quote some names in a message.

    >>> list_names(["A", "B", "C"], most=2)
    '“A”, “B” and 1 more'
    """
    shown = ", ".join(quote(name) for name in names[:most])
    return shown if len(names) <= most else f"{shown} and {len(names) - most:,} more"
