"""The lesson's challenge: to choose a block of queries that ends on a given answer."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations
from random import Random

from ...msf.edge import Edge
from ...msf.kruskal import kruskal, total
from ...msf.offline import offline_additions
from ...scenario import operations as ops
from ...scenario.generators import random_offline
from ...scenario.model import Scenario
from ...scenario.values import Number
from ...scenes.words import number
from ..challenge import Challenge, Puzzle, Verdict, prepared
from .run import links

_BLOCK, _TRIES = 3, 400
_VIEW = {"part": "additions"}


def last_answer(scenario: Scenario) -> Number:
    """The weight of the forest after the last addition. There must be one."""
    return offline_additions(links(scenario, ops.BaseEdge), links(scenario, ops.Addition))[-1]


def _judge(wanted: Number, start: Scenario, attempt: Scenario) -> Verdict:
    if len(attempt.vertices) > len(start.vertices):
        return False, "Use only the vertices that the graph came with."
    answer = last_answer(attempt)
    return answer == wanted, f"The last answer is {number(answer)}."


def _judge_block(wanted: Number, start: Scenario, attempt: Scenario) -> Verdict:
    joined, added = _joined(start), links(attempt, ops.Addition)[len(links(start, ops.Addition)) :]
    for u, v, weight in added:
        if weight != 1:
            return False, f"{u}–{v} weighs {number(weight)}, and each new edge must weigh 1."
        if u == v or frozenset((u, v)) in joined:
            return False, f"{u}–{v} does not join two vertices that had no edge between them."
        joined.add(frozenset((u, v)))
    solved, verdict = _judge(wanted, start, attempt)
    if len(added) < _BLOCK:
        return False, f"{verdict} The block has {len(added)} of its {_BLOCK} edges."
    return solved, verdict


def _joined(scenario: Scenario) -> set[frozenset[object]]:
    return {frozenset((u, v)) for u, v, _ in links(scenario, ops.Link)}


def _pose(seed: int) -> Puzzle:
    if not seed:
        task = "Add one query edge, between two of these vertices, whose answer is exactly 25."
        solution = [ops.Addition("A", "J", 1)]
        return Puzzle(task, prepared("offline_blocks"), 1, partial(_judge, 25), solution, _VIEW)
    whole, rng = random_offline(10, 2 * _BLOCK, seed), Random(seed)
    kept = tuple(op for op in whole.operations if isinstance(op, ops.Link))
    start = replace(whole, operations=kept, given=len(kept))
    forest = kruskal(Edge(*row, 0, i) for i, row in enumerate(links(start, ops.Link)))
    joined = _joined(start)
    free = [pair for pair in combinations(start.vertices, 2) if frozenset(pair) not in joined]
    blocks = defaultdict[Number, list[Sequence[tuple[str, str]]]](list)
    for _ in range(_TRIES):
        pairs = rng.sample(free, _BLOCK)
        blocks[total(kruskal([*forest, *(Edge(u, v, 1) for u, v in pairs)]))].append(pairs)
    wanted = min(blocks, key=lambda answer: (len(blocks[answer]), answer))  # luck seldom finds it
    task = (
        f"Add a block of {_BLOCK} query edges of weight 1, each between two of these vertices that "
        f"have no edge between them yet, so that the last answer is exactly {number(wanted)}."
    )
    solution = [ops.Addition(u, v, 1) for u, v in blocks[wanted][0]]
    view = _VIEW | {"op": str(len(kept))}
    return Puzzle(task, start, _BLOCK, partial(_judge_block, wanted), solution, view)


CHALLENGE = Challenge(
    "offline", "Add query edges so that the last answer is a given number.", (ops.Addition,), _pose
)
