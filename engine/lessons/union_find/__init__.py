"""Retroactive union-find: two elements are together once the latest union between them is made."""

from ...scenario.generators import random_unions
from ...scenes.forests.script import MOST_VERTICES, view_of
from ...scenes.generator import Generator, Setting
from ..lesson import Lesson
from .challenge import CHALLENGE
from .earlier import film_from
from .goals import GOALS
from .questions import askings

LESSON = Lesson(
    slug="union_find",
    title="Retroactive union-find",
    summary="A union is an edge with a time. The latest one on a path says when two sets meet.",
    hint="Click two elements to ask about them, or a union to correct it. Drag its dot in time.",
    kind="union_find",
    film=film_from,
    examples=("union_find_islands", "union_find_shores", "union_find_thesis"),
    generator=Generator(random_unions, {"elements": Setting("Elements", 2, MOST_VERTICES, 12)}),
    builds_on=("link_cut",),
    challenge=CHALLENGE,
    view_of=view_of,
    askings=askings,
    goals=GOALS,
)
