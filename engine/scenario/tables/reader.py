"""From a file's content to a table. What kind of file it is shows in the content alone."""

import csv
import re
from dataclasses import dataclass, field, replace

from ..limits import check_file_size
from ..values import InputError, quote
from .counts import without_counts
from .decoding import decode
from .header import column_names, split_header
from .headings import Recogniser, edge_header
from .konect import as_declared, is_konect
from .options import DETECT, ReadOptions
from .rows import Rows, usual_width
from .splitting import split_text
from .table import WHITESPACE, Table
from .typed import typed_rows
from .workbooks import is_zip, read_workbook

_R_TABLE = re.compile(
    r'(?P<header>"[^"\r\n]+"(?P<gap>[ \t,;])"[^\r\n]+")\r?\n(?P<row>"\d+"(?P=gap)[^\r\n]+)'
)


@dataclass(frozen=True)
class Grid:
    """The rows of a text or a sheet, before any is taken for a header."""

    rows: Rows
    delimiter: str | None
    notices: list[str]
    sheets: list[str] = field(default_factory=list)
    where: str = "The file"
    counted: bool = True
    """Whether a first row may hold counts. KONECT has its own in a comment."""


def read_table(data: bytes | str, options: ReadOptions = DETECT) -> Table:
    """Read a file, or pasted text, as a table. Its columns need not have known names."""
    return load_table(data, options, edge_header)


def load_table(data: bytes | str, options: ReadOptions, recognise: Recogniser) -> Table:
    """Read a table, looking for a header that `recognise` knows."""
    check_file_size(len(data))
    if isinstance(data, str):
        check_file_size(len(data.encode("utf-8", "replace")))
        grid = text_grid(data, options, recognise)
    elif is_zip(data):
        grid = workbook_grid(data, options, recognise)
    else:
        text, notices = decode(data, options.encoding)
        grid = text_grid(text, options, recognise)
        grid.notices[:0] = notices
    return as_table(grid, options, recognise)


def text_grid(text: str, options: ReadOptions, recognise: Recogniser) -> Grid:
    """Split a text into rows."""
    return Grid(*_text_rows(text, options, recognise), counted=not is_konect(text))


def workbook_grid(data: bytes, options: ReadOptions, recognise: Recogniser) -> Grid:
    """The rows of the sheet that is chosen, or else of the likeliest one."""
    rows, sheets, sheet = read_workbook(data, options.sheet, recognise)
    where, guessed = f"The sheet {quote(sheet)}", len(sheets) > 1 and not options.sheet
    notice = f"{where} is read, of {len(sheets)} in the workbook (--sheet)."
    return Grid(rows, None, [notice] * guessed, sheets, where)


def as_table(grid: Grid, options: ReadOptions, recognise: Recogniser) -> Table:
    """Tell the header and the data from what stands around them."""
    rows, delimiter, notices = grid.rows, grid.delimiter, list(grid.notices)
    header, body = split_header(rows, recognise, delimiter, options.header)
    if header is None and not body:
        raise InputError(f"{grid.where} is empty: it has no rows to read.")
    if header is None and recognise is edge_header and grid.counted:
        body, more = without_counts(body, keep_first=options.header is False)
        notices += more
    start = (header or body[0]).line
    if (top := next(row for row in rows if not row.comment or row.line >= start)).line < start:
        title = " ".join(top.cells).strip()
        notices.append(f"The table starts on line {start}. Skipped above it: {quote(title)}.")

    if delimiter is None:  # The cells of a sheet cannot slip into the wrong column.
        width = max([header.width if header else 0, *body.widths()])
    elif header and header.cells[0].isdecimal() and body:  # It holds counts, not names.
        header, width = header._replace(cells=[]), usual_width(body)
    elif header:
        width = header.width
        if width < len(header.cells):  # The last columns have no names, but may have values.
            width = max(width, min(len(header.cells), max(body.widths(), default=0)))
    else:
        shortest = min(body.lengths())
        width = max(usual_width(body), min(shortest, max(body.widths())))
    columns = column_names(header, width)
    return Table(columns, body, header is not None, delimiter, grid.sheets, notices)


def _text_rows(
    text: str, options: ReadOptions, recognise: Recogniser
) -> tuple[Rows, str, list[str]]:
    if recognise is edge_header and not options.delimiter:
        if is_konect(text):
            rows, _ = split_text(text, replace(options, delimiter=WHITESPACE), recognise)
            rows, notices = as_declared(text, rows)
            return rows, WHITESPACE, notices
        if typed := typed_rows(text):
            return typed[0], WHITESPACE, typed[1]
    return *split_text(_with_index_heading(text), options, recognise), []


def _with_index_heading(text: str) -> str:
    """R's `write.table` starts each row with its number in quotes, and gives that no heading.

    A frame that R or pandas has printed does the same, with no quotes.
    """
    head, *body = (line.split() for line in text[:10_000].rstrip().split("\n")[:4])
    numbers = [words[0] for words in body if len(words) == len(head) + 1]
    counts = numbers in (list("012")[: len(body)], list("123")[: len(body)])
    if (
        len(body) > 1
        and counts
        and all(map(str.isidentifier, head))
        and len(head) > 2
        and edge_header(head)
    ):
        return f'"" {text}'
    if not (match := _R_TABLE.match(text[:10_000])):
        return text
    header, row = csv.reader([match["header"], match["row"]], delimiter=match["gap"])
    return f'""{match["gap"]}{text}' if len(row) == len(header) + 1 else text
