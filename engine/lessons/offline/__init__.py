"""Square-root decomposition: a warm-up on range sums, then two offline MSF problems."""

from ...film.controls import Choice
from ...film.model import Film
from ...scenario import operations as ops
from ...scenario.generators import random_offline
from ...scenario.model import Scenario
from ..forests.script import MOST_VERTICES, check_size
from ..lesson import Generator, Lesson, Setting, View
from .blocks import blocks_film
from .sums import sums_film

_PARTS = {"sums": "Warm-up: range sums", "additions": "Added edges", "reweights": "Changed weights"}


def film(scenario: Scenario, view: View) -> Film:
    """A scenario holds the input of all three parts. Each part plays its own operations."""
    check_size(scenario)
    part = view.choice("part", _PARTS, "sums")
    last = scenario.operations[-1] if len(scenario.operations) > scenario.given else None
    if part == "sums":
        result = sums_film(scenario, isinstance(last, ops.SetValue | ops.RangeSum))
    else:
        result = blocks_film(scenario, part == "reweights", last)
    result.controls.insert(0, Choice("Part", "part", list(_PARTS.items()), part))
    return result


LESSON = Lesson(
    slug="offline",
    title="Offline, by square roots",
    summary="When all queries are known, blocks of √q shrink the graph to almost nothing.",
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
)
