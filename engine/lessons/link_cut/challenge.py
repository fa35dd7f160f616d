"""The lesson's challenge, and how an attempt is judged."""

from ...film.typeset import listing
from ...forests.link_cut import RootedLinkCutForest
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.forests.operations import replayed
from ..challenge import Challenge, Puzzle, Verdict, prepared

_WANTED = (["B", "D", "G", "L"], ["C", "F", "J"])


def _judge(start: Scenario, attempt: Scenario) -> Verdict:
    paths = replayed(attempt, RootedLinkCutForest()).sequences()
    shown = listing(("–".join(path) for path in paths if len(path) > 1), 8)
    return all(path in paths for path in _WANTED), f"The longer paths are now {shown}."


_TASK = "With at most three accesses, make B–D–G–L one whole preferred path and C–F–J another."


def _pose(seed: int) -> Puzzle:
    return Puzzle(_TASK, prepared("link_cut_thesis"), 3, _judge)


CHALLENGE = Challenge("link_cut", _TASK, (ops.Access,), _pose)
