"""The films that a set of questions is drawn from."""

from collections.abc import Iterator
from random import Random

from ...retro.lifespans import LifespanGraph
from ...retro.scapegoat import EdgeStore
from ...scenario.generators import random_history
from ...scenario.model import Scenario
from ...scenes.graphs.history import History
from ...scenes.view import View
from .balance import audited
from .replay import build

_READABLE = range(10, 25)
"""Operations that give a tree worth asking about, and small enough to read."""


def askings(scenario: Scenario, rng: Random) -> Iterator[tuple[Scenario, View]]:
    """The user's history if it is of a good size, and small random ones for other trees."""
    others = [random_history(7, edges, rng.randrange(10**6), "deleted") for edges in (9, 15, 10)]
    history = History(scenario)
    if len(history.changes()) not in _READABLE or not 5 <= len(history.standing) <= 18:
        scenario = others.pop()
        history = History(scenario)
    yield scenario, View(show="time", pause="1")
    yield others[0], View(show="time", pause="1", question="matching")
    yield scenario, View(show="query", t=history.when(rng.choice(history.standing).time))
    yield scenario, View(show="tipping")
    yield others[1], View(show="tipping")
    yield from _one_bar_of_each_count(history, rng)
    yield from _one_rebuild_of_each_size([scenario, *others], rng)


def _one_bar_of_each_count(history: History, rng: Random) -> Iterator[tuple[Scenario, View]]:
    nodes = list(build(LifespanGraph[EdgeStore], history.changes()).tree.root.walk())
    edges = rng.sample(history.standing, len(history.standing))
    by_count = {sum(edge.arrival in node.edges for node in nodes): edge for edge in edges}
    for edge in by_count.values():
        yield history.scenario, View(show="pieces", edge=str(edge.arrival + 1))


def _one_rebuild_of_each_size(
    scenarios: list[Scenario], rng: Random
) -> Iterator[tuple[Scenario, View]]:
    """An operation with no rebuild counts as one more size."""
    by_size: dict[int, list[tuple[Scenario, View]]] = {}
    for scenario in scenarios:
        graph = LifespanGraph[EdgeStore]()
        for nth, change in enumerate(History(scenario).changes(), 1):
            rebuild = audited(graph, *change).rebuild
            if graph.tree.root.size >= 7:
                view = View(show="operation", op=str(nth))
                by_size.setdefault(rebuild.leaves if rebuild else 0, []).append((scenario, view))
    for found in rng.sample(list(by_size.values()), min(4, len(by_size))):
        yield rng.choice(found)
