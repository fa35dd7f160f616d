"""The lesson's challenge, and how an attempt is judged."""

import math

from ...forests.exact import difference
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.graphs.history import weight_at
from ...scenes.words import signed
from ..challenge import Challenge, Puzzle, Verdict, prepared


def _judge(start: Scenario, attempt: Scenario) -> Verdict:
    then, now = (difference(weight_at(attempt, t), weight_at(start, t)) for t in (10, math.inf))
    return bool(then) and not now, f"The changes: {signed(then)} at time 10, {signed(now)} today."


_TASK = "Click one edge and cancel it, so that the weight changes at time 10, but not today."


def _pose(seed: int) -> Puzzle:
    return Puzzle(_TASK, prepared("villages"), 1, _judge, view={"t": "10"})


CHALLENGE = Challenge("full_retroactivity", _TASK, (ops.CancelEdge,), _pose)
