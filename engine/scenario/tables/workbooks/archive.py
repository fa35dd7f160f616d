"""Unpack the parts of a workbook piece by piece, within the limits."""

import io
import re
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from ...limits import (
    MAX_WORKBOOK_ELEMENTS,
    MAX_WORKBOOK_OUTLINE_ELEMENTS,
    MAX_WORKBOOK_SCANNED_BYTES,
    MAX_WORKBOOK_UNPACKED_BYTES,
    MB,
    limit,
)
from ...progress import tracked
from ...values import InputError
from ..decoding import SAVE_AS

if TYPE_CHECKING:
    from zipfile import ZipInfo

PIECE_BYTES = MB // 16
SAVE_AS_CSV = "Save the sheet as CSV."
_EMPTY_ROW = re.compile(rb"<row [^<>]*?(?:/>|>(?:<c [^<>]*?(?:/>|></c>))*+</row>)")
_DECLARATION = re.compile(rb"<!(?:ENTITY|ATTLIST)")


class Archive:
    """The parts of a workbook. All of them are checked before any is parsed."""

    def __init__(self, data: bytes) -> None:
        import zipfile

        self.data = data
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        self._bytes_read = self._elements_read = 0
        names = self._zip.namelist()
        if "content.xml" in names:
            raise InputError(f"An OpenDocument file (.ods) cannot be read. {SAVE_AS}")
        if not any(name.startswith("xl/") and name.endswith("workbook.xml") for name in names):
            raise InputError(f"The file is a ZIP archive, but not an .xlsx workbook. {SAVE_AS}")
        parts = self._zip.infolist()
        if sum(part.file_size for part in parts) > MAX_WORKBOOK_SCANNED_BYTES:
            raise _too_large()
        if {part.compress_type for part in parts} - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
            raise zipfile.BadZipFile("workbooks use no other compression")
        pieces = (piece for part in parts for piece in self.pieces(part))
        _check(tracked(pieces, "Unpacking", sum(map(_count_pieces, parts))))

    def pieces(self, part: "str | ZipInfo") -> Iterator[bytes]:
        """A part, cut before a row or a shared text where possible. Empty rows are left out."""
        is_sheet = "worksheets/" in (part if isinstance(part, str) else part.filename)
        start, rest = b"<row " if is_sheet else b"<si>", b""
        with self._zip.open(part) as stream:
            while chunk := stream.read(PIECE_BYTES):
                piece, rest = rest + chunk, b""
                if (cut := piece.rfind(start, -len(chunk) - len(start))) > 0:
                    piece, rest = piece[:cut], piece[cut:]
                elif is_sheet and len(piece) < MB:  # A row may be formatted to its very end.
                    piece, rest = b"", piece
                yield _without_empty_rows(piece) if is_sheet and rest else piece
        yield rest

    def tracked_pieces(self, name: str, doing: str) -> Iterable[bytes]:
        """The pieces of a part, with a report of progress."""
        return tracked(self.pieces(name), doing, _count_pieces(self._zip.getinfo(name)))

    def read(self, name: str) -> bytes:
        """A whole part for openpyxl, which makes a costly object of every element."""
        self._bytes_read += self._zip.getinfo(name).file_size
        if self._bytes_read <= MAX_WORKBOOK_UNPACKED_BYTES:
            content = b"".join(self.pieces(name))
            self._elements_read += _count_elements(content)
            if self._elements_read <= MAX_WORKBOOK_OUTLINE_ELEMENTS:
                return content
        raise InputError(
            "The workbook's styles and settings are past the limit of "
            f"{MAX_WORKBOOK_UNPACKED_BYTES // MB} MB or {MAX_WORKBOOK_OUTLINE_ELEMENTS:,} "
            f"XML elements. {SAVE_AS_CSV}"
        )


def _count_pieces(part: "ZipInfo") -> int:
    return part.file_size // PIECE_BYTES + 1


def _count_elements(xml: bytes) -> int:
    return xml.count(b"<") - xml.count(b"</")


def _too_large() -> InputError:
    most = limit().workbook_bytes // MB
    return InputError(f"The workbook unpacks to more than the limit of {most} MB.")


def _check(pieces: Iterable[bytes]) -> None:
    """Refuse XML that is too long, or that could expand past the limit."""
    size = elements = 0
    text = b""
    for piece in pieces:
        size += len(piece)
        elements += _count_elements(piece)
        if size > limit().workbook_bytes:
            raise _too_large()
        if elements > MAX_WORKBOOK_ELEMENTS:
            raise InputError(
                f"The workbook has more than the limit of {MAX_WORKBOOK_ELEMENTS:,} XML elements. "
                f"{SAVE_AS_CSV}"
            )
        # A declaration may lie across two pieces, and UTF-16 puts zeros between its letters.
        text = text[-10:] + piece.replace(b"\0", b"")
        if b"!" in text and _DECLARATION.search(text):
            raise ValueError("XML entities and default attributes can expand past the limit")


def _without_empty_rows(xml: bytes) -> bytes:
    """Drop the rows with no value, provided that the others state their numbers.

    Formatting can give a sheet a million rows that hold nothing.
    """
    rows = xml.count(b"<row")
    if rows == xml.count(b"</v></c></row>") or rows != xml.count(b'<row r="'):
        return xml
    if xml.startswith(b"<row ") and not any(tag in xml for tag in (b"<v", b"<is", b"<f")):
        return b""
    return _EMPTY_ROW.sub(b"", xml)
