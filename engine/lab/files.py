"""`retroforest msf` on large files, from the start of its process to the end."""

import re
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import chain
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import NamedTuple

from ..scenario.values import InputError
from . import file_shapes as shapes
from .experiment import Experiment, Finding, Results, Row
from .file_formats import CSV, WRITERS, Writer

_FOREST, _HISTORY, _COMMAND = "one forest", "--history", "retroforest msf"
_MILLION = 10**6
# It reports its own peak, since Linux counts a parent's memory into its child's.
_PROGRAM = """
import pathlib, sys
from {engine}.cli import main
status = main(sys.argv[1:])
print(pathlib.Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0], file=sys.stderr)
sys.exit(status)
"""
_GLANCE = 0.05


class Case(NamedTuple):
    """A file of `m` edges, of which the first `width` fields are written."""

    label: str
    m: int
    shape: shapes.Shape
    at: str = str(shapes.TIMES)
    writer: Writer = CSV
    width: int | None = None
    operations: tuple[str, ...] = (_FOREST, _HISTORY)

    def save(self, path: Path, rng: Random) -> None:
        """Write the file."""
        edges = [self.shape(i, self.m, rng)[: self.width] for i in range(self.m)]
        self.writer.save((f"{line}\n" for line in self.writer.lines(edges)), path)


_SIZES = (25_000, _MILLION)
_USUAL = {"random": shapes.random, "disjoint": shapes.disjoint, "closures": shapes.closures}
TABLES = [
    *(Case(f"{m:,} {name}", m, shape) for m in _SIZES for name, shape in _USUAL.items()),
    Case("1,000,000 long names", _MILLION, shapes.long_names),
    Case("1,000,000 sparse closures", _MILLION, shapes.sparse_closures),
    Case("1,000,000 disjoint closures", _MILLION, shapes.disjoint_closures),
    Case("1,000,000 Polish", _MILLION, shapes.polish, "1985-10-25"),
    Case("1,000,000 emoji", _MILLION, shapes.emoji),
    Case("1,000,000 wide", _MILLION, shapes.wide),
    Case("1,000,000 nested closures", _MILLION, shapes.nested),
    Case("1,000,000 nested dates", _MILLION, shapes.nested_dates, "1971-12-08"),
]


def in_formats(m: int) -> list[Case]:
    """In each format, the histories of nested edges and of disjoint ones."""
    nested = Case("nested", m, shapes.nested, operations=(_HISTORY,))
    disjoint = Case("disjoint", m, shapes.disjoint_lives, operations=(_HISTORY,))
    return [
        case._replace(label=f"{m:,} {case.label} as {name}", writer=writer, width=width)
        for name, writer in WRITERS.items()
        for case, width in zip((nested, disjoint), writer.widths, strict=True)
    ]


def _measure(cases: list[Case], index: int, size: str, rng: Random) -> Iterator[Row]:
    case = cases[index]
    with TemporaryDirectory() as folder:
        path = Path(folder) / "edges"
        case.save(path, rng)
        for operation in case.operations:
            flags = ["--at", case.at] if operation == _FOREST else ["--history"]
            seconds, megabytes = _run("msf", str(path), *flags)
            yield Row(_COMMAND, operation, index, microseconds=seconds * 1e6, megabytes=megabytes)


def _run(*arguments: str) -> tuple[float, float]:
    """The seconds on the clock, and the peak memory of the command and its worker together."""
    if sys.platform != "linux":
        raise InputError("This experiment reads its figures from Linux.")
    program = _PROGRAM.format(engine=__name__.rpartition(".lab.")[0])
    command, start, together = [sys.executable, "-c", program, *arguments], time.monotonic(), 0
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        while process.returncode is None:
            with suppress(OSError):  # A process has just ended.
                together = max(together, _kilobytes(str(process.pid)))
            with suppress(subprocess.TimeoutExpired):
                _, messages = process.communicate(timeout=_GLANCE)
    seconds = time.monotonic() - start
    if process.returncode:
        raise InputError("The command failed on a large file. Memory may have run out.")
    return seconds, max(together, int(messages.split()[-1])) / 1024


def _kilobytes(pid: str) -> int:
    """What a process and its children hold now."""
    folder = Path("/proc", pid)
    own = re.findall(r"VmRSS:\s*(\d+)", (folder / "status").read_text())
    children = (folder / "task" / pid / "children").read_text().split()
    return sum(map(int, own)) + sum(map(_kilobytes, children))


def _judge(cases: list[Case], results: Results) -> Iterator[Finding]:
    for row in results:
        case = cases[int(row.x)]
        seconds, megabytes = (row.microseconds or 0) / 1e6, row.megabytes or 0
        most = 1024 if case.m == _MILLION else 100
        yield Finding(
            f"{case.label}, {row.operation}: under 60 s and {most:,} MB",
            f"{seconds:.1f} s, {megabytes:,.0f} MB",
            "met" if seconds < 60 and megabytes < most else "missed",
        )


def _experiment(name: str, title: str, about: str, cases: list[Case]) -> Experiment:
    small = [index for index, case in enumerate(cases) if case.m < _MILLION]
    return Experiment(
        name,
        f"Targets: the command on {title}",
        f"Made-up {about} are read, answered and printed by `retroforest msf`, in its own process.",
        "edges",
        "",
        {"quick": small, "full": range(len(cases))},
        partial(_measure, cases),
        partial(_judge, cases),
        labels=[case.label for case in cases],
    )


EXPERIMENTS = [
    _experiment("files", "large files", "CSV files", TABLES),
    _experiment("formats", "other formats", "files", [*chain(*map(in_formats, _SIZES))]),
]
