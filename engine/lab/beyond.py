"""The speed and memory that Retroforest asks of Zip, the Staircase and the gradual rebuild."""

import math
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from functools import partial
from random import Random
from statistics import median_high
from typing import Any

from . import rebuilds
from .experiment import Experiment, Finding, Results, Row
from .insertions import WORKLOADS, Workload
from .libraries import libraries
from .meters import agree, megabytes
from .rivals import KruskalEachTime
from .trials import (
    GRADUAL,
    KRUSKAL,
    PAPER,
    STAIRCASE,
    STRUCTURES,
    ZIP,
    Trial,
    Yardstick,
    queries_on,
    trial,
)

EDGES = 10_000
_USUAL = [WORKLOADS[name] for name in ("random", "falling", "sparse")]
_QUERIES, _SHARE = 300, 15  # a slow rival gets only one query in so many
_TRIALS = 3  # of a quick structure, each from empty: one stall can double a mean of microseconds
_FLOATS, _DECIMALS = "Staircase, floats", "Staircase, decimals"
_LARGER, _WORST = "Staircase, ten times the size", "worst insertion"
_HUNDREDTHS: dict[str, Callable[[int], Any]] = {
    _FLOATS: lambda w: w / 100,
    _DECIMALS: lambda w: Decimal(w) / 100,
}

Case = tuple[Workload, bool]
"""A workload, and whether its queries are interleaved."""


def _measure(cases: Sequence[Case], m: int, x: int, size: str, rng: Random) -> Iterator[Row]:
    workload, interleaved = cases[x]
    n, edges = workload.draw(m, rng)
    queries, yardstick = queries_on(edges, _QUERIES, interleaved, rng), Yardstick(n, edges, rng)

    def rows(name: str, *trials: Trial, only: str = "") -> Iterator[Row]:
        for op in [only] if only else ["update", "query"]:
            in_k, mean = median_high((each.mean(op) / each.k[op], each.mean(op)) for each in trials)
            yield Row(name, op, x, None, mean, in_k=in_k)

    right = trial(KruskalEachTime(n), edges, queries).answers
    for name in PAPER, ZIP, STAIRCASE, *_HUNDREDTHS:
        scaled = _HUNDREDTHS.get(name)
        given = [(u, v, scaled(w), t) for u, v, w, t in edges] if scaled else edges
        trials = []
        for _ in range(1 if name == PAPER else _TRIALS):
            structure = STRUCTURES[STAIRCASE if scaled else name]()
            trials.append(done := trial(structure, given, queries, yardstick))
            answers = [round(100 * answer) for answer in done.answers] if scaled else done.answers
            agree({KRUSKAL: right, name: answers})
        yield from rows(name, *trials)
        yield Row(name, "memory", x, megabytes=megabytes(structure))
        del structure

    if workload.name != "adversary":  # which would take a hundred times as long
        many, more = workload.draw(10 * m, rng)
        asked = queries_on(more, _QUERIES, interleaved, rng)
        done = trial(STRUCTURES[STAIRCASE](), more, asked, yardstick)
        checked = [KruskalEachTime(many, more[:k]).get_msf_weight(t) for k, t in asked[49::50]]
        agree({KRUSKAL: checked, _LARGER: done.answers[49::50]})
        yield from rows(_LARGER, done)

    for name, library in libraries().items():
        library(n).get_msf_weight(0)  # the first call of a library loads more of it
        done = trial(library(n), edges, queries[_SHARE // 2 :: _SHARE], yardstick)
        agree({KRUSKAL: right[_SHARE // 2 :: _SHARE], name: done.answers})
        yield from rows(name, done, only="query")

    counted = enumerate(rebuilds.counts(rebuilds.GRADUAL, edges), 1)
    share = max(applied / (3 * math.sqrt(i) + 10) for i, (applied, _) in counted)
    yield Row(GRADUAL, _WORST, x, share)


def _judge(labels: Sequence[str], results: Results) -> Iterator[Finding]:
    """A target is met only if it is met in every case."""

    def costs(method: str, operation: str, field: str = "in_k") -> dict[float, float]:
        rows = (row for row in results if (row.method, row.operation) == (method, operation))
        return {row.x: getattr(row, field) for row in rows}

    def ratios(method: str, other: str, operation: str) -> dict[float, float]:
        below = costs(other, operation)
        return {x: cost / below[x] for x, cost in costs(method, operation).items()}

    def highest(*figures: dict[float, float]) -> dict[float, float]:
        return {x: max(each[x] for each in figures) for x in figures[0]}

    def target(
        claim: str, figures: dict[float, float], most: float, show: Callable[[float], str]
    ) -> Iterator[Finding]:
        if figures:
            best, worst = (pick(figures, key=figures.__getitem__) for pick in (min, max))
            figure = show(figures[best])
            if worst != best:
                figure += f" at best; {show(figures[worst])} on {labels[int(worst)]}"
            verdict = "met" if figures[worst] <= most else "missed"
            yield Finding(claim.format(show(most)), figure, verdict)

    for operation, most in ("update", 1 / 20), ("query", 1 / 50):
        yield from target(
            f"A Staircase {operation} takes at most {{}}", costs(STAIRCASE, operation), most, _of_k
        )
        claim = f"With floats or decimals, that {operation} takes at most {{}}"
        slowest = highest(*(costs(name, operation) for name in _HUNDREDTHS))
        yield from target(claim, slowest, 3 * most, _of_k)
        slower = highest(*(ratios(name, STAIRCASE, operation) for name in _HUNDREDTHS))
        yield from target("In K, it takes at most {} as long as with integers", slower, 3, _times)
    sizes = highest(*(costs(name, "memory", "megabytes") for name in (STAIRCASE, *_HUNDREDTHS)))
    yield from target("It holds at most {}", sizes, 15, "{:.3g} MB".format)
    for operation in "update", "query":
        claim = f"At ten times the size, its {operation} takes at most {{}} as long, in K"
        yield from target(claim, ratios(_LARGER, STAIRCASE, operation), 4, _times)
    for operation, most, gain in ("update", 1 / 4, 3), ("query", 1 / 5, 2):
        claim = f"With Zip in the checkpoints, each {operation} takes at most {{}}"
        yield from target(claim, costs(ZIP, operation), most, _of_k)
        claim = f"That {operation} is at least {{}} as fast as the paper's, in K"
        yield from target(claim, ratios(ZIP, PAPER, operation), 1 / gain, lambda r: _times(1 / r))
    claim = "The gradual rebuild's worst insertion applies at most {} of 3√m + 10 updates"
    yield from target(claim, costs(GRADUAL, _WORST, "work"), 1, "{:.0%}".format)


def _of_k(share: float) -> str:
    return f"K/{1 / share:.3g}" if 0.001 < share < 1 else f"{share:.2g} K"


def _times(ratio: float) -> str:
    return f"{ratio:.3g} times"


def experiment(workload: Workload | None = None, m: int = EDGES) -> Experiment:
    """The targets on this workload, or on the three that they are set for."""
    cases = [
        (each, interleaved)
        for each in ([workload] if workload else _USUAL)
        for interleaved in ([True] if each.interleaved else [False, True])
    ]
    labels = [each.name + " (interleaved)" * (mixed > each.interleaved) for each, mixed in cases]
    usual = (
        "The workloads are random edges on m/10 vertices, weights that fall with time, and random "
        "edges on m vertices. At either size, this takes three to five minutes, and several times "
        "that in a browser’s own Python."
    )
    return Experiment(
        "beyond",
        "Targets: beyond the papers",
        f"Each structure gets m = {m:,} insertions and {_QUERIES} queries, afterwards or "
        "interleaved, with no warm-up. K is one query by a tight Kruskal on all m edges, timed in "
        f"turns with the structure. Zip and the Staircase get the median of {_TRIALS} such trials. "
        f"{workload.about if workload else usual}",
        "workload",
        "share of 3√m + 10 updates",
        dict.fromkeys(("quick", "full"), range(len(cases))),
        partial(_measure, cases, m),
        partial(_judge, labels),
        workload=workload.name if workload else "",
        labels=labels,
    )
