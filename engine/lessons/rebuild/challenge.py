"""The lesson's challenge, and how an attempt is judged."""

from ...film.typeset import count
from ...retro.checkpoints import RebuildError
from ...retro.semi_retroactive import SemiRetroactiveMSF
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ..challenge import Challenge, Puzzle, Verdict, prepared


def _judge(start: Scenario, attempt: Scenario) -> Verdict:
    msf = SemiRetroactiveMSF()
    msf.checkpoints.shift = 1
    try:
        for edge in attempt.edges:
            msf.add_edge(edge.u, edge.v, edge.weight, edge.time)
    except RebuildError:
        return True, f"D₁ holds {msf.checkpoint_sizes()[1]} updates, but D′₂ may hold only 6."
    if missing := 9 - len(attempt.edges):
        return False, (
            f"With your edges, D₁ holds {msf.checkpoint_sizes()[1]}. The next rebuild is "
            f"{count(missing, 'edge')} away."
        )
    return False, "The shift by one worked: D₁ still fitted into D′₂."


_TASK = "Place five edges so that the next rebuild, with a shift by one, fails."


def _pose(seed: int) -> Puzzle:
    return Puzzle(_TASK, prepared("shortcut", 4), 5, _judge, view={"shift": "1"})


CHALLENGE = Challenge("rebuild", _TASK, (ops.AddEdge,), _pose)
