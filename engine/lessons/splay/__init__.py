"""Splay trees: zig, zig-zig and zig-zag, and why their order beats move-to-root."""

from ...scenario.generators import random_keys, random_splay_tree
from ...scenario.model import Scenario
from ...scenes.forests.script import MOST_VERTICES, view_of
from ...scenes.generator import Generator, Setting
from ..lesson import Lesson
from . import proof_lemma, proof_sum
from .challenge import CHALLENGE
from .films import film
from .goals import GOALS
from .questions import askings
from .task import TASK


def _generate(nodes: int, splays: int, seed: int, part: str = "keys") -> Scenario:
    if part == "keys":
        return random_keys(nodes, splays, seed, MOST_VERTICES)
    return random_splay_tree(nodes, splays, seed)


LESSON = Lesson(
    slug="splay",
    title="Splay trees",
    summary="Insert, search and delete by splaying. Then split, join and lazy reversal.",
    hint="Press Play, or choose an operation and type or click what it acts on.",
    kind="splay",
    film=film,
    examples=("splay_keys", "splay_steps", "splay_path", "splay_reversal"),
    generator=Generator(
        _generate,
        {
            "nodes": Setting("Nodes", 2, MOST_VERTICES, 15),
            "splays": Setting("Operations", 1, 50, 5),
            "part": ("keys", "sequences"),
        },
    ),
    settings=("rival",),
    builds_on=("amortised",),
    placed=False,
    challenge=CHALLENGE,
    view_of=view_of,
    proofs=(proof_lemma.PROOF, proof_sum.PROOF),
    tasks=(TASK,),
    askings=askings,
    goals=GOALS,
)
