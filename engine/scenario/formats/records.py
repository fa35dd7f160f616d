"""JSON: node-link data, records of edges, one record on each line, or a map of neighbours."""

import json
import re
from collections.abc import Mapping
from typing import Any

from ..progress import tracked
from ..tables.headings import edge_columns, edge_header
from ..tables.options import ReadOptions, find_choice
from ..tables.table import list_names
from ..values import InputError, quote
from .found import Found, check_nesting, drained
from .matrix_layout import is_blank
from .source import Source

_START = re.compile(r"""(\[\s*)?\{\s*("|\}|\Z)|\[\s*(\[\s*\],\s*)*\[\s*\[""")
_LISTS = ("edges", "links", "relationships", "connections", "records", "rows", "data")
_WRAPPERS = ("graph", "elements", "graphs")


class _Number(str):
    """A number as it is written, so that it keeps every digit."""

    __slots__ = ()


def recognises(source: Source) -> bool:
    """Whether the text starts as an object, or as a list of objects or of lists of pairs."""
    return bool(_START.match(source.start))


def read(source: Source) -> Found:
    """Find the list of edges, wherever the usual tools put it."""
    data, found = _parse(source), Found(has_lines=False)
    while isinstance(data, dict) and not _edge_list(data):
        inner = next((data[name] for name in _WRAPPERS if data.get(name)), None)
        if inner is None or "adjacency" in data:
            break
        data = inner[0] if isinstance(inner, list) and len(inner) == 1 else inner
    if isinstance(data, list) and all(isinstance(each, list) for each in data):
        data = {str(i): neighbours for i, neighbours in enumerate(data)}
    if isinstance(data, dict) and _is_by_row(data):
        data = list(data.values())
    if isinstance(data, list):
        flat = [_flat(each) for each in data]
        is_node = [set(each) & {"source", "target"} == set() and "id" in each for each in flat]
        mixed = any(is_node) and any("source" in each for each in flat)  # Cytoscape's elements
        nodes = [each for each, node in zip(data, is_node, strict=True) if mixed and node]
        edges = [each for each, node in zip(data, is_node, strict=True) if not (mixed and node)]
        data = {"nodes": nodes, "edges": edges}
    if not isinstance(data, dict) or data.get("type") == "FeatureCollection":
        raise InputError("The JSON is GeoJSON, or holds no list of edges.")
    found.directed = data.get("directed") is True
    ids = _declare(data.get("nodes") or data.get("vertices") or [], found)
    if name := _edge_list(data):
        _take_edges(_as_records(data[name], data.get("columns")), ids, found, source.options)
    elif isinstance(data.get("adjacency"), list):
        _take_neighbours(dict(zip(ids, data["adjacency"], strict=False)), found)
    elif {"source", "target"} <= edge_columns(list(data)).keys() and _is_by_column(data):
        _take_edges(_by_row(data), ids, found, source.options)
    else:
        _take_neighbours(data, found)
    return found


def _parse(source: Source) -> Any:
    check_nesting(source.text, "[{", "]}")
    decoder = json.JSONDecoder(parse_int=_Number, parse_float=_Number, parse_constant=_Number)
    text, values = source.text, []
    at = text.find(source.start[:50]) if source.start else 0
    try:
        while (more := re.compile(r"\s*(?=\S)").match(text, at)) is not None:
            value, at = decoder.raw_decode(text, more.end())
            values.append(value)
    except json.JSONDecodeError as error:
        cause = error.msg.lower().removesuffix(" at")
        raise InputError(
            f"The JSON is damaged or cut off at line {error.lineno}: {cause}."
        ) from None
    return values[0] if len(values) == 1 and not _is_one_edge(values[0]) else values


def _is_one_edge(value: object) -> bool:
    return isinstance(value, dict) and all(isinstance(each, str) for each in value.values())


def _edge_list(data: Mapping[str, Any]) -> str | None:
    named = {key.lower(): key for key, value in data.items() if isinstance(value, list) and value}
    return next((named[name] for name in _LISTS if name in named), None)


def _flat(record: object) -> dict[str, str]:
    """The texts and numbers of a record, with those of the objects directly inside it."""
    if not isinstance(record, dict):
        return {}
    flat = {key: value for key, value in record.items() if isinstance(value, str)}
    for key, inner in record.items():
        if isinstance(inner, dict) and key in ("source", "target", "from", "to"):
            flat[key] = str(inner.get("id", inner.get("name", "")))  # as D3 leaves them
        elif isinstance(inner, dict):
            flat = {k: v for k, v in inner.items() if isinstance(v, str)} | flat
        elif isinstance(inner, list) and key in ("source", "target", "id"):
            flat[key] = f"({', '.join(map(str, inner))})"  # a tuple, in networkx
    return flat


def _declare(nodes: Any, found: Found) -> list[str]:
    """Declare the vertices, and return their ids. One with no id goes by its place in the list."""
    if isinstance(nodes, dict):
        nodes = [_flat(node) | {"id": name} for name, node in nodes.items()]
    ids = []
    for i, node in enumerate(nodes if isinstance(nodes, list) else []):
        got = {"id": node} if isinstance(node, str) else _flat(node)
        ids.append(got.get("id", got.get("key", got.get("name", str(i)))))
        found.vertex(ids[-1], got.get("label", got.get("name", "")), got)
    return ids


def _as_records(edges: list[Any], columns: Any) -> list[dict[str, str]]:
    names = columns if isinstance(columns, list) else ["source", "target", "weight", "time"]

    def record(edge: object) -> object:
        if not isinstance(edge, list):
            return edge
        return dict(zip(map(str, names), edge, strict=False))

    return [_flat(record(edge)) for edge in tracked(drained(edges), "Reading", len(edges))]


def _is_by_row(data: Mapping[str, Any]) -> bool:
    """Whether these are records under their numbers, as pandas writes them."""
    first = next(iter(data.values()), None)
    keys = [key for key in first if key not in data] if isinstance(first, dict) else []
    return (
        all(map(str.isdecimal, data))
        and not any(map(str.isdecimal, keys))
        and bool(edge_header(keys))
    )


def _is_by_column(data: Mapping[str, Any]) -> bool:
    """Whether this is a table by columns, as pandas writes it, and no map of neighbours."""
    shapes = {
        tuple(v) if isinstance(v, dict) else len(v)
        for v in data.values()
        if isinstance(v, dict | list)
    }
    return len(shapes) == 1 and any(len(name) > 1 for name in data)


def _by_row(data: Mapping[str, Any]) -> list[dict[str, str]]:
    columns = {
        k: list(v.values() if isinstance(v, dict) else v)
        for k, v in data.items()
        if isinstance(v, dict | list)
    }
    return [
        _flat(dict(zip(columns, row, strict=True))) for row in zip(*columns.values(), strict=True)
    ]


def _take_edges(
    records: list[dict[str, str]], ids: list[str], found: Found, options: ReadOptions
) -> None:
    if not records:
        return
    keys = list(dict.fromkeys(key for record in records for key in record))
    roles, ends = edge_columns(keys), []
    for role in ("source", "target"):
        choice = getattr(options, role)
        index = find_choice(choice, keys) if choice else roles.get(role)
        if index is None:
            raise InputError(
                f"No field of the records is recognised as the {role}. Choose from "
                f"{list_names(keys) or 'fields that hold texts or numbers'} (--{role})."
            )
        ends.append(keys[index])
    named = [record.get(end) for record in records for end in ends]
    places = {str(i): name for i, name in enumerate(ids)}
    # Older files of D3 and networkx give an end as its place in the list of nodes.
    by_place = not set(named) <= set(ids) and all(
        isinstance(n, _Number) and n in places for n in named
    )
    del named
    for number, record in enumerate(tracked(drained(records), "Taking the edges", len(records)), 1):
        if not all(end in record for end in ends):
            raise InputError(f"Edge {number} of the file lacks {list_names(ends)}, or one of them.")
        u, v = (places[record[end]] if by_place else record[end] for end in ends)
        found.edge(u, v, {key: text for key, text in record.items() if key not in ends})


def _take_neighbours(data: Mapping[str, Any], found: Found) -> None:
    """Such as {"A": {"B": 6}}, {"A": {"B": {"weight": 6}}}, {"A": [["B", 6]]} or {"A": ["B"]}."""
    is_matrix = all(isinstance(row, dict) and row.keys() == data.keys() for row in data.values())
    for u, neighbours in data.items():
        if not isinstance(neighbours, dict | list):
            raise InputError(
                f"The JSON has no list of “edges” or “links”, and {quote(u)} has no neighbours."
            )
        found.vertex(u)
        for entry in neighbours.items() if isinstance(neighbours, dict) else neighbours:
            if not (is_matrix and (entry[1] is None or is_blank(str(entry[1])))):
                found.edge(u, *_neighbour(u, entry))
    found.notices += ["A 0 in the matrix is read as no edge."] * is_matrix
    if not any(edge.v in data for edge in found.edges) and len(data) > 1:
        raise InputError(f"The JSON has no list of “edges” or “links”: {list_names(list(data))}.")
    found.merge_mirrored()


def _neighbour(u: str, entry: object) -> tuple[str, dict[str, str]]:
    match entry:
        case str(name):
            return name, {}
        case [str(name), str(weight)]:
            return name, {"weight": weight}
        case [str(name), dict(values)]:
            return name, _flat(values)
        case dict():
            got = _flat(entry)
            for key in ("id", "to", "target", "node", "name"):
                if key in got:
                    return got.pop(key), got
    raise InputError(f"In the JSON, {quote(entry)} is not a neighbour of {quote(u)}.")
