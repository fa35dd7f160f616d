"""What a reader found in a file, and the table of edges that it comes to."""

import re
from array import array
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import chain, filterfalse, repeat
from operator import eq

from ..graph import Graph
from ..limits import limit
from ..packed import BLOCK, TextBlock, Texts
from ..progress import tracked
from ..tables.options import ReadOptions
from ..tables.rows import Rows
from ..tables.table import MAX_COLUMNS, StoredNumber, Table, normal_form, tidy
from ..tables.vertices import Names
from ..values import InputError, as_spreadsheet_text
from .gaps import fill_gaps, labels_as_weights
from .places import Places

_PLAIN_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_DIRECTED = "The file’s edges are directed. They are read as undirected."


class Fields:
    """Records, kept as a column for each key, which takes far less memory than a dict each."""

    def __init__(self) -> None:
        self.count = 0
        self._most = limit().edges
        self._columns: dict[str, Texts] = {}
        self._recent: list[Mapping[str, str]] = []

    def add(self, record: Mapping[str, str]) -> None:
        """One more record, which must not change afterwards."""
        if self.count >= self._most:
            raise InputError(f"The file has more than the limit of {self._most:,} edges.")
        self.count += 1
        self._recent.append(record)
        if len(self._recent) >= BLOCK:
            self.columns()

    def columns(self) -> dict[str, Texts]:
        """Each has an empty text for each record that lacks its key."""
        columns, recent, self._recent = self._columns, self._recent, []
        for key in dict.fromkeys(chain.from_iterable(recent)):
            if key not in columns:
                columns[key] = Texts(repeat("", self.count - len(recent)))
            if len(columns) > MAX_COLUMNS + 2:  # The two ends may be among them.
                raise InputError(f"The edges have more than the limit of {MAX_COLUMNS} attributes.")
        for key, column in columns.items():
            column.extend([record.get(key, "") for record in recent])
        return columns


@dataclass
class Found:
    """Edges with named `values`, and what the file says about its vertices.

    The ends of edges are the ids of vertices. Where a format has no `lines`, edges go by their
    numbers. Numbers have a decimal point, unless they come from a grid with this `delimiter`.
    """

    sources: Texts = field(default_factory=Texts)
    targets: Texts = field(default_factory=Texts)
    values: Fields = field(default_factory=Fields)
    lines: "array[int]" = field(default_factory=lambda: array("i"))
    labels: dict[str, str] = field(default_factory=dict)
    directed: bool = False
    delimiter: str | None = None
    notices: list[str] = field(default_factory=list)
    _most: int = field(default_factory=lambda: limit().vertices)
    _declared: Texts = field(default_factory=Texts)
    _places: Places = field(default_factory=Places)
    _surplus: dict[bytes, int] = field(default_factory=dict)
    """How much more often an edge was listed from its lesser end than from its greater."""

    @property
    def count(self) -> int:
        """The number of edges."""
        return self.values.count

    def vertex(self, name: str, label: str = "", values: Mapping[str, object] = {}) -> None:
        """Declare a vertex. Its place is taken from `values`, if they have one."""
        if len(self.labels) >= self._most:
            raise InputError(f"The file has more than the limit of {self._most:,} vertices.")
        if label and (label := tidy(label)):
            self.labels[name] = name if label == name else label
        else:
            self.labels.setdefault(name, name)
        if len(values) > 1:
            self._places.add(name, values)

    def edge(self, u: str, v: str, values: Mapping[str, str], line: int = 0) -> None:
        """Add an edge."""
        self.values.add(values)
        self.sources.append(u)
        self.targets.append(v)
        if line:
            self.lines.append(line)

    def neighbour(self, u: str, v: str, values: Mapping[str, str], line: int = 0) -> None:
        """Add an edge, unless this only repeats one from its other end, with the same values."""
        written = "\0".join(chain.from_iterable(sorted(values.items())))
        ends = f"{len(u)} {u}{v}" if u < v else f"{len(v)} {v}{u}"
        key = f"{len(ends)} {ends}{written}".encode(errors="surrogatepass")  # in few bytes
        way, before = (u < v) - (v < u), self._surplus.pop(key, 0)
        if before + way:
            self._surplus[key] = before + way
        if before * way < 0:
            return
        self.edge(u, v, values, line)

    def _names(self) -> dict[str, str]:
        """The name of each declared vertex. Those that share a label keep their ids beside it."""
        labels = self.labels
        written = tracked(labels.values(), "Checking the labels", len(labels))
        uses = Counter(map(normal_form, written))
        ends = tracked(chain(self.sources, self.targets), "Checking the ends", 2 * self.count)
        uses.update(set(filter(uses.__contains__, filterfalse(labels.__contains__, ends))))
        if max(uses.values()) == 1:
            return labels
        return {
            vertex: label if uses[normal_form(label)] == 1 else f"{label} ({vertex})"
            for vertex, label in tracked(labels.items(), "Naming the vertices", len(labels))
        }

    def _put_names(self) -> None:
        """Put names in the place of all ids, and let go of the labels, to make room."""
        labels = self.labels
        written = tracked(labels.values(), "Checking the labels", len(labels))
        if not all(map(eq, labels, map(normal_form, written))):
            labels = self._names()
            self.sources, self.targets = (_named(e, labels) for e in (self.sources, self.targets))
            self._places.vertices = _named(self._places.vertices, labels)
        self._declared += Texts(labels.values())
        self.labels = {}

    def take_table(self, options: ReadOptions) -> Table:
        """Move the edges into a table, since a large file has no room for them twice."""
        if not self.count:
            raise InputError("The file holds a graph with no edges.")
        self._surplus.clear()
        self._put_names()
        values = self.values.columns()
        keys = [k for k in values if k.casefold() not in ("", "source", "target", "none")]
        columns = [_as_cells(self.sources), _as_cells(self.targets)]
        columns += (self._cells(values.pop(key)) for key in keys)
        self.sources, self.targets = Texts(), Texts()
        names = ["source", "target", *keys]
        notices = [*self.notices, *[_DIRECTED] * self.directed]
        notices += labels_as_weights(names, columns, options) + fill_gaps(names, columns, options)
        rows = Rows.of_columns(self.lines or range(1, self.count + 1), columns)
        return Table(names, rows, True, self.delimiter, [], notices)

    def _cells(self, column: Texts) -> Texts:
        texts = map(str.strip, tracked(column, "Taking the values", len(column)))
        if self.delimiter is not None:
            return Texts(texts)
        return Texts(
            StoredNumber(t) if "." in t and _PLAIN_NUMBER.fullmatch(t) else t for t in texts
        )

    def completed(self, graph: Graph) -> Graph:
        """`graph` with the vertices that have no edge, and with the places."""
        self._put_names()  # in case there was no table to take
        if not self._declared:
            return graph
        declared = tracked(self._declared, "Adding lone vertices", len(self._declared))
        vertices = Names.of(graph.vertices).with_more(declared)
        if len(vertices) > limit().vertices:
            raise InputError(f"A scenario can have at most {limit().vertices:,} vertices.")
        return replace(graph, vertices=vertices, positions=self._places)


def _named(ids: Texts, names: Mapping[str, str]) -> Texts:
    batches = ids.batches("Naming the ends")
    return Texts.of_blocks(TextBlock(list(map(names.get, batch, batch))) for batch in batches)


def _as_cells(names: Texts) -> Texts:
    """A table takes a spreadsheet's apostrophe off a name, so one of its own needs another."""
    if not any(map(str.startswith, names, repeat("'"))):
        return names
    return Texts(map(as_spreadsheet_text, names))
