"""Why it is hard: retroactive operations can multiply a Boolean matrix by vectors."""

from ...scenario.generators import random_matrix
from ...scenes.generator import Generator, Setting
from ..lesson import Lesson
from .challenge import CHALLENGE
from .entries import LARGEST
from .films import askings, film, view_of
from .goals import GOALS
from .proofs import PROOFS

LESSON = Lesson(
    slug="lower_bounds",
    title="Why it is hard",
    summary="Retroactive operations can multiply a matrix by vectors, so some are likely slow.",
    hint="Step on: each vector arrives, and queries give its product. Click entries to flip them.",
    kind="matrix",
    film=film,
    examples=("matrix_four", "matrix_identity"),
    generator=Generator(random_matrix, {"size": Setting("Size", 2, LARGEST, 4)}),
    settings=("problem",),
    builds_on=("lifespans",),
    placed=False,
    challenge=CHALLENGE,
    view_of=view_of,
    proofs=PROOFS,
    askings=askings,
    goals=GOALS,
)
