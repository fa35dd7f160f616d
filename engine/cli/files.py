"""The FILE argument, and the flags that say how to read it."""

import argparse
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields
from pathlib import Path

from ..scenario.limits import MAX_FILE_BYTES, check_file_size
from ..scenario.model import Scenario
from ..scenario.storage import is_scenario_file, read_scenario
from ..scenario.tables import NO_COLUMN, ReadOptions, read_edges, read_table
from ..scenario.tables.options import DATE_ORDERS, DECIMAL_MARKS
from ..scenario.values import InputError
from .terminal import tell


def declare_read_options(parser: argparse.ArgumentParser) -> None:
    """Add one flag for each field of `ReadOptions`."""
    group = parser.add_argument_group(
        "reading the file", "Each is detected unless given. A COLUMN is a name, or a number from 1."
    )
    add = group.add_argument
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


def open_scenario(arguments: argparse.Namespace) -> Scenario:
    """Read FILE, as a saved scenario or as a table, and print the notices."""
    data = _read_bytes(arguments.file)
    if is_scenario_file(data):
        return read_scenario(data)
    options = ReadOptions(**{f.name: getattr(arguments, f.name) for f in fields(ReadOptions)})
    reading = read_edges(read_table(data, options), options, Path(arguments.file).stem)
    for notice in reading.notices:
        tell(f"notice: {notice}")
    for doubt in reading.doubts:
        tell(f"doubt: {doubt}")
    return reading.scenario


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
                data = file.read(MAX_FILE_BYTES + 1)
        elif sys.stdin is None:
            raise InputError("Standard input is closed.")
        else:
            data = sys.stdin.buffer.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        cause = "It is a folder" if isinstance(error, IsADirectoryError) else error.strerror
        raise InputError(f"Cannot read the file “{name}”. {cause}.") from None
    check_file_size(len(data))
    return data
