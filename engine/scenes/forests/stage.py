"""A stage: one real forest, the moments that it went through, and their picture."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ...film.model import Line
from ...film.network import NetworkPanel
from ...film.palette import Role
from ...film.question import Question
from ...film.tree_layout import Children, depths
from ...forests import events
from ...forests.exact import Number
from ...forests.link_cut import EdgeNode
from ...trace import Event
from ..words import number

DOUBLE_STEPS = ("zig-zig", "zig-zag")
MOST_READABLE = 130
"""Past this many nodes, a picture has dots instead of labelled nodes."""
_ROUTINES = {
    "splay": "splay",
    "access": "access",
    "node_to_root": "NodeToRoot",
    "node_below_root": "NodeBelowRoot",
}


@dataclass(frozen=True)
class Moment:
    """One step on a stage. `state` is the forest's snapshot, and `brief` is `say` cut short.

    `id` says what happened and where, such as "splice:F". `stack` has the forest's own calls that
    are under way, outermost first, and then the name of the step.
    """

    id: str
    say: str
    brief: str
    line: Line | None
    heading: str
    stack: Sequence[str]
    state: Any
    rotations: int
    tags: Mapping[Hashable, str]
    glows: Mapping[Hashable, Role]
    roles: Mapping[Hashable, Role]
    question: Question | None

    def stack_under(self, *callers: str) -> list[str]:
        """The whole stack. A frame that only repeats its caller's name is left out."""
        frames = list(callers)
        for frame in self.stack:
            if not frames or frame not in (frames[-1], frames[-1].partition("(")[0]):
                frames.append(frame)
        return frames


def in_focus(nodes: Iterable[Hashable]) -> dict[Hashable, Role]:
    """The glows of the nodes that a step is about."""
    return dict.fromkeys(nodes, "focus")


def node_key(name: Hashable) -> str:
    """What stands for a node in every panel."""
    return pair_key(name.u, name.v) if isinstance(name, EdgeNode) else f"v{name}"


def pair_key(u: Hashable, v: Hashable) -> str:
    """What stands for the edge between two nodes, whichever is above."""
    return "e" + "\n".join(sorted([node_key(u), node_key(v)]))


def spoken(name: Hashable) -> str:
    """A node in a sentence. An edge node is written [A–B]."""
    return f"[{name.u}–{name.v}]" if isinstance(name, EdgeNode) else str(name)


def chain(nodes: Iterable[Hashable]) -> str:
    """The nodes of a path, such as A–B–C."""
    return "–".join(map(spoken, nodes))


def step_title(step: events.StepName, second: bool) -> str:
    """A rotation's name in a heading. A zig-zig or a zig-zag is two rotations."""
    return f"{step}, {2 if second else 1} of 2" if step in DOUBLE_STEPS else step


def step_id(step: events.StepChosen, second: bool) -> str:
    """A rotation's id, such as "zig:D" or "zig-zag:D:2"."""
    whole = f"{step.name}:{spoken(step.node)}"
    return f"{whole}:{2 if second else 1}" if step.name in DOUBLE_STEPS else whole


class Stage(ABC):
    """Counts what `forest` does, and while `recording`, keeps a moment for each small step.

    `weigh` reads a value that the forest stores. If `only` is set, other nodes are not drawn.
    """

    def __init__(self, title: str, forest: Any, weigh: Callable[[Any], Number]) -> None:
        self.title, self.forest, self.weigh = title, forest, weigh
        self.written: Callable[[Number], str] = number  # how a value reads
        self.moments: list[Moment] = []
        self.recording = False
        self.rotations = self.splices = self.splays = 0
        self.only: Collection[Hashable] | None = None
        self.operation = ""  # the frame above the routines, where the caller does not name it
        self._routines: list[events.Called] = []  # those under way, outermost first
        forest.tracer = self.trace

    def trace(self, event: Event) -> None:
        """The forest's tracer."""
        self.rotations += isinstance(event, events.Rotated)
        self.splices += isinstance(event, events.Spliced)
        self.splays += isinstance(event, events.Called) and event.routine == "splay"
        if isinstance(event, events.Called) and event.routine in _ROUTINES:
            self._routines.append(event)
        elif isinstance(event, events.Returned):
            self._routines.pop()
        if self.recording:
            self.narrate(event)

    def keep(
        self,
        say: str,
        line: Line | None,
        *,
        id: str,
        step: str = "",
        brief: str = "",
        tags: Mapping[Hashable, str] | None = None,
        glows: Mapping[Hashable, Role] | None = None,
        roles: Mapping[Hashable, Role] | None = None,
        question: Question | None = None,
    ) -> None:
        """Keep the forest as it is now. `step` names the moment in the heading."""
        if not self.recording:
            return
        lifts = [_frame(call) for call in self._routines if call.routine != "splay"]
        heading = " · ".join(filter(None, [self.title, *lifts, step]))
        stack = list(filter(None, [self.operation, *map(_frame, self._routines), step]))
        state, marks = self.snapshot(), (tags or {}, glows or {}, roles or {})
        self.moments.append(
            Moment(id, say, brief, line, heading, stack, state, self.rotations, *marks, question)
        )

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
        return max(depth.values(), default=0), math.fsum(map(math.log2, size.values()))

    def which_step(
        self, root_path: Sequence[Hashable], step: events.StepName, below_root: bool = False
    ) -> Question | None:
        """Asks for the name of the step at the first node of `root_path`.

        A click names the node that rotates first. In small trees most steps are zigs, so only
        some of those are asked about.
        """
        if step == "zig" and self.rotations % 3:
            return None
        x, p = root_path[:2]
        keys = {"zig": "zig", "zig-zig": node_key(p), "zig-zag": "zig-zag"}
        keys["zig" if step == "zig" else "zig-zag"] = node_key(x)
        options = {
            keys["zig"]: "Zig: one rotation",
            keys["zig-zig"]: f"Zig-zig: {spoken(p)} first",
            keys["zig-zag"]: f"Zig-zag: {spoken(x)} twice",
        }
        prompt = f"The next step is at {spoken(x)}. Which is it?"
        if below_root:
            prompt = (
                f"The next step is at {spoken(x)}, which must stay below the root. Which is it?"
            )
        about = {"node": spoken(x), "path": chain(root_path), "below_root": below_root}
        return Question(prompt, options, keys[step], kind="which-step", about=about)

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


def _frame(call: events.Called) -> str:
    return f"{_ROUTINES[call.routine]}({spoken(call.nodes[0])})"


def in_name_order(names: Collection[Hashable]) -> list[Hashable]:
    """A, B, ..., Z, AA. Children have no order of their own, and a fixed one keeps them still."""
    return sorted(names, key=lambda name: (len(spoken(name)), spoken(name)))
