"""The lesson's challenge, and how an attempt is judged."""

from ...forests.splay_forest import SplayForest
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.forests.splay_stage import SplayStage
from ..challenge import Challenge, Puzzle, Verdict, prepared
from .operations import perform


def _judge(start: Scenario, attempt: Scenario) -> Verdict:
    stage = SplayStage("", SplayForest(), float)
    for index in range(len(attempt.operations)):
        perform(attempt, stage, index)
    depth, _ = stage.shape(stage.snapshot())
    return depth <= 4, f"The depth is {depth}."


_TASK = "This tree is a path of depth 11. With at most three splays, bring its depth down to 4."


def _pose(seed: int) -> Puzzle:
    return Puzzle(_TASK, prepared("splay_path"), 3, _judge)


CHALLENGE = Challenge("splay", _TASK, (ops.Access,), _pose)
