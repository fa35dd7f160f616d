"""JSON: node-link data, records of edges, one record on each line, or a map of neighbours."""

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from typing import Any

from ..progress import drained, tracked
from ..tables.headings import edge_columns, edge_header
from ..tables.options import ReadOptions, find_choice
from ..tables.table import MAX_COLUMNS, list_names
from ..values import InputError, quote
from . import json_text
from .found import Found
from .matrix_layout import is_blank
from .source import Source

_START = re.compile(r"""(\[\s*)?\{\s*("|\}|\Z)|\[\s*(\[\s*\],\s*)*\[\s*\[""")
_LISTS = ("edges", "links", "relationships", "connections", "records", "rows", "data")
_WRAPPERS = ("graph", "elements", "graphs")


def recognises(source: Source) -> bool:
    """Whether the text starts as an object, or as a list of objects or of lists of pairs."""
    return bool(_START.match(source.start))


def read(source: Source) -> Found:
    """Find the list of edges, wherever the usual tools put it."""
    data, ids = _parse(source, found := Found())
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
        data = _nodes_and_edges(data)
    if not isinstance(data, dict) or data.get("type") == "FeatureCollection":
        raise InputError("The JSON is GeoJSON, or holds no list of edges.")
    found.directed = data.get("directed") is True
    ids += _declare(data.get("nodes") or data.get("vertices") or [], found)
    if name := _edge_list(data):
        _take_edges(_as_records(data[name], data.get("columns")), ids, found, source)
    elif isinstance(data.get("adjacency"), list):
        _take_neighbours(dict(zip(ids, data["adjacency"], strict=False)), found)
    elif _is_by_column(data):
        _take_edges(_by_row(data), ids, found, source)
    else:
        _take_neighbours(data, found)
    return found


def _parse(source: Source, found: Found) -> tuple[Any, list[str]]:
    """The data. Many nodes are declared first, to make room for the edges: these are their ids."""
    text, ids = source.text, []
    at = text.find(source.start[:50]) if source.start else 0
    if nodes := json_text.survey(text):
        ids = _declare(json_text.value_at(text, nodes.start)[0], found)
        text = json_text.without(text, nodes)
    values = json_text.values_from(text, at)
    return values[0] if len(values) == 1 and not _is_one_edge(values[0]) else values, ids


def _nodes_and_edges(records: list[Any]) -> dict[str, list[dict[str, str]]]:
    """A list holds edges alone, unless it is Cytoscape's elements."""
    flat = list(map(_flat, drained(records, "Taking the records")))
    if not any("source" in each for each in flat):
        return {"nodes": [], "edges": flat}
    parts: dict[str, list[dict[str, str]]] = {"nodes": [], "edges": []}
    for each in flat:
        is_node = "id" in each and "source" not in each and "target" not in each
        parts["nodes" if is_node else "edges"].append(each)
    return parts


def _is_one_edge(value: object) -> bool:
    return isinstance(value, dict) and all(isinstance(each, str) for each in value.values())


def _edge_list(data: Mapping[str, Any]) -> str | None:
    named = {key.lower(): key for key, value in data.items() if isinstance(value, list) and value}
    return next((named[name] for name in _LISTS if name in named), None)


def _flat(record: object) -> dict[str, str]:
    """The texts and numbers of a record, with those of the objects directly inside it."""
    if not isinstance(record, dict):
        return {}
    if set(map(type, record.values())) == {str}:
        return record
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
    listed = drained(nodes, "Taking the vertices") if isinstance(nodes, list) else ()
    for i, node in enumerate(listed):
        got = {"id": node} if isinstance(node, str) else _flat(node)
        ids.append(got.get("id", got.get("key", got.get("name", str(i)))))
        found.vertex(ids[-1], got.get("label", got.get("name", "")), got)
    return ids


def _as_records(edges: list[Any], columns: Any) -> Iterator[dict[str, str]]:
    names = columns if isinstance(columns, list) else ["source", "target", "weight", "time"]

    def record(edge: object) -> object:
        if not isinstance(edge, list):
            return edge
        return dict(zip(map(str, names), edge, strict=False))

    return map(_flat, map(record, drained(edges, "Taking the edges")))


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
    if len(data) > MAX_COLUMNS or not {"source", "target"} <= edge_columns(list(data)).keys():
        return False
    shapes = {
        tuple(v) if isinstance(v, dict) else len(v)
        for v in data.values()
        if isinstance(v, dict | list)
    }
    return len(shapes) == 1 and any(len(name) > 1 for name in data)


def _by_row(data: Mapping[str, Any]) -> Iterator[dict[str, str]]:
    columns = {
        k: v.values() if isinstance(v, dict) else v
        for k, v in data.items()
        if isinstance(v, dict | list)
    }
    rows = zip(*columns.values(), strict=True)
    for row in tracked(rows, "Taking the edges", max(map(len, columns.values()))):
        yield _flat(dict(zip(columns, row, strict=True)))


def _take_edges(
    records: Iterable[dict[str, str]], ids: list[str], found: Found, source: Source
) -> None:
    fields = found.values
    for record in records:
        fields.add(record)
    if not fields.count:
        return
    ends = [_end_key(role, list(fields), source.options) for role in ("source", "target")]
    columns = {key: fields.take(key) for key in set(ends)}
    sources, targets = (columns[key] for key in ends)
    if gaps := [column.index("") for column in (sources, targets) if not all(column)]:
        number = min(gaps) + 1
        raise InputError(f"Edge {number} of the file lacks {list_names(ends)}, or one of them.")
    found.sources, found.targets = sources, targets
    if not all(end in found.labels for end in chain(sources, targets)):
        _try_as_places(found, ids, ends[0], source.text)


def _try_as_places(found: Found, ids: list[str], key: str, text: str) -> None:
    """Older files of D3 and networkx give an end as a number: its place in the list of nodes."""
    places = {str(i): name for i, name in enumerate(ids)}
    fit = all(end in places for end in chain(found.sources, found.targets))
    if fit and not re.search(rf'"{re.escape(key)}"\s*:\s*["{{]', text):
        found.sources = [places[end] for end in found.sources]
        found.targets = [places[end] for end in found.targets]


def _end_key(role: str, keys: list[str], options: ReadOptions) -> str:
    choice = getattr(options, role)
    index = find_choice(choice, keys) if choice else edge_columns(keys).get(role)
    if index is None:
        raise InputError(
            f"No field of the records is recognised as the {role}. Choose from "
            f"{list_names(keys) or 'fields that hold texts or numbers'} (--{role})."
        )
    return keys[index]


def _take_neighbours(data: Mapping[str, Any], found: Found) -> None:
    """Such as {"A": {"B": 6}}, {"A": {"B": {"weight": 6}}}, {"A": [["B", 6]]} or {"A": ["B"]}."""
    is_matrix = all(isinstance(row, dict) and row.keys() == data.keys() for row in data.values())
    for u, neighbours in tracked(data.items(), "Taking the edges", len(data)):
        if not isinstance(neighbours, dict | list):
            raise InputError(
                f"The JSON has no list of “edges” or “links”, and {quote(u)} has no neighbours."
            )
        found.vertex(u)
        for entry in neighbours.items() if isinstance(neighbours, dict) else neighbours:
            if not (is_matrix and (entry[1] is None or is_blank(str(entry[1])))):
                found.neighbour(u, *_neighbour(u, entry))
    found.notices += ["A 0 in the matrix is read as no edge."] * is_matrix
    if not any(v in data for v in found.targets) and len(data) > 1:
        raise InputError(f"The JSON has no list of “edges” or “links”: {list_names(list(data))}.")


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
