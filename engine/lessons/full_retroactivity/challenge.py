"""The lesson's challenge, and how an attempt is judged."""

import math

from ...forests.exact import difference
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.graphs.history import weight_at
from ...scenes.words import signed
from ..challenge import Challenge, Verdict


def _judge(start: Scenario, attempt: Scenario) -> Verdict:
    then, now = (difference(weight_at(attempt, t), weight_at(start, t)) for t in (10, math.inf))
    return bool(then) and not now, f"The changes: {signed(then)} at time 10, {signed(now)} today."


CHALLENGE = Challenge(
    id="full_retroactivity",
    task="Click one edge and cancel it, so that the weight changes at time 10, but not today.",
    example="villages",
    allowed=(ops.CancelEdge,),
    most=1,
    judge=_judge,
    view={"t": "10"},
)
