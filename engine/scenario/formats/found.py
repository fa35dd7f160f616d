"""What a reader found in a file, and the table of edges that it comes to."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, TypeVar

from ..limits import MAX_NESTING, limit
from ..model import Point, Scenario
from ..operations import AddVertex
from ..progress import tracked
from ..tables.headings import edge_columns
from ..tables.numbers import looks_like_number
from ..tables.options import ReadOptions, find_choice
from ..tables.positions import project
from ..tables.table import MAX_COLUMNS, Doubt, Row, StoredNumber, Table, as_name, normal_form, tidy
from ..tables.timesets import earliest
from ..values import (
    Clock,
    InputError,
    as_spreadsheet_text,
    parse_time,
    quote,
    show_time,
    time_before,
)

T = TypeVar("T")
_PLAIN_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_DIRECTED = "The file’s edges are directed. They are read as undirected."
_STRINGS = re.compile(r'"(?:[^"\\]|\\.)*+"', re.DOTALL)
_FARTHEST = 1e100


class FoundEdge(NamedTuple):
    """Its ends are the ids of vertices. `line` is its line or, where there are none, its number."""

    line: int
    u: str
    v: str
    values: Mapping[str, str]


@dataclass
class Found:
    """Edges with named values, and what the file says about its vertices.

    Numbers have a decimal point, unless they come from a grid with this `delimiter`.
    """

    edges: list[FoundEdge] = field(default_factory=list)
    labels: dict[str, str] = field(default_factory=dict)
    places: dict[str, Point] = field(default_factory=dict)
    in_degrees: bool = False
    directed: bool = False
    has_lines: bool = True
    delimiter: str | None = None
    notices: list[str] = field(default_factory=list)

    def vertex(self, name: str, label: str = "", values: Mapping[str, object] = {}) -> None:
        """Declare a vertex. Its place is taken from `values`, if they have one."""
        if len(self.labels) >= limit().vertices:
            raise InputError(f"The file has more than the limit of {limit().vertices:,} vertices.")
        self.labels[name] = tidy(label) or self.labels.get(name, name)
        named = {key.lower(): value for key, value in values.items()}
        for x, y in (("x", "y"), ("lon", "lat"), ("lng", "lat"), ("longitude", "latitude")):
            if point := _point(named.get(x), named.get(y)):
                self.places[name], self.in_degrees = point, x != "x"
                break

    def edge(self, u: str, v: str, values: Mapping[str, str], line: int = 0) -> None:
        """Add an edge."""
        if len(self.edges) >= limit().edges:
            raise InputError(f"The file has more than the limit of {limit().edges:,} edges.")
        self.edges.append(FoundEdge(line or len(self.edges) + 1, u, v, values))

    def merge_mirrored(self) -> None:
        """Keep one of an edge that is listed from both of its ends, with the same values."""
        waiting = Counter[tuple[str, str, str]]()
        kept = []
        for edge in self.edges:
            values = repr(sorted(edge.values.items()))
            if edge.u != edge.v and waiting[edge.v, edge.u, values]:
                waiting[edge.v, edge.u, values] -= 1
            else:
                waiting[edge.u, edge.v, values] += 1
                kept.append(edge)
        self.edges = kept

    @cached_property
    def names(self) -> dict[str, str]:
        """The name of each declared vertex. Those that share a label keep their ids beside it."""
        uses = Counter(map(normal_form, self.labels.values()))
        uses.update({end for edge in self.edges for end in edge[1:3]} - self.labels.keys())
        return {
            vertex: label if uses[normal_form(label)] == 1 else f"{label} ({vertex})"
            for vertex, label in self.labels.items()
        }

    def table(self, options: ReadOptions) -> Table:
        """A row for each edge, and a column for each of the values that any edge has.

        The rows take the place of the `edges`, since a large file has no room for both.
        """
        if not self.edges:
            raise InputError("The file holds a graph with no edges.")
        keys = list(dict.fromkeys(key for edge in self.edges for key in edge.values))
        keys = [key for key in keys if key.casefold() not in ("", "source", "target", "none")]
        if len(keys) > MAX_COLUMNS:
            raise InputError(f"The edges have more than the limit of {MAX_COLUMNS} attributes.")
        names, columns = self.names, ["source", "target", *keys]

        def written(vertex: str) -> str:
            return as_spreadsheet_text(names.get(vertex, vertex))

        rows = [
            Row(line, [written(u), written(v), *(self._cell(got, key) for key in keys)])
            for line, u, v, got in tracked(drained(self.edges), "Making the table", len(self.edges))
        ]
        notices = [*self.notices, *[_DIRECTED] * self.directed]
        notices += _labels_as_weights(columns, rows, options) + _fill_gaps(columns, rows, options)
        return Table(columns, rows, True, self.delimiter, [], notices)

    def _cell(self, values: Mapping[str, str], key: str) -> str:
        text = values.get(key, "")
        is_plain = self.delimiter is None and _PLAIN_NUMBER.fullmatch(text.strip())
        return StoredNumber(text.strip()) if is_plain else text.strip()

    def completed(self, scenario: Scenario) -> Scenario:
        """`scenario` with the vertices that have no edge, and with the places."""
        names = {v: as_name(as_spreadsheet_text(name)) for v, name in self.names.items()}
        joined = set(scenario.vertices)
        lone = tuple(AddVertex(name) for name in names.values() if name not in joined)
        places = {names[vertex]: point for vertex, point in self.places.items()}
        if len(set(places.values())) < 2:
            places = {}
        operations = scenario.operations + lone
        return replace(
            scenario,
            operations=operations,
            given=len(operations),
            positions=project(places) if places and self.in_degrees else places,
            to_scale=bool(places),
        )


def drained(items: list[T]) -> Iterator[T]:
    """The items in order. The list lets go of each, and ends up empty."""
    items.reverse()
    while items:
        yield items.pop()


def _point(x: object, y: object) -> Point | None:
    try:
        point = float(str(x)), float(str(y))
    except ValueError:
        return None
    return point if all(math.isfinite(c) and abs(c) < _FARTHEST for c in point) else None


def _labels_as_weights(columns: list[str], rows: list[Row], options: ReadOptions) -> list[str]:
    """A drawing shows its weights as labels."""
    if "label" not in columns or "weight" in edge_columns(columns) or options.weight:
        return []
    index = columns.index("label")
    if not any(any(map(str.isdigit, row.cells[index])) for row in rows):
        return []
    if all(looks_like_number(row.cells[index]) for row in rows):
        columns[index] = "label as weight"
        return ["The edges have no weights, so their labels are taken for weights (--weight)."]
    doubt = "Every weight is read as 1, though some edges have numbers in their labels (--weight)."
    return [Doubt(doubt)]


def _fill_gaps(columns: list[str], rows: list[Row], options: ReadOptions) -> list[str]:
    """An edge with no weight weighs 1, and one with no time is there from the first time on."""
    notices: list[str] = []
    for role in ("weight", "time"):
        choice = getattr(options, role)
        index = find_choice(choice, columns) if choice else edge_columns(columns).get(role)
        if index is None or not (gaps := [row for row in rows if not row.cells[index]]):
            continue
        filler = "1" if role == "weight" else _beginning(columns, rows, index)
        for row in gaps:
            row.cells[index] = filler
        said = (
            f"{len(gaps):,} of the {len(rows):,} edges have no {quote(columns[index])}, and get "
            f"{filler}. The first joins {quote(gaps[0].cells[0])} and {quote(gaps[0].cells[1])}."
        )
        notices.append(Doubt(said) if role == "weight" else said)
    return notices


def _beginning(columns: list[str], rows: list[Row], index: int) -> str:
    """The first start or, if an edge has ended by then, a time before that."""
    end = edge_columns(columns).get("end")
    ends = [] if end is None else [row.cells[end] for row in rows]
    first = earliest([*ends, *(row.cells[index] for row in rows)])
    if first not in ends:
        return first
    clock: Clock = "number" if looks_like_number(first) else "date"
    before = show_time(time_before(parse_time(first, clock), clock), clock)
    return StoredNumber(before) if clock == "number" else before


def check_nesting(text: str, opening: str, closing: str, most: int = MAX_NESTING) -> None:
    """Refuse brackets, outside of strings, that go deeper than `most`."""
    depth = 0
    for bracket in re.findall(f"[{re.escape(opening + closing)}]", _STRINGS.sub("", text)):
        depth += 1 if bracket in opening else -1
        if depth > most:
            raise InputError(f"The file is nested deeper than the limit of {most} levels.")


def unreadable(number: int, line: str, expected: str) -> InputError:
    """The error for a line that breaks its format."""
    return InputError(f"On line {number}: {quote(line)} is not {expected}.")


def count_doubts(announced: str, found: int, what: str) -> list[str]:
    """A doubt if a file announces another number of things than it has."""
    if announced.lstrip("0") == str(found).lstrip("0"):
        return []
    return [Doubt(f"The file announces {announced[:20]} {what} but has {found:,}. Is it cut off?")]
