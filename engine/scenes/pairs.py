"""Questions about pairs that a picture does not mark, so that the student must find the path."""

import random
from collections.abc import Callable, Sequence
from typing import Any

from ..film.question import Question, yes_or_no
from ..scenario.model import Scenario
from ..scenario.values import Number, show_time

_TRIES = 12


def about_a_pair(
    scenario: Scenario,
    marked: Sequence[str],
    t: Number,
    joined: Callable[[str, str, Number], bool],
    latest: Callable[[str, str], Any],
    together: str,
) -> Question | None:
    """Ask whether two vertices are `together` at time t. Yes and no are about equally likely.

    The structure gives the answer through `joined`, and the reason through `latest`: the latest
    edge on a path, or `None` if there is no path.
    """
    vertices, when = scenario.vertices, show_time(t, scenario.clock)
    if len(vertices) < 2:
        return None
    rng = random.Random(when)
    wanted = rng.random() < 0.5
    pairs = [rng.sample(vertices, 2) for _ in range(_TRIES)]
    pairs = [pair for pair in pairs if set(pair) != set(marked)] or pairs
    a, b = next(((a, b) for a, b in pairs if joined(a, b, t) == wanted and latest(a, b)), pairs[-1])
    answer, why = joined(a, b, t), f"No path ever joins {a} and {b}."
    if edge := latest(a, b):
        why = (
            f"The latest time on the forest’s path from {a} to {b} is "
            f"{show_time(edge.time, scenario.clock)}, which is {'not ' * answer}after {when}."
        )
    lead = "Take another pair. " * bool(marked)
    return yes_or_no(f"{lead}Are {a} and {b} {together} at time {when}?", answer, why)
