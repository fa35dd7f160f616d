"""The workloads of the semi-retroactive structures: edges to insert, and times to ask about."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from ..retro.hard_splits import hard_splits
from .hard_staircases import Row as EdgeRow
from .hard_staircases import against_priorities, sinking

SEED = 1
"""Of the priorities in every structure of the lab. The workload `adversary` knows it."""
_GOLDEN = (5**0.5 - 1) / 2


@dataclass(frozen=True)
class Workload:
    """`edges(n, m, rng)` gives rows (u, v, w, t) of integers, with vertices below n and w >= 0.

    The queries come afterwards, unless they are `interleaved`.
    """

    name: str
    title: str
    about: str
    edges: Callable[[int, int, Random], list[EdgeRow]]
    edges_per_vertex: int = 10
    interleaved: bool = False

    def draw(self, m: int, rng: Random) -> tuple[int, list[EdgeRow]]:
        """The number of vertices, and m edges."""
        n = max(4, m // self.edges_per_vertex)
        return n, self.edges(n, m, rng)


def random_edges(n: int, m: int, rng: Random) -> list[EdgeRow]:
    """(u, v, w, t) with random ends and weights, and the times 1 to m in random order."""
    return _at(rng.sample(range(1, m + 1), m), n, rng)


def spread_times(edges: list[EdgeRow], count: int, rng: Random) -> list[int]:
    """Times of edges, from a random start. They jump about, but cover the history evenly.

    The cost of a query depends much on its time, so a few independent draws would be unfair.
    """
    times, start = sorted(edge[3] for edge in edges), rng.random()
    return [times[int((start + i * _GOLDEN) % 1 * len(times))] for i in range(count)]


def _at(times: list[int], n: int, rng: Random) -> list[EdgeRow]:
    return [(rng.randrange(n), rng.randrange(n), rng.randrange(10**6), t) for t in times]


def _falling(n: int, m: int, rng: Random) -> list[EdgeRow]:
    return [(u, v, m - t, t) for u, v, _, t in random_edges(n, m, rng)]


WORKLOADS = {
    workload.name: workload
    for workload in (
        Workload(
            "random",
            "Random",
            "The m edges have random ends, weights and times, on m/10 vertices.",
            random_edges,
        ),
        Workload(
            "interleaved",
            "Random, with queries in between",
            "The m edges are random, on m/10 vertices, and the queries come between the "
            "insertions.",
            random_edges,
            interleaved=True,
        ),
        Workload(
            "sparse",
            "As many vertices as edges",
            "The m edges are random, on m vertices, so most of them stay in the forest.",
            random_edges,
            edges_per_vertex=1,
        ),
        Workload(
            "falling",
            "Weights fall with time",
            "Each edge is lighter than all those of earlier times. So every edge but a loop "
            "enters the forest, and a replay can skip nothing else.",
            _falling,
        ),
        Workload(
            "backwards",
            "Always into the far past",
            "Each random edge is earlier than all those before it, so it belongs in every "
            "checkpoint but the empty one.",
            lambda n, m, rng: _at(list(range(m, 0, -1)), n, rng),
        ),
        Workload(
            "hard-splits",
            "Hard for splitting blocks",
            "The times of the random edges are chosen to hurt the rule that halves the two "
            "largest blocks.",
            lambda n, m, rng: _at(hard_splits(m), n, rng),
        ),
        Workload(
            "sinking",
            "Hard for the Staircase",
            "Weights fall with time, and further with each arrival. Of the workloads tried that "
            "know nothing of the Staircase's priorities, this is its worst.",
            sinking,
        ),
        Workload(
            "adversary",
            "An adversary that sees the priorities",
            "An adversary reads the Staircase's random priorities, joins m/4 vertices in that "
            "order, and then offers edges that climb the whole chain.",
            lambda n, m, rng: against_priorities(m, SEED),
            edges_per_vertex=4,
        ),
    )
}
