"""The challenge and the guide's goal: change the past, and leave no trace in the present."""

from collections.abc import Iterator
from itertools import combinations, count
from random import Random

from ...forests.exact import Number, difference
from ...msf.edge import Edge
from ...msf.kruskal import kruskal, total
from ...scenario import operations as ops
from ...scenario.generators import random_graph
from ...scenario.model import Scenario
from ...scenes.graphs.history import History
from ...scenes.words import signed
from ..challenge import Challenge, Puzzle, Verdict

_TRACE = "That edge is still in the forest of the present."


def _forest(scenario: Scenario, time: Number) -> list[Edge]:
    return kruskal(edge for edge in History(scenario).edges if edge.time <= time)


def _change(before: Scenario, after: Scenario, time: Number) -> Number:
    return difference(total(_forest(after, time)), total(_forest(before, time)))


def _leaves_a_trace(before: Scenario, after: Scenario) -> bool:
    now = max(edge.time for edge in after.edges)
    return _forest(before, now) != _forest(after, now)


def _solutions(start: Scenario, rng: Random) -> Iterator[tuple[ops.AddEdge, Number]]:
    times = sorted(edge.time for edge in start.edges)[4:-1]
    pairs = list(combinations(start.vertices, 2))
    for _ in range(40):
        edge = ops.AddEdge(*rng.choice(pairs), rng.randint(1, 9), rng.choice(times))
        change = _change(start, start.then(edge), edge.time)
        if change <= -2 and not _leaves_a_trace(start, start.then(edge)):
            yield edge, change


def _pose(seed: int) -> Puzzle:
    rng = Random(seed)
    starts = (random_graph(6, 9, rng.randrange(10**6)) for _ in count())
    start, edge, change = next((s, *found) for s in starts for found in _solutions(s, rng))

    def judge(before: Scenario, after: Scenario) -> Verdict:
        made = _change(before, after, edge.time)
        verdict = f"At time {edge.time} the weight changes by {signed(made)}."
        if _leaves_a_trace(before, after):
            return False, f"{verdict} {_TRACE}"
        return made == change, f"{verdict} The present is as it was."

    task = (
        f"Add one edge in the past, so that the forest of time {edge.time} gets lighter by exactly "
        f"{-change}, while the forest of the present keeps the very same edges."
    )
    return Puzzle(task, start, 1, judge, [edge], {"show": "record", "t": str(edge.time)})


def _fleeting(before: Scenario, after: Scenario) -> Verdict:
    if len(after.edges) == len(before.edges):
        return False, "That adds no edge."
    time = after.edges[-1].time
    if _leaves_a_trace(before, after):
        return False, _TRACE
    if _forest(before, time) == _forest(after, time):
        return False, "That edge never enters the forest."
    return True, "It enters the forest, and later edges push it out again."


CHALLENGE = Challenge(
    "retroactivity",
    "Add one edge that changes a forest of the past, and leaves no trace in the present.",
    (ops.AddEdge,),
    _pose,
)
GOALS = {"fleeting": _fleeting}
