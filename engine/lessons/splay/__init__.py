"""Splay trees: zig, zig-zig and zig-zag, and why their order beats move-to-root."""

from ...scenario.generators import random_splay_tree
from ...scenes.forests.script import MOST_VERTICES
from ...scenes.generator import Generator, Setting
from ..lesson import Lesson
from .challenge import CHALLENGE
from .films import film

LESSON = Lesson(
    slug="splay",
    title="Splay trees",
    summary="Zig, zig-zig and zig-zag, with split, join and lazy reversal.",
    hint="Press Play, or click a node to splay it. Then try the path, with move-to-root beside it.",
    kind="splay",
    film=film,
    examples=("splay_steps", "splay_path", "splay_reversal"),
    generator=Generator(
        random_splay_tree,
        {"nodes": Setting("Nodes", 2, MOST_VERTICES, 15), "splays": Setting("Splays", 1, 50, 5)},
    ),
    settings=("rival",),
    placed=False,
    challenge=CHALLENGE,
)
