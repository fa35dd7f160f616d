"""The edits that the guide asks for."""

from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.words import number
from ..challenge import Verdict
from .operations import meeting, played


def _part(before: Scenario, after: Scenario) -> Verdict:
    sets = played(after)
    if meeting(sets, "A", "I") is not None:
        return False, "The path from A to I is still whole."
    if meeting(sets, "A", "G") is None:
        return False, "That union was on the path from A to G as well."
    return True, "A and I are never together, and A and G still meet."


def _bridge(before: Scenario, after: Scenario) -> Verdict:
    op, time = after.operations[-1], meeting(played(after), "A", "I")
    if not isinstance(op, ops.CreateUnion) or time is None:
        return False, "No path of unions joins A and I yet."
    if op.time != 1:
        return False, "Make the union at time 1."
    return time == 8, f"A and I are together from time {number(time)} on."


GOALS = {"part": _part, "bridge": _bridge}
