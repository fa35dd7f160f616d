"""`retroforest msf` on large files, from the start of its process to the end."""

import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import NamedTuple

from ..scenario.values import InputError, moment_of
from .experiment import Experiment, Finding, Results, Row

_FOREST, _HISTORY, _COMMAND = "one forest", "--history", "retroforest msf"
_TIMES = 10**6
# It reports on itself, since Linux counts a parent's memory into its child's peak.
_PROGRAM = """
import pathlib, sys, time
from {engine}.cli import main
status = main(sys.argv[1:])
peak = pathlib.Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]
print(time.process_time(), peak, file=sys.stderr)
sys.exit(status)
"""


def _random(i: int, m: int, rng: Random) -> str:
    u, v = rng.randrange(m // 10), rng.randrange(m // 10)
    return f"{u},{v},{rng.random():.6f},{rng.randrange(_TIMES)},"


def _disjoint(i: int, m: int, rng: Random) -> str:
    return f"a{i},b{i},{rng.randrange(1000)},{rng.randrange(_TIMES)},"


def _closures(i: int, m: int, rng: Random) -> str:
    u, v, start = rng.randrange(m // 10), rng.randrange(m // 10), rng.randrange(_TIMES)
    return f"{u},{v},{rng.randrange(1000)},{start},{start + 1 + rng.randrange(_TIMES)}"


def _sparse_closures(i: int, m: int, rng: Random) -> str:
    u, v, start = rng.randrange(m // 3), rng.randrange(m // 3), rng.randrange(_TIMES)
    return f"{u},{v},{rng.randrange(1000)},{start},{start + 1 + rng.randrange(_TIMES)}"


def _disjoint_closures(i: int, m: int, rng: Random) -> str:
    start = rng.randrange(_TIMES)
    return f"a{i},b{i},{rng.random():.6f},{start},{start + 1 + rng.randrange(_TIMES)}"


def _nested_closures(i: int, m: int, rng: Random) -> str:
    """Each edge is the lightest so far, and closes before all the earlier ones."""
    return f"{rng.randrange(m // 10)},{rng.randrange(m // 10)},{m - i},{i},{2 * m - i}"


def _nested_dates(i: int, m: int, rng: Random) -> str:
    """The same, with decimal weights and with dates that start with the day."""
    start, end = (f"{moment_of(60 * step):%d/%m/%Y %H:%M:%S}" for step in (i, 2 * m - i))
    return f"{rng.randrange(m // 10)},{rng.randrange(m // 10)},{(m - i) / 100:.2f},{start},{end}"


def _long_names(i: int, m: int, rng: Random) -> str:
    ends = f"Stacja Łódź Kaliska Towarowa {i:09},Stacja Gdańsk Główny Osobowa {i:09}"
    return f"{ends},{rng.random() * 100:.3f}1,{rng.randrange(_TIMES)},"


class _Case(NamedTuple):
    label: str
    m: int
    row: Callable[[int, int, Random], str]
    at: str = str(_TIMES)


_SHAPES = {"random": _random, "disjoint": _disjoint, "closures": _closures}
_CASES = [
    *(_Case(f"{m:,} {name}", m, row) for m in (25_000, 10**6) for name, row in _SHAPES.items()),
    _Case("1,000,000 long names", 10**6, _long_names),
    _Case("1,000,000 sparse closures", 10**6, _sparse_closures),
    _Case("1,000,000 disjoint closures", 10**6, _disjoint_closures),
    _Case("1,000,000 nested closures", 10**6, _nested_closures),
    _Case("1,000,000 nested dates", 10**6, _nested_dates, "1971-11-26"),
]


def _measure(index: int, size: str, rng: Random) -> Iterator[Row]:
    _, m, row, at = _CASES[index]
    with TemporaryDirectory() as folder:
        path = Path(folder) / "edges.csv"
        with path.open("w", encoding="utf-8") as file:
            file.write("source,target,weight,time,end\n")
            file.writelines(f"{row(i, m, rng)}\n" for i in range(m))
        for operation, flags in ((_FOREST, ["--at", at]), (_HISTORY, ["--history"])):
            seconds, megabytes = _run("msf", str(path), *flags)
            yield Row(_COMMAND, operation, index, microseconds=seconds * 1e6, megabytes=megabytes)


def _run(*arguments: str) -> tuple[float, float]:
    """The processor time and the peak memory of the command."""
    if sys.platform != "linux":
        raise InputError("The experiment “files” reads its figures from Linux.")
    program = _PROGRAM.format(engine=__name__.rpartition(".lab.")[0])
    command = [sys.executable, "-c", program, *arguments]
    done = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    if done.returncode:
        raise InputError("The command failed on a large file. Memory may have run out.")
    seconds, kilobytes = done.stderr.split()[-2:]
    return float(seconds), int(kilobytes) / 1024


def _judge(results: Results) -> Iterator[Finding]:
    for row in results:
        case = _CASES[int(row.x)]
        seconds, megabytes = (row.microseconds or 0) / 1e6, row.megabytes or 0
        most = 1024 if case.m == 10**6 else 100
        yield Finding(
            f"{case.label}, {row.operation}: under 60 s and {most:,} MB",
            f"{seconds:.1f} s, {megabytes:,.0f} MB",
            "met" if seconds < 60 and megabytes < most else "missed",
        )


EXPERIMENT = Experiment(
    "files",
    "Targets: the command on large files",
    "Made-up CSV files are read, answered and printed by `retroforest msf`, in its own process.",
    "edges",
    "",
    {"quick": range(len(_SHAPES)), "full": range(len(_CASES))},
    _measure,
    _judge,
    labels=[case.label for case in _CASES],
)
