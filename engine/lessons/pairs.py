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
    latest: Callable[[str, str], Any],
    together: str,
) -> Question | None:
    """Ask whether two vertices are `together` at time t. Yes and no are about equally likely.

    `latest` is the structure's own query for the latest edge on a path, or `None` if there is none.
    """
    vertices, when = scenario.vertices, show_time(t, scenario.clock)
    rng, question = random.Random(when), None
    wanted = rng.random() < 0.5
    for _ in range(_TRIES * (len(vertices) > 1)):
        a, b = rng.sample(vertices, 2)
        if {a, b} == set(marked) and len(vertices) > 2:
            continue
        edge, why = latest(a, b), f"No path ever joins {a} and {b}."
        answer = edge is not None and edge.time <= t
        if edge is not None:
            why = (
                f"The latest time on the forest’s path from {a} to {b} is "
                f"{show_time(edge.time, scenario.clock)}, which is {'not ' * answer}after {when}."
            )
        lead = "Take another pair. " * bool(marked)
        question = yes_or_no(f"{lead}Are {a} and {b} {together} at time {when}?", answer, why)
        if answer == wanted and edge is not None:
            break
    return question
