"""The lesson's challenge, and how an attempt is judged."""

from ...film.typeset import count
from ...retro.lifespans import LifespanGraph
from ...retro.scapegoat import EdgeStore, Rebalanced
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.graphs.history import History
from ...trace import Event
from ..challenge import Challenge, Puzzle, Verdict, prepared
from .replay import build, perform


def _judge(start: Scenario, attempt: Scenario) -> Verdict:
    changes, given = History(attempt).changes(), len(History(start).changes())
    graph, log = build(LifespanGraph[EdgeStore], changes[:given]), list[Event]()
    graph.tree.tracer = log.append
    for change in changes[given:]:
        perform(graph, *change)
    largest = max((sum(e.sizes) for e in log if isinstance(e, Rebalanced)), default=0)
    return largest >= 7, f"The largest rebuild so far has {count(largest, 'leaf', 'leaves')}."


_TASK = "With at most two insertions, set off a rebuild of 7 leaves or more."


def _pose(seed: int) -> Puzzle:
    return Puzzle(_TASK, prepared("ferries"), 2, _judge)


CHALLENGE = Challenge("lifespans", _TASK, (ops.AddEdge,), _pose)
