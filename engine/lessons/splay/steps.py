"""The steps of splays, read from the moments of a stage."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property

from ...film.claim import figure
from ...scenes.forests.splay_shapes import sizes
from ...scenes.forests.splay_stage import State
from ...scenes.forests.stage import DOUBLE_STEPS, Moment


@dataclass(frozen=True)
class Shape:
    """Splay trees at one moment, as the access lemma measures them."""

    state: State

    @cached_property
    def size(self) -> dict[Hashable, int]:
        """The number of nodes in each subtree."""
        return sizes(self.state.views)

    @cached_property
    def rank(self) -> dict[Hashable, float]:
        """log₂ of each size."""
        return {v: math.log2(size) for v, size in self.size.items()}

    @property
    def potential(self) -> float:
        """The sum of the ranks."""
        return math.fsum(self.rank.values())


@dataclass(frozen=True)
class Step:
    """A zig, zig-zig or zig-zag. `nodes` are x, its parent and, in a double step, g."""

    name: str
    nodes: Sequence[Hashable]
    before: Shape
    after: Shape
    rotations: int

    @property
    def change(self) -> float:
        """By how much the potential rises."""
        return self.after.potential - self.before.potential


def step_at(moments: Sequence[Moment], index: int) -> Step | None:
    """The step whose first rotation is this moment, if there is one."""
    first = moments[index]
    name = first.id.partition(":")[0]
    if name != "zig" and not (name in DOUBLE_STEPS and first.id.endswith(":1")):
        return None
    before, after = moments[index - 1], moments[index + (name != "zig")]
    rotations = after.rotations - before.rotations
    return Step(name, list(first.tags), Shape(before.state), Shape(after.state), rotations)


def amortised(rotations: int, change: float) -> tuple[str, float]:
    """Rotations plus the `change` in the potential, as a term of a claim."""
    return f"{rotations} {'−' if change < 0 else '+'} {figure(abs(change))}", rotations + change
