"""The rows of a file. They are kept packed, with what is asked most often beside them."""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, chain, islice, pairwise, repeat
from operator import itemgetter
from typing import NamedTuple

from ..limits import limit
from ..packed import Packed, TextBlock, Texts
from ..progress import tracked
from ..values import InputError

TOP_ROWS = 100
"""How many rows are looked at to find the delimiter and the header."""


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


class RowBlock:
    """The cells of some rows, one after another, and each row's line, length and width."""

    def __init__(self, rows: list[Row]) -> None:
        lines, cells, comments = zip(*rows, strict=True) if rows else ((), (), ())
        self.lines, self.comments = array("i", lines), bytes(comments)
        self.lengths = self.widths = array("i", map(len, cells))
        if not (all(cells) and all(map(itemgetter(-1), cells))):
            self.widths = array("i", [row.width for row in rows])
        self.cells = TextBlock(list(chain.from_iterable(cells)))

    def __len__(self) -> int:
        return len(self.lines)

    def unpacked(self) -> list[Row]:
        """The rows."""
        cells = self.cells.unpacked()
        each = [cells[start:stop] for start, stop in pairwise(accumulate(self.lengths, initial=0))]
        return list(as_rows(self.lines, each, map(bool, self.comments)))

    def columns(self, indexes: Sequence[int]) -> list[list[str]]:
        """The texts in each of these columns."""
        length = self.lengths[0]
        if self.lengths.count(length) == len(self):
            cells = self.cells.unpacked()
            return [cells[i::length] if i < length else [""] * len(self) for i in indexes]
        rows = self.unpacked()
        return [[row.text(i) for row in rows] for i in indexes]


class Rows(Packed[Row, RowBlock]):
    """Rows in the order of their lines."""

    def _pack(self, items: list[Row]) -> RowBlock:
        return RowBlock(items)

    def lines(self) -> Sequence[int]:
        """The line of each row."""
        return array("i", chain.from_iterable(block.lines for block in self.blocks))

    def lengths(self) -> set[int]:
        """The numbers of cells that rows have."""
        return set(chain.from_iterable(block.lengths for block in self.blocks))

    def widths(self) -> list[int]:
        """The width of each row."""
        return list(chain.from_iterable(block.widths for block in self.blocks))

    def columns(self, indexes: Sequence[int]) -> list[Texts]:
        """The texts in each of these columns."""
        columns = [Texts() for _ in indexes]
        for block in tracked(self.blocks, "Taking the columns", len(self.blocks)):
            for column, texts in zip(columns, block.columns(indexes), strict=True):
                column.extend(texts)
        return columns

    def filled(self, count: int) -> list[int]:
        """Which of the first `count` columns hold any value."""
        empty = list(range(count))
        for block in self.blocks:
            widest = max(block.widths)
            if unsure := [i for i in empty if i < widest]:
                found = zip(unsure, block.columns(unsure), strict=True)
                empty = [i for i, texts in found if not any(texts)] + empty[len(unsure) :]
        return [i for i in range(count) if i not in empty]

    def without_comments(self) -> "Rows":
        """The rows that may be data."""
        return Rows.of_blocks(
            RowBlock([row for row in block.unpacked() if not row.comment])
            if any(block.comments)
            else block
            for block in self.blocks
        )

    def without(self, cells: list[str]) -> "Rows":
        """All rows but those that have exactly these `cells`."""
        return Rows.of_blocks(
            RowBlock([row for row in block.unpacked() if row.cells != cells])
            if block.cells.may_hold(cells)
            else block
            for block in self.blocks
        )


def as_rows(
    lines: Iterable[int], cells: Iterable[list[str]], comments: Iterable[bool] = repeat(False)
) -> Iterator[Row]:
    """Many rows, with no call in Python for each."""
    return map(tuple.__new__, repeat(Row), zip(lines, cells, comments, strict=False))


def usual_width(rows: Sequence[Row]) -> int:
    """The most common width of a row. Among equals the later wins, as titles come first."""
    each = rows.widths() if isinstance(rows, Rows) else [row.width for row in rows]
    widths = (width for width, _ in Counter(reversed(each)).most_common())
    return next((width for width in widths if width > 1), 1)


def collect(rows: Iterable[Row]) -> Rows:
    """Read rows to the end, but stop as soon as they are more than any scenario can use."""
    edges, vertices, rest = limit().edges, limit().vertices, iter(rows)
    kept = Rows(islice(rest, TOP_ROWS))
    kept += Rows(islice(rest, vertices + TOP_ROWS)).without_comments()
    if row := next(rest, None):
        raise InputError(
            f"The table goes on past line {row.line}. The limit is {edges:,} edges, "
            f"or {vertices:,} positions."
        )
    return kept
