"""XML, read as a stream, with no entities and to a bounded depth."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain, islice, takewhile
from typing import TYPE_CHECKING, Any

from ..limits import MAX_NESTING
from ..progress import tracked
from ..values import InputError
from .faults import lacks_an_end, too_deep

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_ROOT = re.compile(
    r"(?:\s*+<(?:\?.*?\?|!--.*?--|![^>\[]*+(?:\[.*?\])?\s*)>)*+\s*<(?:\w+:)?(\w+)[\s/>]", re.S
)
_DECLARATION = re.compile(r"\A\s*<\?xml[^>]*>")
_PIECE = 2**13
_ITEMS = ("edge", "node")
_LISTS = ("graph", "edges", "nodes")


def root_name(start: str) -> str:
    """The name of a text's outermost element, or nothing if it does not start as XML."""
    found = _ROOT.match(start[:20_000])
    return found[1].lower() if found else ""


def elements(text: str, *tags: str) -> Iterator[tuple[Element, int]]:
    """Each element with one of the `tags`, once it is whole, and its depth below the root.

    No tag keeps its namespace. What is directly inside a graph, or inside a list of its nodes or
    edges, is dropped as the reading goes on, so the whole tree is never in memory.
    """
    above: list[Element] = []
    bare = cache(lambda tag: tag.rpartition("}")[2])
    for event, element in chain.from_iterable(_events(text)):
        if event == "start":
            element.tag = bare(element.tag)
            above.append(element)
            if len(above) > MAX_NESTING:
                raise too_deep()
            continue
        above.pop()
        if element.tag in tags:
            yield element, len(above)
        if element.tag in _ITEMS and above and above[-1].tag in _LISTS:
            del above[-1][:]


def declarations(text: str, tag: str) -> Iterator[tuple[Element, int]]:
    """The `elements` with one `tag`. They usually come first, and the reading stops after them."""
    return islice(elements(text, tag), len(re.findall(rf"{tag}(?<=[<:]{tag})[\s/>]", text)))


def _events(text: str) -> Iterator[list[Any]]:
    """The starts and the ends of elements, for a piece of the text at a time."""
    from xml.etree.ElementTree import ParseError, XMLPullParser

    # The text is decoded already, whatever its declaration says.
    declaration = _DECLARATION.match(text)
    starts = range(declaration.end() if declaration else 0, len(text), _PIECE)
    parser: XMLPullParser[Element] = XMLPullParser(("start", "end"))
    try:
        _refuse_entities(text[start : start + _PIECE] for start in starts)
        for start in tracked(starts, "Reading", len(starts)):
            parser.feed(text[start : start + _PIECE])
            yield list(parser.read_events())
        parser.close()
        yield list(parser.read_events())
    except ParseError as error:
        raise InputError(f"The XML is damaged or cut off: {error}.") from None


def _refuse_entities(pieces: Iterable[str]) -> None:
    """They can only be declared before the root, so the slow and safe parser goes no further."""
    from xml.etree.ElementTree import TreeBuilder

    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import DefusedXMLParser

    class Builder(TreeBuilder):
        has_root = False

        def start(self, tag: Any, attributes: Any, /) -> Element:
            self.has_root = True
            return super().start(tag, attributes)

    parser = DefusedXMLParser(target=(builder := Builder()))
    try:
        for piece in takewhile(lambda _: not builder.has_root, pieces):
            parser.feed(piece)
    except DefusedXmlException:
        raise InputError("The XML declares entities, which are refused. Remove them.") from None


def ends(edge: Element, number: int) -> tuple[str, str]:
    """The source and the target of an edge."""
    u, v = edge.get("source"), edge.get("target")
    if u is None or v is None:
        raise lacks_an_end(number)
    return u, v
