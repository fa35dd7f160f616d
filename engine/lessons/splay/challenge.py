"""The lesson's challenge, and how an attempt is judged."""

from ...forests.splay_forest import SplayForest
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.forests.splay_stage import SplayStage
from ..challenge import Challenge, Verdict
from .operations import perform


def _judge(start: Scenario, attempt: Scenario) -> Verdict:
    stage = SplayStage("", SplayForest(), float)
    for index in range(len(attempt.operations)):
        perform(attempt, stage, index)
    depth, _ = stage.shape(stage.snapshot())
    return depth <= 4, f"The depth is {depth}."


CHALLENGE = Challenge(
    id="splay",
    task="This tree is a path of depth 11. With at most three splays, bring its depth down to 4.",
    example="splay_path",
    allowed=(ops.Access,),
    most=3,
    judge=_judge,
)
