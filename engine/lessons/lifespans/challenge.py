"""The lesson's challenge and the guide's goal, and how an attempt is judged."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from itertools import combinations_with_replacement, pairwise
from math import comb
from typing import NamedTuple

from ...film.typeset import count
from ...msf.edge import Edge
from ...retro.lifespans import LifespanGraph
from ...retro.scapegoat import EdgeStore, Rebalanced
from ...scenario import operations as ops
from ...scenario.generators import random_history
from ...scenario.model import Scenario
from ...scenes.graphs.history import History
from ...trace import Event
from ..challenge import Challenge, Puzzle, Verdict, prepared
from .replay import Change, build, perform

_RARE = 0.025
"""The share of all pairs of times that may solve a puzzle."""


class _Outcome(NamedTuple):
    """How many `rebuilds` there are, the `leaves` of the largest, and the new edges' `copies`."""

    rebuilds: int
    leaves: int
    copies: int


def _outcome(given: Sequence[Change], moves: Sequence[Change]) -> _Outcome:
    graph, log = build(LifespanGraph[EdgeStore], given), list[Event]()
    graph.tree.tracer = log.append
    for change in moves:
        perform(graph, *change)
    sizes = [sum(e.sizes) for e in log if isinstance(e, Rebalanced) and e.done]
    nodes = graph.tree.root.walk()
    copies = sum(edge.arrival in node.edges for node in nodes for _, edge in moves)
    return _Outcome(len(sizes), max(sizes, default=0), copies)


def _outcome_of(start: Scenario, attempt: Scenario) -> _Outcome:
    given = History(start).changes()
    return _outcome(given, History(attempt).changes()[len(given) :])


def sets_off_a_rebuild(start: Scenario, attempt: Scenario) -> Verdict:
    """The guide's goal."""
    if leaves := _outcome_of(start, attempt).leaves:
        return True, f"A subtree of {leaves} leaves was rebuilt."
    return False, "After that, no child has more than twice the leaves of its sibling."


def _judge(goal: _Outcome, start: Scenario, attempt: Scenario) -> Verdict:
    new = attempt.edges[len(start.edges) :]
    if any(e.u == e.v or not {e.u, e.v} <= set(start.vertices) for e in new):
        return False, "Each edge must join two different vertices of the given graph. Undo it."
    if len(new) < 2:
        return False, "That is one edge. Now add the second."
    if new[1].time <= new[0].time:
        return False, "The second edge must have a later time than the first. Undo it."
    got = _outcome_of(start, attempt)
    stored = f"Your edges are stored {count(got.copies, 'time')} in all."
    if not got.leaves:
        return False, f"Nothing was rebuilt. {stored}"
    rebuilds = count(got.rebuilds, "rebuild")
    return got == goal, f"That set off {rebuilds}, of at most {got.leaves} leaves. {stored}"


def _rare_solution(start: Scenario) -> list[ops.AddEdge]:
    """Two edges with a large rebuild, and with an outcome that few other pairs of times have."""
    given, (u, v, w) = History(start).changes(), start.vertices[:3]
    times = sorted(map(int, {*(e.time for e in start.edges), *start.fates.ends.values()}))
    widths = {t: then - t for t, then in pairwise([times[0] - 2, *times, times[-1] + 3])}
    pairs, chances = dict[_Outcome, list[ops.AddEdge]](), Counter[_Outcome]()
    for first, second in combinations_with_replacement(widths, 2):
        ways = comb(widths[first], 2) if first == second else widths[first] * widths[second]
        if not ways:
            continue
        moves = [ops.AddEdge(u, v, 1, first), ops.AddEdge(v, w, 1, max(second, first + 1))]
        numbered = enumerate(moves, len(start.edges))
        got = _outcome(given, [(op, Edge(op.u, op.v, 1, op.time, i)) for i, op in numbered])
        pairs.setdefault(got, moves)
        chances[got] += ways
    rare = _RARE * chances.total()
    rebuilding = [got for got in pairs if got.leaves]
    return pairs[min(rebuilding, key=lambda o: (max(rare, chances[o]), -o.leaves, chances[o]))]


def _pose(seed: int) -> Puzzle:
    if seed:
        start = random_history(6, 9, seed, "deleted")
        solution = _rare_solution(start)
    else:
        start = prepared("ferries")
        solution = prepared("ferries_rebuild", len(start.operations) + 2).edges[-2:]
    goal = _outcome_of(start, start.then(solution[0]).then(solution[1]))
    task = (
        "Add two edges, each between two different vertices of this graph, and the second at a "
        f"later time. They must set off {count(goal.rebuilds, 'rebuild')}, with {goal.leaves} "
        f"leaves in the largest, and end up stored exactly {goal.copies} times in all."
    )
    return Puzzle(task, start, 2, partial(_judge, goal), solution)


CHALLENGE = Challenge(
    "lifespans", "Time two insertions so that they set off given rebuilds.", (ops.AddEdge,), _pose
)
