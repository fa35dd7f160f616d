"""The lesson's challenge: to put off the moment at which two vertices are joined."""

from collections import defaultdict
from collections.abc import Callable, Collection
from itertools import combinations
from random import Random

from ...msf.kruskal import DisjointSets
from ...scenario import operations as ops
from ...scenario.generators import random_graph
from ...scenario.model import Scenario
from ...scenario.values import Number
from ...scenes.graphs.history import History
from ...scenes.words import number
from ..challenge import Challenge, Judge, Puzzle, Verdict, prepared
from .structure import replay

_VERTICES, _EDGES, _MOST = 9, 16, 3
_MOST_SOLUTIONS = 10
"""Of the 560 ways to cancel three edges."""


def joined_when(u: str, v: str, wanted: Callable[[Number], bool]) -> Judge:
    """A judge of whether u and v first become connected at a time that is `wanted`."""

    def judge(start: Scenario, attempt: Scenario) -> Verdict:
        if latest := replay(History(attempt)).joining_edge(u, v):
            since = number(latest.time)
            return wanted(latest.time), f"{u} and {v} are connected from time {since} on."
        return False, f"{u} and {v} are never connected."

    return judge


def _since(history: History, u: str, v: str, without: Collection[int]) -> Number | None:
    """A quick way to try a set of cancellations, for the search."""
    sets = DisjointSets()
    for edge in history.by_time:
        joins = edge.arrival not in without and sets.unite(edge.u, edge.v)
        if joins and sets.find(u) == sets.find(v):
            return edge.time
    return None


def _search(rng: Random) -> Puzzle | None:
    """A time that takes three cancellations to reach, and that few sets of three reach."""
    start = random_graph(_VERTICES, _EDGES, rng.randrange(10**6))
    history, (u, v) = History(start), rng.sample(start.vertices, 2)
    ways = defaultdict[Number | None, list[tuple[int, ...]]](list)
    for size in range(_MOST + 1):
        for gone in combinations(range(_EDGES), size):
            ways[_since(history, u, v, gone)].append(gone)
    for t, sets in ways.items():
        if t is not None and len(sets[0]) == _MOST and len(sets) <= _MOST_SOLUTIONS:
            task = (
                f"Cancel at most {_MOST} edges, so that {u} and {v} first become connected at "
                f"exactly time {number(t)}."
            )
            solution = [ops.CancelEdge(arrival + 1) for arrival in sets[0]]
            judge = joined_when(u, v, {t}.__contains__)
            return Puzzle(task, start, _MOST, judge, solution, {"u": u, "v": v})
    return None


def _pose(seed: int) -> Puzzle:
    if not seed:
        task = "Cancel one edge so that A and J still get connected, but only after time 24."
        judge = joined_when("A", "J", lambda t: t > 24)
        view = {"u": "A", "v": "J"}
        return Puzzle(task, prepared("villages"), 1, judge, [ops.CancelEdge(2)], view)
    rng = Random(seed)
    while not (puzzle := _search(rng)):
        pass
    return puzzle


CHALLENGE = Challenge(
    "connectivity",
    "Cancel a few edges, so that two vertices first become connected at a given time.",
    (ops.CancelEdge,),
    _pose,
)
