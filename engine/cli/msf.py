"""Print the minimum spanning forest of a file."""

import argparse
import re
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, suppress
from decimal import Decimal
from itertools import chain, islice, repeat
from pathlib import Path

from ..scenario.exact_json import dumps
from ..scenario.graph import Graph, NoGraphError
from ..scenario.packed import Texts
from ..scenario.progress import tracked, watched_by
from ..scenario.reading import Opened
from ..scenario.tables.table import GraphReading
from ..scenario.values import (
    InputError,
    Value,
    parse_number,
    parse_time,
    quote,
    show_number,
    show_time,
)
from .files import declare_read_options, graph_writer, opened_graph
from .terminal import aligned_lines, ascii_json, progress_bar

_AT = "The time after --at"


def declare(parser: argparse.ArgumentParser) -> None:
    """Add the arguments."""
    parser.add_argument(
        "file", metavar="FILE", help="a graph or a saved scenario; - is standard input"
    )
    parser.add_argument(
        "--at", metavar="TIME", help="a number, ISO date or Unix time (default: the end)"
    )
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print JSON")
    form.add_argument(
        "--history", action="store_true", help="print the weight and swaps at every time, as CSV"
    )
    parser.add_argument(
        "-o", "--output", type=Path, help="also save the forest, as .csv, .graphml or .gexf"
    )
    declare_read_options(parser)


def run(arguments: argparse.Namespace) -> None:
    """Print the weight and then the edges, or else the history."""
    save = graph_writer(arguments.output, arguments.file) if arguments.output else None
    with opened_graph(arguments, _graph_or_nothing) as reading:
        graph, unit = reading.graph, reading.unix_unit
        time = _time(arguments.at, graph, unit)
        if arguments.history:
            _print_history(graph, time)
            if not save:
                return
        with progress_bar():
            forest = graph.forest_at(time)
        if save:
            save(forest)
        with _printing():
            if arguments.json:
                _print_json(forest, unit)
            elif not arguments.history:
                _print_table(forest, time)


def _graph_or_nothing(file: Opened) -> GraphReading:
    try:
        return file.read_graph()
    except NoGraphError as error:
        notice = (
            f"The file is a saved scenario of the kind {quote(error.scenario.kind)}. It has no "
            "graph over time, so its forest is empty."
        )
        return GraphReading(Graph(clock=error.scenario.clock), [notice])


def _printing() -> AbstractContextManager[None]:
    """Rows that scroll by on the terminal are a sign of progress already."""
    return watched_by(None) if sys.stdout.isatty() else progress_bar()


def _time(written: str | None, graph: Graph, unix_unit: int) -> Value:
    """In a file of Unix times, a number is one of those, unless it is a year of their era."""
    if written is None:
        return graph.last_time()
    if unix_unit and not re.fullmatch(r"19[7-9]\d|20\d\d", written.strip()):
        with suppress(InputError):
            number = parse_number(written, _AT)
            return number if unix_unit == 1 else Decimal(number) / unix_unit
    return parse_time(written, graph.clock, _AT)


def _print_table(forest: Graph, time: Value) -> None:
    count, when = forest.size, show_number(time)
    with suppress(OverflowError):  # a Unix time beyond the calendar
        when = show_time(time, forest.clock)
    print(show_number(forest.weight()))
    print(f"{count:,} edge{'' if count == 1 else 's'} at {when}")
    if not count:
        return
    cells = {
        "source": forest.names(forest.sources),
        "target": forest.names(forest.targets),
        "weight": map(show_number, forest.weights),
        "time": map(show_time, forest.times, repeat(forest.clock)),
    }
    columns = [
        Texts(chain([heading], tracked(texts, "Laying out the table", count)))
        for heading, texts in cells.items()
    ]
    lines = tracked(aligned_lines(columns, text_columns=2), "Writing the forest", count)
    _print_pieces(f"\n{line}" for line in lines)
    print()


def _print_json(forest: Graph, unix_unit: int) -> None:
    """Times are as the file has them: numbers, or ISO dates."""

    def when(time: Value) -> object:
        if unix_unit:
            return parse_number(str(time * unix_unit))
        return show_time(time, "date").replace(" ", "T") if forest.clock == "date" else time

    records = (
        dumps({"source": e.u, "target": e.v, "weight": e.weight, "time": when(e.time)})
        for e in tracked(forest.edges(), "Writing the forest", forest.size)
    )
    print(f'{{"weight": {dumps(forest.weight())}, "edges": [', end="")
    _print_pieces(", " * (i > 0) + ascii_json(record) for i, record in enumerate(records))
    print("]}")


def _print_pieces(pieces: Iterator[str]) -> None:
    """In batches, so that a large forest is never in memory as one text."""
    while batch := "".join(islice(pieces, 1000)):
        print(batch, end="")


def _print_history(graph: Graph, until: Value) -> None:
    from . import history  # NumPy takes time to import.

    print(history.HEADER)
    with _printing(), closing(history.rows(graph, until)) as rows:
        count = len({t for t in graph.moments() if t <= until}) if sys.stderr.isatty() else 0
        _print_pieces(iter(tracked(rows, "Following the forest", count)))
