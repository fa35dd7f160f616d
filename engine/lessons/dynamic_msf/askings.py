"""The films that a set of questions is drawn from."""

from collections.abc import Iterator
from dataclasses import replace
from random import Random

from ...msf.kruskal import kruskal
from ...scenario.generators import random_graph
from ...scenario.model import Scenario
from ...scenario.operations import AddEdge, CancelEdge
from ...scenes.graphs.history import History
from ...scenes.view import View
from .gap import one_half

_READABLE = range(10, 31)


def askings(scenario: Scenario, rng: Random) -> Iterator[tuple[Scenario, View]]:
    """Deletions from the user's graph, if it is of a good size, and from denser random ones."""
    graphs = [random_graph(12, 23, rng.randrange(10**6)) for _ in range(3)]
    if len(History(scenario).standing) in _READABLE and not scenario.fates.ends:
        yield _with_deletions(scenario, 2, rng, "plain")
    yield _with_deletions(graphs[0], 6, rng, "plain")
    yield _with_deletions(graphs[1], 6, rng, "plain")
    yield _with_deletions(_two_towns(graphs[2]), 5, rng, "holm")


def _two_towns(scenario: Scenario) -> Scenario:
    """With the edges between west and east made the heaviest, searches look at others in vain."""
    vertices = sorted(scenario.vertices, key=lambda v: scenario.positions[v][0])
    west, toll = set(vertices[: len(vertices) // 2]), max(e.weight for e in scenario.edges)
    operations = tuple(
        replace(op, weight=op.weight + toll)
        if isinstance(op, AddEdge) and (op.u in west) != (op.v in west)
        else op
        for op in scenario.operations
    )
    return replace(scenario, operations=operations)


def _with_deletions(
    scenario: Scenario, deletions: int, rng: Random, backend: str
) -> tuple[Scenario, View]:
    """Forest edges go, most often those whose halves are both large, since those take a search."""
    history = History(scenario)
    edges, first = set(history.standing), len(history.changes()) + 1
    for _ in range(deletions):
        if not (forest := kruskal(edges)):
            break
        sizes = [len(one_half(edge, [e for e in forest if e != edge])) for edge in forest]
        (doomed,) = rng.choices(forest, [size**3 for size in sizes])
        edges.remove(doomed)
        scenario = scenario.then(CancelEdge(doomed.arrival + 1))
    return replace(scenario, given=len(scenario.operations)), View(op=str(first), backend=backend)
