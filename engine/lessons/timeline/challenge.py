"""The lesson's challenge, and how an attempt is judged."""

from ...forests.exact import difference
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.graphs.history import weight_at
from ...scenes.words import signed
from ..challenge import Challenge, Puzzle, Verdict, prepared


def _judge(start: Scenario, attempt: Scenario) -> Verdict:
    if attempt.edges[-1].time >= max(edge.time for edge in start.edges):
        return False, "That edge is not in the past: it comes last."
    change = difference(weight_at(attempt), weight_at(start))
    return change in (5, -5), f"Today’s forest changes by {signed(change)}."


_TASK = "Add one edge in the past that changes the weight of today’s forest by exactly 5."


def _pose(seed: int) -> Puzzle:
    return Puzzle(_TASK, prepared("villages"), 1, _judge, view={"t": "30"})


CHALLENGE = Challenge("timeline", _TASK, (ops.AddEdge,), _pose)
