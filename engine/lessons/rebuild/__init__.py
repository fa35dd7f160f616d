"""The rebuild that turns D_i into D'_(i+2), and what the other ways to rebuild would do."""

from ...scenes.graphs.history import EXAMPLES, GENERATOR, additions_only
from ..lesson import Lesson
from .challenge import CHALLENGE, shortens_a_top_up
from .films import REVISIONS, film, view_of
from .proofs_cost import AMORTISED, SPACE
from .proofs_shift import FITS, TOP_UP
from .questions import askings
from .task import REBUILD

LESSON = Lesson(
    slug="rebuild",
    title="The rebuild",
    summary="At each perfect square, Dᵢ moves two places on and is topped up. Why two?",
    hint="Press Play. Then press “All early”, and try a shift by one.",
    kind="graph",
    film=additions_only(film),
    examples=(*EXAMPLES, "all_early", "all_late", "spread_out"),
    generator=GENERATOR,
    settings=("shift", "forest"),
    builds_on=("amortised", "timeline"),
    challenge=CHALLENGE,
    view_of=view_of,
    revisions=REVISIONS,
    proofs=(FITS, TOP_UP, AMORTISED, SPACE),
    tasks=(REBUILD,),
    askings=askings,
    goals={"early-edge": shortens_a_top_up},
)
