"""Writes a graph as CSV, GraphML or dynamic GEXF, with its edges in order and every digit kept.

Each writer gives its text in pieces, since a large graph has no room for the whole. It refuses a
graph when it is called, and never part of the way through.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from .graph import Graph
from .operations import AddEdge
from .progress import tracked
from .values import Clock, InputError, Value, as_spreadsheet_text, quote, show_number, show_time

_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_NEEDS_QUOTES = re.compile(r'[,"\r\n]')
_MARKUP = re.compile(r'[&<>"\r\n\t]')
_ESCAPES = {"&": "amp", "<": "lt", ">": "gt", '"': "quot", "\r": "#13", "\n": "#10", "\t": "#09"}
_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'


def as_csv(graph: Graph) -> Iterator[str]:
    """The columns are source, target, weight, time and, if any edge ends, end."""
    width, clock = 4 + graph.has_ends(), graph.clock
    if not all(map(str.isascii, graph.names(chain(graph.sources, graph.targets)))):
        yield "\ufeff"  # Without the mark, Excel takes UTF-8 for a code page.
    yield ",".join(["source", "target", "weight", "time", "end"][:width]) + "\r\n"
    for edge, end in _with_ends(graph):
        times = show_time(edge.time, clock), "" if end is None else show_time(end, clock)
        cells = _cell(edge.u), _cell(edge.v), show_number(edge.weight), *times
        yield ",".join(cells[:width]) + "\r\n"


def as_graphml(graph: Graph) -> Iterator[str]:
    """Edges have a weight, a time and perhaps an end. Nodes may have x and y."""
    _check_names(graph)
    return _graphml(graph)


def _graphml(graph: Graph) -> Iterator[str]:
    yield f'{_DECLARATION}<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    time = "string" if graph.clock == "date" else _type(graph.moments())
    types = {"weight": _type(graph.weights), "time": time, "end": time}
    for name, kind in (types | {"x": "double", "y": "double"}).items():
        owner = "edge" if name in types else "node"
        yield f'  <key id="{name}" for="{owner}" attr.name="{name}" attr.type="{kind}" />\n'
    yield '  <graph edgedefault="undirected">\n'
    for name, place in _with_places(graph):
        data = "".join(map(_data, "xy", place))
        yield f'    <node id="{name}"' + (f">\n{data}    </node>\n" if data else " />\n")
    for edge, end in _with_ends(graph):
        yield (
            f'    <edge source="{_escaped(edge.u)}" target="{_escaped(edge.v)}">\n'
            + _data("weight", show_number(edge.weight))
            + _data("time", _when(edge.time, graph.clock))
            + ("" if end is None else _data("end", _when(end, graph.clock)))
            + "    </edge>\n"
        )
    yield "  </graph>\n</graphml>\n"


def as_gexf(graph: Graph) -> Iterator[str]:
    """Each edge has a start, and perhaps an end, for Gephi's timeline."""
    _check_names(graph)
    return _gexf(graph)


def _gexf(graph: Graph) -> Iterator[str]:
    base, clock = "http://www.gexf.net/1.2draft", graph.clock
    yield f'{_DECLARATION}<gexf xmlns="{base}" xmlns:viz="{base}/viz" version="1.2">\n'
    # Times of day go under "date" too, since networkx refuses the format "dateTime".
    form = "date" if clock == "date" else "double"
    yield f'  <graph defaultedgetype="undirected" mode="dynamic" timeformat="{form}">\n'
    yield "    <nodes>\n"
    for name, place in _with_places(graph):
        inside = '>\n        <viz:position x="{}" y="{}" z="0" />\n      </node>\n'
        yield f'      <node id="{name}" label="{name}"'
        yield inside.format(*place) if place else " />\n"
    yield "    </nodes>\n    <edges>\n"
    for i, (edge, end) in enumerate(_with_ends(graph)):
        yield (
            f'      <edge id="{i}" source="{_escaped(edge.u)}" target="{_escaped(edge.v)}"'
            f' weight="{show_number(edge.weight)}" start="{_when(edge.time, clock)}"'
            + (" />\n" if end is None else f' end="{_when(end, clock)}" />\n')
        )
    yield "    </edges>\n  </graph>\n</gexf>\n"


WRITERS: dict[str, Callable[[Graph], Iterator[str]]] = {
    "csv": as_csv,
    "graphml": as_graphml,
    "gexf": as_gexf,
}


def _with_ends(graph: Graph) -> Iterable[tuple[AddEdge, Value | None]]:
    return tracked(zip(graph.edges(), graph.ends, strict=True), "Saving the edges", graph.size)


def _with_places(graph: Graph) -> Iterator[tuple[str, list[str]]]:
    """Each name for XML, with its x and y if it has them."""
    for name in tracked(graph.vertices, "Saving the vertices", len(graph.vertices)):
        yield _escaped(name), [repr(float(c)) for c in graph.positions.get(name, ())]


def _cell(name: str) -> str:
    text = as_spreadsheet_text(name)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _data(key: str, text: str) -> str:
    return f'      <data key="{key}">{text}</data>\n'


def _when(time: Value, clock: Clock) -> str:
    """A number, or an ISO date or date-time."""
    text = show_time(time, clock).replace(" ", "T")
    return f"{text}:00" if text.count(":") == 1 else text


def _type(values: Iterable[Value]) -> str:
    return "long" if all(isinstance(v, int) and abs(v) < 2**63 for v in values) else "double"


def _escaped(name: str) -> str:
    return _MARKUP.sub(_escape, name)


def _escape(mark: re.Match[str]) -> str:
    return f"&{_ESCAPES[mark[0]]};"


def _check_names(graph: Graph) -> None:
    for name in filter(_NOT_IN_XML.search, graph.vertices):
        raise InputError(f"The name {quote(ascii(name))} has a character that XML cannot hold.")
