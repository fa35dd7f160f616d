"""The lesson's challenge, and how an attempt is judged."""

from ...retro.reductions import REDUCTIONS
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ..challenge import Challenge, Puzzle, Verdict, prepared
from .entries import entries


def _judge(start: Scenario, attempt: Scenario) -> Verdict:
    (matrix, vectors), reduction = entries(attempt), REDUCTIONS["connectivity"]()
    reduction.load(matrix)
    first, second = ("".join(map(str, reduction.multiply(vector))) for vector in vectors[:2])
    return (first, second) == ("1010", "0101"), f"Mv₁ is {first}, and Mv₂ is {second}."


_TASK = "Flip entries of M alone, until Mv₁ is 1010 and Mv₂ is 0101. Step on to see the vectors."


def _pose(seed: int) -> Puzzle:
    return Puzzle(_TASK, prepared("matrix_four"), 40, _judge)


CHALLENGE = Challenge("lower_bounds", _TASK, (ops.FlipEntry,), _pose)
