"""The incremental minimum spanning forest: each new edge closes a cycle, or joins two trees."""

from ...scenes.graphs.history import EXAMPLES, GENERATOR, additions_only
from ..lesson import Lesson
from .challenge import CHALLENGE
from .films import film, view_of

LESSON = Lesson(
    slug="incremental_msf",
    title="Incremental MSF",
    summary="A new edge closes a cycle, and the cycle’s heaviest edge leaves the forest.",
    hint="Step through the arrivals, and guess each time which edge will leave.",
    kind="graph",
    film=additions_only(film),
    examples=EXAMPLES,
    generator=GENERATOR,
    settings=("forest",),
    challenge=CHALLENGE,
    view_of=view_of,
)
