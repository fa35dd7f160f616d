"""The lesson's challenge, and how an attempt is judged."""

from ...film.typeset import listing
from ...forests.link_cut import RootedLinkCutForest
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.forests.operations import replayed
from ..challenge import Challenge, Verdict

_WANTED = (["B", "D", "G", "L"], ["C", "F", "J"])


def _judge(start: Scenario, attempt: Scenario) -> Verdict:
    paths = replayed(attempt, RootedLinkCutForest()).sequences()
    shown = listing(("–".join(path) for path in paths if len(path) > 1), 8)
    return all(path in paths for path in _WANTED), f"The longer paths are now {shown}."


CHALLENGE = Challenge(
    id="link_cut",
    task="With at most three accesses, make B–D–G–L one whole preferred path and C–F–J another.",
    example="link_cut_thesis",
    allowed=(ops.Access,),
    most=3,
    judge=_judge,
)
