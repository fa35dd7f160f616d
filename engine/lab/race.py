"""The race of the semi-retroactive methods, which shows what each is best at."""

from collections.abc import Callable, Collection, Iterator, Mapping
from functools import partial
from random import Random
from statistics import median
from typing import Any

from .experiment import Experiment, Finding, Results, Row
from .insertions import Workload
from .libraries import libraries
from .meters import agree, megabytes
from .rivals import KruskalEachTime
from .trials import GRADUAL, KRUSKAL, PAPER, SPLIT, STRUCTURES, ZIP, queries_on, trial

_QUERIES, _LIBRARY_SHARE = 100, 10
_FEWEST_INSERTIONS = 300  # a shorter trial is repeated, and the median taken
_SLOWEST = "slowest update"
_CHECKPOINTS = (PAPER, ZIP, GRADUAL, SPLIT)
_A_TIE = 1.1


def _measure(workload: Workload, m: int, size: str, rng: Random) -> Iterator[Row]:
    n, edges = workload.draw(m, rng)
    queries = queries_on(edges, _QUERIES, workload.interleaved, rng)
    answers = {}
    makers: dict[str, Callable[[], Any]] = {KRUSKAL: partial(KruskalEachTime, n), **STRUCTURES}
    for name, make in makers.items():
        trials = []
        for _ in range(-(-_FEWEST_INSERTIONS // m)):
            trials.append(trial(structure := make(), edges, queries))
        answers[name] = trials[0].answers
        agree(answers)
        for operation in "update", "query":
            yield Row(name, operation, m, None, median(each.mean(operation) for each in trials))
        yield Row(name, _SLOWEST, m, None, median(max(t.microseconds["update"]) for t in trials))
        yield Row(name, "memory", m, megabytes=megabytes(structure))
        del structure
    for name, library in libraries().items():
        library(n).get_msf_weight(0)  # the first call of a library loads more of it
        few = trial(library(n), edges, queries[::_LIBRARY_SHARE])
        agree({KRUSKAL: answers[KRUSKAL][::_LIBRARY_SHARE], name: few.answers})
        yield Row(name, "query", m, microseconds=few.mean("query"))


def _winner(
    contest: str, costs: Mapping[str, float], among: Collection[str] = (), unit: str = "µs"
) -> Finding:
    first, second, *_ = sorted(among or costs, key=costs.__getitem__)
    best, next_best = (f"{float(f'{costs[name]:.2g}'):,g} {unit}" for name in (first, second))
    if costs[second] < _A_TIE * costs[first]:
        return Finding(contest, f"{best} and {next_best}", f"A tie: {first}; {second}")
    return Finding(contest, f"{best}, against {next_best} for “{second}”", first)


def _judge(results: Results) -> Iterator[Finding]:
    """Each at the largest m."""
    m = results.xs()[-1]
    update, query = results.pick("update", m), results.pick("query", m)
    for count, updates in (1, "One update"), (100, "100 updates"):
        costs = {name: count * update[name] + query[name] for name in update}
        yield _winner(f"{updates} and one query", costs)
    yield _winner("A query, with no use of randomness", query, (KRUSKAL, PAPER))
    yield _winner("On checkpoints, whose bounds are proved: a query", query, _CHECKPOINTS)
    yield _winner("On checkpoints: an update", update, _CHECKPOINTS)
    yield _winner("On checkpoints: the slowest update", results.pick(_SLOWEST, m), _CHECKPOINTS)
    yield _winner("Memory", results.pick("memory", m, "megabytes"), unit="MB")


def experiment(workload: Workload) -> Experiment:
    """The race on this workload."""
    return Experiment(
        "race",
        "The race: which method wins where",
        f"Each method gets the same m insertions and {_QUERIES} queries for the forest's weight, "
        f"and must give the same answers. {workload.about} The lesson “Beyond the papers” explains "
        "Zip and the Staircase.",
        "edges m",
        "",
        {"quick": (16, 100, 900, 3600), "full": (16, 100, 400, 1600, 4900, 10_000)},
        partial(_measure, workload),
        _judge,
        claims="What counts, at the largest m",
        verdicts="Winner",
        workload=workload.name,
    )
