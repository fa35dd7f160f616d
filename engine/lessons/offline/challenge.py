"""The lesson's challenge, and how an attempt is judged."""

from collections.abc import Iterable

from ...msf.offline import Row, offline_additions
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenes.words import number
from ..challenge import Challenge, Puzzle, Verdict, prepared


def _rows(operations: Iterable[ops.Operation], kind: type[ops.Link]) -> list[Row]:
    return [(op.u, op.v, op.weight) for op in operations if isinstance(op, kind)]


def _judge(start: Scenario, attempt: Scenario) -> Verdict:
    base, added = (_rows(attempt.operations, kind) for kind in (ops.BaseEdge, ops.Addition))
    answer = offline_additions(base, added)[-1]
    return answer == 25, f"The last answer is {number(answer)}."


_TASK = "Add one query edge whose answer is exactly 25."


def _pose(seed: int) -> Puzzle:
    return Puzzle(_TASK, prepared("offline_blocks"), 1, _judge, view={"part": "additions"})


CHALLENGE = Challenge("offline", _TASK, (ops.Addition,), _pose)
