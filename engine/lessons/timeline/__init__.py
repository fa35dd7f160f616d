"""The timeline: the forest at any time, and what a query or an insertion does underneath."""

from ...scenes.graphs.history import EXAMPLES, GENERATOR, additions_only
from ..lesson import Lesson
from .challenge import CHALLENGE
from .films import film, view_of

LESSON = Lesson(
    slug="timeline",
    title="The timeline",
    summary="Add an edge in the past, and see how √m checkpoints answer for any time.",
    hint="Drag the slider. Then click two vertices to add an edge in the past, and drag on.",
    kind="graph",
    film=additions_only(film),
    examples=EXAMPLES,
    generator=GENERATOR,
    settings=("forest", "shortcuts", "marks"),
    builds_on=("retroactivity", "incremental_msf"),
    challenge=CHALLENGE,
    view_of=view_of,
)
