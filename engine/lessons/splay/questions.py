"""The lesson's own questions, and the films that they are drawn from."""

import math
from collections.abc import Hashable, Iterator, Sequence
from random import Random

from ...film.question import Question, Typed
from ...film.typeset import listing
from ...forests import events
from ...scenario.generators import random_keys
from ...scenario.model import Scenario
from ...scenes.forests.script import MOST_VERTICES
from ...scenes.forests.splay_shapes import subtree
from ...scenes.forests.stage import Moment, in_name_order, node_key
from ...scenes.view import View
from .steps import Step, step_at

_CHANGES = {
    "falls": "It falls, and so helps to pay",
    "stays": "It stays just as it is",
    "rises": "It rises, so more is charged",
}
_PRODUCTS = {"falls": "a smaller", "stays": "the same", "rises": "a larger"}


def askings(scenario: Scenario, rng: Random) -> Iterator[tuple[Scenario, View]]:
    """The scenario, and two trees of keys with other shapes."""
    yield scenario, View()
    for nodes in (11, 16):
        yield random_keys(nodes, 8, rng.randrange(1, 10_000), MOST_VERTICES), View()


def about_step(moments: Sequence[Moment], index: int) -> list[Question | Typed]:
    """The questions about a double step that starts with this moment."""
    step = step_at(moments, index)
    if step is None or step.name == "zig":
        return []
    return [_potential_change(step), *(_size_after(step, v) for v in step.nodes[1:])]


def root_after_deletion(
    event: events.Removed, smaller: Sequence[Hashable], larger: Sequence[Hashable]
) -> Question:
    """The prompt does not name the root, or the answer would be the nearest option below it."""
    key, largest = event.node, smaller[-1]
    why_not = {
        node_key(v): f"{v} is in the left subtree, but the larger {largest} would be in the way."
        for v in smaller
    } | {
        node_key(v): f"{v} is in the right subtree, which is hung below the new root as it is."
        for v in larger
    }
    return Question(
        "The root is about to be deleted. Which key ends up at the root?",
        {node_key(v): str(v) for v in (*smaller, *larger)},
        node_key(largest),
        f"{largest} is the largest key below {key}. Once splayed it has no right child, which "
        "leaves room for the larger keys.",
        why_not=why_not,
        kind="root-after-deletion",
        about={"key": key, "left": event.left, "right": event.right},
        panels=["tree"],
    )


def _potential_change(step: Step) -> Question:
    """Sums of logarithms compare as the products of the sizes do, and those are exact."""
    x, p, g = step.nodes
    old, new = (step.before.size[x], step.before.size[p]), (step.after.size[p], step.after.size[g])
    before, after = math.prod(old), math.prod(new)
    answer = "falls" if after < before else "stays" if after == before else "rises"
    facts = (
        f"{x} takes over the size of {g}. The other two sizes go from {old[0]} and {old[1]} to "
        f"{new[0]} and {new[1]}, so their product goes from {before} to {after}."
    )
    return Question(
        f"The next splay step, at {x}, has two rotations. What does it do to the potential Φ, "
        "the sum of log₂ of every subtree’s size?",
        _CHANGES,
        answer,
        f"{facts} Φ changes as the logarithm of that product does.",
        why_not={
            key: f"That takes {what} product of sizes. {facts}" for key, what in _PRODUCTS.items()
        },
        kind="potential-change",
        about={"node": x, "sizes": old},
        topic="why",
        panels=["tree"],
    )


def _size_after(step: Step, v: Hashable) -> Typed:
    x, size, views = step.nodes[0], step.after.size[v], step.after.state.views
    if size > 1:
        below = listing(in_name_order(subtree(views, v)[1:]), 12)
        why = f"After the {step.name}, the subtree of {v} has {v} itself and, below it, {below}."
    else:
        why = f"After the {step.name}, {v} is a leaf."
    return Typed(
        f"The next splay step, at {x}, has two rotations. After both, how many nodes are in the "
        f"subtree of {v}, counting {v} itself?",
        size,
        why,
        too_low=f"That leaves out some that end below {v}. The step is a {step.name}.",
        too_high=f"That counts some that do not end below {v}. The step is a {step.name}.",
        mistakes={
            size - 1: f"That is only the nodes below {v}. Count {v} too.",
            step.before.size[v]: f"That is its size now. But {x} leaves its subtree.",
        },
        kind="size-after",
        about={"node": x, "of": v},
        topic="idea",
        panels=["tree"],
    )
