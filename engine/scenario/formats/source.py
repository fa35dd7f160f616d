"""A file's content, as text and as rows. Each is worked out once, when it is first wanted."""

import gzip
import io
import re
import zlib
from collections.abc import Iterator
from functools import cached_property

from ..limits import MB, check_file_size, limit
from ..progress import tracked
from ..tables.decoding import decode
from ..tables.headings import edge_header
from ..tables.options import ReadOptions
from ..tables.reader import Grid, text_grid, workbook_grid
from ..tables.workbooks import is_zip
from ..values import InputError
from .foreign import refuse_binary

_DECLARED = re.compile(rb"""<\?xml[^>]*encoding=["'](?!utf)([\w-]+)""", re.IGNORECASE)
_FENCE = re.compile(r"(?m)^```\w*[ \t]*$")
_REMARKS = re.compile(r"(?:\s*+(?:(?:#|%|//)[^\n]*+|/\*.*?\*/))*+\s*", re.DOTALL)
_START = 100_000


class Source:
    """Bytes, or text that was pasted. A gzip archive stands for the file inside it."""

    def __init__(self, data: bytes | str, options: ReadOptions) -> None:
        self.options = options
        self.notices: list[str] = []
        self._text: str | bytes | None = None
        self._pasted = isinstance(data, str)
        self._data = data.encode(errors="replace") if isinstance(data, str) else data
        check_file_size(len(self._data))
        if self._data.startswith(b"\x1f\x8b"):
            self._data = _gunzip(self._data)
        refuse_binary(self._data)
        self.is_workbook = is_zip(self._data)

    @property
    def text(self) -> str:
        """With plain line ends, and no Markdown fence. A workbook has none."""
        if self._text is None:
            self._text = self._decoded()
        elif isinstance(self._text, bytes):
            self._text = self._text.decode(errors="surrogatepass")
        return self._text

    def put_away(self) -> bytes:
        """Keep the text in UTF-8 until it is wanted again. One emoji makes it four times that."""
        if not isinstance(self._text, bytes):
            self._text = self.text.encode(errors="surrogatepass")
        return self._text

    def _decoded(self) -> str:
        if self.is_workbook:
            return ""
        declared = _DECLARED.match(self._data)
        encoding = self.options.encoding or (declared[1].decode() if declared else None)
        text, notices = decode(self._data, "utf-8" if self._pasted else encoding)
        self.notices += notices
        self._data = b""  # to make room for the rows
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
        text = text.lstrip("\ufeff").rstrip("\x1a\0")
        return _FENCE.sub("", text) if "```" in text else text

    @cached_property
    def start(self) -> str:
        """The beginning of the text, after any comments."""
        top = self.text[:_START]
        remarks = _REMARKS.match(top)
        return top[remarks.end() if remarks else 0 :]

    @cached_property
    def grid(self) -> Grid:
        """The rows, before any is taken for a header."""
        if self.is_workbook:
            return workbook_grid(self._data, self.options, edge_header)
        return text_grid(self.text, self.options, edge_header)

    def lines(self, *comments: str) -> Iterator[tuple[int, str]]:
        """The lines that are neither empty nor `comments`, trimmed, with their numbers."""
        encoded = self.put_away()
        stream = io.TextIOWrapper(io.BytesIO(encoded), "utf-8", "surrogatepass", newline="\n")
        lines = tracked(stream, "Reading", encoded.count(b"\n"))
        numbered = enumerate(map(str.strip, lines), 1)
        return ((n, line) for n, line in numbered if line and not line.startswith(comments))


def _gunzip(data: bytes) -> bytes:
    try:
        unpacked = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limit().file_bytes + 1)
    except (OSError, EOFError, zlib.error):
        raise InputError("The gzip archive is damaged or cut off.") from None
    if len(unpacked) > limit().file_bytes:
        raise InputError(
            f"The file unpacks to more than the limit of {limit().file_bytes // MB} MB."
        )
    return unpacked
