"""The semi-retroactive MSF against the simple way: Kruskal's algorithm for each query."""

import gc
import random
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from time import perf_counter

from ..retro.semi_retroactive import SemiRetroactiveMSF

Row = tuple[int, int, int, int]
_QUERIES = 500


@dataclass(frozen=True)
class Measurements:
    """Mean seconds for each kind of work, and peak memory where the system tells it."""

    kruskal: float
    seconds: dict[str, float]
    peak_bytes: int | None


def kruskal(n: int, by_weight: Sequence[Row], t: int) -> int:
    """The rival, kept tight: edges sorted beforehand, path halving, and a stop at n-1 edges."""
    parent = list(range(n))
    total, missing = 0, n - 1
    for u, v, weight, time in by_weight:
        if time <= t:
            while parent[u] != u:
                parent[u] = u = parent[parent[u]]
            while parent[v] != v:
                parent[v] = v = parent[parent[v]]
            if u != v:
                parent[u] = v
                total += weight
                missing -= 1
                if not missing:
                    break
    return total


def measure(n: int, m: int, seed: int) -> Measurements:
    """Add m random edges one by one, then ask at random times. Every answer is checked."""
    rng = random.Random(seed)
    top = 10**6
    rows = [
        (rng.randrange(n), rng.randrange(n), rng.randrange(top), rng.randrange(top))
        for _ in range(m)
    ]
    times = [rng.randrange(top) for _ in range(_QUERIES)]
    by_weight = [(u, v, w, t) for u, v, w, t in sorted(rows, key=lambda row: row[2])]
    rival, expected = _timed(lambda t: kruskal(n, by_weight, t), times)
    seconds = {"Kruskal, one query": rival}
    for shortcuts, suffix in ((True, ""), (False, ", as printed")):
        msf = SemiRetroactiveMSF(shortcuts=shortcuts)
        began = perf_counter()
        for row in rows:
            msf.add_edge(*row)
        seconds[f"add_edge{suffix}"] = (perf_counter() - began) / m
        seconds[f"get_msf_weight{suffix}"], answers = _timed(msf.get_msf_weight, times)
        if answers != expected:
            raise AssertionError("The structure and Kruskal's algorithm disagree.")
    return Measurements(rival, seconds, _peak_bytes())


def _timed(ask: Callable[[int], object], times: Sequence[int]) -> tuple[float, list[object]]:
    gc.collect()
    began = perf_counter()
    answers = [ask(t) for t in times]
    return (perf_counter() - began) / len(times), answers


def _peak_bytes() -> int | None:
    if sys.platform == "win32":
        return None
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else peak * 1024
