"""The lesson's challenge, and the edits that its guide asks for."""

import math
from functools import partial
from itertools import pairwise
from random import Random

from ...forests.exact import Number, difference
from ...scenario import operations as ops
from ...scenario.generators import random_graph
from ...scenario.model import Scenario
from ...scenes.graphs.history import History, weight_at
from ...scenes.graphs.proposals import SEEDS, Proposals, addition_of
from ...scenes.words import signed
from ..challenge import Challenge, Puzzle, Verdict, prepared

_GUIDES_TIME = 10


def _changes(before: Scenario, after: Scenario, t: Number) -> tuple[Number, Number]:
    """Of the forest's weight at time t, and today."""
    then, today = (difference(weight_at(after, s), weight_at(before, s)) for s in (t, math.inf))
    return then, today


def _report(t: Number, then: Number, today: Number) -> str:
    return f"At time {t} the weight changes by {signed(then)}, and today by {signed(today)}."


def _judge(t: Number, wanted: tuple[Number, Number], start: Scenario, attempt: Scenario) -> Verdict:
    edge = attempt.edges[-1]
    if not {edge.u, edge.v} <= set(start.vertices):
        return False, "Your edge must join two vertices of the graph as it was given."
    changes = _changes(start, attempt, t)
    return changes == wanted, _report(t, *changes)


def _puzzle(start: Scenario, t: Number, solution: ops.AddEdge) -> Puzzle:
    then, today = wanted = _changes(start, start.then(solution), t)
    task = (
        "Add one edge between two of these vertices. It must change the forest’s weight at time "
        f"{t} by exactly {signed(then)}, and today’s, after all the edges, by {signed(today)}."
    )
    return Puzzle(task, start, 1, partial(_judge, t, wanted), [solution], {"t": str(t)})


def _pose(seed: int) -> Puzzle:
    if not seed:
        return _puzzle(prepared("villages"), 10, ops.AddEdge("B", "D", 1, 8))
    rng = Random(seed)
    while True:
        history = History(random_graph(10, 18, rng.randrange(SEEDS)))
        start, proposals = history.scenario, Proposals(history, rng)
        for _ in range(6):
            t = rng.choice(history.by_time[7:12]).time
            solution = addition_of(proposals.edge(t, rng.randint(1, 6)))
            then, today = _changes(start, start.then(solution), t)
            if then < today < 0:  # so it replaces one edge then, and another today
                return _puzzle(start, t, solution)


def changes_only_the_past(before: Scenario, after: Scenario) -> Verdict:
    """The forest of time 10 gets lighter, and today's keeps its weight."""
    then, today = _changes(before, after, _GUIDES_TIME)
    return then < 0 == today, _report(_GUIDES_TIME, then, today)


def widens_the_longest_gap(before: Scenario, after: Scenario) -> Verdict:
    """The longest gap between checkpoints grows."""
    old, new = _longest_gap(before), _longest_gap(after)
    return new > old, f"The longest gap had {old} updates, and now has {new}."


def _longest_gap(scenario: Scenario) -> int:
    m = len(scenario.edges)
    return max(b - a for a, b in pairwise([*History(scenario).load(m).checkpoint_sizes(), m]))


CHALLENGE = Challenge(
    "timeline",
    "Add one edge in the past that changes two forests, an old one and today’s, by given amounts.",
    (ops.AddEdge,),
    _pose,
)
