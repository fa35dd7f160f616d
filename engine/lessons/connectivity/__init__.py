"""Retroactive connectivity with time as the weight, and the approximate MSF built from it."""

from functools import partial

from ...scenario.generators import random_history
from ...scenes.generator import Generator
from ...scenes.graphs.history import CHANGING, ignoring_ends
from ..lesson import Lesson
from .challenge import CHALLENGE
from .films import askings, film, view_of
from .goals import GOALS
from .proof_earliest import EARLIEST
from .proof_rounding import ROUNDING

LESSON = Lesson(
    slug="connectivity",
    title="Retroactive connectivity",
    summary="With time as the weight, one forest answers for every moment.",
    hint="Drag through time, and click two vertices to ask. Cancel an edge, or drag its dot.",
    kind="graph",
    film=ignoring_ends(film),
    examples=("villages", "closed_roads"),
    generator=Generator(partial(random_history, then="cancelled"), CHANGING),
    settings=("part", "epsilon", "u", "v"),
    builds_on=("union_find", "dynamic_msf"),
    challenge=CHALLENGE,
    view_of=view_of,
    proofs=(EARLIEST, ROUNDING),
    askings=askings,
    goals=GOALS,
)
