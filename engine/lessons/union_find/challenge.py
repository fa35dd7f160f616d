"""The lesson's challenge, and how an attempt is judged."""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import combinations
from random import Random

from ...film.typeset import count
from ...forests.exact import Number
from ...retro.union_find import RetroactiveUnionFind
from ...scenario import operations as ops
from ...scenario.generators import random_unions
from ...scenario.model import Scenario
from ...scenes.words import number
from ..challenge import Challenge, Puzzle, Verdict, prepared
from .operations import meeting, played

_Times = Mapping[tuple[str, str], Number | None]
_SUMMARY = "Change the past, so that three pairs of elements meet at exactly the times given."
_TASK = (
    "Delete at most {changes}, and make at most {changes}, with no new element. These pairs "
    "must meet at exactly these times: {goals}. You may ask “Same set?” as you go."
)
_MOST_OPERATIONS = 60


def _judge(goals: _Times, changes: int, start: Scenario, attempt: Scenario) -> Verdict:
    moves = [type(op) for op in attempt.operations[start.given :]]
    deleted, made = moves.count(ops.DeleteUnion), moves.count(ops.CreateUnion)
    if attempt.vertices != start.vertices:
        return False, "New elements are not allowed here. Undo, or start again."
    if max(deleted, made) > changes:
        return False, "That is one change too many. Undo, or start again."
    sets = played(attempt)
    for (a, b), wanted in goals.items():
        if (time := meeting(sets, a, b)) is None:
            return False, f"{a} and {b} are never together."
        if time != wanted:
            return False, f"{a} and {b} are together from time {number(time)} on."
    return True, "Each pair meets at its time."


def _puzzle(
    start: Scenario, pairs: Sequence[tuple[str, str]], solution: Sequence[ops.Operation]
) -> Puzzle:
    """The times to reach are those that `solution` gives."""
    sets, changes = _after(start, solution), len(solution) // 2
    goals = {pair: meeting(sets, *pair) for pair in pairs}
    listed = "; ".join(f"{a} and {b} at {time}" for (a, b), time in goals.items())
    task = _TASK.format(changes=count(changes, "union"), goals=listed)
    return Puzzle(task, start, _MOST_OPERATIONS, partial(_judge, goals, changes), solution)


def _after(start: Scenario, moves: Sequence[ops.Operation]) -> RetroactiveUnionFind:
    for move in moves:
        start = start.then(move)
    return played(start)


def _pose(seed: int) -> Puzzle:
    if not seed:
        deletions = ops.DeleteUnion(16), ops.DeleteUnion(13)
        solution = *deletions, ops.CreateUnion("J", "H", 1), ops.CreateUnion("E", "H", 9)
        pairs = [("E", "J"), ("I", "J"), ("A", "E")]
        return _puzzle(prepared("union_find_islands"), pairs, solution)
    rng = Random(f"union_find {seed}")
    while True:
        if puzzle := _one_swap(random_unions(12, rng.randrange(10**6)), rng):
            return puzzle


def _one_swap(start: Scenario, rng: Random) -> Puzzle | None:
    """Three pairs whose times all change, to three different ones, when one union gives way.

    The new union joins none of the pairs, and no element is in two of them.
    """
    before = played(start)
    made = [op for op in start.operations if isinstance(op, ops.CreateUnion)]
    for old in rng.sample(made, len(made)):
        deletion, new = ops.DeleteUnion(old.time), rng.sample(start.vertices, 2)
        if meeting(_after(start, [deletion]), *new) is not None:
            continue
        t = rng.choice(sorted(set(range(1, 16)) - {op.time for op in made}))
        solution = deletion, ops.CreateUnion(new[0], new[1], t)
        after, pairs = _after(start, solution), dict[Number | None, tuple[str, str]]()
        for a, b in combinations(rng.sample(start.vertices, len(start.vertices)), 2):
            time, used = meeting(after, a, b), {v for pair in pairs.values() for v in pair}
            if time != meeting(before, a, b) and {a, b} != set(new) and used.isdisjoint((a, b)):
                pairs.setdefault(time, (a, b))
        if t in pairs and len(pairs) >= 3:
            chosen = [pairs.pop(t), *list(pairs.values())[:2]]
            return _puzzle(start, sorted(chosen), solution)
    return None


CHALLENGE = Challenge(
    "union_find", _SUMMARY, (ops.CreateUnion, ops.DeleteUnion, ops.Connected), _pose
)
