"""Questions about pairs that a picture does not mark, so that the student must find the path."""

import random
from collections.abc import Callable, Sequence
from typing import Any

from ..film.question import Question, yes_or_no
from ..scenario.model import Scenario
from ..scenario.values import Number, show_time

_TRIES = 12
_NEVER = "No path ever joins {a} and {b}."
_IN_TIME = (
    "The latest time on the forest’s path from {a} to {b} is {since}, which is not after {when}."
)
_TOO_LATE = (
    "The latest time on the forest’s path from {a} to {b} is {since}, which is after {when}."
)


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
    answer, edge = joined(a, b, t), latest(a, b)
    since = None if edge is None else show_time(edge.time, scenario.clock)
    why = _IN_TIME if answer else _TOO_LATE
    if edge is None:
        why = _NEVER
    prompt = f"Are {a} and {b} {together} at time {when}?"
    if marked and {a, b} != set(marked):
        prompt = f"Take another pair. {prompt}"
    return yes_or_no(
        prompt,
        answer,
        why.format(a=a, b=b, since=since, when=when),
        kind="pair-together",
        about={"a": a, "b": b, "time": when, "since": since},
    )
