"""Search trees on trees: legal rotations, four strategies, and the distances that they keep."""

from functools import partial

from ...scenario.generators import random_forest
from ...scenes.forests.script import FOREST_SETTINGS, view_of
from ...scenes.generator import Generator
from ..lesson import Lesson
from .challenge import CHALLENGE
from .drill import askings
from .films import film
from .goals import GOALS
from .proofs import PROOFS
from .task import TASK

LESSON = Lesson(
    slug="stt",
    title="Search trees on trees",
    summary="One search tree for a whole tree, and the rotations that keep it 2-cut.",
    hint="Click vertices to pick roots, or later to rotate them. Point at one for its subtree.",
    kind="stt",
    film=film,
    examples=("stt_tour", "stt_forbidden", "stt_path", "stt_short_path", "stt_rooted"),
    generator=Generator(partial(random_forest, "stt"), FOREST_SETTINGS),
    settings=("strategy", "rival", "variant", "distances", "potential", "race"),
    opening={"show": "pieces"},
    builds_on=("splay", "link_cut"),
    challenge=CHALLENGE,
    view_of=view_of,
    proofs=PROOFS,
    tasks=(TASK,),
    askings=askings,
    goals=GOALS,
)
