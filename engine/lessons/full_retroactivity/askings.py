"""The films that a set of questions is drawn from."""

from collections.abc import Iterator
from dataclasses import replace
from random import Random

from ...scenario.generators import random_graph
from ...scenario.model import Scenario
from ...scenario.operations import CancelEdge
from ...scenes.graphs.changes import additions_and_cancellations, standing_after
from ...scenes.graphs.history import History, in_time_order
from ...scenes.view import View
from .restoring import last_rebuild

_READABLE = range(10, 31)
_FILMS = 5


def askings(scenario: Scenario, rng: Random) -> Iterator[tuple[Scenario, View]]:
    """Cancellations from early to late in time: in the user's history, and in random ones.

    None sets off a rebuild, which has a lesson of its own.
    """
    suits = len(History(scenario).standing) in _READABLE and not scenario.fates.ends
    queries = rng.sample(range(_FILMS), _FILMS)
    for nth, query in enumerate(queries):
        base = scenario if suits and nth % 3 == 1 else None
        while base is None or _rebuilds_next(base):
            base = random_graph(9, rng.randint(14, 28), rng.randrange(10**6))
        history = History(base)
        edges = in_time_order(standing_after(additions_and_cancellations(history)))
        doomed, asked = (edges[int((i + rng.random()) * len(edges) / _FILMS)] for i in (nth, query))
        after = base.then(CancelEdge(doomed.arrival + 1))
        view = View(pause="1", t=history.when(asked.time))
        yield replace(after, given=len(after.operations)), view


def _rebuilds_next(scenario: Scenario) -> bool:
    steps = additions_and_cancellations(History(scenario))
    return last_rebuild([*steps, steps[-1]]) > len(steps)
