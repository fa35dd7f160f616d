"""Run the experiments of the cost lab."""

import argparse
import sys
from pathlib import Path

from ..course.worker import Worker, WorkerStoppedError
from ..lab import catalog
from ..lab.experiment import SIZES, Experiment, Results, as_csv
from ..scenario.values import InputError
from .files import writing
from .terminal import align

_BAR = 24
_FIELDS = {"microseconds": "µs", "megabytes": "MB"}


def declare(parser: argparse.ArgumentParser) -> None:
    """Add the arguments."""
    parser.epilog = "Ctrl+C stops the run, and the CSV keeps what was measured."
    names = list(catalog.EXPERIMENTS)
    parser.add_argument(
        "--only", nargs="+", choices=names, default=names, metavar="NAME", help=", ".join(names)
    )
    parser.add_argument("--size", choices=SIZES, default=SIZES[0], help="default: quick")
    parser.add_argument("--seed", type=int, default=1, help="default: 1")
    parser.add_argument("--csv", type=Path, metavar="FILE", help="write every measurement here")


def run(arguments: argparse.Namespace) -> None:
    """Print the times and the findings of each experiment as it ends."""
    runs: list[tuple[Experiment, str, int, Results]] = []

    def save() -> None:
        if arguments.csv:
            with writing(arguments.csv):
                arguments.csv.write_text(as_csv(runs), encoding="utf-8-sig")

    if arguments.csv:  # learn of a bad path now, but leave an old file whole until there is news
        with writing(arguments.csv):
            arguments.csv.open("a").close()
    try:
        for name in dict.fromkeys(arguments.only):
            runs.append((catalog.EXPERIMENTS[name], arguments.size, arguments.seed, Results()))
            _measure(*runs[-1])
            print(_report(runs[-1][0], runs[-1][3]), flush=True)
    except WorkerStoppedError:
        raise InputError("The experiment's process ended early. It may be out of memory.") from None
    finally:
        _progress("", None)
        if any(results for *_, results in runs):
            save()


def _measure(experiment: Experiment, size: str, seed: int, results: Results) -> None:
    """Each experiment gets a fresh process, so that its peak memory is its own."""
    _progress(experiment.name, 0)
    with Worker() as worker:
        for share, row in worker.stream(catalog.run, experiment.name, size, seed):
            results.append(row)
            _progress(experiment.name, share)
    _progress("", None)


def _progress(name: str, share: float | None) -> None:
    if sys.stderr.isatty():
        bar = "" if share is None else f"[{'#' * round(share * _BAR):{_BAR}}] {name}"
        print(f"\r{bar:60}\r", end="", file=sys.stderr, flush=True)


def _report(experiment: Experiment, results: Results) -> str:
    xs = results.xs()
    xs = xs[-1 :: -max(1, len(xs) // 4)][::-1] if len(xs) > 6 else xs
    table = [["", f"{experiment.variable} =", *(f"{x:,}" for x in xs)]]
    for operation in results.operations():
        for field, unit in _FIELDS.items():
            columns = [results.pick(operation, x, field) for x in xs]
            for method in columns[0]:
                cells = [f"{c[method]:,.2f}" if method in c else "" for c in columns]
                table.append([f"{operation}, {unit}", method, *cells])
    findings = [f"  {f.verdict}: {f.claim} ({f.figure})" for f in experiment.judge(results)]
    return "\n".join([f"== {experiment.title}", align(table, 2), *findings, ""])
