"""The lesson's challenge, and how an attempt is judged."""

from dataclasses import replace
from functools import partial

from ...scenario import operations as ops
from ...scenario.model import Scenario
from ..challenge import Challenge, Puzzle, Verdict, prepared
from .task import deep_trees
from .trees import Run

_SUMMARY = "Bring a node to the root in as few rotations as possible, and try no forbidden one."
_TASK = (
    "Bring {v} to the root in {most} rotations, which is the fewest possible. Click a node to "
    "rotate it. One forbidden rotation ends the attempt."
)
_WARM_UP = (
    "Warm-up: bring {v} to the root in at most {most} clicks. A click on a node rotates it, and "
    "one that is refused still counts."
)


def _judge(v: str, strict: bool, start: Scenario, attempt: Scenario) -> Verdict:
    forest = Run(start).forest
    for op in attempt.operations[start.given :]:
        if isinstance(op, ops.Rotate):
            if forest.can_rotate(op.v):
                forest.rotate(op.v)
            elif strict:
                return False, f"The rotation at {op.v} was not legal. Start again."
    above = forest.parent(v)
    return above is None, f"{v} is the root." if above is None else f"{v} is below {above}."


def _shortest(start: Scenario, v: str) -> list[ops.Rotate]:
    """No rotation lifts v by more than a level, and each of move-to-root's lifts it by one."""
    forest, moves = Run(start).forest, []
    while (p := forest.parent(v)) is not None:
        moves.append(ops.Rotate(v if forest.can_rotate(v) else str(p)))
        forest.rotate(moves[-1].v)
    return moves


def _pose(seed: int) -> Puzzle:
    """Saved attempts at puzzle 0 count as solved with two refusals, so it leaves room for them."""
    if not seed:
        start = prepared("stt_tour")
        moves = _shortest(start, "K")
        most = len(moves) + 2
        task = _WARM_UP.format(v="K", most=most)
        return Puzzle(task, start, most, partial(_judge, "K", False), moves)
    for start, _, v in deep_trees(-seed):
        moves = _shortest(start, v)
        if sum(move.v != v for move in moves) >= 2:  # the way is blocked
            break
    start = replace(start, setup=len(start.operations), given=len(start.operations))
    task = _TASK.format(v=v, most=len(moves))
    return Puzzle(task, start, len(moves), partial(_judge, v, True), moves)


CHALLENGE = Challenge("stt", _SUMMARY, (ops.Rotate,), _pose)
