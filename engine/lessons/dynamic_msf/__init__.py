"""The dynamic MSF: when a forest edge is deleted, which edge replaces it, and at what cost?"""

from functools import partial

from ...scenario.generators import random_history
from ...scenes.generator import Generator
from ...scenes.graphs.changes import view_of_step
from ...scenes.graphs.history import CHANGING, ignoring_ends
from ..lesson import Lesson, Proof
from .askings import askings
from .challenge import CHALLENGE, splits_a_tree
from .films import film, proof_film
from .proof import STATEMENT

LESSON = Lesson(
    slug="dynamic_msf",
    title="Dynamic MSF",
    summary="Delete an edge of the forest, and search for the one that replaces it.",
    hint="Step on, and watch spare edges rise. Then click a forest edge to delete it.",
    kind="graph",
    film=ignoring_ends(film),
    examples=("two_towns", "closed_roads", "villages"),
    generator=Generator(partial(random_history, then="cancelled"), CHANGING),
    settings=("backend",),
    builds_on=("incremental_msf",),
    challenge=CHALLENGE,
    view_of=view_of_step,
    proofs=(Proof("levels", "Levels bound the looks", STATEMENT, ignoring_ends(proof_film)),),
    askings=askings,
    goals={"split": splits_a_tree},
)
