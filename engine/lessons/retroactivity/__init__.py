"""What it means to change the past, and how the main paper does so without persistence."""

from ...scenes.graphs.history import GENERATOR, additions_only
from ..lesson import Lesson
from .challenge import CHALLENGE, GOALS
from .films import askings, film, view_of

LESSON = Lesson(
    slug="retroactivity",
    title="What retroactivity is",
    summary="An edge was forgotten. What can undo, persistence and retroactivity do about it?",
    hint="Step through five ways to treat a forgotten edge. Then add your own.",
    kind="graph",
    film=additions_only(film),
    examples=("forgotten_road", "forty_roads"),
    generator=GENERATOR,
    settings=("show",),
    challenge=CHALLENGE,
    view_of=view_of,
    askings=askings,
    goals=GOALS,
)
