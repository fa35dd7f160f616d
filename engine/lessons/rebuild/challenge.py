"""The lesson's challenge, and the edit that its guide asks for."""

from dataclasses import replace
from functools import partial
from random import Random

from ...film.typeset import count, listing, sub
from ...scenario import operations as ops
from ...scenario.generators import random_graph
from ...scenario.model import Scenario
from ...scenes.graphs.history import History
from ...scenes.words import checkpoint
from ..challenge import Challenge, Puzzle, Verdict, prepared
from .rows import Measured

_K, _PLACED = 4, 2


def _judge(k: int, wanted: int, start: Scenario, attempt: Scenario) -> Verdict:
    history = History(attempt)
    if missing := (k + 1) ** 2 - len(history.edges):
        sizes = history.load(len(history.edges)).checkpoint_sizes()[1:]
        return False, (
            f"From D₁ on, the checkpoints hold {listing(sizes)} updates. The rebuild is "
            f"{count(missing, 'edge')} away."
        )
    run = Measured(history, k)
    excess = {i: size - run.marks[i + 1] for i, size in enumerate(run.sizes)}
    over = {i: by for i, by in excess.items() if by > 0}
    verdicts = [
        f"{checkpoint(i)} holds {run.sizes[i]}, but {sub('D′', i + 1)} may hold only "
        f"{run.marks[i + 1]}."
        for i in over
    ]
    return over == {wanted: 1}, " ".join(verdicts) or "The shift by one worked: all of them fit."


def _puzzle(start: Scenario, k: int, wanted: int, solution: list[ops.AddEdge]) -> Puzzle:
    history, m = History(start), len(start.edges)
    ends = [history.by_time[size - 1].time for size in history.load(m).checkpoint_sizes()[1:]]
    task = (
        f"Add {count(len(solution), 'edge')}, so that a shift by one fails at the next rebuild, "
        f"but only just: {checkpoint(wanted)} must hold exactly one update too many, and every "
        "other checkpoint must fit. Only the times of your edges matter. From D₁ on, the "
        f"checkpoints end at times {listing(ends)}."
    )
    view = {"shift": "1", "insertion": str(m)}
    return Puzzle(task, start, len(solution), partial(_judge, k, wanted), solution, view)


def _pose(seed: int) -> Puzzle:
    if not seed:
        solution = [ops.AddEdge("A", "D", 1, time) for time in range(5)]
        return _puzzle(prepared("shortcut", 4), 2, 1, solution)
    rng = Random(seed)
    whole, wanted = random_graph(12, (_K + 1) ** 2, seed), rng.randint(1, 2)
    old = [replace(edge, time=10 * edge.time) for edge in whole.edges[: _K * _K]]
    times = sorted(edge.time for edge in old)
    # D_i has room for k + 1 + i new updates. One more goes into its last block, and the rest last.
    block = times[(wanted - 1) * _K : wanted * _K]
    chosen = [rng.choice(block) - rng.randint(1, 9) for _ in range(_K + 2 + wanted)]
    chosen += [times[-1] + 10] * (2 * _K + 1 - len(chosen))
    new = [replace(e, time=t) for e, t in zip(whole.edges[_K * _K :], chosen, strict=True)]
    start = replace(whole.cut_to(0), operations=(*old, *new[:_PLACED]))
    return _puzzle(start, _K, wanted, new[_PLACED:])


def shortens_a_top_up(before: Scenario, after: Scenario) -> Verdict:
    """The edge that sets off the rebuild at 16 reaches D_1."""
    if len(after.edges) == len(before.edges):
        return False, "That adds no edge."
    was = History(before).load(len(before.edges)).checkpoint_sizes()[1]
    run = Measured(History(after), 3)
    if run.sizes[1] == was:
        return False, "Your edge is later than all that D₁ holds, so D₁ does not take it."
    return True, f"D₁ holds {run.sizes[1]}, so as D′₃ it lacks only {len(run.top_ups[3])}."


CHALLENGE = Challenge(
    "rebuild",
    "Place edges in time so that a shift by one fails, at one given checkpoint and only just.",
    (ops.AddEdge,),
    _pose,
)
