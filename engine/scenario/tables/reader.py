"""From a file's content to a table. What kind of file it is shows in the content alone."""

from ..limits import check_file_size
from ..values import InputError, quote
from .decoding import decode
from .header import column_names, split_header, usual_width
from .headings import Recogniser, edge_header
from .options import DETECT, ReadOptions
from .splitting import split_text
from .table import Table
from .workbooks import is_zip, read_workbook


def read_table(data: bytes | str, options: ReadOptions = DETECT) -> Table:
    """Read a file, or pasted text, as a table. Its columns need not have known names."""
    return load_table(data, options, edge_header)


def load_table(data: bytes | str, options: ReadOptions, recognise: Recogniser) -> Table:
    """Read a table, looking for a header that `recognise` knows."""
    check_file_size(len(data))
    notices: list[str] = []
    sheets: list[str] = []
    delimiter = None
    where = "The file"
    if isinstance(data, bytes) and is_zip(data):
        rows, sheets, sheet = read_workbook(data, options.sheet, recognise)
        where = f"The sheet {quote(sheet)}"
        if len(sheets) > 1 and not options.sheet:
            notices.append(f"{where} is read, of {len(sheets)} in the workbook (--sheet).")
    else:
        if isinstance(data, str):
            check_file_size(len(data.encode("utf-8", "replace")))
            text = data
        else:
            text, notices = decode(data, options.encoding)
        rows, delimiter = split_text(text, options.delimiter, recognise)

    header, body = split_header(rows, recognise, delimiter, options.header)
    if header is None and not body:
        raise InputError(f"{where} is empty: it has no rows to read.")
    start = (header or body[0]).line
    if titles := [row for row in rows if row.line < start and not row.comment]:
        title = " ".join(titles[0].cells).strip()
        notices.append(f"The table starts on line {start}. Skipped above it: {quote(title)}.")

    if delimiter is None:  # The cells of a sheet cannot slip into the wrong column.
        width = max(row.width for row in ([header, *body] if header else body))
    elif header:
        width = max(header.width, min(len(header.cells), max((r.width for r in body), default=0)))
    else:
        shortest = min(len(row.cells) for row in body)
        width = max(usual_width(body), min(shortest, max(row.width for row in body)))
    return Table(column_names(header, width), body, header is not None, delimiter, sheets, notices)
