"""The two dynamic minimum spanning forests, on deletions that are chosen to hurt the plain one."""

from collections.abc import Callable, Iterator
from functools import partial
from random import Random

from ..msf.dynamic import DynamicMSF
from ..msf.hard_deletions import SIZES, hard_deletions
from ..msf.holm import HolmDynamicMSF
from ..msf.plain_dynamic import PlainDynamicMSF
from .experiment import Curve, Experiment, Finding, Results, Row, ordering
from .meters import timed

_PLAIN, _HOLM = "Plain search", "Holm et al."
_METHODS: dict[str, Callable[[], DynamicMSF]] = {_PLAIN: PlainDynamicMSF, _HOLM: HolmDynamicMSF}


def _measure(n: int, size: str, rng: Random) -> Iterator[Row]:
    seed = rng.randrange(10**9)
    operations = 4 * n  # for even n: 2n - 4 edges in the halves, 4 bridges, and n rounds of two
    for name, make in _METHODS.items():
        time, work = timed(partial(hard_deletions, make, n, seed))
        yield Row(name, "operation", n, work, time / operations)


def _judge(results: Results) -> Iterator[Finding]:
    for claim, n, fast, slow in (
        ("On a small graph, the plain search is faster", results.xs()[0], _PLAIN, _HOLM),
        ("On a large graph, levels are faster", results.xs()[-1], _HOLM, _PLAIN),
    ):
        yield ordering(claim, results.speedup("operation", n, [fast], [slow]), f"n = {n:,}")


EXPERIMENT = Experiment(
    "deletions",
    "Dynamic MSF on hard deletions",
    "Two halves are full of spare edges, and the bridge between them is deleted n times. That is "
    "the plain search's bad case, and an easy one for Holm's structure. The counted work leaves "
    "out the upkeep of the forest itself, which both share.",
    "vertices n",
    "vertices, edges and nodes visited",
    {"quick": SIZES, "full": (16, 64, 256, 1024, 4096)},
    _measure,
    _judge,
    (Curve("n", float, _PLAIN, "operation"),),
)
