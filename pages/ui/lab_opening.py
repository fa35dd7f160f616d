"""The result that the cost lab opens on: one small run, which all sessions share."""

import threading
from functools import cache

from ...engine.course.worker import Worker
from ...engine.lab import catalog
from ...engine.lab.experiment import Results
from .lab_run import Outcome

OPENING = "race"
"""It shows what each method is best at, in under two seconds of processor time."""

_one_at_a_time = threading.Lock()


def opening_outcome() -> Outcome:
    """The first caller runs the experiment. If its worker stops, the next caller tries again."""
    with _one_at_a_time:
        return _measured()


@cache
def _measured() -> Outcome:
    size, seed = "quick", 1
    with Worker(urgent=True) as worker:  # it is short, and a page is blank until it ends
        results = Results(row for _, row in worker.stream(catalog.run, OPENING, size, seed))
    return Outcome(size, seed, results, finished=True, shared=True)
