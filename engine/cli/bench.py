"""Run the experiments of the cost lab."""

import argparse
import sys
from pathlib import Path

from ..course.worker import Worker, WorkerStoppedError
from ..film.typeset import listing
from ..lab import catalog
from ..lab.experiment import SIZES, Experiment, Results, as_csv
from ..lab.insertions import WORKLOADS
from ..scenario.values import InputError
from .files import writing
from .terminal import align

_BAR = 24
_FIELDS = {"microseconds": ("µs", ",.2f"), "in_k": ("K", ".4f"), "megabytes": ("MB", ",.2f")}
_COUNTS = {"work": ("counted", ",.6g")}
_MOST_COLUMNS = 10
"""A table with more is turned on its side."""


def declare(parser: argparse.ArgumentParser) -> None:
    """Add the arguments."""
    parser.epilog = "Ctrl+C stops the run, and the CSV keeps what was measured."
    names = [*catalog.EXPERIMENTS, *catalog.ON_REQUEST]
    parser.add_argument("--only", nargs="+", choices=names, metavar="NAME", help=", ".join(names))
    parser.add_argument(
        "--workload",
        choices=list(WORKLOADS),
        default="",
        metavar="NAME",
        help=f"run {listing(catalog.ON_ANY_WORKLOAD)} on one of: {', '.join(WORKLOADS)}",
    )
    parser.add_argument("--size", choices=SIZES, default=SIZES[0], help="default: quick")
    parser.add_argument("--seed", type=int, default=1, help="default: 1")
    parser.add_argument("--csv", type=Path, metavar="FILE", help="write every measurement here")


def run(arguments: argparse.Namespace) -> None:
    """Print the times and the findings of each experiment as it ends."""
    names = _chosen(arguments.only, arguments.workload)
    runs: list[tuple[Experiment, str, int, Results]] = []

    def save() -> None:
        if arguments.csv:
            with writing(arguments.csv):
                arguments.csv.write_text(as_csv(runs), encoding="utf-8-sig")

    if arguments.csv:  # learn of a bad path now, but leave an old file whole until there is news
        with writing(arguments.csv):
            arguments.csv.open("a").close()
    try:
        for name in names:
            experiment = catalog.find(name, arguments.workload)
            runs.append((experiment, arguments.size, arguments.seed, Results()))
            _measure(*runs[-1])
            print(_report(runs[-1][0], runs[-1][3]), flush=True)
    except WorkerStoppedError:
        raise InputError("The experiment's process ended early. It may be out of memory.") from None
    finally:
        _progress("", None)
        if any(results for *_, results in runs):
            save()


def _chosen(only: list[str] | None, workload: str) -> list[str]:
    """The experiments to run. With a workload, all of them must take one."""
    possible = catalog.ON_ANY_WORKLOAD if workload else catalog.EXPERIMENTS
    for name in only or ():
        if workload and name not in possible:
            raise InputError(
                f"The experiment {name} has a workload of its own. "
                f"--workload is for {listing(possible)}."
            )
    return list(dict.fromkeys(only or possible))


def _measure(experiment: Experiment, size: str, seed: int, results: Results) -> None:
    """Each experiment gets a fresh process, so that its peak memory is its own."""
    _progress(experiment.name, 0)
    with Worker() as worker:
        order = experiment.name, size, seed, experiment.workload
        for share, row in worker.stream(catalog.run, *order):
            results.append(row)
            _progress(experiment.name, share)
    _progress("", None)


def _progress(name: str, share: float | None) -> None:
    if sys.stderr.isatty():
        bar = "" if share is None else f"[{'#' * round(share * _BAR):{_BAR}}] {name}"
        print(f"\r{bar:60}\r", end="", file=sys.stderr, flush=True)


def _report(experiment: Experiment, results: Results) -> str:
    xs = results.xs()
    if len(xs) > 6 and not experiment.labels:
        xs = xs[-1 :: -max(1, len(xs) // 4)][::-1]
    table = [["", f"{experiment.variable} =", *map(experiment.label, xs)]]
    for operation in results.operations():
        timed = any(row.microseconds for row in results if row.operation == operation)
        for field, (unit, form) in (_FIELDS if timed else _COUNTS | _FIELDS).items():
            columns = [results.pick(operation, x, field) for x in xs]
            for method in dict.fromkeys(method for column in columns for method in column):
                cells = [format(c[method], form) if method in c else "" for c in columns]
                table.append([f"{operation}, {unit}", method, *cells])
    text_columns = 2
    if len(xs) > _MOST_COLUMNS:
        rows = ([f"{a} {b}".strip(), *cells] for a, b, *cells in table)
        table, text_columns = [list(column) for column in zip(*rows, strict=True)], 1
    findings = [f"  {f.verdict}: {f.claim} ({f.figure})" for f in experiment.judge(results)]
    on = f" (workload: {experiment.workload})" if experiment.workload else ""
    return "\n".join([f"== {experiment.title}{on}", align(table, text_columns), *findings, ""])
