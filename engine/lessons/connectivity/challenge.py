"""The lesson's challenge, and how an attempt is judged."""

from ...retro.connectivity import RetroactiveConnectivity
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.graphs.history import History
from ...scenes.words import number
from ..challenge import Challenge, Verdict


def _judge(start: Scenario, attempt: Scenario) -> Verdict:
    graph = RetroactiveConnectivity()
    for edge in History(attempt).edges:
        graph.add_edge(edge.u, edge.v, edge.time)
    if latest := graph.joining_edge("A", "J"):
        return latest.time > 24, f"A and J are connected from time {number(latest.time)} on."
    return False, "A and J are never connected."


CHALLENGE = Challenge(
    id="connectivity",
    task="Cancel one edge so that A and J still get connected, but only after time 24.",
    example="villages",
    allowed=(ops.CancelEdge,),
    most=1,
    judge=_judge,
    view={"u": "A", "v": "J"},
)
