"""The lesson's challenge, and how an attempt is judged."""

from ...retro.connectivity import RetroactiveConnectivity
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.graphs.history import History
from ...scenes.words import number
from ..challenge import Challenge, Puzzle, Verdict, prepared


def _judge(start: Scenario, attempt: Scenario) -> Verdict:
    graph = RetroactiveConnectivity()
    for edge in History(attempt).edges:
        graph.add_edge(edge.u, edge.v, edge.time)
    if latest := graph.joining_edge("A", "J"):
        return latest.time > 24, f"A and J are connected from time {number(latest.time)} on."
    return False, "A and J are never connected."


_TASK = "Cancel one edge so that A and J still get connected, but only after time 24."


def _pose(seed: int) -> Puzzle:
    return Puzzle(_TASK, prepared("villages"), 1, _judge, view={"u": "A", "v": "J"})


CHALLENGE = Challenge("connectivity", _TASK, (ops.CancelEdge,), _pose)
