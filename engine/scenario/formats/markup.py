"""XML, parsed with no entities and to a bounded depth."""

from __future__ import annotations

import re
import sys
from typing import TYPE_CHECKING

from ..limits import MAX_NESTING
from ..progress import tracked
from ..values import InputError

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_ROOT = re.compile(
    r"(?:\s*+<(?:\?.*?\?|!--.*?--|![^>\[]*+(?:\[.*?\])?\s*)>)*+\s*<(?:\w+:)?(\w+)[\s/>]", re.S
)
_DECLARATION = re.compile(r"\A\s*<\?xml[^>]*>")


class _Pieces:
    """A text as a file. `io.StringIO` would copy it, at four bytes a letter."""

    def __init__(self, text: str) -> None:
        self._text, self._at = text, 0

    def read(self, size: int = 2**14) -> str:
        self._at += size
        return self._text[self._at - size : self._at]


def root_name(start: str) -> str:
    """The name of a text's outermost element, or nothing if it does not start as XML."""
    found = _ROOT.match(start[:20_000])
    return found[1].lower() if found else ""


def parse(text: str) -> Element:
    """The tree, with no namespace in any tag."""
    from xml.etree.ElementTree import Element, ParseError

    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import iterparse

    depth, root = 0, Element("")
    # The text is decoded already, whatever its declaration says.
    stream = _Pieces(_DECLARATION.sub("", text))
    try:
        events = iterparse(stream, ("start", "end"))
        for event, root in tracked(events, "Reading", text.count("<") + text.count("/>")):
            depth += 1 if event == "start" else -1
            root.tag = sys.intern(root.tag.rpartition("}")[2])
            if depth > MAX_NESTING:
                raise InputError(
                    f"The XML is nested deeper than the limit of {MAX_NESTING} levels."
                )
    except DefusedXmlException:
        raise InputError("The XML declares entities, which are refused. Remove them.") from None
    except ParseError as error:
        raise InputError(f"The XML is damaged or cut off: {error}.") from None
    return root


def ends(edge: Element, number: int) -> tuple[str, str]:
    """The source and the target of an edge."""
    u, v = edge.get("source"), edge.get("target")
    if u is None or v is None:
        raise InputError(f"Edge {number} of the file lacks its source or its target.")
    return u, v
