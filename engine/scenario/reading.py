"""The one way in for a user's file: decide what it is, and then read it."""

import re
from dataclasses import dataclass, replace

from .formats.catalog import LABELS, TABLE, identify
from .formats.found import Found
from .formats.source import Source
from .graph import graph_of
from .storage import FORMAT, parse_scenario
from .tables.edges import read_graph
from .tables.headings import edge_header
from .tables.options import DETECT, ReadOptions
from .tables.reader import as_table
from .tables.table import Doubt, GraphReading, Reading, Table
from .tables.vertices import Names
from .values import InputError

SCENARIO = "scenario"
_LINE = re.compile(r"(“[^”]*”)|\bline (?=\d)")


@dataclass(frozen=True)
class Opened:
    """A file whose `format` is known. All but a saved scenario have come to a `table` of edges."""

    format: str
    options: ReadOptions
    table: Table | None = None
    found: Found | None = None
    saved: bytes = b""

    def read(self, title: str = "") -> Reading:
        """Its scenario, with the notices and the doubts."""
        if not self.table:
            return Reading(parse_scenario(self.saved.decode(errors="surrogatepass")), [])
        return self._graph(self.table).with_scenario(title)

    def read_graph(self) -> GraphReading:
        """The same with a graph alone, which takes far less memory."""
        if self.table:
            return self._graph(self.table)
        graph = graph_of(self.read().scenario)
        return GraphReading(replace(graph, vertices=Names.of(graph.vertices)), [])

    def _graph(self, table: Table) -> GraphReading:
        if not self.found:
            return read_graph(table, self.options)
        # The reader has found the two ends, under whatever names they had.
        options = replace(self.options, source="source", target="target")
        try:
            reading = read_graph(table, options)
        except InputError as error:
            raise InputError(self._worded(str(error))) from None
        notices = [f"The format is read as: {LABELS[self.format]} (--format).", *reading.notices]
        return replace(
            reading,
            graph=self.found.completed(reading.graph),
            notices=list(map(self._worded, notices)),
            doubts=list(map(self._worded, reading.doubts)),
        )

    def _worded(self, message: str) -> str:
        """Where a format has no lines, its rows are numbered by edge."""
        message = message.replace(
            "There is no time column, so the rows", "There are no times, so the edges"
        )
        if self.found and self.found.lines:
            return message
        return _LINE.sub(lambda found: found[1] or "edge ", message)


def open_file(data: bytes | str, options: ReadOptions = DETECT) -> Opened:
    """Decide what a file, or pasted text, is. Only its content counts, never its name."""
    source = Source(data, options)
    del data  # The bytes of a large file go as soon as they are decoded.
    if _is_scenario(source):
        return Opened(SCENARIO, options, saved=source.text.strip().encode(errors="surrogatepass"))
    name, found = identify(source)
    table = found.take_table(options) if found else as_table(source.grid, options, edge_header)
    if found and source.is_workbook:
        table = replace(
            table, sheets=source.grid.sheets, notices=source.grid.notices + table.notices
        )
    notices = [n for n in source.notices if name == TABLE or not _is_on_format(n)]
    return Opened(name, options, replace(table, notices=notices + table.notices), found)


def read_file(data: bytes | str, options: ReadOptions = DETECT, title: str = "") -> Reading:
    """Read a graph in any known format, or a saved scenario.

    >>> read_file("graph { a -- b [weight=2.5] }").scenario.edges
    [AddEdge(u='a', v='b', weight=Decimal('2.5'), time=1)]
    """
    return open_file(data, options).read(title)


def _is_scenario(source: Source) -> bool:
    """Whole or damaged, a scenario names its format."""
    is_object = source.text[:1000].lstrip().startswith("{")
    return is_object and bool(re.search(rf'"format"\s*:\s*"{FORMAT}"', source.text))


def _is_on_format(notice: str) -> bool:
    """Such a doubt is about the reading as a table, and lapses with it."""
    return isinstance(notice, Doubt) and "--format" in notice
