"""GraphML, with yEd's labels and places.

This and GEXF are read from the XML tree, because networkx's readers put the edges in another
order, round decimal weights, and refuse a graph that has both directed and undirected edges.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..progress import tracked
from ..values import InputError
from . import markup
from .found import Found
from .source import Source

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element


def read(source: Source) -> Found:
    """The edges of all levels of the file's one graph."""
    root = markup.parse(source.text)
    graphs = root.findall("graph")
    if len(graphs) != 1:
        raise InputError(f"A GraphML file must hold one graph, and this holds {len(graphs)}.")
    if root.find(".//hyperedge") is not None:
        raise InputError("The graph has hyperedges, which join more than two vertices.")
    keys = root.findall("key")
    names = {key.get("id"): key.get("attr.name") or key.get("id", "") for key in keys}

    def defaults(kind: str) -> dict[str, str]:
        own = [key for key in keys if key.get("for", "all") in (kind, "all")]
        return {names[k.get("id")]: text for k in own if (text := k.findtext("default"))}

    def values(element: Element) -> dict[str, str]:
        plain = [data for data in element.findall("data") if not len(data) and data.text]
        return {names.get(d.get("key"), d.get("key", "")): d.text or "" for d in plain}

    found = Found(has_lines=False, directed=graphs[0].get("edgedefault") == "directed")
    for node in root.iter("node"):
        got = values(node)
        if (shape := node.find("data//Geometry")) is not None:
            got |= {"x": shape.get("x", ""), "y": f"-{shape.get('y')}".removeprefix("--")}
        label = got.get("label") or got.get("name") or node.findtext("data//NodeLabel") or ""
        found.vertex(node.get("id", ""), label, got)
    usual, edges = defaults("edge"), list(root.iter("edge"))
    for number, edge in enumerate(tracked(edges, "Taking the edges", len(edges)), 1):
        got = usual | values(edge)
        if label := (edge.findtext("data//EdgeLabel") or "").strip():
            got["label"] = label
        found.directed |= edge.get("directed") == "true"
        found.edge(*markup.ends(edge, number), got)
        edge.clear()  # to make room
    return found
