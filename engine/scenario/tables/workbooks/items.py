"""Stream the items of a long XML part: the rows of a sheet, or the shared texts.

An XML parser reads anything, but slowly. Spreadsheet programs write nearly every item in one
plain form, which a regular expression reads several times as fast. So a piece that holds only
plain items goes round the parser, and every other piece goes through it.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, TypeVar, cast

from ...limits import MAX_NESTING, MAX_WORKBOOK_ROW_BYTES, MB
from ...values import InputError
from .archive import SAVE_AS_CSV

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

T = TypeVar("T")

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
TEXT = r"[^<>\x00-\x08\x0b-\x1f\ufffe\uffff]*+"
"""A pattern for text that a parser would leave as it is, but for escapes such as `&amp;`."""
ATTRIBUTES = r'(?:\ [a-zA-Z][a-zA-Z0-9:]*+="[-A-Za-z0-9:. ]*+")*+'
_NOT_UTF_8 = re.compile(rb"[^<]*<\?xml[^>]*encoding\s*=\s*['\"](?!utf-8)", re.IGNORECASE)


def read_items(
    pieces: Iterable[bytes],
    tag: str,
    plain: Callable[[str], list[T] | None],
    parsed: Callable[["Element"], T],
) -> Iterator[list[T]]:
    """The items in batches: what `plain` makes of a piece, or else `parsed` of an element."""
    parser, end = _Parser(MAIN + tag), f"</{tag}>".encode()
    is_utf_8, between_items = True, False
    for count, piece in enumerate(filter(None, pieces)):
        if count == 0:
            is_utf_8 = not _NOT_UTF_8.match(piece)
        if is_utf_8 and between_items and piece.endswith(end) and (found := plain(piece.decode())):
            yield found
            continue
        yield from ([parsed(item)] for item in parser.feed(piece[:-1]))
        ended = list(parser.feed(piece[-1:]))
        between_items = bool(ended)  # The very last byte closed an item.
        yield from ([parsed(item)] for item in ended)
    yield from ([parsed(item)] for item in parser.close())


def unescaped(texts: Iterable[str]) -> list[str]:
    """Resolve the escapes in some texts, of which there is at least one.

    >>> unescaped(["B&amp;Q", "", "caf&#233;"])
    ['B&Q', '', 'café']
    """
    from xml.etree.ElementTree import fromstring

    return [t.text or "" for t in fromstring(f"<all><t>{'</t><t>'.join(texts)}</t></all>")]


def rich_text(element: "Element") -> str:
    """A text without its formatting, and without the guides to its pronunciation."""
    runs = [element, *element.findall(MAIN + "r")]
    return "".join([run.findtext(MAIN + "t", "") for run in runs])


class _Parser:
    """Gives the elements with one tag as they end, and lets go of all that has ended."""

    def __init__(self, tag: str) -> None:
        from xml.etree.ElementTree import XMLPullParser

        self._tag = tag
        self._parser: XMLPullParser[Element] = XMLPullParser(("start", "end"))
        self._parents: list[Element] = []
        self._item: Element | None = None
        self._bytes_held = 0

    def feed(self, xml: bytes) -> Iterator["Element"]:
        if self._bytes_held > MAX_WORKBOOK_ROW_BYTES:
            raise InputError(
                "A row or a text in the workbook unpacks to more than the limit of "
                f"{MAX_WORKBOOK_ROW_BYTES // MB} MB. {SAVE_AS_CSV}"
            )
        self._bytes_held += len(xml)
        self._parser.feed(xml)
        return self._ended()

    def close(self) -> Iterator["Element"]:
        self._parser.close()
        return self._ended()

    def _ended(self) -> Iterator["Element"]:
        events = cast("Iterator[tuple[str, Element]]", self._parser.read_events())
        for event, element in events:
            if self._item is not None:
                if element is self._item:
                    self._let_go()
                    yield element
            elif event == "end":
                self._parents.pop()
                self._let_go()
            elif element.tag == self._tag:
                self._item = element
            elif len(self._parents) < MAX_NESTING:
                self._parents.append(element)
            else:
                raise ValueError("no workbook nests so deeply")

    def _let_go(self) -> None:
        self._item, self._bytes_held = None, 0
        if self._parents:
            self._parents[-1].clear()
