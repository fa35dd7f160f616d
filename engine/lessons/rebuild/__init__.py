"""The rebuild that turns D_i into D'_(i+2), and what the other ways to rebuild would do."""

from ...scenes.graphs.history import EXAMPLES, GENERATOR, additions_only
from ..lesson import Lesson
from .challenge import CHALLENGE
from .films import PRESETS, film

LESSON = Lesson(
    slug="rebuild",
    title="The rebuild",
    summary="At each perfect square, Dᵢ moves two rows down and is topped up. Why two?",
    hint="Press Play. Then choose the preset “All early”, and try a shift by one.",
    kind="graph",
    film=additions_only(film),
    examples=(*EXAMPLES, *PRESETS),
    generator=GENERATOR,
    settings=("shift",),
    builds_on=("timeline",),
    challenge=CHALLENGE,
)
