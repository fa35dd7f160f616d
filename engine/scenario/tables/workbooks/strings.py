"""The texts that a workbook stores once, and that its cells refer to by number."""

import re
from array import array
from collections.abc import Iterable
from itertools import accumulate

from ...limits import MAX_WORKBOOK_TEXT_BYTES, MB
from ...values import InputError
from ..table import tidy
from .items import ATTRIBUTES, TEXT, read_items, rich_text, unescaped

_PLAIN = re.compile(
    rf'<si><t(?: xml:space="preserve")?>({TEXT})</t>(?:<phoneticPr{ATTRIBUTES}/>)?</si>|.+',
    re.DOTALL,
)


class SharedStrings:
    """The texts lie end to end, since millions of `str` would take several times the room."""

    def __init__(self, pieces: Iterable[bytes] | None) -> None:
        self._bytes = bytearray()
        self._starts = array("I", [0])
        self._room = MAX_WORKBOOK_TEXT_BYTES  # Many cells may refer to one long text.
        if pieces is not None:
            for texts in read_items(pieces, "si", _plain, rich_text):
                self._extend(texts)

    def _extend(self, texts: list[str]) -> None:
        # Excel writes an underscore as _x005F_ if it could be taken for the start of an escape.
        encoded = [cleaned(text.replace("x005F_", "")).encode() for text in texts]
        self._starts.extend(accumulate(map(len, encoded), initial=self._starts.pop()))
        self._bytes += b"".join(encoded)
        if len(self._bytes) > MAX_WORKBOOK_TEXT_BYTES:
            raise too_much_text()

    def text(self, number: str) -> str:
        """The text that a cell with this value refers to."""
        index = int(number)
        if index < 0:
            raise IndexError("texts are numbered from 0")
        text = self._bytes[self._starts[index] : self._starts[index + 1]].decode()
        self._room -= len(text)
        if self._room < 0:
            raise too_much_text()
        return text


def cleaned(text: str) -> str:
    """A text without Excel's escapes for a carriage return and a null, and trimmed."""
    return tidy(text.replace("_x000D_", "").replace("_x0000_", "") if "_" in text else text)


def too_much_text() -> InputError:
    """The refusal of more text than memory should hold."""
    most = MAX_WORKBOOK_TEXT_BYTES // MB
    return InputError(f"The workbook's cells hold more than the limit of {most} MB of text.")


def _plain(xml: str) -> list[str] | None:
    texts: list[str] = _PLAIN.findall(xml)
    if not texts[-1]:  # The pattern's last choice took the rest.
        return None
    return unescaped(texts) if "&" in xml else texts
