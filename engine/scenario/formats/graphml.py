"""GraphML, with yEd's labels and places.

This and GEXF are read from the XML itself, because networkx's readers put the edges in another
order, round decimal weights, and refuse a graph that has both directed and undirected edges.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..values import InputError
from . import markup
from .found import Found
from .source import Source

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_DRAWN_LABEL = "NodeLabel"


def read(source: Source) -> Found:
    """The edges of all levels of the file's one graph."""
    keys = [key for key, depth in markup.declarations(source.text, "key") if depth == 1]
    names = {key.get("id"): key.get("attr.name") or key.get("id", "") for key in keys}
    on_edges = [key for key in keys if key.get("for", "all") in ("edge", "all")]
    usual = {names[key.get("id")]: text for key in on_edges if (text := key.findtext("default"))}
    found, graphs = Found(), 0
    for element, depth in markup.elements(source.text, "edge", "node", "graph", "hyperedge"):
        if element.tag == "edge":
            found.directed |= element.get("directed") == "true"
            found.edge(*markup.ends(element, found.count + 1), usual | _values(element, names))
        elif element.tag == "node":
            got = _values(element, names)
            label = got.get("label") or got.get("name") or got.get(_DRAWN_LABEL, "")
            found.vertex(element.get("id", ""), label, got)
        elif element.tag == "hyperedge":
            raise InputError("The graph has hyperedges, which join more than two vertices.")
        elif depth == 1:
            graphs += 1
            found.directed |= element.get("edgedefault") == "directed"
    if graphs != 1:
        raise InputError(f"A GraphML file must hold one graph, and this holds {graphs}.")
    return found


def _values(element: Element, names: dict[str | None, str]) -> dict[str, str]:
    """What a node or an edge has as text, by the `names` of the keys, and what yEd has drawn."""
    got, is_drawn = {}, False
    for data in element.findall("data"):
        if len(data):
            is_drawn = True
        elif data.text:
            key = data.get("key", "")
            got[names.get(key, key)] = data.text
    return got | _drawn(element) if is_drawn else got


def _drawn(element: Element) -> dict[str, str]:
    if element.tag == "edge":
        label = element.findtext("data//EdgeLabel", "").strip()
        return {"label": label} if label else {}
    got = {_DRAWN_LABEL: element.findtext("data//NodeLabel", "")}
    if (shape := element.find("data//Geometry")) is not None:
        got |= {"x": shape.get("x", ""), "y": f"-{shape.get('y')}".removeprefix("--")}
    return got
