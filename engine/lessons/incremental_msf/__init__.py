"""The incremental minimum spanning forest: each new edge closes a cycle, or joins two trees."""

from ...scenes.graphs.history import EXAMPLES, GENERATOR, additions_only
from ...scenes.graphs.proposals import askings
from ..lesson import Lesson
from .challenge import CHALLENGE, makes_a_swap
from .films import film, view_of
from .proof import ONE_SWAP
from .task import INSERT

LESSON = Lesson(
    slug="incremental_msf",
    title="Incremental MSF",
    summary="A new edge closes a cycle, and the cycle’s heaviest edge leaves the forest.",
    hint="Step through the arrivals, and guess each time which edge will leave.",
    kind="graph",
    film=additions_only(film),
    examples=EXAMPLES,
    generator=GENERATOR,
    settings=("forest",),
    challenge=CHALLENGE,
    view_of=view_of,
    proofs=(ONE_SWAP,),
    tasks=(INSERT,),
    askings=askings,
    goals={"swap": makes_a_swap},
)
