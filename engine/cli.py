"""The `retroforest` command. Each subcommand has one function to declare it and one to run it."""

import argparse
import io
import json
import os
import re
import sys
import unicodedata
from collections.abc import Sequence
from dataclasses import fields
from pathlib import Path
from typing import NoReturn

from .retro.semi_retroactive import SemiRetroactiveMSF
from .scenario.exact_json import dumps
from .scenario.limits import MAX_FILE_BYTES, check_file_size
from .scenario.model import Scenario
from .scenario.storage import is_scenario_file, read_scenario
from .scenario.tables import NO_COLUMN, ReadOptions, read_edges, read_table
from .scenario.tables.options import DATE_ORDERS, DECIMAL_MARKS
from .scenario.values import InputError, parse_time, show_number, show_time

BAD_INPUT = 2
INTERRUPTED = 130
CLOSED_PIPE = 141
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(_printable(message))


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    parser = _Parser(prog="retroforest", description="Retroactive minimum spanning forests.")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    _declare_msf(commands.add_parser("msf", help="print the minimum spanning forest of a file"))
    try:
        arguments = parser.parse_args(_join_negative_times(sys.argv[1:] if argv is None else argv))
    except SystemExit as stop:  # argparse has printed the help, or a message.
        return BAD_INPUT if stop.code else 0
    try:
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except InputError as error:
        _tell(f"error: {error}")
        return BAD_INPUT
    except BrokenPipeError:
        # Python flushes the output once more as it exits, and would complain again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return CLOSED_PIPE
    except KeyboardInterrupt:
        return INTERRUPTED
    return status


def _declare_msf(parser: argparse.ArgumentParser) -> None:
    parser.description = "Print the weight and the edges of the minimum spanning forest."
    parser.add_argument(
        "file", metavar="FILE", help="an edge list or a saved scenario; - is standard input"
    )
    parser.add_argument("--at", metavar="TIME", help="a number or ISO date (default: the end)")
    parser.add_argument("--json", action="store_true", help="print JSON")
    _declare_read_options(parser)
    parser.set_defaults(run=_run_msf)


def _run_msf(arguments: argparse.Namespace) -> int:
    scenario = _open_scenario(arguments)
    clock = scenario.clock
    if arguments.at is None:
        time = max((edge.time for edge in scenario.edges), default=0)
    else:
        time = parse_time(arguments.at, clock, "The time after --at")
    msf = SemiRetroactiveMSF.from_edges((e.u, e.v, e.weight, e.time) for e in scenario.edges)
    weight = msf.get_msf_weight(time)
    forest = sorted(msf.get_msf(time), key=lambda edge: edge.time)
    if arguments.json:
        edges = [
            {
                "source": e.u,
                "target": e.v,
                "weight": e.weight,
                "time": show_time(e.time, clock).replace(" ", "T") if clock == "date" else e.time,
            }
            for e in forest
        ]
        print(_ascii_json(dumps({"weight": weight, "edges": edges})))
        return 0
    print(show_number(weight))
    print(f"{len(forest):,} edge{'' if len(forest) == 1 else 's'} at {show_time(time, clock)}")
    rows = [[str(e.u), str(e.v), show_number(e.weight), show_time(e.time, clock)] for e in forest]
    if rows:
        print(f"\n{_align([['source', 'target', 'weight', 'time'], *rows], text_columns=2)}")
    return 0


def _declare_read_options(parser: argparse.ArgumentParser) -> None:
    """Add one flag for each field of `ReadOptions`."""
    group = parser.add_argument_group(
        "reading the file", "Each is detected unless given. A COLUMN is a name, or a number from 1."
    )
    add = group.add_argument
    add("--source", metavar="COLUMN", help="one end of each edge")
    add("--target", metavar="COLUMN", help="the other end")
    add("--weight", metavar="COLUMN", help=f"the weights; '{NO_COLUMN}' makes them all 1")
    add("--time", metavar="COLUMN", help=f"the times; '{NO_COLUMN}' counts the rows")
    add("--date-order", choices=DATE_ORDERS, help="how to read 03/04/2020")
    add("--decimal", choices=DECIMAL_MARKS, help="the decimal mark")
    add("--encoding", help="such as utf-8, cp1250 or cp1252")
    add("--delimiter", help="one character, or comma, semicolon, tab, pipe or space")
    add("--sheet", help="a workbook's sheet, by name or number")
    add("--header", action=argparse.BooleanOptionalAction, help="whether a row names the columns")


def _open_scenario(arguments: argparse.Namespace) -> Scenario:
    """Read FILE, as a saved scenario or as a table, and print the notices."""
    data = _read_bytes(arguments.file)
    if is_scenario_file(data):
        return read_scenario(data)
    options = ReadOptions(**{f.name: getattr(arguments, f.name) for f in fields(ReadOptions)})
    reading = read_edges(read_table(data, options), options, Path(arguments.file).stem)
    for notice in reading.notices:
        _tell(f"notice: {notice}")
    return reading.scenario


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


def _join_negative_times(argv: Sequence[str]) -> list[str]:
    """Write `--at -1e3` as `--at=-1e3`, because argparse would take -1e3 for a flag."""
    joined: list[str] = []
    for word in argv:
        if joined[-1:] == ["--at"] and re.match(r"-[\d.]", word):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def _tell(message: str) -> None:
    print(f"retroforest: {_printable(message)}", file=sys.stderr)


def _printable(text: str) -> str:
    """Spell out the characters that would steer a terminal instead of showing in it."""
    return _CONTROLS.sub(lambda match: ascii(match[0])[1:-1], text)


def _ascii_json(text: str) -> str:
    """Escape all that is not ASCII, so that the JSON is the same on every console."""
    return re.sub(r"[^\x00-\x7e]+", lambda match: json.dumps(match[0])[1:-1], text)


def _align(rows: list[list[str]], text_columns: int) -> str:
    """Lay out a table: the first `text_columns` flush left, and the others flush right."""
    rows = [[_printable(cell) for cell in row] for row in rows]
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]

    def pad(index: int, cell: str) -> str:
        gap = " " * (widths[index] - _width(cell))
        return cell + gap if index < text_columns else gap + cell

    return "\n".join("  ".join(pad(i, cell) for i, cell in enumerate(row)) for row in rows)


def _width(text: str) -> int:
    """The columns that a text takes in a terminal, where East Asian letters take two."""
    letters = (letter for letter in text if not unicodedata.combining(letter))
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in letters)


if __name__ == "__main__":
    sys.exit(main())
