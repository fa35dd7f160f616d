"""The proof that the tree is shallow: each step down loses a third of the leaves."""

import math
from fractions import Fraction
from itertools import pairwise

from ...film.claim import Claim, chain
from ...film.model import Code, Film
from ...film.palette import Role
from ...film.typeset import count
from ...retro.lifespans import LifespanGraph
from ...retro.scapegoat import EdgeStore, Node, ScapegoatTree, Span
from ...scenes.graphs.history import History
from .balance import sides
from .pictures import Pictures, keys_of, span_of
from .replay import build, bulk_note

STATEMENT = r"A tree of $L$ leaves that keeps the balance rule has height $h \le \log_{3/2} L$."
OUTLINE = Code(
    "why the tree is shallow",
    {
        "rule": "no child is over twice its sibling",
        "down": "so it has ≤ ⅔ of its parent’s leaves",
        "leaf": "a leaf at depth h: 1 ≤ (⅔)ʰ·L",
        "height": "take logarithms",
    },
)


def height_film(history: History) -> Film:
    """Walks down a longest path of the tree that the whole history leaves."""
    changes = history.changes()
    tree = build(LifespanGraph[EdgeStore], changes).tree
    path, legend = _longest_path(tree), {"edge plain": "at any time"}
    h, leaves = len(path) - 1, tree.root.size
    pictures = Pictures(history, tree, keys_of(tree), history.standing, legend, None, h, bars=False)
    pictures.graph.paint(history.standing, [])
    pictures.graph.panel.retitle("Every edge of the history")
    pictures.film.note += bulk_note(changes)

    def step(name: str, say: str, marked: list[Node[EdgeStore]], claim: Claim) -> None:
        roles: dict[Span, Role] = {span_of(node): "focus" for node in marked}
        pictures.draw(roles, counting="leaves")
        line = OUTLINE.at(name.partition(":")[0])
        pictures.film.step(say, line, {"Leaves L": leaves, "Height h": h}, id=name, claim=claim)

    if inner := [node for node in tree.root.walk() if node.children]:
        worst = max(inner, key=lambda node: Fraction(*sides(node)))
        a, b = sides(worst)
        say = (
            "Let a and b count the leaves of two siblings, with a ≥ b. Rebuilds keep a within "
            "twice b. The marked pair is the most uneven in this tree."
        )
        step("rule", say, list(worst.children), chain(r"a \le 2b", a, ("≤", (f"2·{b}", 2 * b))))
    for depth, (parent, child) in enumerate(pairwise(path), 1):
        say = (
            f"Go down a longest path, to depth {depth}. Since a ≤ 2b, even the larger child has at "
            f"most two thirds of its parent’s {count(parent.size, 'leaf', 'leaves')}."
        )
        most = (f"⅔·{parent.size:,}", Fraction(2 * parent.size, 3))
        claim = chain(
            r"s_{\text{child}} \le \frac{2}{3} s_{\text{parent}}", child.size, ("≤", most)
        )
        step(f"down:{depth}", say, [parent, child], claim)
    say = (
        f"The root has L = {count(leaves, 'leaf', 'leaves')}, and each step down keeps at most two "
        f"thirds. After h = {count(h, 'step')}, one leaf is still left."
    )
    most = (f"(⅔)^{h}·{leaves:,}", Fraction(2, 3) ** h * leaves)
    step("leaf", say, path, chain(r"1 \le (2/3)^h L", path[-1].size, ("≤", most)))
    say = "Take logarithms to the base 3/2. The height is at most about 1.71 log₂ L."
    bound = (f"log {leaves:,} / log 1.5", math.log(leaves, 1.5))
    step("height", say, path, chain(r"h \le \log_{3/2} L", h, ("≤", bound)))
    return pictures.film


def _longest_path(tree: ScapegoatTree[EdgeStore]) -> list[Node[EdgeStore]]:
    level = [tree.root]
    while below := [child for node in level for child in node.children]:
        level = below
    return tree.path(level[0].low)
