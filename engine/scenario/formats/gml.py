"""GML, by networkx."""

import re
from itertools import count
from typing import Any

from ..values import InputError
from .found import Found, check_nesting
from .source import Source

_START = re.compile(r"(?:(?:creator|version)\s[^\n]*\n\s*)*graph\s*\[", re.IGNORECASE)
_TOKEN = re.compile(
    r'"[^"]*"|#[^\n]*|(?P<list>\b(?:graph|edge)\s*\[)|(?P<flag>\b(?:multigraph|key)\s+[\w"]+)'
    r"|(?P<real>(?<![\w.])[+-]?(?:\d*\.\d+|\d+\.|\d+(?=[eE]))(?:[eE][+-]?\d+)?)"
)
_ARRIVAL = "retroforestArrival"


def recognises(source: Source) -> bool:
    """Whether the text starts as GML."""
    return bool(_START.match(source.start))


def read(source: Source) -> Found:
    """The edges, in the file's order."""
    import networkx as nx

    check_nesting(source.text, "[", "]")
    try:
        graph = nx.parse_gml(_prepared(source.text), label="id")
    except Exception as error:  # Beside its own error, the parser lets several built-in ones out.
        raise InputError(f"The GML is damaged or cut off: {str(error)[:200]}.") from None
    found = Found(has_lines=False, directed=graph.is_directed())
    for node, got in graph.nodes(data=True):
        drawn = got["graphics"] if isinstance(got.get("graphics"), dict) else {}
        found.vertex(str(node), str(got.get("label", got.get("name", ""))), drawn | got)
    edges: list[tuple[Any, Any, dict[str, Any]]] = list(graph.edges(data=True))
    for u, v, got in sorted(edges, key=lambda edge: str(edge[2].get(_ARRIVAL)).zfill(9)):
        plain = {k: str(x) for k, x in got.items() if k != _ARRIVAL and isinstance(x, str | int)}
        found.edge(str(u), str(v), plain)
    return found


def _prepared(text: str) -> str:
    """Make networkx keep parallel edges, the edges' order and every digit, and take any letter."""
    arrivals = count()

    def changed(token: re.Match[str]) -> str:
        if token["list"]:
            is_edge = token[0].startswith("edge")
            return token[0] + (f" {_ARRIVAL} {next(arrivals)} " if is_edge else " multigraph 1 ")
        if token["real"]:
            return f'"{token[0]}"'
        return "" if token["flag"] else token[0].replace("\n", " ")

    return _TOKEN.sub(changed, text).encode("ascii", "xmlcharrefreplace").decode()
