"""The four rules for rebuilding checkpoints, by counted updates."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from random import Random
from typing import Any

from ..msf.edge import Edge
from ..retro.checkpoints import Checkpoints
from ..retro.gradual import GradualCheckpoints
from ..retro.splits import SplitCheckpoints, SplitLargestCheckpoints
from ..retro.squares import SquareCheckpoints
from .experiment import Curve, Experiment, Finding, Results, Row
from .hard_staircases import Row as EdgeRow
from .insertions import Workload

SHIFT, GRADUAL = "The paper's rebuild", "Gradual rebuild"
SPLIT, LARGEST = "Split at a threshold", "Split the two largest"
_RULES: dict[str, Callable[..., Checkpoints[Edge, Any]]] = {
    SHIFT: SquareCheckpoints,
    GRADUAL: GradualCheckpoints,
    SPLIT: SplitCheckpoints,
    LARGEST: SplitLargestCheckpoints,
}
_WORST, _LONGEST = "worst insertion", "longest block"


class _Tally:
    """Stands in every checkpoint, and counts. Without the shortcuts, no forest alters a count."""

    applied = 0

    def apply(self, update: Edge) -> None:
        self.applied += 1

    def copy(self) -> "_Tally":
        return self


def counts(rule: str, edges: list[EdgeRow]) -> Iterator[tuple[int, int]]:
    """For each insertion, the updates that it applies, and the longest block that it leaves."""
    tally = _Tally()
    checkpoints = _RULES[rule](lambda: tally)
    for arrival, edge in enumerate(edges):
        tally.applied = 0
        checkpoints.insert(Edge(*edge, arrival))
        yield tally.applied, max(b - a for a, b in pairwise([*checkpoints.sizes(), arrival + 1]))


def _measure(workload: Workload, m: int, size: str, rng: Random) -> Iterator[Row]:
    _, edges = workload.draw(m, rng)
    for rule in _RULES:
        applied, blocks = zip(*counts(rule, edges), strict=True)
        yield Row(rule, _WORST, m, max(applied))
        yield Row(rule, _LONGEST, m, max(blocks))


def _judge(results: Results) -> Iterator[Finding]:
    m = results.xs()[-1]
    root = math.sqrt(m)
    for claim, rule, operation, most in (
        ("The paper's worst insertion applies at most 2.5m + √m", SHIFT, _WORST, 2.5 * m + root),
        ("A gradual one applies at most 2.5√m + 2", GRADUAL, _WORST, 2.5 * root + 2),
        ("Its blocks are no longer than 5√m", GRADUAL, _LONGEST, 5 * root),
        ("With a threshold, an insertion applies at most 3√m", SPLIT, _WORST, 3 * root),
        ("Its blocks are no longer than 2√m", SPLIT, _LONGEST, 2 * root),
        ("Halving the two largest also keeps blocks to 2√m", LARGEST, _LONGEST, 2 * root),
    ):
        work = results.pick(operation, m, "work")[rule]
        figure = f"{work:,.0f} updates, or {work / root:.1f}√m, at m = {m:,}"
        yield Finding(claim, figure, "holds" if work <= most else "does not hold")


def experiment(workload: Workload) -> Experiment:
    """The rules on this workload, of which only the times matter."""
    return Experiment(
        "rebuilds",
        "Four ways to rebuild",
        "The real checkpoints run without the shortcuts, around a counter in place of a forest. A "
        "block is the updates between two checkpoints, which a query may have to replay. A split "
        f"also copies a checkpoint, which is not counted. {workload.about}",
        "edges m",
        "updates",
        {"quick": (35, 120, 360, 960), "full": (35, 120, 960, 3480, 10_200)},
        partial(_measure, workload),
        _judge,
        (Curve("m", float, SHIFT, _WORST), Curve("√m", math.sqrt, GRADUAL, _WORST)),
        workload=workload.name,
    )
