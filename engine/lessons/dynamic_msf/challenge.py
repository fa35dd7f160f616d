"""The lesson's challenge, and how an attempt is judged."""

from ...forests.exact import difference
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.graphs.history import weight_at
from ...scenes.words import signed
from ..challenge import Challenge, Puzzle, Verdict, prepared


def _judge(start: Scenario, attempt: Scenario) -> Verdict:
    change = difference(weight_at(attempt), weight_at(start))
    return change >= 7, f"The forest’s weight changes by {signed(change)}."


_TASK = "Click one edge and delete it, so that the forest gets heavier by 7 or more."


def _pose(seed: int) -> Puzzle:
    return Puzzle(_TASK, prepared("villages"), 1, _judge)


CHALLENGE = Challenge("dynamic_msf", _TASK, (ops.CancelEdge,), _pose)
