"""Questions about pairs that a picture does not mark, so that the student must find the path."""

import random
from collections.abc import Callable, Sequence
from typing import Any

from ..film.question import Question, yes_or_no
from ..scenario.model import Scenario
from ..scenario.values import Number, show_time

_TRIES = 16
_NEVER = "No path ever joins {a} and {b}."
_IN_TIME = (
    "The latest time on the forest’s path from {a} to {b} is {since}, which is not after {when}."
)
_TOO_LATE = (
    "The latest time on the forest’s path from {a} to {b} is {since}, which is after {when}."
)
_NO_PATH = "That would need a path from {a} to {b}, but they lie in different trees at every time."
_NONE_MISSING = "That would need an edge between {a} and {b} to come after {when}, and none does."
_ONE_MISSING = "That would need the whole path by time {when}, but one edge waits until {since}."


def about_a_pair(
    scenario: Scenario,
    marked: Sequence[str],
    t: Number,
    joined: Callable[[str, str, Number], bool],
    latest: Callable[[str, str], Any],
    together: str,
) -> Question | None:
    """Ask whether two vertices are `together` at time t, over a picture of that time.

    The structure gives the answer through `joined`, and the reason through `latest`: the latest
    edge on a path, or `None` if there is no path. There is a question only if pairs turn up for
    both answers, and then each is as likely as the other. So the time does not give it away.
    """
    vertices, when = scenario.vertices, show_time(t, scenario.clock)
    if len(vertices) < 2:
        return None
    rng = random.Random(f"{when} {scenario.operations[-4:]}")
    pairs: dict[bool, list[str]] = {}
    for _ in range(_TRIES):
        pair = rng.sample(vertices, 2)
        if len(pairs) < 2 and set(pair) != set(marked):
            pairs.setdefault(joined(pair[0], pair[1], t), pair)
    if len(pairs) < 2:
        return None
    answer = rng.random() < 0.5
    a, b = pairs[answer]
    edge = latest(a, b)
    since = None if edge is None else show_time(edge.time, scenario.clock)
    reasons = (_IN_TIME, _NONE_MISSING) if answer else (_TOO_LATE, _ONE_MISSING)
    if edge is None:
        reasons = _NEVER, _NO_PATH
    why, why_not = (reason.format(a=a, b=b, since=since, when=when) for reason in reasons)
    return yes_or_no(
        f"Are {a} and {b} {together} at time {when}?",
        answer,
        why,
        kind="pair-together",
        about={"a": a, "b": b, "time": when, "since": since},
        why_not=why_not,
    )
