"""The cost lab of a site. It runs at the quick size, in a worker of the student's own tab."""

import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from ..lab.catalog import EXPERIMENTS, ON_ANY_WORKLOAD, find
from ..lab.charts import figures
from ..lab.experiment import Experiment, Results, Row, as_csv
from ..lab.insertions import WORKLOADS

_SIZE = "quick"
_TURN = 0.1  # seconds between two reports of progress
_UNSEEN = 0.002  # microseconds: the meters report half of this if the clock has not moved


@dataclass
class _Run:
    experiment: Experiment
    seed: int
    rows: Iterator[tuple[float, Row]]
    results: Results


_run: _Run


def offers() -> list[dict[str, object]]:
    """The experiments. Each lists its workloads: a name, a title, and what the run is about."""

    def workloads(name: str) -> list[tuple[str, str, str]]:
        others = WORKLOADS if name in ON_ANY_WORKLOAD else {}
        return [
            (it, WORKLOADS[it].title if it else "The experiment's own", find(name, it).about)
            for it in dict.fromkeys([EXPERIMENTS[name].workload, *others])
        ]

    return [
        {"name": name, "title": experiment.title, "workloads": workloads(name)}
        for name, experiment in EXPERIMENTS.items()
    ]


def begin(chosen: Mapping[str, Any]) -> None:
    """Set up a run."""
    global _run
    experiment, seed = find(chosen["name"], chosen["workload"]), int(chosen["seed"])
    _run = _Run(experiment, seed, experiment.run(_SIZE, seed), Results())


def advance(_: None) -> float | None:
    """Measure some more rows, and return the share that is done. At the end there is none."""
    until = time.monotonic() + _TURN
    for share, row in _run.rows:
        _run.results.append(row)
        if time.monotonic() > until:
            return share
    return None


def report(dark: bool) -> dict[str, object]:
    """The findings, the charts and the CSV file of a finished run."""
    experiment, results = _run.experiment, _run.results
    charts = figures(experiment, Results(map(_as_clocked, results)), dark)
    return {
        "heads": [experiment.claims, "This run", experiment.verdicts],
        "findings": [(it.claim, it.figure, it.marked) for it in experiment.judge(results)],
        "charts": [(title, figure.to_dict()) for title, figure in charts],
        "curves": bool(experiment.curves),
        "csv": as_csv([(experiment, _SIZE, _run.seed, results)]),
    }


def _as_clocked(row: Row) -> Row:
    missed = row.microseconds is not None and row.microseconds < _UNSEEN
    return replace(row, microseconds=None, in_k=None) if missed else row
