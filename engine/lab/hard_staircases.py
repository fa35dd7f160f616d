"""The worst insertions that a search has found for `StaircaseMSF`. docs/beyond.md has the figures.

Each function returns m rows (u, v, w, t), to be inserted in order. The two adversaries play
against `StaircaseMSF(seed)`, so their rows hurt that seed, and are harmless to most others.
"""

from collections.abc import Iterable
from functools import cmp_to_key
from itertools import pairwise
from math import log2
from random import Random

from ..retro.staircase import StaircaseMSF
from ..retro.staircase_events import Passed, Taken
from ..trace import Event

Row = tuple[int, int, int, int]


class Meter:
    """A Staircase that counts its steps: each item taken, and each entry passed."""

    def __init__(self, seed: int) -> None:
        self.msf = StaircaseMSF(seed, tracer=self._count)
        self.rows: list[Row] = []
        self._steps = 0

    def add(self, row: Row) -> int:
        """Insert `row`, and return the steps that it took."""
        self._steps = 0
        self.msf.add_edge(*row)
        self.rows.append(row)
        return self._steps

    def _count(self, event: Event) -> None:
        self._steps += isinstance(event, Taken | Passed)


def steps(rows: Iterable[Row], seed: int) -> list[int]:
    """The steps that `StaircaseMSF(seed)` takes for each row."""
    return list(map(Meter(seed).add, rows))


def sinking(n: int, m: int, rng: Random) -> list[Row]:
    """Random ends and times. Weights fall with time, and fall further with each arrival."""
    times = rng.sample(range(1, m + 1), m)
    weights = [2 * m - t - i**4 // m**3 for i, t in enumerate(times)]
    return [(rng.randrange(n), rng.randrange(n), w, t) for w, t in zip(weights, times, strict=True)]


def one_spike(m: int) -> list[Row]:
    """Ever lighter parallel edges, and last an early and light one that makes them all useless."""
    return [(0, 1, m - t, t) for t in range(1, m)] + [(0, 1, 0, 0)]


def against_priorities(m: int, seed: int) -> list[Row]:
    """An adversary that sees the priorities. It mentions m/4 vertices, and then chains them."""
    meter = Meter(seed)
    vertices = range(max(2, m // 4))
    for v in vertices:
        meter.add((v, v, 0, 0))
    priority = meter.msf.priorities()
    return _chain(meter.rows, sorted(vertices, key=priority.__getitem__), m)


def against_work(m: int, seed: int) -> list[Row]:
    """An adversary that sees only the steps of each insertion, and sorts the vertices by them."""
    meter = Meter(seed)

    def is_lowest(a: int, b: int, c: int) -> bool:
        """Before all other times, join a to b and then to c. Only a lowest a ends two from c."""
        t = -len(meter.rows)
        meter.add((a, b, 1, t))
        meter.add((a, c, 2, t))
        return meter.add((a, c, 3, t)) == 3  # one item, and two entries passed

    n = max(3, int(m / (5 * log2(m + 2))))
    a, b, rest = 0, 1, []
    for c in range(2, n):  # a and b are the highest two so far
        if is_lowest(a, b, c):
            a, c = c, a
        elif is_lowest(b, a, c):
            b, c = c, b
        rest.append(c)

    def compare(u: int, v: int) -> int:
        return -1 if is_lowest(u, v, a) else 1

    return _chain(meter.rows, [*sorted(rest, key=cmp_to_key(compare)), a], m)


def _chain(rows: list[Row], rising: list[int], m: int) -> list[Row]:
    """Join the vertices in `rising` order of priority, then offer edges that climb all the way."""
    t = -len(rows)
    rows = rows + [(u, v, 0, t) for u, v in pairwise(rising)]
    return (rows + [(rising[0], rising[-1], 1, t)] * m)[:m]
