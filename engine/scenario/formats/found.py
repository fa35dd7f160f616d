"""What a reader found in a file, and the table of edges that it comes to."""

import math
import re
from array import array
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, filterfalse, repeat

from ..limits import limit
from ..model import Point, Scenario
from ..operations import AddVertex
from ..progress import tracked
from ..tables.options import ReadOptions
from ..tables.positions import project
from ..tables.table import MAX_COLUMNS, StoredNumber, Table, as_name, as_rows, normal_form, tidy
from ..values import InputError, as_spreadsheet_text
from .gaps import fill_gaps, labels_as_weights

_PLAIN_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_DIRECTED = "The file’s edges are directed. They are read as undirected."
_AXES = (("x", "y"), ("lon", "lat"), ("lng", "lat"), ("longitude", "latitude"))
_FARTHEST = 1e100


class Fields(dict[str, list[str]]):
    """Records, kept as a column for each key, which takes far less memory than a dict each."""

    count = 0

    def add(self, record: Mapping[str, str]) -> None:
        """One more record."""
        count = self.count
        if count >= limit().edges:
            raise InputError(f"The file has more than the limit of {limit().edges:,} edges.")
        for key, text in record.items():
            column = self[key]
            if len(column) < count:
                column += repeat("", count - len(column))
            column.append(text)
        self.count = count + 1

    def take(self, key: str) -> list[str]:
        """Remove a column. It has an empty text for each record that lacks the key."""
        column = self.pop(key)
        column += repeat("", self.count - len(column))
        return column

    def __missing__(self, key: str) -> list[str]:
        if len(self) >= MAX_COLUMNS:
            raise InputError(f"The edges have more than the limit of {MAX_COLUMNS} attributes.")
        return self.setdefault(key, [])


@dataclass
class Found:
    """Edges with named `values`, and what the file says about its vertices.

    The ends of edges are the ids of vertices. Where a format has no `lines`, edges go by their
    numbers. Numbers have a decimal point, unless they come from a grid with this `delimiter`.
    """

    sources: list[str] = field(default_factory=list)
    targets: list[str] = field(default_factory=list)
    values: Fields = field(default_factory=Fields)
    lines: "array[int]" = field(default_factory=lambda: array("i"))
    labels: dict[str, str] = field(default_factory=dict)
    places: dict[str, Point] = field(default_factory=dict)
    in_degrees: bool = False
    directed: bool = False
    delimiter: str | None = None
    notices: list[str] = field(default_factory=list)
    _has_undeclared: bool = False
    _unmatched: dict[tuple[str, ...], int] = field(default_factory=dict)

    @property
    def count(self) -> int:
        """The number of edges."""
        return self.values.count

    def vertex(self, name: str, label: str = "", values: Mapping[str, object] = {}) -> None:
        """Declare a vertex. Its place is taken from `values`, if they have one."""
        if len(self.labels) >= limit().vertices:
            raise InputError(f"The file has more than the limit of {limit().vertices:,} vertices.")
        label = label and tidy(label)
        self.labels[name] = name if label == name else label or self.labels.get(name, name)
        if len(values) < 2:
            return
        named = {key.lower(): value for key, value in values.items()}
        for x, y in _AXES:
            if x in named and (point := _point(named[x], named.get(y))):
                self.places[name], self.in_degrees = point, x != "x"
                break

    def edge(self, u: str, v: str, values: Mapping[str, str], line: int = 0) -> None:
        """Add an edge."""
        self.values.add(values)
        self.sources.append(u)
        self.targets.append(v)
        if line:
            self.lines.append(line)

    def neighbour(self, u: str, v: str, values: Mapping[str, str], line: int = 0) -> None:
        """Add an edge, unless this only repeats one from its other end, with the same values."""
        written = tuple(chain(*sorted(values.items())))
        if u != v and (waiting := self._unmatched.pop((v, u, *written), 0)):
            if waiting > 1:
                self._unmatched[v, u, *written] = waiting - 1
            return
        key = (u, v, *written)
        self._unmatched[key] = self._unmatched.get(key, 0) + 1
        self.edge(u, v, values, line)

    @cached_property
    def names(self) -> dict[str, str]:
        """The name of each declared vertex. Those that share a label keep their ids beside it."""
        labels = self.labels
        if all(vertex == label and vertex.isascii() for vertex, label in labels.items()):
            return labels
        written = tracked(labels.values(), "Checking the labels", len(labels))
        uses = Counter(map(normal_form, written))
        ends = tracked(chain(self.sources, self.targets), "Checking the ends", 2 * self.count)
        uses.update(set(filterfalse(labels.__contains__, ends)))
        if max(uses.values()) == 1:
            return labels
        return {
            vertex: label if uses[normal_form(label)] == 1 else f"{label} ({vertex})"
            for vertex, label in tracked(labels.items(), "Naming the vertices", len(labels))
        }

    def take_table(self, options: ReadOptions) -> Table:
        """Move the edges into a table, since a large file has no room for them twice."""
        if not self.count:
            raise InputError("The file holds a graph with no edges.")
        self._unmatched.clear()
        keys = [k for k in self.values if k.casefold() not in ("", "source", "target", "none")]
        columns = [self._named(self.sources), self._named(self.targets)]
        self.sources, self.targets = [], []
        columns += (self._cells(self.values.take(key)) for key in keys)
        self.values.clear()
        names = ["source", "target", *keys]
        notices = [*self.notices, *[_DIRECTED] * self.directed]
        notices += labels_as_weights(names, columns, options) + fill_gaps(names, columns, options)
        lines = tracked(self.lines or range(1, self.count + 1), "Making the table", self.count)
        rows = as_rows(lines, map(list, zip(*columns, strict=True)))
        return Table(names, rows, True, self.delimiter, [], notices)

    def _named(self, ends: list[str]) -> list[str]:
        named = list(map(self.names.get, tracked(ends, "Naming the ends", len(ends))))
        self._has_undeclared |= not all(named)
        return [as_spreadsheet_text(name or end) for name, end in zip(named, ends, strict=True)]

    def _cells(self, column: list[str]) -> list[str]:
        texts = map(str.strip, tracked(column, "Taking the values", len(column)))
        if self.delimiter is not None:
            return list(texts)
        return [StoredNumber(t) if "." in t and _PLAIN_NUMBER.fullmatch(t) else t for t in texts]

    def completed(self, scenario: Scenario) -> Scenario:
        """`scenario` with the vertices that have no edge, and with the places."""
        lone = tuple(map(AddVertex, self._lone(scenario.vertices)))
        places = {_as_read(self.names[vertex]): point for vertex, point in self.places.items()}
        if len(set(places.values())) < 2:
            places = {}
        if not (lone or places):
            return scenario
        operations = scenario.operations + lone
        return replace(
            scenario,
            operations=operations,
            given=len(operations),
            positions=project(places) if places and self.in_degrees else places,
            to_scale=bool(places),
        )

    def _lone(self, vertices: list[str]) -> list[str]:
        """The declared vertices that are not among those with edges."""
        if not self.names or (len(vertices) == len(self.names) and not self._has_undeclared):
            return []
        joined = set(vertices)
        names = tracked(self.names.values(), "Adding lone vertices", len(self.names))
        others = map(_as_read, filterfalse(joined.__contains__, names))
        return [name for name in others if name not in joined]


def _as_read(name: str) -> str:
    return as_name(as_spreadsheet_text(name))


def _point(x: object, y: object) -> Point | None:
    try:
        point = float(str(x)), float(str(y))
    except ValueError:
        return None
    return point if all(math.isfinite(c) and abs(c) < _FARTHEST for c in point) else None
