"""Read one sheet of an .xlsx workbook as rows of text.

A workbook is a ZIP archive of XML parts (`archive`). openpyxl reads the small parts
(`outline`). The two that grow with the table are read as streams (`items`): the
texts that cells share (`strings`), and the sheet. Its rows (`sheet`) are read in
bulk (`plain_rows`), or else one by one (`parsed_rows`, `formulas`).
Either way, `values` makes the text of a cell.
"""

import warnings
from collections.abc import Callable, Sequence

from ...values import InputError, quote
from ..decoding import SAVE_AS
from ..header import find_named_header
from ..headings import Recogniser
from ..options import find_choice
from ..rows import TOP_ROWS, Row, Rows, collect
from ..table import list_names
from .archive import Archive
from .outline import Sheet, read_outline
from .sheet import sheet_rows
from .strings import SharedStrings
from .values import cell_readers

_SHEETS_SEARCHED = 20


def is_zip(data: bytes) -> bool:
    """Whether the bytes are a ZIP archive, as every .xlsx workbook is."""
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def read_workbook(
    data: bytes, choice: str | None, recognise: Recogniser
) -> tuple[Rows, list[str], str]:
    """Return the rows of a sheet, the names of all sheets, and the name of the one read."""
    try:
        with warnings.catch_warnings(action="ignore"):  # They are about styles and extensions.
            return _read(Archive(data), choice, recognise)
    except InputError:
        raise
    except Exception as error:  # On a damaged file, zipfile and openpyxl raise almost anything.
        raise InputError(f"The workbook is damaged and cannot be read. {SAVE_AS}") from error


def _read(
    archive: Archive, choice: str | None, recognise: Recogniser
) -> tuple[Rows, list[str], str]:
    sheets, strings_part, formats = read_outline(archive)
    strings = SharedStrings(
        archive.tracked_pieces(strings_part, "Reading the texts") if strings_part else None
    )
    readers = cell_readers(strings, formats)

    def top(sheet: Sheet) -> list[Row]:
        return list(sheet_rows(archive.pieces(sheet.part), readers, last=TOP_ROWS))

    names = [sheet.name for sheet in sheets]
    index = find_choice(choice, names) if choice else _best_sheet(sheets, top, recognise)
    if index is None:
        raise InputError(
            f"There is no sheet {quote(choice)}. Choose one of {list_names(names)} (--sheet)."
        )
    pieces = archive.tracked_pieces(sheets[index].part, "Reading")
    return collect(sheet_rows(pieces, readers)), names, names[index]


def _best_sheet(
    sheets: Sequence[Sheet], top: Callable[[Sheet], list[Row]], recognise: Recogniser
) -> int:
    """The first visible sheet with a known header, or else the first that is not empty."""
    filled, seen = [], set()
    for index, sheet in enumerate(sheets[:_SHEETS_SEARCHED]):
        if sheet.visible and sheet.part not in seen:
            seen.add(sheet.part)
            if rows := top(sheet):
                if find_named_header(rows, recognise, None) is not None:
                    return index
                filled.append(index)
    return filled[0] if filled else 0
