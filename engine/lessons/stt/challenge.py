"""The lesson's challenge, and how an attempt is judged."""

from ...forests.stt.forest import STTForest
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.forests.operations import replayed
from ..challenge import Challenge, Puzzle, Verdict, prepared


def _judge(start: Scenario, attempt: Scenario) -> Verdict:
    forest = replayed(start, STTForest())
    for op in attempt.operations[start.given :]:
        if isinstance(op, ops.Rotate) and forest.can_rotate(op.v):
            forest.rotate(op.v)
    above = forest.parent("K")
    return above is None, "K is the root." if above is None else f"K is below {above}."


_TASK = "Bring K to the root by clicking nodes, with legal rotations only."


def _pose(seed: int) -> Puzzle:
    return Puzzle(_TASK, prepared("stt_tour"), 30, _judge)


CHALLENGE = Challenge("stt", _TASK, (ops.Rotate,), _pose)
