"""Graphviz's DOT, by pydot."""

import re
from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

from ..limits import MAX_DOT_NESTING
from ..values import InputError
from .found import Found, check_nesting
from .source import Source

_START = re.compile(r'(strict\s+)?(di)?graph\b\s*("[^"]*"|[\w.]+)?\s*\{', re.IGNORECASE)
_NAME = re.compile(r'"((?:[^"\\]|\\.)*)"|([^:]*)', re.DOTALL)
_LOOKS = {"color", "style", "penwidth", "fontsize", "fontname", "fontcolor", "pos", "lp", "key"}


def recognises(source: Source) -> bool:
    """Whether the text starts as DOT."""
    return bool(_START.match(source.start))


def read(source: Source) -> Found:
    """The edges of the graph and of its subgraphs, in the file's order."""
    from pydot.dot_parser import GraphParser

    check_nesting(source.text, "{", "}", MAX_DOT_NESTING)
    try:
        graphs = list(GraphParser.parser.parse_string(source.text, parse_all=True))
    except Exception as error:  # pyparsing's, or a built-in one from pydot's actions
        where = f" at line {error.lineno}" if hasattr(error, "lineno") else ""
        raise InputError(f"The DOT text is damaged or cut off{where}.") from None
    if len(graphs) != 1:
        raise InputError(f"A DOT file must hold one graph, and this holds {len(graphs)}.")
    found = Found(has_lines=False, directed=graphs[0].get_type().lower() == "digraph")
    _take(graphs[0].obj_dict, {}, found, set())
    return found


def _take(graph: Mapping[str, Any], usual: dict[str, str], found: Found, seen: set[int]) -> None:
    """Go through the statements of a graph. `usual` is what `edge [...]` has set so far."""
    if id(graph) in seen:  # a subgraph in a chain of edges is an end of two of them
        return
    seen.add(id(graph))
    for statement in _statements(graph):
        got = {_unquoted(k): _unquoted(str(v)) for k, v in statement["attributes"].items()}
        if "points" in statement:
            groups = [each for each in statement["points"] if isinstance(each, Mapping)]
            for group in groups:
                _take(group, usual, found, seen)
            values = {k: v for k, v in (usual | got).items() if k not in _LOOKS}
            for u, v in product(*map(_vertices, statement["points"])):
                found.edge(u, v, values)
        elif "nodes" in statement:
            _take(statement, usual, found, seen)
        elif statement["name"].lower() == "edge":
            usual = usual | got
        elif statement["name"].lower() not in ("node", "graph"):
            place = dict(zip("xy", got.get("pos", "").rstrip("!").split(","), strict=False))
            label = got.get("label", "").replace("\\N", "").replace("\\n", " ")
            found.vertex(_vertex(statement["name"]), "" if label[:1] == "<" else label, place)


def _statements(graph: Mapping[str, Any]) -> list[Mapping[str, Any]]:
    parts = (graph[part].values() for part in ("nodes", "edges", "subgraphs"))
    everything = [statement for part in parts for alike in part for statement in alike]
    return sorted(everything, key=lambda statement: statement["sequence"] or 0)


def _vertices(end: object) -> list[str]:
    """An end of an edge is a vertex, or a subgraph that stands for all of its vertices."""
    return list(dict.fromkeys(_within(end))) if isinstance(end, Mapping) else [_vertex(str(end))]


def _within(graph: Mapping[str, Any]) -> Iterator[str]:
    for statement in _statements(graph):
        if "points" in statement:
            yield from (vertex for end in statement["points"] for vertex in _vertices(end))
        elif "nodes" in statement:
            yield from _within(statement)
        elif statement["name"].lower() not in ("node", "edge", "graph"):
            yield _vertex(statement["name"])


def _vertex(written: str) -> str:
    """Without its quotes and its port."""
    found = _NAME.match(written)
    return (found[2] or _unquoted(found[0])) if found else written


def _unquoted(text: str) -> str:
    return text[1:-1].replace('\\"', '"') if len(text) > 1 and text[0] == text[-1] == '"' else text
