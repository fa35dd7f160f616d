"""Link-cut trees: a forest as preferred paths, and each path as a splay tree."""

from functools import partial

from ...scenario.generators import random_forest
from ...scenes.forests.script import FOREST_SETTINGS, view_of
from ...scenes.generator import Generator
from ..lesson import Lesson
from .challenge import CHALLENGE
from .films import film
from .goals import GOALS
from .proof import PROOF
from .questions import askings
from .task import TASK

LESSON = Lesson(
    slug="link_cut",
    title="Link-cut trees",
    summary="A forest is cut into preferred paths, and each path is a splay tree.",
    hint="Press Play, then click any vertex to access it. Try evert too.",
    kind="link_cut",
    film=film,
    examples=("link_cut_thesis", "link_cut_tour", "link_cut_weights"),
    generator=Generator(partial(random_forest, "link_cut"), FOREST_SETTINGS),
    settings=("edges", "show"),
    builds_on=("splay",),
    placed=False,
    challenge=CHALLENGE,
    view_of=view_of,
    proofs=(PROOF,),
    tasks=(TASK,),
    askings=askings,
    goals=GOALS,
)
