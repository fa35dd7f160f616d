"""A workload on which the plain dynamic MSF searches half of the graph at every deletion."""

import random
from collections.abc import Callable

from .dynamic import DynamicMSF
from .edge import Edge

SIZES = (16, 32, 64, 128, 256, 512)
"""Values of n that are quick enough to run live, for both back ends."""

_BRIDGES = 4


def hard_deletions(make: Callable[[], DynamicMSF], n: int, seed: int = 1) -> float:
    """The mean `work` of one operation, when the edge between two halves is deleted n times.

    Each half of the n vertices gets a random tree and as many light edges again. Four heavy
    bridges join the halves. Each round deletes the bridge that is in the forest, and adds one
    with new ends and a new weight.

    The mean covers all of the roughly 4n operations from the empty graph on, so whatever a back
    end builds or rebuilds is paid for. Only a quarter of them are deletions.
    """
    if n < 2:
        raise ValueError(f"Two halves need at least 2 vertices, not {n}.")
    rng, msf = random.Random(seed), make()
    left, right = range(n // 2), range(n // 2, n)
    for half in (left, right):
        for v in half[1:]:
            msf.add_edge(rng.randrange(half.start, v), v, rng.randrange(n))
            a, b = rng.sample(half, 2)
            msf.add_edge(a, b, rng.randrange(n))

    def bridge() -> Edge:
        return msf.add_edge(rng.choice(left), rng.choice(right), n + rng.randrange(n))

    bridges = [bridge() for _ in range(_BRIDGES)]
    operations = len(msf.edges()) + 2 * n
    for _ in range(n):
        bridges.sort()
        msf.remove(bridges[0])
        bridges[0] = bridge()
    return msf.work / operations
