"""Makes problem sets for a server that has many users."""

import threading
from collections.abc import Sequence

from ...lessons.catalog import LESSONS
from ...scenario.values import InputError
from ..worker import WorkerStoppedError, apart
from .choosing import problem_set
from .moodle import bank
from .sheet import key, sheet

MOST_FOR_ONE, MOST_FOR_EACH = 50, 10
"""Questions for one lesson, and for each of several. The player's dialog has the same limits."""

_turns = threading.Semaphore(2)


def downloads(slugs: Sequence[str], count: int, seed: int) -> dict[str, str]:
    """The sheet, the key and the bank. Another process makes them, two sets at a time."""
    most = MOST_FOR_ONE if len(slugs) == 1 else MOST_FOR_EACH
    if not 1 <= count <= most:
        raise InputError(f"Ask for 1 to {most} questions a lesson. The command line makes more.")
    with _turns:
        try:
            return apart(_there, slugs, count, seed)
        except WorkerStoppedError:
            raise InputError(
                "The problem set could not be made. Memory may have run out."
            ) from None


def _there(slugs: Sequence[str], count: int, seed: int) -> dict[str, str]:
    problems = problem_set([LESSONS[slug] for slug in slugs], count, seed)
    return {"sheet": sheet(problems), "key": key(problems, seed), "bank": bank(problems, seed)}
