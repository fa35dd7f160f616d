"""The lesson's challenge, and how an attempt is judged."""

from ...retro.union_find import RetroactiveUnionFind
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.words import number
from ..challenge import Challenge, Puzzle, Verdict, prepared
from .operations import perform


def _judge(start: Scenario, attempt: Scenario) -> Verdict:
    sets = RetroactiveUnionFind()
    for op in attempt.operations:
        perform(sets, op, attempt.clock)
    if latest := sets.latest_union("E", "J"):
        return latest.time == 9, f"E and J are together from time {number(latest.time)} on."
    return False, "E and J are never together."


_TASK = "Ask about E and J. Then delete and make unions, so that they meet at exactly time 9."


def _pose(seed: int) -> Puzzle:
    return Puzzle(_TASK, prepared("union_find_islands"), 12, _judge)


CHALLENGE = Challenge("union_find", _TASK, (ops.CreateUnion, ops.DeleteUnion, ops.Connected), _pose)
