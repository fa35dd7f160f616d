"""A stage: one real forest, the moments that it went through, and their picture."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ...film.model import Line
from ...film.network import NetworkPanel
from ...film.question import Question
from ...film.tree_layout import Children, depths
from ...forests import events
from ...forests.exact import Number
from ...forests.link_cut import EdgeNode
from ...trace import Event

MOST_READABLE = 130
"""Past this many nodes, a picture has dots instead of labelled nodes."""


@dataclass(frozen=True)
class Moment:
    """One step on a stage. `state` is the forest's snapshot, and `brief` is `say` cut short."""

    say: str
    brief: str
    line: Line
    heading: str
    state: Any
    rotations: int
    tags: Mapping[Hashable, str] = field(default_factory=dict)
    glows: Mapping[Hashable, str] = field(default_factory=dict)
    roles: Mapping[Hashable, str] = field(default_factory=dict)
    question: Question | None = None


def node_key(name: Hashable) -> str:
    """What stands for a node in every panel."""
    return pair_key(name.u, name.v) if isinstance(name, EdgeNode) else f"v{name}"


def pair_key(u: Hashable, v: Hashable) -> str:
    """What stands for the edge between two nodes, whichever is above."""
    return "e" + "\n".join(sorted([node_key(u), node_key(v)]))


def spoken(name: Hashable) -> str:
    """A node in a sentence. An edge node is written [A–B]."""
    return f"[{name.u}–{name.v}]" if isinstance(name, EdgeNode) else str(name)


class Stage(ABC):
    """Counts what `forest` does, and while `recording`, keeps a moment for each small step.

    `weigh` reads a value that the forest stores. If `only` is set, other nodes are not drawn.
    """

    def __init__(self, title: str, forest: Any, weigh: Callable[[Any], Number]) -> None:
        self.title, self.forest, self.weigh = title, forest, weigh
        self.moments: list[Moment] = []
        self.recording = False
        self.rotations = self.splices = 0
        self.only: Collection[Hashable] | None = None
        self.call = ""  # the routine under way
        forest.tracer = self.trace

    def trace(self, event: Event) -> None:
        """The forest's tracer."""
        self.rotations += isinstance(event, events.Rotated)
        self.splices += isinstance(event, events.Spliced)
        if self.recording:
            self.narrate(event)

    def keep(self, say: str, line: Line, step: str = "", brief: str = "", **marks: Any) -> None:
        """Keep the forest as it is now. `step` names the moment in the heading."""
        if self.recording:
            heading = " · ".join(filter(None, [self.title, self.call, step]))
            state = self.snapshot()
            self.moments.append(Moment(say, brief, line, heading, state, self.rotations, **marks))

    def snapshot(self) -> dict[Hashable, Any]:
        """The nodes that are drawn."""
        views: dict[Hashable, Any] = self.forest.snapshot()
        return views if self.only is None else {v: views[v] for v in views if v in self.only}

    def shape(self, state: Any) -> tuple[int, float]:
        """The greatest depth, and the potential: the sum over nodes of log₂(subtree size)."""
        children, roots = self.trees(state)
        depth, size = depths(children, roots), dict[Hashable, int]()
        for v in reversed(depth):
            size[v] = 1 + sum(size.get(child, 0) for child in children.get(v, ()))
        return max(depth.values(), default=0), sum(map(math.log2, size.values()))

    def which_step(self, x: Hashable, p: Hashable, step: str) -> Question | None:
        """Asks for the name of the step at x. A click names the node that rotates first.

        In small trees most steps are zigs, so only some of those are asked about.
        """
        if step == "zig" and self.rotations % 3:
            return None
        keys = {"zig": "zig", "zig-zig": node_key(p), "zig-zag": "zig-zag"}
        keys["zig" if step == "zig" else "zig-zag"] = node_key(x)
        texts = ("Zig: one rotation", f"Zig-zig: {spoken(p)} first", f"Zig-zag: {spoken(x)} twice")
        prompt = f"The next step is at {spoken(x)}. Which is it?"
        return Question(prompt, dict(zip(keys.values(), texts, strict=True)), keys[step])

    @abstractmethod
    def trees(self, state: Any) -> tuple[Children, list[Hashable]]:
        """The children of each node in `state`, and the roots."""

    @abstractmethod
    def narrate(self, event: Event) -> None:
        """Keep a moment, if `event` is one."""

    @abstractmethod
    def panel(self, name: str) -> NetworkPanel:
        """An empty picture for the moments kept so far."""

    @abstractmethod
    def draw(self, panel: NetworkPanel, moments: Sequence[Moment]) -> Iterator[None]:
        """Draw each moment in turn, and yield after each."""


def in_name_order(names: Collection[Hashable]) -> list[Hashable]:
    """A, B, ..., Z, AA. Children have no order of their own, and a fixed one keeps them still."""
    return sorted(names, key=lambda name: (len(spoken(name)), spoken(name)))
