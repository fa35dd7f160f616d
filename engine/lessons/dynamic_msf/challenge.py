"""The lesson's challenge, and how an attempt is judged."""

from ...forests.exact import difference
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.graphs.history import weight_at
from ...scenes.words import signed
from ..challenge import Challenge, Verdict


def _judge(start: Scenario, attempt: Scenario) -> Verdict:
    change = difference(weight_at(attempt), weight_at(start))
    return change >= 7, f"The forest’s weight changes by {signed(change)}."


CHALLENGE = Challenge(
    id="dynamic_msf",
    task="Click one edge and delete it, so that the forest gets heavier by 7 or more.",
    example="villages",
    allowed=(ops.CancelEdge,),
    most=1,
    judge=_judge,
)
