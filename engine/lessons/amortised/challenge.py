"""The challenge and the guide's goal: both use decrements to break the counter's bound."""

from itertools import product

from ...film.typeset import count
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ..challenge import Challenge, Puzzle, Verdict
from .runs import Run

_STARTS = [
    (value, most) for most in (8, 9, 10) for value in (13, 18, 22, 29, 35, 11, 42, 45, 50, 26, 37)
]


def _flips(value: int, moves: tuple[int, ...]) -> int:
    total = 0
    for move in moves:
        total += (value ^ (value + move)).bit_count()
        value += move
    return total


def _pose(seed: int) -> Puzzle:
    value, most = _STARTS[seed * 13 % len(_STARTS)]
    best = max(product((1, -1), repeat=most), key=lambda moves: _flips(value, moves))
    goal = _flips(value, best)

    def judge(start: Scenario, attempt: Scenario) -> Verdict:
        turns = Run(attempt, "counter").turns[len(start.operations) :]
        flips = sum(turn.cost for turn in turns)
        made = count(len(turns), "operation")
        return flips >= goal, f"With {made}, you have made {flips} of the {goal} flips."

    task = (
        f"The counter stands at {value}. Make it flip {goal} more bits, with at most {most} "
        "increments and decrements. No run of that length flips more."
    )
    start = Scenario("amortised", f"A counter at {value}", (ops.Increment(),) * value)
    solution = [ops.Increment() if move > 0 else ops.Decrement() for move in best]
    return Puzzle(task, start, most, judge, solution)


def _overdraws(before: Scenario, after: Scenario) -> Verdict:
    run = Run(after, "counter")
    if not run.turns or run.turns[-1].row < len(before.operations):
        return False, "That operation does not act on the counter."
    turn = run.turns[-1]
    return turn.amortised > run.charge, f"Its amortised cost is {turn.amortised}."


CHALLENGE = Challenge(
    "amortised",
    "Break the counter’s bound: with decrements, make it flip as many bits as it can.",
    (ops.Increment, ops.Decrement),
    _pose,
)
GOALS = {"overdraw": _overdraws}
