"""The speed and memory that Retroforest asks of itself."""

from collections.abc import Iterator
from functools import partial
from random import Random
from statistics import median

from ..retro.semi_retroactive import SemiRetroactiveMSF
from ..scenario.tables import ReadOptions, read_edges, read_table
from .experiment import Experiment, Finding, Results, Row
from .insertions import random_edges
from .meters import agree, peak_megabytes, timed
from .retroactive import SHORTCUTS, ask, fill
from .rivals import KruskalEachTime
from .trials import KRUSKAL

_VERTICES = 1000
_ROUNDS, _QUERIES = 21, 100
_PEAK, _LOAD = "peak memory of the process", "loading"


def _target(claim: str, value: float, most: float, unit: str) -> Finding:
    figure = f"{value:,.{0 if value >= 10 else 2}f} {unit}"
    return Finding(
        f"{claim} at most {most:.3g} {unit}", figure, "met" if value <= most else "missed"
    )


def _speed(m: int, size: str, rng: Random) -> Iterator[Row]:
    """The two take turns at fresh times, so that a slow spell of the machine hits both."""
    edges = random_edges(_VERTICES, m, rng)
    structures = {KRUSKAL: KruskalEachTime(_VERTICES), SHORTCUTS: SemiRetroactiveMSF()}
    for name, structure in structures.items():
        yield Row(name, "update", m, microseconds=timed(partial(fill, structure, edges))[0] / m)
    structures[KRUSKAL] = KruskalEachTime(_VERTICES, edges)
    rounds = []
    for _ in range(_ROUNDS):
        times = [rng.randint(1, m) for _ in range(_QUERIES)]
        rounds.append({name: timed(partial(ask, s, times)) for name, s in structures.items()})
        agree({name: answers for name, (_, answers) in rounds[-1].items()})
    for name in structures:
        yield Row(name, "query", m, microseconds=median(r[name][0] for r in rounds) / _QUERIES)
    yield from _peak(SHORTCUTS, m)


def _peak(method: str, m: int) -> Iterator[Row]:
    if peak := peak_megabytes():
        yield Row(method, _PEAK, m, megabytes=peak)


def _judge_speed(results: Results) -> Iterator[Finding]:
    m, *larger = results.xs()
    kruskal = results.pick("query", m)[KRUSKAL]
    for operation, name, most in (("query", "get_msf_weight", 1 / 3), ("update", "add_edge", 0.7)):
        time = results.pick(operation, m)[SHORTCUTS]
        yield _target(f"At m = {m:,}, {name} takes", time / kruskal, most, "K")
        for more in larger:
            growth = results.pick(operation, more)[SHORTCUTS] / time
            yield _target(f"At m = {more:,}, {name} takes", growth, 4, "times as long")
    yield _peak_target(f"At m = {m:,}, the process holds", results, m, 90)


def _peak_target(claim: str, results: Results, m: float, most: int) -> Finding:
    if peak := results.pick(_PEAK, m, "megabytes").get(SHORTCUTS):
        return _target(claim, peak, most, "MB")
    why = "Only a process on Linux can read its peak memory"
    return Finding(f"{claim} at most {most} MB", why, "not measured")


def _loading(m: int, size: str, rng: Random) -> Iterator[Row]:
    """Like a railway map: nearly as many stations as lines, each line to a station nearby."""
    lines = ["from,to,km,opened"]
    for _ in range(m):
        u = rng.randrange(m * 3 // 4)
        when = f"{rng.randint(1830, 2020)}-{rng.randint(1, 12):02}-{rng.randint(1, 28):02}"
        lines.append(f"Station {u},Station {u + rng.randint(1, 5)},{rng.random() * 40:.1f},{when}")

    def load() -> SemiRetroactiveMSF:
        table = read_table("\n".join(lines).encode(), ReadOptions())
        edges = read_edges(table, ReadOptions(), "").scenario.edges
        return SemiRetroactiveMSF.from_edges((e.u, e.v, e.weight, e.time) for e in edges)

    yield Row(SHORTCUTS, _LOAD, m, microseconds=timed(load)[0])
    yield from _peak(SHORTCUTS, m)


def _judge_loading(results: Results) -> Iterator[Finding]:
    small, large = (results.pick(_LOAD, m)[SHORTCUTS] for m in results.xs())
    yield _target("Ten times the file takes", large / small, 35, "times as long")
    yield _peak_target("The process holds", results, results.xs()[-1], 999)


EXPERIMENTS = [
    Experiment(
        "targets",
        "Targets: speed against Kruskal",
        "The library's SemiRetroactiveMSF on 1,000 vertices, with random ends, weights and times. "
        "K is one query by a tight Kruskal: edges sorted beforehand, path halving, and a stop at "
        "n-1 edges.",
        "edges m",
        "",
        {"quick": (10_000,), "full": (10_000, 100_000)},
        _speed,
        _judge_speed,
    ),
    Experiment(
        "loading",
        "Targets: loading a large file",
        "A made-up railway network is read from CSV and loaded in bulk, and then one ten times "
        "its size.",
        "edges m",
        "",
        {"quick": (500, 5000), "full": (2500, 25_000)},
        _loading,
        _judge_loading,
    ),
]
