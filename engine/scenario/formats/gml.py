"""GML. networkx's reader rounds decimals, reorders edges, and is too slow for a large file."""

import html
import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

from ..limits import MAX_NESTING
from ..progress import scanned
from ..values import InputError, quote
from .faults import damaged, lacks_an_end, too_deep
from .found import Found
from .source import Source

_START = re.compile(r"(?:(?:creator|version)\s[^\n]*\n\s*)*graph\s*\[", re.IGNORECASE)
_GAP = r"\s*+(?:\#[^\n]*+\s*+)*+"
_ENTRY = re.compile(
    rf"""{_GAP} (?:
        ([A-Za-z]\w*+) {_GAP} (?:                                  # a key, and then
            ([+-]?(?:\d++\.?+\d*+|\.\d++)(?:[eE][+-]?\d++)?+)      # a number,
            | (\[)                                                 # a list,
            | ("[^"]*+"|[+-]?[A-Za-z]\w*+)                         # or a text
        )
        | (\]|\Z)
        | ()
    )""",
    re.VERBOSE,
)
_ESCAPE = re.compile(r"&#?\w{1,10};")
_PADDED = re.compile(r"\A\+?(-?)0*(?=\d+\Z)")
_NO_VALUE = ("INF", "+INF", "-INF", "NAN")

_List = dict[str, Any]
"""Each key has a text or another list. One that is repeated, or infinite, has `None`."""


def recognises(source: Source) -> bool:
    """Whether the text starts as GML."""
    return bool(_START.match(source.start))


def read(source: Source) -> Found:
    """The edges, in the file's order."""
    found, graphs = Found(), 0
    for kind, got in _lists(source.text):
        if kind == "edge":
            u, v = got.pop("source", None), got.pop("target", None)
            if not (isinstance(u, str) and isinstance(v, str)):
                raise lacks_an_end(found.count + 1)
            found.edge(u, v, {k: x for k, x in got.items() if type(x) is str and k != "key"})
        elif kind == "node":
            _declare(got, found)
        else:
            graphs += 1
            found.directed = got.get("directed", "0") != "0"
    if graphs != 1:
        raise InputError(f"A GML file must hold one graph, and this holds {graphs}.")
    for end in chain(found.sources, found.targets):
        if end not in found.labels:
            raise InputError(f"An edge ends at {quote(end)}, but no node of the GML has that id.")
    return found


def _declare(node: _List, found: Found) -> None:
    name, label = node.pop("id", None), node.get("label", node.get("name"))
    if not isinstance(name, str):
        raise InputError(f"Node {len(found.labels) + 1} of the file lacks its id.")
    if name in found.labels:
        raise InputError(f"Two nodes of the file have the id {quote(name)}.")
    if isinstance(drawn := node.get("graphics"), dict):
        node = drawn | node
    found.vertex(name, label if isinstance(label, str) else "", node)


def _lists(text: str) -> Iterator[tuple[str, _List]]:
    """Each node and edge of a graph, and then the graph without them."""
    above: list[tuple[str, _List]] = []
    got: _List = {}
    for entry in scanned(_ENTRY, text):
        key, number, opens, word, closes, _ = entry.groups()
        if number:
            plain = _PADDED.sub(r"\1", number) if number[0] in "+-0" else number
            got[key] = None if key in got else plain
        elif word:
            got[key] = None if key in got or word in _NO_VALUE else _text(word)
        elif opens:
            above.append((key, got))
            got = {}
            if len(above) > MAX_NESTING:
                raise too_deep()
        elif closes and above:
            inner, (key, got) = got, above.pop()
            if (key in ("edge", "node") and _is_graph(above)) or (key == "graph" and not above):
                yield key, inner
            else:
                got[key] = None if key in got else inner
        elif closes != "" or above:
            raise damaged("GML", text, entry.end() - len(closes or ""))


def _is_graph(above: list[tuple[str, _List]]) -> bool:
    return len(above) == 1 and above[0][0] == "graph"


def _text(word: str) -> str:
    text = word.strip('"').replace("\n", " ")
    return _ESCAPE.sub(lambda escape: html.unescape(escape[0]), text) if "&" in text else text
