"""Retroactive union-find: two elements are together once the latest union between them is made."""

from ...scenario.generators import random_unions
from ...scenes.forests.script import MOST_VERTICES
from ...scenes.generator import Generator, Setting
from ..lesson import Lesson
from .challenge import CHALLENGE
from .films import film

LESSON = Lesson(
    slug="union_find",
    title="Retroactive union-find",
    summary="A union is an edge with a time. The latest one on a path says when two sets meet.",
    hint="Drag through time. Click two elements to ask about them, or a union to delete it.",
    kind="union_find",
    film=film,
    examples=("union_find_islands", "union_find_thesis"),
    generator=Generator(random_unions, {"elements": Setting("Elements", 2, MOST_VERTICES, 12)}),
    builds_on=("link_cut",),
    challenge=CHALLENGE,
)
