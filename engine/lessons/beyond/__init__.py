"""Four algorithms that are not in the papers. docs/beyond.md has their proofs."""

from ...scenes.graphs.history import EXAMPLES, GENERATOR, additions_only
from ..lesson import Lesson
from .challenge import CHALLENGE, changes_two_labels, deletes_an_entry
from .films import askings, film, view_of
from .proof import GRADUAL_BOUNDS
from .task import OFFER

LESSON = Lesson(
    slug="beyond",
    title="Beyond the papers",
    summary="Do without rotations, checkpoints or slow rebuilds. What is proved, and what is open?",
    hint="Choose one of the four algorithms, and press Play. Then add edges of your own.",
    kind="graph",
    film=additions_only(film),
    examples=(*EXAMPLES, "forty_roads", "priority_chain", "one_spike"),
    generator=GENERATOR,
    settings=("part", "priorities"),
    builds_on=("incremental_msf", "timeline", "rebuild"),
    challenge=CHALLENGE,
    view_of=view_of,
    proofs=(GRADUAL_BOUNDS,),
    tasks=(OFFER,),
    askings=askings,
    goals={"two-labels": changes_two_labels, "deletion": deletes_an_entry},
)
