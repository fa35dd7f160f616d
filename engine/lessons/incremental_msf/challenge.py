"""The lesson's challenge, and how an attempt is judged."""

import math

from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.graphs.history import History
from ..challenge import Challenge, Puzzle, Verdict, prepared


def _judge(start: Scenario, attempt: Scenario) -> Verdict:
    history = History(attempt)
    msf, edge = history.load(len(history.edges)), history.edges[-1]
    if edge not in msf.get_msf(edge.time):
        return False, "Your edge never enters the forest."
    stays = edge in msf.get_msf(math.inf)
    return not stays, f"Your edge enters, and {'stays to the end' if stays else 'is pushed out'}."


_TASK = "Add one edge that enters the forest, and is pushed out again by a later edge."


def _pose(seed: int) -> Puzzle:
    return Puzzle(_TASK, prepared("villages"), 1, _judge)


CHALLENGE = Challenge("incremental_msf", _TASK, (ops.AddEdge,), _pose)
