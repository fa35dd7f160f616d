"""Lifespans: edges that come and go, kept in a scapegoat tree over time."""

from functools import partial

from ...scenario.generators import random_history
from ...scenes.generator import Generator
from ...scenes.graphs.history import CHANGING
from ..lesson import Lesson, Proof
from . import proof_height, proof_rebuilds
from .askings import askings
from .challenge import CHALLENGE, sets_off_a_rebuild
from .films import film, proof_film, view_of

LESSON = Lesson(
    slug="lifespans",
    title="Lifespans",
    summary="Edges are deleted too. A tree over time stores each lifespan in a few nodes.",
    hint="Drag through time. Click a bar to see it break into nodes, or an edge to delete it.",
    kind="graph",
    film=film,
    examples=("ferries", "ferries_rebuild", "villages"),
    generator=Generator(partial(random_history, then="deleted"), CHANGING),
    settings=("question",),
    builds_on=("dynamic_msf",),
    challenge=CHALLENGE,
    view_of=view_of,
    proofs=(
        Proof(
            "height",
            "The tree is shallow",
            proof_height.STATEMENT,
            partial(proof_film, proof_height.height_film),
        ),
        Proof(
            "rebuilds",
            "Rebuilds are paid for",
            proof_rebuilds.STATEMENT,
            partial(proof_film, proof_rebuilds.rebuilds_film),
        ),
    ),
    askings=askings,
    goals={"rebuild": sets_off_a_rebuild},
)
