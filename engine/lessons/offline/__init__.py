"""Square-root decomposition: a warm-up on range sums, then two offline MSF problems."""

from ...scenario.generators import random_offline
from ...scenes.forests.script import MOST_VERTICES
from ...scenes.generator import Generator, Setting
from ..lesson import Lesson
from .challenge import CHALLENGE
from .films import askings, film, view_of
from .goals import GOALS
from .proofs import PROOFS

LESSON = Lesson(
    slug="offline",
    title="Offline, by square roots",
    summary="When all queries are known, blocks of √q shrink the graph to O(√q) edges.",
    hint="Warm up on range sums. Then choose another part, and watch the graph contract.",
    kind="offline",
    film=film,
    examples=("offline_blocks", "offline_pimenta"),
    generator=Generator(
        random_offline,
        {
            "vertices": Setting("Vertices", 2, MOST_VERTICES, 12),
            "queries": Setting("Queries", 1, 100, 9),
        },
    ),
    settings=("part",),
    builds_on=("incremental_msf",),
    challenge=CHALLENGE,
    view_of=view_of,
    proofs=PROOFS,
    askings=askings,
    goals=GOALS,
)
