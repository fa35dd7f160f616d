"""What openpyxl finds in the small parts of a workbook: its sheets and its number formats."""

import io
from collections.abc import Callable
from datetime import datetime
from typing import Any, NamedTuple

from .archive import Archive


class Sheet(NamedTuple):
    """A sheet of cells, and the `part` of the archive that holds them."""

    name: str
    part: str
    visible: bool


class Formats(NamedTuple):
    """How numbers are shown. A cell names its style by a number, and a style has a `code`."""

    code: Callable[[int], str]
    dates: set[int]
    durations: set[int]
    epoch: datetime


def read_outline(archive: Archive) -> tuple[list[Sheet], str | None, Formats]:
    """The sheets, the part with the shared texts if there is one, and the formats.

    These are the steps of `openpyxl.load_workbook`, less those that read texts and sheets.
    """
    from openpyxl.reader.excel import ExcelReader
    from openpyxl.styles.stylesheet import apply_stylesheet
    from openpyxl.xml.constants import SHARED_STRINGS

    reader: Any = ExcelReader(io.BytesIO(archive.data), keep_links=False)
    reader.archive = archive
    reader.read_manifest()
    reader.read_workbook()
    reader.read_properties()
    reader.read_custom()
    apply_stylesheet(reader.archive, reader.wb)
    parts = set(reader.valid_files)
    sheets = [
        Sheet(sheet.name, link.target, sheet.state == "visible")
        for sheet, link in reader.parser.find_sheets()
        if link.target in parts and "chartsheet" not in link.Type
    ]
    strings = reader.package.find(SHARED_STRINGS)
    return sheets, strings.PartName[1:] if strings else None, _formats(reader.wb)


def _formats(book: Any) -> Formats:
    from openpyxl.cell.read_only import ReadOnlyCell

    sheet = book.create_sheet()

    def code(style: int) -> str:
        return ReadOnlyCell(sheet, 1, 1, None, style_id=style).number_format or ""

    return Formats(code, set(book._date_formats), set(book._timedelta_formats), book.epoch)
