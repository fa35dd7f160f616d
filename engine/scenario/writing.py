"""Writes a graph as CSV, GraphML or dynamic GEXF, with its edges in order and every digit kept."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from .graph import Graph
from .operations import AddEdge
from .values import Clock, InputError, Value, as_spreadsheet_text, quote, show_number, show_time

_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def as_csv(graph: Graph) -> str:
    """The columns are source, target, weight, time and, if any edge ends, end."""
    ending = bool(graph.ends)
    rows = [["source", "target", "weight", "time", "end"]]
    for edge, end in _with_ends(graph):
        names = [as_spreadsheet_text(edge.u), as_spreadsheet_text(edge.v)]
        times = ["" if time is None else show_time(time, graph.clock) for time in (edge.time, end)]
        rows.append([*names, show_number(edge.weight), *times])
    text = io.StringIO()
    csv.writer(text).writerows(row[: 4 + ending] for row in rows)
    # Without the mark, Excel takes UTF-8 for a code page.
    return text.getvalue() if text.getvalue().isascii() else f"\ufeff{text.getvalue()}"


def as_graphml(graph: Graph) -> str:
    """Edges have a weight, a time and perhaps an end. Nodes may have x and y."""
    root = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    time = "string" if graph.clock == "date" else _type(graph.times())
    types = {"weight": _type(edge.weight for edge in graph.edges), "time": time, "end": time}
    for name, kind in (types | {"x": "double", "y": "double"}).items():
        owner = "edge" if name in types else "node"
        SubElement(root, "key", {"id": name, "for": owner, "attr.name": name, "attr.type": kind})
    body = SubElement(root, "graph", edgedefault="undirected")
    for vertex in graph.vertices:
        node = SubElement(body, "node", id=_checked(vertex))
        for name, value in zip("xy", graph.positions.get(vertex, ()), strict=False):
            SubElement(node, "data", key=name).text = repr(float(value))
    for edge, end in _with_ends(graph):
        element = SubElement(body, "edge", source=edge.u, target=edge.v)
        values = {"weight": show_number(edge.weight), "time": _when(edge.time, graph.clock)}
        for name, text in (
            values | ({} if end is None else {"end": _when(end, graph.clock)})
        ).items():
            SubElement(element, "data", key=name).text = text
    return _document(root)


def as_gexf(graph: Graph) -> str:
    """Each edge has a start, and perhaps an end, for Gephi's timeline."""
    base = "http://www.gexf.net/1.2draft"
    root = Element("gexf", {"xmlns": base, "xmlns:viz": f"{base}/viz", "version": "1.2"})
    # Times of day go under "date" too, since networkx refuses the format "dateTime".
    form = "date" if graph.clock == "date" else "double"
    body = SubElement(root, "graph", defaultedgetype="undirected", mode="dynamic", timeformat=form)
    nodes, edges = SubElement(body, "nodes"), SubElement(body, "edges")
    for vertex in graph.vertices:
        node = SubElement(nodes, "node", id=_checked(vertex), label=vertex)
        if place := graph.positions.get(vertex):
            SubElement(
                node, "viz:position", x=repr(float(place[0])), y=repr(float(place[1])), z="0"
            )
    for i, (edge, end) in enumerate(_with_ends(graph)):
        values = {"weight": show_number(edge.weight), "start": _when(edge.time, graph.clock)}
        values |= {} if end is None else {"end": _when(end, graph.clock)}
        SubElement(edges, "edge", {"id": str(i), "source": edge.u, "target": edge.v} | values)
    return _document(root)


WRITERS: dict[str, Callable[[Graph], str]] = {"csv": as_csv, "graphml": as_graphml, "gexf": as_gexf}


def _with_ends(graph: Graph) -> Iterator[tuple[AddEdge, Value | None]]:
    return ((edge, graph.ends.get(i)) for i, edge in enumerate(graph.edges))


def _when(time: Value, clock: Clock) -> str:
    """A number, or an ISO date or date-time."""
    text = show_time(time, clock).replace(" ", "T")
    return f"{text}:00" if text.count(":") == 1 else text


def _type(values: Iterable[Value]) -> str:
    return "long" if all(isinstance(v, int) and abs(v) < 2**63 for v in values) else "double"


def _checked(name: str) -> str:
    if _NOT_IN_XML.search(name):
        raise InputError(f"The name {quote(ascii(name))} has a character that XML cannot hold.")
    return name


def _document(root: Element) -> str:
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'
