"""Times one semi-retroactive structure on one workload, from its very first call."""

import gc
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from random import Random
from statistics import fmean
from typing import Any

from ..msf.zip import ZipMSF
from ..retro.semi_retroactive import SemiRetroactiveMSF
from ..retro.staircase import StaircaseMSF
from .hard_staircases import Row as EdgeRow
from .insertions import SEED, spread_times
from .meters import clock, clock_lag
from .rivals import KruskalEachTime

KRUSKAL, PAPER, STAIRCASE = "Kruskal for each query", "The paper's checkpoints", "Staircase"
ZIP, GRADUAL, SPLIT = "Zip in the checkpoints", "Zip, gradual rebuild", "Zip, split blocks"
_with_zip = partial(SemiRetroactiveMSF, inner=partial(ZipMSF, SEED))
STRUCTURES: dict[str, Callable[[], Any]] = {
    PAPER: SemiRetroactiveMSF,
    ZIP: _with_zip,
    GRADUAL: partial(_with_zip, rebuild="gradual"),
    SPLIT: partial(_with_zip, rebuild="split"),
    STAIRCASE: partial(StaircaseMSF, SEED),
}
_TURNS, _QUERIES_A_TURN = 10, 8

Query = tuple[int, int]
"""How many insertions come before it, and the time that it asks about."""


def queries_on(edges: list[EdgeRow], count: int, interleaved: bool, rng: Random) -> list[Query]:
    """`count` queries: after all the insertions, or at even intervals between them."""
    m, times = len(edges), spread_times(edges, count, rng)
    return [(i * m // count if interleaved else m, t) for i, t in enumerate(times, 1)]


class Yardstick:
    """Measures K: one tight Kruskal query on all the edges of a workload."""

    def __init__(self, n: int, edges: list[EdgeRow], rng: Random) -> None:
        self._kruskal = KruskalEachTime(n, edges)
        self._times = spread_times(edges, _TURNS * _QUERIES_A_TURN, rng)

    def read(self, turn: int) -> float:
        """The mean seconds at this turn's times. A first query, untimed, fills the caches."""
        times = self._times[turn * _QUERIES_A_TURN :][:_QUERIES_A_TURN]
        self._kruskal.get_msf_weight(times[0])
        began = clock()
        for t in times:
            self._kruskal.get_msf_weight(t)
        return (clock() - began) / len(times)


@dataclass(frozen=True)
class Trial:
    """The `microseconds` of each call, by operation; `k` as it was meanwhile; and the `answers`."""

    microseconds: dict[str, list[float]]
    k: dict[str, float]
    answers: list[Any]

    def mean(self, operation: str) -> float:
        """In microseconds."""
        return fmean(self.microseconds[operation])


def trial(
    structure: Any,
    edges: Sequence[tuple[int, int, Any, int]],
    queries: Sequence[Query],
    yardstick: Yardstick | None = None,
) -> Trial:
    """Insert `edges` and ask `queries`.

    The `yardstick` is read ten times during each of the two, so a slow spell hits it as well.
    Garbage collections are paid for, but they walk only what the trial has made.
    """
    gc.collect()
    gc.freeze()
    lag = clock_lag()
    seconds: dict[str, list[float]] = {"update": [], "query": []}
    totals = {"update": len(edges), "query": len(queries)}
    readings: dict[str, list[float]] = {"update": [], "query": []}

    def call(operation: str, method: Callable[..., Any], *arguments: object) -> Any:
        began = clock()
        result = method(*arguments)
        seconds[operation].append(max(clock() - began - lag, 1e-9))
        turns = readings[operation]
        while yardstick and len(turns) < _TURNS * len(seconds[operation]) // totals[operation]:
            turns.append(yardstick.read(len(turns)))
        return result

    due, times = Counter(after for after, _ in queries), (t for _, t in queries)
    answers = []
    for done in range(len(edges) + 1):
        for _ in range(due[done]):
            answers.append(call("query", structure.get_msf_weight, next(times)))
        if done < len(edges):
            call("update", structure.add_edge, *edges[done])
    return Trial(
        {operation: [time * 1e6 for time in each] for operation, each in seconds.items()},
        {operation: fmean(turns) * 1e6 for operation, turns in readings.items() if turns},
        answers,
    )
