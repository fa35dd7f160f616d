"""The lesson's challenge and the guide's goal, and how an attempt is judged."""

from collections import defaultdict
from collections.abc import Iterable
from functools import partial
from itertools import combinations
from random import Random

from ...film.typeset import count
from ...forests.exact import Number, difference
from ...msf.edge import Edge
from ...msf.kruskal import kruskal, total
from ...scenario import operations as ops
from ...scenario.generators import random_graph
from ...scenario.model import Scenario
from ...scenes.graphs.changes import additions_and_cancellations
from ...scenes.graphs.history import History
from ...scenes.words import named, number, signed
from ..challenge import Challenge, Puzzle, Verdict, prepared
from .restoring import checkpoints_after

_MOST = 3


def reaches_one_checkpoint(start: Scenario, attempt: Scenario) -> Verdict:
    """The guide's goal: a cancellation that just one checkpoint must carry out."""
    *earlier, (adds, edge) = additions_and_cancellations(History(attempt))
    if adds or not isinstance(attempt.operations[-1], ops.CancelEdge):
        return False, "That was not a cancellation."
    checkpoints = checkpoints_after(earlier, degree=True)
    position = list(checkpoints.timeline).index(edge)
    holders = sum(size > position for size in checkpoints.sizes())
    return holders == 1, f"{named(edge)} was held by {count(holders, 'checkpoint')}."


def _weight(edges: Iterable[Edge], t: Number) -> Number:
    return total(kruskal(edge for edge in edges if edge.time <= t))


def _judge(t: Number, change: Number, start: Scenario, attempt: Scenario) -> Verdict:
    before, after = History(start).standing, History(attempt).standing
    if lost := [edge for edge in kruskal(before) if edge not in after]:
        return False, f"{named(lost[0])} was in today’s forest, which must stay. Undo it."
    got = difference(_weight(after, t), _weight(before, t))
    return got == change, f"The weight at time {number(t)} has changed by {signed(got)}."


def _ways(edges: list[Edge], t: Number) -> dict[Number, list[tuple[Edge, ...]]]:
    """For each change of the weight at t, the cancellations that give it, fewest first."""
    today, weight, ways = kruskal(edges), _weight(edges, t), defaultdict(list)
    spares = [edge for edge in edges if edge not in today]
    for size in range(1, _MOST + 1):
        for gone in combinations(spares, size):
            ways[difference(_weight(set(edges).difference(gone), t), weight)].append(gone)
    return ways


def _pose(seed: int) -> Puzzle:
    if not seed:
        start = prepared("villages")
        return _puzzle(start, 10, 1, _ways(History(start).standing, 10)[1][0])
    rng = Random(seed)
    while True:  # until some change takes more than one cancellation
        start = random_graph(9, 16, rng.randrange(10**9))
        edges = History(start).standing
        t = sorted(edge.time for edge in edges)[rng.randint(8, 12)]
        ways = _ways(edges, t)
        if hard := [change for change in ways if change and len(ways[change][0]) > 1]:
            change = min(hard, key=lambda each: len(ways[each]))
            return _puzzle(start, t, change, ways[change][0])


def _puzzle(start: Scenario, t: Number, change: Number, doomed: Iterable[Edge]) -> Puzzle:
    task = (
        f"Cancel at most three edges, so that the forest’s weight at time {number(t)} changes by "
        f"exactly {signed(change)}. Today’s forest must keep all its edges."
    )
    solution = [ops.CancelEdge(edge.arrival + 1) for edge in doomed]
    return Puzzle(task, start, _MOST, partial(_judge, t, change), solution, {"t": str(t)})


CHALLENGE = Challenge(
    "full_retroactivity", "Change the past, and leave today as it is.", (ops.CancelEdge,), _pose
)
