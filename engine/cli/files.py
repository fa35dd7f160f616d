"""The FILE argument, and the flags that say how to read it."""

import argparse
import gc
import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import fields
from pathlib import Path
from typing import TypeVar

from ..scenario.formats.catalog import LABELS
from ..scenario.graph import Graph
from ..scenario.limits import FOR_PICTURES, FOR_TEXT, Limits, check_file_size, limit, limited_to
from ..scenario.reading import Opened, open_file
from ..scenario.tables import NO_COLUMN, Reading, ReadOptions
from ..scenario.tables.options import DATE_ORDERS, DECIMAL_MARKS
from ..scenario.tables.table import GraphReading
from ..scenario.values import InputError
from ..scenario.writing import WRITERS
from .terminal import progress_bar, tell, warn

R = TypeVar("R", bound=Reading | GraphReading)


def declare_read_options(parser: argparse.ArgumentParser) -> None:
    """Add one flag for each field of `ReadOptions`."""
    group = parser.add_argument_group(
        "reading the file", "Each is detected unless given. A COLUMN is a name, or a number from 1."
    )
    add = group.add_argument
    add("--format", metavar="NAME", help=f"what the file is: {', '.join(LABELS)}")
    add("--source", metavar="COLUMN", help="one end of each edge")
    add("--target", metavar="COLUMN", help="the other end")
    add("--weight", metavar="COLUMN", help=f"the weights; '{NO_COLUMN}' makes them all 1")
    add("--time", metavar="COLUMN", help=f"the times; '{NO_COLUMN}' counts the rows")
    add("--end", metavar="COLUMN", help=f"when each edge is deleted; '{NO_COLUMN}' keeps them all")
    add("--date-order", choices=DATE_ORDERS, help="how to read 03/04/2020")
    add("--decimal", choices=DECIMAL_MARKS, help="the decimal mark")
    add("--encoding", help="such as utf-8, cp1250 or cp1252")
    add("--delimiter", help="one character, or comma, semicolon, tab, pipe or space")
    add("--sheet", help="a workbook's sheet, by name or number")
    add("--header", action=argparse.BooleanOptionalAction, help="whether a row names the columns")


@contextmanager
def opened(arguments: argparse.Namespace) -> Iterator[Reading]:
    """Read FILE for a lesson."""
    title = Path(arguments.file).stem
    with _read(arguments, FOR_PICTURES, lambda file: file.read(title)) as reading:
        yield reading


def opened_graph(
    arguments: argparse.Namespace, read: Callable[[Opened], GraphReading] = Opened.read_graph
) -> AbstractContextManager[GraphReading]:
    """Read FILE for an answer in text, so it may be large."""
    return _read(arguments, FOR_TEXT, read)


@contextmanager
def _read(
    arguments: argparse.Namespace, limits: Limits, read: Callable[[Opened], R]
) -> Iterator[R]:
    """The notices are printed first, and the doubts last, where they stay in sight."""
    options = ReadOptions(**{f.name: getattr(arguments, f.name) for f in fields(ReadOptions)})
    gc.disable()  # A large file is millions of objects with no cycle, and looking takes seconds.
    try:
        with limited_to(limits), progress_bar():
            reading = read(open_file(_read_bytes(arguments.file), options))
        for notice in reading.notices:
            tell(f"notice: {notice}")
        try:
            yield reading
            sys.stdout.flush()
        finally:
            for doubt in reading.doubts:
                warn(f"DOUBT, so the result may be wrong: {doubt}")
    finally:
        gc.freeze()  # With the next line, this makes all objects old, so no search starts now.
        gc.unfreeze()
        gc.enable()


def graph_writer(path: Path, source: str) -> Callable[[Graph], None]:
    """What saves a graph to `path`, in the format that its ending names."""
    write = WRITERS.get(path.suffix[1:].lower())
    if not write:
        raise InputError(f"The name “{path}” must end in .csv, .graphml or .gexf.")
    if path.resolve() == Path(source).resolve():
        raise InputError(f"“{path}” is the file that is read. Choose another name to save under.")

    def save(graph: Graph) -> None:
        pieces = write(graph)  # It refuses a graph before the file is touched.
        with writing(path), path.open("w", encoding="utf-8", newline="") as file, progress_bar():
            file.writelines(pieces)

    return save


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn a failure to write to `path` into a message."""
    try:
        yield
    except OSError as error:
        raise InputError(f"Cannot write to “{path}”. {error.strerror}.") from None


def _read_bytes(name: str) -> bytes:
    """Read a file or standard input, but no further than is needed to see that it is too big."""
    try:
        if name != "-":
            with Path(name).open("rb") as file:
                data = file.read(limit().file_bytes + 1)
        elif sys.stdin is None:
            raise InputError("Standard input is closed.")
        else:
            data = sys.stdin.buffer.read(limit().file_bytes + 1)
    except OSError as error:
        cause = "It is a folder" if isinstance(error, IsADirectoryError) else error.strerror
        raise InputError(f"Cannot read the file “{name}”. {cause}.") from None
    check_file_size(len(data))
    return data
