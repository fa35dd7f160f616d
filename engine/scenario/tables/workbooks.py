"""Read one sheet of an .xlsx workbook as rows of text."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import closing
from datetime import datetime
from functools import partial
from itertools import islice
from typing import IO, Any

from ..limits import MAX_WORKBOOK_UNPACKED_BYTES, MB
from ..progress import tracked
from ..values import InputError, quote
from .decoding import SAVE_AS
from .header import find_named_header
from .headings import Recogniser
from .options import find_choice
from .rows import TOP_ROWS, Row, Rows, collect
from .table import MAX_COLUMNS, StoredNumber, UnsavedFormula, list_names, tidy

_LAST_ROW = 1_048_576  # No spreadsheet program writes more.
_SHEETS_SEARCHED = 20
_NO_RESULT = re.compile(rb"</f>(<v ?/>|<v></v>)?</c>")
_EMPTY_ROW = re.compile(rb"<row [^<>]*?(?:/>|>(?:<c [^<>]*?(?:/>|></c>))*+</row>)")
_MOST_SCANNED = 20 * MAX_WORKBOOK_UNPACKED_BYTES
"""The limit on a workbook with its empty rows, which are never held in memory."""


def is_zip(data: bytes) -> bool:
    """Whether the bytes are a ZIP archive, as every .xlsx workbook is."""
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def read_workbook(
    data: bytes, choice: str | None, recognise: Recogniser
) -> tuple[Rows, list[str], str]:
    """Return the rows of a sheet, the names of all sheets, and the name of the one read."""
    try:
        with warnings.catch_warnings(action="ignore"):  # They are about styles and extensions.
            return _read(_unpack(data), choice, recognise)
    except InputError:
        raise
    except Exception as error:  # On a damaged file, zipfile and openpyxl raise almost anything.
        raise InputError(f"The workbook is damaged and cannot be read. {SAVE_AS}") from error


def _unpack(data: bytes) -> bytes:
    """Copy the archive without compression and without empty rows, up to the limit."""
    import zipfile

    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as packed, zipfile.ZipFile(copy, "w") as plain:
        names = packed.namelist()
        if "content.xml" in names:
            raise InputError(f"An OpenDocument file (.ods) cannot be read. {SAVE_AS}")
        if not any(name.startswith("xl/") and name.endswith("workbook.xml") for name in names):
            raise InputError(f"The file is a ZIP archive, but not an .xlsx workbook. {SAVE_AS}")
        if sum(part.file_size for part in packed.infolist()) > _MOST_SCANNED:
            raise _too_large()
        room = MAX_WORKBOOK_UNPACKED_BYTES
        for part in packed.infolist():
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile("workbooks use no other compression")
            with packed.open(part) as stream:
                content = _read_part(stream, "worksheets/" in part.filename, room)
            room -= len(content)
            if b"<!ENTITY" in content.replace(b"\0", b""):
                raise zipfile.BadZipFile("XML entities can expand past the limit")
            plain.writestr(part.filename, content)
    return copy.getvalue()


def _too_large() -> InputError:
    limit = MAX_WORKBOOK_UNPACKED_BYTES // MB
    return InputError(f"The workbook unpacks to more than the limit of {limit} MB.")


def _read_part(stream: IO[bytes], is_sheet: bool, room: int) -> bytes:
    """Read a part in pieces. Formatting can give a sheet a million rows that hold nothing."""
    kept = bytearray()
    rest = b""
    while chunk := stream.read(MB):
        piece, rest = rest + chunk, b""
        if is_sheet and (cut := piece.rfind(b"<row ")) > 0:
            piece, rest = _without_empty_rows(piece[:cut]), piece[cut:]
        kept += piece
        if len(kept) + len(rest) > room:
            raise _too_large()
    return bytes(kept + rest)


def _without_empty_rows(xml: bytes) -> bytes:
    """Drop the rows with no value, provided that the others state their numbers."""
    if xml.count(b"<row") != xml.count(b'<row r="'):
        return xml
    if xml.startswith(b"<row ") and not any(tag in xml for tag in (b"<v", b"<is", b"<f")):
        return b""
    return _EMPTY_ROW.sub(b"", xml)


def _read(data: bytes, choice: str | None, recognise: Recogniser) -> tuple[Rows, list[str], str]:
    with closing(_open(data, results=True)) as book:
        names = [sheet.title for sheet in book.worksheets]
        index = find_choice(choice, names) if choice else _best_sheet(book.worksheets, recognise)
        if index is None:
            raise InputError(
                f"There is no sheet {quote(choice)}. Choose one of {list_names(names)} (--sheet)."
            )
        read = partial(tracked, doing="Reading", total=data.count(b"<row "))
        if not _NO_RESULT.search(data):
            return collect(read(_rows(book.worksheets[index]))), names, names[index]
        with closing(_open(data, results=False)) as formulas:
            rows = collect(read(_rows(book.worksheets[index], formulas.worksheets[index])))
            return rows, names, names[index]


def _open(data: bytes, results: bool) -> Any:
    """Open a workbook to see either its formulas or their saved results."""
    import openpyxl

    stream = io.BytesIO(data)
    return openpyxl.load_workbook(stream, read_only=True, data_only=results, keep_links=False)


def _best_sheet(sheets: list[Any], recognise: Recogniser) -> int:
    """The first visible sheet with a known header, or else the first that is not empty."""
    filled = []
    for index, sheet in enumerate(sheets[:_SHEETS_SEARCHED]):
        if sheet.sheet_state == "visible" and (top := list(_rows(sheet, last=TOP_ROWS))):
            if find_named_header(top, recognise, None) is not None:
                return index
            filled.append(index)
    return filled[0] if filled else 0


def _cells(sheet: Any, last: int) -> Iterator[tuple[Any, ...]]:
    """Every row from the first on. The size that a sheet declares is often wrong."""
    sheet.reset_dimensions()
    return islice(sheet.iter_rows(max_col=MAX_COLUMNS), last)


def _rows(sheet: Any, formulas: Any = None, last: int = _LAST_ROW) -> Iterator[Row]:
    written = _cells(formulas, last) if formulas else None
    empty = None
    for line, cells in enumerate(_cells(sheet, last), 1):
        sources = next(written) if written else ()
        if cells is empty:  # openpyxl fills a gap with one and the same empty row.
            continue
        texts = ["" if cell.value is None else _text(cell) for cell in cells]
        for index, source in enumerate(sources):
            if source.data_type == "f" and not texts[index] and cells[index].data_type == "n":
                texts[index] = UnsavedFormula(source.value)
        if any(texts):
            yield Row(line, texts[: Row(line, texts).width])
        else:
            empty = cells


def _text(cell: Any) -> str:
    """A cell as text: a date in ISO form, and a number with the 15 digits that Excel keeps."""
    value = cell.value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int):
        zeros = re.fullmatch(r"0{2,20}", cell.number_format or "")  # 7 may be shown as 007.
        return StoredNumber(str(value).zfill(len(zeros[0]) if zeros else 0))
    if isinstance(value, float):
        return StoredNumber(f"{value:.15g}")
    if isinstance(value, datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return tidy(str(value).replace("_x000D_", "").replace("_x0000_", ""))
