"""The retroactive minimum spanning forests as m grows, and the spikes of the rebuild."""

import math
from collections.abc import Callable, Hashable, Iterator
from functools import partial
from random import Random
from typing import Any

from ..forests.stt.forest import STTForest
from ..retro import events
from ..retro.fixed import FixedCheckpointMSF
from ..retro.fully_retroactive import FullyRetroactiveMSF
from ..retro.lifespans import LifespanMSF
from ..retro.semi_retroactive import SemiRetroactiveMSF
from ..trace import Event
from .experiment import Curve, Experiment, Finding, Results, Row, ordering
from .insertions import random_edges
from .meters import agree, clock, megabytes, timed
from .rivals import KruskalEachTime
from .trials import KRUSKAL

PRINTED, SHORTCUTS = "Shift by two", "Shift by two, shortcuts"
_SCRATCH, _LIFESPANS = "Rebuild from scratch", "Lifespan tree"
_SCRATCH_UP_TO = 4096
_QUERIES = 100
_EACH, _MEAN, _BOUND = "Each insertion", "Mean so far", "Amortised line, 2.5√m"


def fill(structure: Any, edges: list[tuple[int, int, int, int]]) -> None:
    """Add the edges one by one."""
    for edge in edges:
        structure.add_edge(*edge)


def ask(structure: Any, times: list[int]) -> list[object]:
    """The weight of the forest at each of `times`."""
    return [structure.get_msf_weight(t) for t in times]


class _Counting(STTForest):
    """All forests of this class count their links, cuts and path queries together."""

    calls = [0]  # noqa: RUF012

    def _expose(self, routine: str, u: Hashable, v: Hashable) -> Any:
        self.calls[0] += 1
        return STTForest._expose(self, routine, u, v)


def _from_scratch() -> SemiRetroactiveMSF:
    msf = SemiRetroactiveMSF(_Counting, shortcuts=False)
    msf.checkpoints.shift = None
    return msf


def _growth(m: int, size: str, rng: Random) -> Iterator[Row]:
    n = max(2, m // 10)
    edges, times = random_edges(n, m, rng), [rng.randint(1, m) for _ in range(_QUERIES)]
    makers: dict[str, Callable[[], Any]] = {
        KRUSKAL: partial(KruskalEachTime, n),
        "Fixed checkpoints": partial(FixedCheckpointMSF, m, _Counting),
        **({_SCRATCH: _from_scratch} if m <= _SCRATCH_UP_TO else {}),
        PRINTED: partial(SemiRetroactiveMSF, _Counting, shortcuts=False),
        SHORTCUTS: partial(SemiRetroactiveMSF, _Counting),
        "Fully retroactive": partial(FullyRetroactiveMSF, _Counting),
        _LIFESPANS: partial(LifespanMSF, _Counting),
    }
    answers, calls = {}, _Counting.calls
    for name, make in makers.items():
        structure, calls[0] = make(), 0
        time, _ = timed(partial(fill, structure, edges))
        yield Row(name, "update", m, calls[0] / m or None, time / m)
        calls[0] = 0
        time, answers[name] = timed(partial(ask, structure, times))
        agree(answers)
        if name == KRUSKAL:
            calls[0] = sum(map(structure.scanned, times))
        elif name == _LIFESPANS:
            stores = (node.store for t in times for node in structure.nodes_at(t) if node.store)
            calls[0] = sum(len(store.get_msf()) for store in stores)
        yield Row(name, "query", m, calls[0] / _QUERIES, time / _QUERIES)
        yield Row(name, "memory", m, megabytes=megabytes(structure))


def _judge_growth(results: Results) -> Iterator[Finding]:
    m = results.xs()[-1]
    both = max(row.x for row in results if row.method == _SCRATCH)
    for claim, operation, x, fast, slow in (
        ("Shifting beats a rebuild from scratch", "update", both, PRINTED, _SCRATCH),
        ("The shortcuts speed up updates", "update", m, SHORTCUTS, PRINTED),
        ("As printed, a query beats Kruskal", "query", m, PRINTED, KRUSKAL),
        ("With shortcuts, a query beats Kruskal", "query", m, SHORTCUTS, KRUSKAL),
        ("Kruskal's sorted list has the cheapest update", "update", m, KRUSKAL, SHORTCUTS),
    ):
        yield ordering(claim, results.speedup(operation, x, [fast], [slow]), f"m = {x:,}")


def _spikes(m: int, size: str, rng: Random) -> Iterator[Row]:
    work, spent, line = 0, 0.0, 0.0

    def count(event: Event) -> None:
        nonlocal work
        work += isinstance(event, events.Reached)
        work += event.stop - event.start if isinstance(event, events.ToppedUp) else 0

    msf = SemiRetroactiveMSF(shortcuts=False, tracer=count)
    for i, edge in enumerate(random_edges(m // 10, m, rng), 1):
        before, began = work, clock()
        msf.add_edge(*edge)
        time = (clock() - began) * 1e6
        spent, line = spent + time, line + 2.5 * math.sqrt(i)
        yield Row(_EACH, "insertion", i, work - before, time)
        yield Row(_MEAN, "insertion", i, work / i, spent / i)
        yield Row(_BOUND, "insertion", i, 2.5 * math.sqrt(i))
        yield Row("Spent", "total so far", i, work, spent)
        yield Row(f"{_BOUND}, summed", "total so far", i, line)


def _judge_spikes(results: Results) -> Iterator[Finding]:
    work = {(row.method, int(row.x)): row.work or 0 for row in results}
    ms = range(1, int(results.xs()[-1]) + 1)
    spikes = [m for m in ms if work[_EACH, m] > work[_BOUND, m]]
    odd = [m for m in spikes if math.isqrt(m) ** 2 != m]
    yield Finding(
        "Only insertions at perfect squares rise above the line",
        f"{len(spikes)} rise above it, and {len(spikes) - len(odd)} of them are at squares",
        "does not hold" if odd else "holds",
    )
    share = max(work["Spent", m] / work[f"{_BOUND}, summed", m] for m in ms)
    yield Finding(
        "The total, spikes and all, stays under the line",
        f"at most {share:.0%} of it",
        "holds" if share <= 1 else "does not hold",
    )


EXPERIMENTS = [
    Experiment(
        "retroactive",
        "Retroactive MSF as m grows",
        "m random edges on m/10 vertices are added at random times, and 100 times are asked "
        "about. Fixed checkpoints are told the times in advance, and get them evenly spread, "
        "which is their best case. Kruskal is hard to beat below a few thousand edges, so try the "
        f"full size too. There the rebuild from scratch stops at m = {_SCRATCH_UP_TO:,}.",
        "edges m",
        "forest operations, or edges scanned",
        {"quick": (36, 100, 324, 900), "full": (64, 256, 1024, 4096, 16384)},
        _growth,
        _judge_growth,
        (
            Curve("m", float, _SCRATCH, "update"),
            Curve("√m", math.sqrt, PRINTED, "update"),
            Curve("m", float, KRUSKAL, "query"),
            Curve("√m", math.sqrt, PRINTED, "query"),
            Curve("m", float, KRUSKAL, "memory"),
            Curve("n√m", lambda m: m**1.5, PRINTED, "memory"),
        ),
    ),
    Experiment(
        "spikes",
        "The spikes at perfect squares",
        "The paper's algorithm as printed, one insertion at a time. An insertion reaches at most "
        "√m checkpoints, and a rebuild applies at most 2.5m updates once in about 2√m insertions. "
        "So 2.5√m for each insertion pays for both.",
        "insertion m",
        "updates applied",
        {"quick": (400,), "full": (2500,)},
        _spikes,
        _judge_spikes,
    ),
]
