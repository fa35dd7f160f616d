"""The offline decompositions against working each answer out afresh."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from random import Random
from typing import Any

from ..msf.edge import Edge
from ..msf.kruskal import kruskal, total
from ..msf.offline import offline_additions, offline_reweights
from ..msf.range_sums import RangeSums
from ..trace import Event
from .experiment import Curve, Experiment, Finding, Results, Row, ordering
from .meters import agree, timed

_BLOCKS, _AFRESH = "Blocks", "Recomputing"
_ADDITION, _REWEIGHT, _RANGE_SUM = "addition", "change of weight", "range sum"
Rows = Sequence[tuple[int, int, int]]


class _Vertex(int):
    """Counts each time that a table looks it up, whichever method does that."""

    lookups = 0

    def __hash__(self) -> int:
        _Vertex.lookups += 1
        return int.__hash__(self)


def _add_afresh(rows: Rows, additions: Rows) -> list[object]:
    """Old edges outside the forest never come back, so Kruskal gets the forest and one edge."""
    edges = [Edge(u, v, w, 0, i) for i, (u, v, w) in enumerate([*rows, *additions])]
    forest = kruskal(edges[: len(rows)])
    return [total(forest := kruskal([*forest, edge])) for edge in edges[len(rows) :]]


def _reweigh_afresh(rows: Rows, changes: Sequence[tuple[int, int]]) -> list[object]:
    edges, totals = [Edge(u, v, w, 0, i) for i, (u, v, w) in enumerate(rows)], list[object]()
    for index, weight in changes:
        edges[index] = replace(edges[index], weight=weight)
        totals.append(total(kruskal(edges)))
    return totals


def _spanning(q: int, rng: Random) -> Iterator[Row]:
    def counted(rows: Rows) -> Rows:
        return [(_Vertex(u), _Vertex(v), w) for u, v, w in rows]

    n = q // 2
    edges, new = (
        [(rng.randrange(n), rng.randrange(n), rng.randrange(10**6)) for _ in range(q)]
        for _ in range(2)
    )
    changes = [(rng.randrange(q), rng.randrange(10**6)) for _ in range(q)]
    methods: dict[str, dict[str, Callable[[Any, Any], object]]] = {
        _ADDITION: {_BLOCKS: offline_additions, _AFRESH: _add_afresh},
        _REWEIGHT: {_BLOCKS: offline_reweights, _AFRESH: _reweigh_afresh},
    }
    queries = {_ADDITION: (new, counted(new)), _REWEIGHT: (changes, changes)}
    for operation, (plain, counting) in queries.items():
        answers = {}
        for name, solve in methods[operation].items():
            time, answers[name] = timed(partial(solve, edges, plain))
            agree(answers)
            watched, _Vertex.lookups = counted(edges), 0
            solve(watched, counting)
            yield Row(name, operation, q, _Vertex.lookups / q, time / q)


def _range_sums(q: int, rng: Random) -> Iterator[Row]:
    values = [rng.randrange(1000) for _ in range(q)]
    spans = [sorted((rng.randrange(q), rng.randrange(q))) for _ in range(q)]
    sums, terms = RangeSums(values), list[Event]()
    blocks, answers = timed(lambda: [sums.find_sum(a, b) for a, b in spans])
    afresh, expected = timed(lambda: [sum(values[a : b + 1]) for a, b in spans])
    agree({_BLOCKS: answers, _AFRESH: expected})
    sums.tracer = terms.append
    for a, b in spans:
        sums.find_sum(a, b)
    yield Row(_BLOCKS, _RANGE_SUM, q, len(terms) / q, blocks / q)
    yield Row(_AFRESH, _RANGE_SUM, q, sum(b - a + 1 for a, b in spans) / q, afresh / q)


def _measure(q: int, size: str, rng: Random) -> Iterator[Row]:
    yield from _spanning(q, rng)
    yield from _range_sums(q, rng)


def _judge(results: Results) -> Iterator[Finding]:
    q = results.xs()[-1]
    for operation in results.operations():
        ratio = results.speedup(operation, q, [_BLOCKS], [_AFRESH])
        yield ordering(f"Blocks beat recomputing for each {operation}", ratio, f"q = {q:,}")


EXPERIMENT = Experiment(
    "offline",
    "Offline blocks against recomputing",
    "q queries, known in advance, on q random edges among q/2 vertices, or on a list of q "
    "numbers. The rival runs Kruskal's algorithm for each, or Python's built-in sum.",
    "queries q",
    "vertex look-ups, or terms added",
    {"quick": (16, 64, 196, 484), "full": (16, 64, 256, 1024, 2500)},
    _measure,
    _judge,
    [
        Curve(label, shape, method, operation)
        for operation in (_ADDITION, _REWEIGHT, _RANGE_SUM)
        for label, shape, method in (("q", float, _AFRESH), ("√q", math.sqrt, _BLOCKS))
    ],
)
