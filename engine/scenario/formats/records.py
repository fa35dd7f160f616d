"""JSON: node-link data, records of edges, one record on each line, or a map of neighbours."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, compress
from typing import Any

from ..long_json import LISTS, OBJECTS, LongObject
from ..packed import LongList, Texts
from ..progress import tracked
from ..tables.headings import edge_columns, edge_header
from ..tables.options import ReadOptions, find_choice
from ..tables.table import MAX_COLUMNS, list_names
from ..values import InputError, quote
from .found import Found
from .json_text import value_from
from .matrix_layout import is_blank
from .source import Source

_START = re.compile(r"""(\[\s*)?\{\s*("|\}|\Z)|\[\s*(\[\s*\],\s*)*\[\s*\[""")
_LISTS = ("edges", "links", "relationships", "connections", "records", "rows", "data")
_TEXT = frozenset([str])
_NESTED = OBJECTS + LISTS
_WRAPPERS = ("graph", "elements", "graphs")


def recognises(source: Source) -> bool:
    """Whether the text starts as an object, or as a list of objects or of lists of pairs."""
    return bool(_START.match(source.start))


def read(source: Source) -> Found:
    """Find the list of edges, wherever the usual tools put it."""
    data = value_from(source.text, source.text.find(source.start[:50]) if source.start else 0)
    source.put_away()
    found = Found()
    while isinstance(data, OBJECTS) and not _edge_list(data):
        inner = next((data[name] for name in _WRAPPERS if data.get(name)), None)
        if inner is None or "adjacency" in data:
            break
        data = inner[0] if isinstance(inner, LISTS) and len(inner) == 1 else inner
    if isinstance(data, LISTS) and all(isinstance(each, LISTS) for each in data):
        data = LongObject((str(i), neighbours) for i, neighbours in enumerate(data))
    if isinstance(data, OBJECTS) and _is_by_row(data):
        data = LongList(data.values())
    if isinstance(data, LISTS):
        data = _nodes_and_edges(data)
    if not isinstance(data, OBJECTS) or data.get("type") == "FeatureCollection":
        raise InputError("The JSON is GeoJSON, or holds no list of edges.")
    found.directed = data.get("directed") is True
    ids = _declare(data.get("nodes") or data.get("vertices") or [], found)
    if name := _edge_list(data):
        _take_edges(_as_records(data[name], data.get("columns")), ids, found, source)
    elif isinstance(data.get("adjacency"), LISTS):
        _take_neighbours(LongObject(zip(ids, data["adjacency"], strict=False)), found)
    elif _is_by_column(data):
        _take_edges(_by_row(data), ids, found, source)
    else:
        _take_neighbours(data, found)
    return found


def _nodes_and_edges(records: Sequence[Any]) -> dict[str, Sequence[Any]]:
    """A list holds edges alone, unless it is Cytoscape's elements."""

    def flat() -> Iterator[dict[str, str]]:
        return map(_flat, tracked(records, "Taking the records", len(records)))

    if not any("source" in each for each in flat()) or not any(map(_is_node, flat())):
        return {"nodes": [], "edges": records}
    nodes, edges = LongList(), LongList()
    for each in flat():
        (nodes if _is_node(each) else edges).append(each)
    return {"nodes": nodes, "edges": edges}


def _is_node(record: Mapping[str, str]) -> bool:
    return "id" in record and "source" not in record and "target" not in record


def _edge_list(data: Mapping[str, Any]) -> str | None:
    keys = compress(data, map(_LISTS.__contains__, map(str.lower, data)))
    named = {key.lower(): key for key in keys if isinstance(data[key], LISTS) and data[key]}
    return next((named[name] for name in _LISTS if name in named), None)


def _flat(record: object) -> dict[str, str]:
    """The texts and numbers of a record, with those of the objects directly inside it."""
    if not isinstance(record, OBJECTS):
        return {}
    if isinstance(record, dict) and _TEXT.issuperset(map(type, record.values())):
        return record
    flat = {key: value for key, value in record.items() if isinstance(value, str)}
    for key, inner in record.items():
        if isinstance(inner, OBJECTS) and key in ("source", "target", "from", "to"):
            flat[key] = str(inner.get("id", inner.get("name", "")))  # as D3 leaves them
        elif isinstance(inner, OBJECTS):
            flat = {k: v for k, v in inner.items() if isinstance(v, str)} | flat
        elif isinstance(inner, LISTS) and key in ("source", "target", "id"):
            flat[key] = f"({', '.join(map(str, inner))})"  # a tuple, in networkx
    return flat


def _declare(nodes: Any, found: Found) -> list[str]:
    """Declare the vertices, and return their ids. One with no id goes by its place in the list."""
    if isinstance(nodes, OBJECTS):
        nodes = LongList(_flat(node) | {"id": name} for name, node in nodes.items())
    ids = []
    listed = tracked(nodes, "Taking the vertices", len(nodes)) if isinstance(nodes, LISTS) else ()
    for i, node in enumerate(listed):
        got = {"id": node} if isinstance(node, str) else _flat(node)
        ids.append(got.get("id", got.get("key", got.get("name", str(i)))))
        found.vertex(ids[-1], got.get("label", got.get("name", "")), got)
    return ids


def _as_records(edges: Sequence[Any], columns: Any) -> Iterator[dict[str, str]]:
    names = columns if isinstance(columns, LISTS) else ["source", "target", "weight", "time"]

    def record(edge: object) -> object:
        if not isinstance(edge, LISTS):
            return edge
        return dict(zip(map(str, names), edge, strict=False))

    return map(_flat, map(record, tracked(edges, "Taking the edges", len(edges))))


def _is_by_row(data: Mapping[str, Any]) -> bool:
    """Whether these are records under their numbers, as pandas writes them."""
    first = next(iter(data.values()), None)
    keys = [key for key in first if key not in data] if isinstance(first, OBJECTS) else []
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
        tuple(v) if isinstance(v, OBJECTS) else len(v)
        for v in data.values()
        if isinstance(v, _NESTED)
    }
    return len(shapes) == 1 and any(len(name) > 1 for name in data)


def _by_row(data: Mapping[str, Any]) -> Iterator[dict[str, str]]:
    columns = {
        k: v.values() if isinstance(v, OBJECTS) else v
        for k, v in data.items()
        if isinstance(v, _NESTED)
    }
    rows = zip(*columns.values(), strict=True)
    for row in tracked(rows, "Taking the edges", max(map(len, columns.values()))):
        yield _flat(dict(zip(columns, row, strict=True)))


def _take_edges(
    records: Iterable[dict[str, str]], ids: list[str], found: Found, source: Source
) -> None:
    for record in records:
        found.values.add(record)
    if not found.count:
        return
    fields = found.values.columns()
    ends = [_end_key(role, list(fields), source.options) for role in ("source", "target")]
    columns = {key: fields.pop(key) for key in set(ends)}
    sources, targets = (columns[key] for key in ends)
    if gaps := [column.index("") for column in (sources, targets) if not all(column)]:
        number = min(gaps) + 1
        raise InputError(f"Edge {number} of the file lacks {list_names(ends)}, or one of them.")
    found.sources, found.targets = sources, targets
    if not all(end in found.labels for end in chain(sources, targets)):
        _try_as_places(found, ids, ends[0], source)


def _try_as_places(found: Found, ids: list[str], key: str, source: Source) -> None:
    """Older files of D3 and networkx give an end as a number: its place in the list of nodes."""
    places = {str(i): name for i, name in enumerate(ids)}
    fit = all(end in places for end in chain(found.sources, found.targets))
    if fit and not re.search(rf'"{re.escape(key)}"\s*:\s*["{{]', source.text):
        found.sources = Texts(map(places.__getitem__, found.sources))
        found.targets = Texts(map(places.__getitem__, found.targets))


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
    is_matrix = all(isinstance(row, OBJECTS) and row.keys() == data.keys() for row in data.values())
    has_records = False
    for u, neighbours in tracked(data.items(), "Taking the edges", len(data)):
        if not isinstance(neighbours, _NESTED):
            raise InputError(
                f"The JSON has no list of “edges” or “links”, and {quote(u)} has no neighbours."
            )
        found.vertex(u)
        for entry in neighbours.items() if isinstance(neighbours, OBJECTS) else neighbours:
            if not (is_matrix and (entry[1] is None or is_blank(str(entry[1])))):
                found.neighbour(u, *_neighbour(u, entry))
                has_records = has_records or _has_weight_field(entry)
    found.notices += ["A 0 in the matrix is read as no edge."] * is_matrix
    if len(data) > 1 and not has_records and not any(v in data for v in found.targets):
        raise InputError(
            f"The JSON has no list of “edges” or “links”: {list_names(list(data))}. To be read as "
            'a map of neighbours, it needs a neighbour that is a key too, or values such as {"A": '
            '{"B": {"weight": 6}}}.'
        )


def _has_weight_field(entry: Any) -> bool:
    values = entry[-1] if isinstance(entry, tuple | list) else entry
    return isinstance(values, dict) and "weight" in values


def _neighbour(u: str, entry: object) -> tuple[str, dict[str, str]]:
    match entry:
        case [name, values] if isinstance(name, str) and isinstance(values, OBJECTS):
            return name, _flat(values)
        case [name, weight] if isinstance(name, str) and isinstance(weight, str):
            return name, {"weight": weight}
        case str():
            return entry, {}
        case dict() | LongObject():
            got = _flat(entry)
            for key in ("id", "to", "target", "node", "name"):
                if key in got:
                    return got.pop(key), got
    raise InputError(f"In the JSON, {quote(entry)} is not a neighbour of {quote(u)}.")
