"""The general transform: cancel an update anywhere in the past, over either of two structures."""

from functools import partial

from ...scenario.generators import random_history
from ...scenes.generator import Generator
from ...scenes.graphs.changes import view_of_step
from ...scenes.graphs.history import CHANGING, ignoring_ends
from ..lesson import Lesson, Proof
from .askings import askings
from .challenge import CHALLENGE, reaches_one_checkpoint
from .films import film, proof_film
from .proof import STATEMENT

LESSON = Lesson(
    slug="full_retroactivity",
    title="Cancel the past",
    summary="The general transform: remove any update, and rebuild as m grows and shrinks.",
    hint="Step through a cancellation and its rebuild. Then click an edge to cancel it yourself.",
    kind="graph",
    film=ignoring_ends(film),
    examples=("closed_roads", "crowded", "villages"),
    generator=Generator(partial(random_history, then="cancelled"), CHANGING),
    settings=("structure",),
    builds_on=("rebuild", "dynamic_msf"),
    challenge=CHALLENGE,
    view_of=view_of_step,
    proofs=(Proof("shift", "The shift by two still fits", STATEMENT, ignoring_ends(proof_film)),),
    askings=askings,
    goals={"one-checkpoint": reaches_one_checkpoint},
)
