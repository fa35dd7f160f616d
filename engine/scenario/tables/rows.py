"""The rows of a file. They are kept packed, with what is asked most often beside them."""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, chain, islice, pairwise, repeat
from typing import NamedTuple

from ..limits import limit
from ..packed import BLOCK, Packed, TextBlock, Texts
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


class EvenBlock:
    """Rows of one length, of which none is a comment. Each column is packed apart."""

    has_comments = False

    def __init__(self, lines: Sequence[int], columns: Sequence[TextBlock]) -> None:
        self.lines, self._columns = lines, columns
        self.lengths = {len(columns)}

    def __len__(self) -> int:
        return len(self.lines)

    def unpacked(self) -> list[Row]:
        """The rows."""
        cells = zip(*(column.unpacked() for column in self._columns), strict=True)
        return list(as_rows(self.lines, map(list, cells)))

    def widths(self) -> list[int]:
        """The width of each row."""
        if all(self._columns[-1].plain()):
            return [len(self._columns)] * len(self)
        return [row.width for row in self.unpacked()]

    def columns(self, indexes: Sequence[int]) -> list[TextBlock]:
        """The texts in each of these columns."""
        own = self._columns
        return [own[i] if i < len(own) else TextBlock([""] * len(self)) for i in indexes]


class RaggedBlock:
    """Any rows, with their cells one after another."""

    def __init__(self, rows: list[Row]) -> None:
        self.lines = array("i", [row.line for row in rows])
        self._comments = bytes([row.comment for row in rows])
        self._lengths = array("i", [len(row.cells) for row in rows])
        self._widths = array("i", [row.width for row in rows])
        self._cells = TextBlock([text for row in rows for text in row.cells])
        self.lengths, self.has_comments = set(self._lengths), any(self._comments)

    def __len__(self) -> int:
        return len(self.lines)

    def unpacked(self) -> list[Row]:
        """The rows."""
        cells = self._cells.unpacked()
        each = [cells[start:stop] for start, stop in pairwise(accumulate(self._lengths, initial=0))]
        return list(as_rows(self.lines, each, map(bool, self._comments)))

    def widths(self) -> list[int]:
        """The width of each row."""
        return self._widths.tolist()

    def columns(self, indexes: Sequence[int]) -> list[TextBlock]:
        """The texts in each of these columns."""
        rows = self.unpacked()
        return [TextBlock([row.text(i) for row in rows]) for i in indexes]


RowBlock = EvenBlock | RaggedBlock


class Rows(Packed[Row, RowBlock]):
    """Rows in the order of their lines."""

    def _pack(self, items: list[Row]) -> RowBlock:
        lines, cells, comments = zip(*items, strict=True) if items else ((), (), ())
        if len(set(map(len, cells))) != 1 or not cells[0] or any(comments):
            return RaggedBlock(items)
        columns = map(list, zip(*cells, strict=True))
        return EvenBlock(array("i", lines), list(map(TextBlock, columns)))

    @staticmethod
    def of_columns(lines: Sequence[int], columns: Sequence[Texts]) -> "Rows":
        """The rows that the `columns` make side by side."""
        starts = range(0, len(lines), BLOCK)
        return Rows.of_blocks(
            EvenBlock(lines[at : at + BLOCK], [each.block_at(at, at + BLOCK) for each in columns])
            for at in starts
        )

    def lines(self) -> Sequence[int]:
        """The line of each row."""
        return array("i", chain.from_iterable(block.lines for block in self.blocks))

    def lengths(self) -> set[int]:
        """The numbers of cells that rows have."""
        return {length for block in self.blocks for length in block.lengths}

    def widths(self) -> list[int]:
        """The width of each row."""
        return list(chain.from_iterable(block.widths() for block in self.blocks))

    def columns(self, indexes: Sequence[int]) -> list[Texts]:
        """The texts in each of these columns."""
        blocks = tracked(self.blocks, "Taking the columns", len(self.blocks))
        taken = [block.columns(indexes) for block in blocks]
        return [Texts.of_blocks(each[i] for each in taken) for i in range(len(indexes))]

    def filled(self, count: int) -> list[int]:
        """Which of the first `count` columns hold any value."""
        empty = list(range(count))
        for block in self.blocks:
            if unsure := [i for i in empty if i < max(block.lengths)]:
                found = zip(unsure, block.columns(unsure), strict=True)
                empty = [i for i, texts in found if not any(texts.plain())] + empty[len(unsure) :]
        return [i for i in range(count) if i not in empty]

    def without_comments(self) -> "Rows":
        """The rows that may be data."""
        return Rows.of_blocks(
            self._pack([row for row in block.unpacked() if not row.comment])
            if block.has_comments
            else block
            for block in self.blocks
        )

    def starting_with(self, text: str) -> Iterator[Row]:
        """The rows that have this `text` in their first cell."""
        blocks = (block for block in self.blocks if _has_start(block, text))
        return (row for block in blocks for row in block.unpacked() if row.text(0) == text)

    def without(self, cells: list[str]) -> "Rows":
        """All rows but those that have exactly these `cells`."""
        return Rows.of_blocks(
            self._pack([row for row in block.unpacked() if row.cells != cells])
            if cells and _has_start(block, cells[0])
            else block
            for block in self.blocks
        )


def _has_start(block: RowBlock, text: str) -> bool:
    return text in block.columns([0])[0].plain()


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
