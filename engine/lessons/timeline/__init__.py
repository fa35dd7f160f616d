"""The timeline: the forest at any time, and what a query or an insertion does underneath."""

from ...scenes.graphs.history import EXAMPLES, GENERATOR, additions_only
from ...scenes.graphs.proposals import askings
from ..lesson import Lesson
from .challenge import CHALLENGE, changes_only_the_past, widens_the_longest_gap
from .films import film, view_of
from .proof import GAPS
from .task import QUERY_TASK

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
    proofs=(GAPS,),
    tasks=(QUERY_TASK,),
    askings=askings,
    goals={"only-the-past": changes_only_the_past, "wider-gap": widens_the_longest_gap},
)
