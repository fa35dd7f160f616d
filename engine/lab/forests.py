"""Berendsohn's experiments (section 7), on every forest."""

import math
import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from random import Random
from typing import Any

from ..forests.catalog import FOREST_NAMES, FORESTS, STRATEGY_NAMES
from ..forests.events import Rotated
from ..forests.link_cut import RootedLinkCutForest
from ..forests.stt.rooted import RootedSTTForest
from ..forests.weights import MAXIMUM, Monoid
from ..trace import Event
from . import orderings, workloads
from .experiment import Curve, Experiment, Row
from .meters import agree, timed
from .orderings import KRUSKAL, OPERATION, SIMPLE
from .rivals import KruskalEachTime, ParentPointers, Walked, WalkingOneCut

Makers = Mapping[str, Callable[..., Any]]
_REPEATS = 3
_SUM = Monoid(operator.add, 0)
_ROOTED: Makers = {
    **{FOREST_NAMES[key]: partial(RootedSTTForest, key) for key in STRATEGY_NAMES},
    FOREST_NAMES["link-cut"]: RootedLinkCutForest,
    SIMPLE: ParentPointers,
}


def _unrooted(weights: Monoid) -> Makers:
    makers = FORESTS | {"one-cut": WalkingOneCut}
    return {name: partial(makers[key], weights=weights) for key, name in FOREST_NAMES.items()}


def _race(makers: Makers, calls: Sequence[workloads.Call], x: float, per: int = 0) -> list[Row]:
    """Time each forest at its best of a few turns, and count its work in one more."""

    work = 0

    def play(forest: object) -> list[object]:
        return [getattr(forest, name)(*arguments) for name, arguments in calls]

    def count(event: Event) -> None:
        nonlocal work
        work += event.steps if isinstance(event, Walked) else isinstance(event, Rotated)

    best, answers, rows, per = dict.fromkeys(makers, math.inf), {}, [], per or len(calls)
    for _ in range(_REPEATS):
        for name, make in makers.items():
            time, answers[name] = timed(partial(play, make()))
            best[name] = min(best[name], time)
    agree(answers)
    for name, make in makers.items():
        work = 0
        play(make(tracer=count))
        rows.append(Row(name, OPERATION, x, work / per, best[name] / per))
    return rows


def _connectivity(n: int, size: str, rng: Random) -> list[Row]:
    return _race(_unrooted(_SUM), workloads.uniform(n, 0.5, "connected", rng), n)


def _msf(n: int, size: str, rng: Random) -> Iterator[Row]:
    offers = workloads.falling_weights(n, rng)
    calls, weight = workloads.incremental_msf(offers)
    yield from _race(_unrooted(MAXIMUM), calls, n, per=len(offers))

    def offline() -> int:
        rival = KruskalEachTime(n)
        rival.by_weight = sorted((w, 0, u, v) for u, v, w in offers)
        return rival.get_msf_weight(0)

    time, answer = min(timed(offline) for _ in range(_REPEATS))
    agree({"The forests": weight, KRUSKAL: answer})
    yield Row(KRUSKAL, OPERATION, n, microseconds=time / len(offers))


def _path_share(share: float, size: str, rng: Random) -> list[Row]:
    calls = workloads.uniform(128 if size == "quick" else 2000, share, "path_weight", rng)
    return _race(_unrooted(_SUM), calls, share)


def _degenerate(n: int, size: str, rng: Random) -> list[Row]:
    return _race(_unrooted(_SUM), workloads.along_a_path(n, 0, rng), n)


def _noisy(noise: int, size: str, rng: Random) -> list[Row]:
    calls = workloads.along_a_path(400 if size == "quick" else 2000, noise, rng)
    return _race(_unrooted(_SUM), calls, noise)


def _lca(evert: bool, n: int, size: str, rng: Random) -> list[Row]:
    return _race(_ROOTED, workloads.ancestors(n, evert, rng), n)


_Forests = partial(
    Experiment,
    variable="vertices n",
    work="rotations and pointer steps",
    claims="What Berendsohn found in Rust",
)
_GROWING = {"quick": (16, 48, 128, 384), "full": (16, 125, 500, 2000, 8000)}
_LOGARITHM = Curve("log n", math.log, FOREST_NAMES["greedy"], OPERATION)
_ROOT = Curve("√n", math.sqrt, FOREST_NAMES["one-cut"], OPERATION)
EXPERIMENTS = [
    _Forests(
        "connectivity",
        "Forests: random connectivity",
        "10n random pairs. A pair that is apart is linked. Otherwise it is asked about, or an "
        "edge between the two is cut. A random tree is about √n deep, which is what the 1-cut "
        "tree pays.",
        values=_GROWING,
        measure=_connectivity,
        judge=orderings.connectivity,
        curves=(_LOGARITHM, _ROOT),
    ),
    _Forests(
        "msf",
        "Forests: incremental MSF",
        "8n random edges arrive, and about one in four lowers the weight of an earlier edge. "
        "Costs are for one edge. Kruskal's algorithm sees all the edges at once, and gives only "
        "the last forest.",
        values=_GROWING,
        measure=_msf,
        judge=orderings.msf,
        curves=(_LOGARITHM,),
    ),
    _Forests(
        "path-share",
        "Forests: a varying share of path queries",
        "Random pairs among 128 vertices (2,000 in a full run). A connected pair gets a path "
        "query with probability p, and a cut otherwise.",
        variable="share p",
        values=dict.fromkeys(("quick", "full"), (0, 0.25, 0.5, 0.75, 1)),
        measure=_path_share,
        judge=orderings.path_share,
    ),
    _Forests(
        "degenerate",
        "Forests: the degenerate path",
        "A path of n vertices is built. Then each vertex in turn asks for its way to the far end. "
        "Splaying gains from that order, and plain rotations to the root do not.",
        values={"quick": (16, 48, 128, 256, 512), "full": (16, 64, 256, 1024, 4096)},
        measure=_degenerate,
        judge=orderings.degenerate,
        curves=(Curve("n", float, FOREST_NAMES["mtr"], OPERATION),),
    ),
    _Forests(
        "noisy",
        "Forests: the noisy path",
        "The degenerate path on 400 vertices (2,000 in a full run), but each query starts a "
        "little off its turn, by normal noise of standard deviation σ.",
        variable="noise σ",
        values={"quick": (1, 3, 10, 24), "full": (1, 3, 10, 30, 120)},
        measure=_noisy,
        judge=orderings.noisy,
    ),
    _Forests(
        "lca",
        "Rooted forests: lowest common ancestors",
        "10n random links, cuts and LCA queries on a rooted forest. No root ever changes.",
        values=_GROWING,
        measure=partial(_lca, False),
        judge=partial(orderings.lca, False),
        curves=(_LOGARITHM,),
    ),
    _Forests(
        "lca-evert",
        "Rooted forests: LCA with evert",
        "10n random links, cuts, LCA queries and everts on a rooted forest.",
        values=_GROWING,
        measure=partial(_lca, True),
        judge=partial(orderings.lca, True),
        curves=(_LOGARITHM,),
    ),
]
