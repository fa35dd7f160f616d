"""Made-up edges as the lines of a file, tersely enough for a million to fit in 100 MB."""

import io
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from ..scenario.storage import FORMAT, VERSION
from .file_shapes import Edge

Edges = Sequence[Edge]
_KEYS = ("source", "target", "weight", "time", "end")


def _as_text(lines: Iterator[str], path: Path) -> None:
    """Save the lines as they are."""
    with path.open("w", encoding="utf-8") as file:
        file.writelines(lines)


def _as_workbook(lines: Iterator[str], path: Path) -> None:
    """Put the lines in the place of an empty workbook's sheet."""
    from openpyxl import Workbook

    Workbook().save(empty := io.BytesIO())
    with ZipFile(empty) as old, ZipFile(path, "w", ZIP_DEFLATED) as new:
        for name in old.namelist():
            with new.open(name, "w") as part:
                part.writelines(map(str.encode, lines) if "/sheet" in name else [old.read(name)])


class Writer(NamedTuple):
    """`widths` are how many of an edge's fields are written: if nested, and if disjoint."""

    format: str
    lines: Callable[[Edges], Iterator[str]]
    widths: tuple[int, int]
    save: Callable[[Iterator[str], Path], None] = _as_text


def _csv(edges: Edges) -> Iterator[str]:
    """With a header."""
    return (",".join(map(str, row)) for row in (_header(edges), *edges))


def _header(edges: Edges) -> Sequence[str]:
    width = len(edges[0])
    return [*_KEYS[:width], *(f"extra{i}" for i in range(len(_KEYS), width))]


def _vertices(edges: Edges) -> range:
    return range(1, max(int(str(end)) for edge in edges for end in edge[:2]) + 1)


def _named(edge: Edge, form: str, gap: str, first: int = 0, keys: Sequence[str] = _KEYS) -> str:
    return gap.join(map(form.format, keys[first:], edge[first:]))


def _graphml(edges: Edges) -> Iterator[str]:
    yield "<graphml>"
    yield from (f'<key id="{key[0]}" attr.name="{key}"/>' for key in _KEYS[2 : len(edges[0])])
    yield "<graph>"
    yield from (f'<node id="{vertex}"/>' for vertex in _vertices(edges))
    for edge in edges:
        data = _named(edge, '<data key="{:.1}">{}</data>', "", 2)
        yield f'<edge source="{edge[0]}" target="{edge[1]}">{data}</edge>'
    yield "</graph></graphml>"


def _gexf(edges: Edges) -> Iterator[str]:
    yield "<gexf><graph><nodes>"
    yield from (f'<node id="{vertex}"/>' for vertex in _vertices(edges))
    yield "</nodes><edges>"
    keys = (*_KEYS[:3], "start", "end")
    yield from ("<edge " + _named(edge, '{}="{}"', " ", keys=keys) + "/>" for edge in edges)
    yield "</edges></graph></gexf>"


def _gml(edges: Edges) -> Iterator[str]:
    yield "graph ["
    yield from (f"node [ id {vertex} ]" for vertex in _vertices(edges))
    yield from (f"edge [ {_named(edge, '{} {}', ' ')} ]" for edge in edges)
    yield "]"


def _dot(edges: Edges) -> Iterator[str]:
    yield "graph {"
    yield from (f"{vertex};" for vertex in _vertices(edges))
    yield from (f"{edge[0]} -- {edge[1]} [{_named(edge, '{}={}', ', ', 2)}];" for edge in edges)
    yield "}"


def _node_link(edges: Edges) -> Iterator[str]:
    yield '{"nodes":[' + ",".join(f'{{"id":{vertex}}}' for vertex in _vertices(edges))
    yield '],"edges":[' + ",".join(_json_lines(edges))
    yield "]}"


def _json_lines(edges: Edges) -> Iterator[str]:
    return ("{" + _named(edge, '"{}":{}', ",") + "}" for edge in edges)


def _scenario(edges: Edges) -> Iterator[str]:
    yield f'{{"format": "{FORMAT}", "version": {VERSION}, "operations": ['
    form = '    {{"op": "add_edge", "u": "{}", "v": "{}", "weight": {}, "time": {}}}'
    yield ",\n".join(form.format(*edge) for edge in edges)
    yield "]}"


def _edgelist(edges: Edges) -> Iterator[str]:
    for edge in edges:
        yield f"{edge[0]} {edge[1]} {{" + _named(edge, "'{}': {}", ", ", 2) + "}"


def _pajek(edges: Edges) -> Iterator[str]:
    vertices = _vertices(edges)
    yield f"*Vertices {len(vertices)}"
    yield from (f'{vertex} "v{vertex}"' for vertex in vertices)
    yield "*Edges"
    for u, v, weight, time, *end in edges:
        yield f"{u} {v} {weight} [{time}-{int(str(end[0])) - 1 if end else '*'}]"


def _dimacs(edges: Edges) -> Iterator[str]:
    yield f"p sp {len(_vertices(edges))} {len(edges)}"
    yield from (f"a {u} {v} {weight}" for u, v, weight in edges)


def _market(edges: Edges) -> Iterator[str]:
    n = len(_vertices(edges))
    yield f"%%MatrixMarket matrix coordinate integer general\n{n} {n} {len(edges)}"
    yield from (f"{u} {v} {weight}" for u, v, weight in edges)


def _typed(edges: Edges) -> Iterator[str]:
    return (f"{u} -> {v}: {weight} {time}" for u, v, weight, time in edges)


def _neighbours(edges: Edges, form: str) -> dict[object, list[str]]:
    """Each edge from both of its ends."""
    lists: dict[object, list[str]] = {vertex: [] for vertex in _vertices(edges)}
    for u, v, weight in edges:
        lists[u].append(form.format(v, weight))
        lists[v].append(form.format(u, weight))
    return lists


def _metis(edges: Edges) -> Iterator[str]:
    lists = _neighbours(edges, "{} {}")
    yield f"{len(lists)} {len(edges)} 001"
    yield from map(" ".join, lists.values())


def _adjacency(edges: Edges) -> Iterator[str]:
    return (f"{u}: {', '.join(each)}" for u, each in _neighbours(edges, "{}({})").items())


def _json_map(edges: Edges) -> Iterator[str]:
    lists = _neighbours(edges, '{{"to":{},"weight":{}}}')
    yield "{" + ",".join(f'"{u}":[{",".join(each)}]' for u, each in lists.items()) + "}"


def _sheet(edges: Edges) -> Iterator[str]:
    """As one line, the way spreadsheet programs write it."""
    space = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    headings = (f'<c t="inlineStr"><is><t>{key}</t></is></c>' for key in _header(edges))
    rows = [f'<row r="1">{"".join(headings)}</row>']
    for line, edge in enumerate(edges, 2):
        cell = f'<c r="{{}}{line}"><v>{{}}</v></c>'
        rows.append(f'<row r="{line}">{_named(edge, cell, "", keys="ABCDE")}</row>')
    yield f'<worksheet xmlns="{space}"><sheetData>{"".join(rows)}</sheetData></worksheet>'


CSV = Writer("table", _csv, (5, 5))
WRITERS = {
    "GraphML": Writer("graphml", _graphml, (4, 2)),
    "GEXF": Writer("gexf", _gexf, (5, 3)),
    "GML": Writer("gml", _gml, (5, 4)),
    "DOT": Writer("dot", _dot, (5, 5)),
    "node-link JSON": Writer("json", _node_link, (5, 4)),
    "JSON lines": Writer("json", _json_lines, (5, 5)),
    "JSON map of neighbours": Writer("json", _json_map, (3, 3)),
    "saved scenario": Writer("scenario", _scenario, (4, 4)),
    "networkx edge list": Writer("edgelist", _edgelist, (5, 5)),
    "Pajek": Writer("pajek", _pajek, (5, 5)),
    "DIMACS": Writer("dimacs", _dimacs, (3, 3)),
    "Matrix Market": Writer("mtx", _market, (3, 3)),
    "METIS": Writer("metis", _metis, (3, 3)),
    "adjacency list": Writer("adjacency", _adjacency, (3, 3)),
    "typed list": Writer("table", _typed, (4, 4)),
    "workbook": Writer("table", _sheet, (5, 5), _as_workbook),
}
