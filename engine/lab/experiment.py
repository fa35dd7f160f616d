"""What an experiment is, and what comes of it."""

import csv
import io
import random
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from statistics import geometric_mean

SIZES = ("quick", "full")
_TOO_CLOSE = 1.03
_MARKS = {"holds": "✓", "met": "✓", "too close to call": "≈", "does not hold": "✗", "missed": "✗"}


@dataclass(frozen=True)
class Row:
    """The mean cost of one `operation` by one `method`, where the experiment's variable is `x`.

    `in_k` is its time in units of K, one query by a tight Kruskal.
    """

    method: str
    operation: str
    x: float
    work: float | None = None
    microseconds: float | None = None
    megabytes: float | None = None
    in_k: float | None = None


@dataclass(frozen=True)
class Finding:
    """A `claim`, the `figure` that a run gave for it, and the `verdict`."""

    claim: str
    figure: str
    verdict: str

    @property
    def marked(self) -> str:
        """The verdict, after its sign if it has one."""
        return f"{_MARKS.get(self.verdict, '')} {self.verdict}".strip()


@dataclass(frozen=True)
class Curve:
    """A theoretical `shape`. It is drawn through the last measurement of `method`."""

    label: str
    shape: Callable[[float], float]
    method: str
    operation: str


class Results(list[Row]):
    """The rows of one experiment."""

    def xs(self) -> list[float]:
        """The values of the variable, in order."""
        return sorted({row.x for row in self})

    def operations(self) -> list[str]:
        """The operations, in order of first mention."""
        return list(dict.fromkeys(row.operation for row in self))

    def pick(self, operation: str, x: float, field: str = "microseconds") -> dict[str, float]:
        """One `field` for each method that has it."""
        rows = (row for row in self if (row.operation, row.x) == (operation, x))
        return {r.method: getattr(r, field) for r in rows if getattr(r, field) is not None}

    def speedup(self, operation: str, x: float, fast: Iterable[str], slow: Iterable[str]) -> float:
        """The time of the methods `slow` over that of `fast`, each as a geometric mean."""
        time = self.pick(operation, x)
        return geometric_mean(time[m] for m in slow) / geometric_mean(time[m] for m in fast)


def ordering(claim: str, ratio: float, where: str) -> Finding:
    """Judge a claim that one thing is faster than another, given how many times faster it was."""
    close = 1 / _TOO_CLOSE < ratio < _TOO_CLOSE
    verdict = "too close to call" if close else "holds" if ratio > 1 else "does not hold"
    return Finding(claim, f"{ratio:.2f} times as fast at {where}", verdict)


@dataclass(frozen=True)
class Experiment:
    """`measure` gives the rows for one value of the `variable`, at one of the `SIZES`.

    `judge` reads a finished run. `work` names what is counted, `claims` what is judged, and
    `verdicts` what is said of it. A variable that is no quantity counts through its `labels`.
    """

    name: str
    title: str
    about: str
    variable: str
    work: str
    values: Mapping[str, Sequence[float]]
    measure: Callable[..., Iterable[Row]]
    judge: Callable[[Results], Iterable[Finding]]
    curves: Sequence[Curve] = ()
    claims: str = "Claim"
    verdicts: str = "Verdict"
    workload: str = ""
    labels: Sequence[str] = ()

    def label(self, x: float) -> str:
        """A value of the variable, as text."""
        return self.labels[int(x)] if self.labels else f"{x:,}"

    def run(self, size: str, seed: int) -> Iterator[tuple[float, Row]]:
        """Yield each row, with the share of the values that are done before its own."""
        values = self.values[size]
        for done, x in enumerate(values):
            for row in self.measure(x, size, random.Random(f"{seed} {x}")):
                yield done / len(values), row


def as_csv(runs: Iterable[tuple[Experiment, str, int, Results]]) -> str:
    """One line for each row of each (experiment, size, seed, results)."""
    text = io.StringIO()
    out = csv.writer(text, lineterminator="\n")
    setting = ["experiment", "size", "seed", "variable", "value", "method", "operation"]
    out.writerow([*setting, "counted", "work", "microseconds", "megabytes", "in_k", "workload"])
    for experiment, size, seed, results in runs:
        for row in results:
            value = experiment.label(row.x) if experiment.labels else row.x
            what = [experiment.name, size, seed, experiment.variable, value, row.method]
            costs = (row.work, row.microseconds, row.megabytes, row.in_k)
            figures = ["" if cost is None else round(cost, 4) for cost in costs]
            out.writerow([*what, row.operation, experiment.work, *figures, experiment.workload])
    return text.getvalue()
