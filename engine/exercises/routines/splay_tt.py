"""Greedy SplayTT, on a real 2-cut search tree."""

from collections.abc import Hashable, Sequence
from functools import partial
from random import Random
from typing import Any

from ...film.typeset import listing
from ...forests.events import Rotated
from ...forests.stt.forest import STTForest
from ...forests.stt.rotation import Node, is_separator
from ...forests.stt.search_forest import IllegalRotationError
from ...scenario.generators import vertex_name
from ...trace import Event
from ..exercise import PARTING, Case, Exercise, Marks, Operation, RefusedError, World, WrongError
from ..handles import Handles, NodeHandle
from ..pictures.trees import ForestPicture, TreeNode, TreePicture, Trees

_KINDS = {
    "dot plain": "1-cut or root",
    "diamond plain": "direct separator",
    "square plain": "indirect",
}


class SearchNode(NodeHandle):
    """A node of a search tree on a tree."""

    @property
    def parent(self) -> Any:
        """Its parent in the search tree."""
        return self._handles.of(self._node.parent)

    @property
    def is_separator(self) -> bool:
        """Whether its subtree has two boundary vertices."""
        return is_separator(self._node)

    @property
    def is_direct(self) -> bool:
        """Whether those are its parent and its grandparent."""
        return self._node.parent is not None and self._node.parent.dsep is self._node


class _World(World):
    def __init__(self) -> None:
        super().__init__()
        self.forest = STTForest("greedy", tracer=self._hear)
        self.nodes, self.handles = self.forest._nodes, Handles(SearchNode)
        self._parents: dict[Hashable, Hashable] = {}
        self._old_root: Node | None = None

    def _hear(self, event: Event) -> None:
        if isinstance(event, Rotated):
            self.work += 1
            self.moved(f"rotates {event.node} above {event.parent}", {event.node: "focus"})

    def rotate(self, v: object) -> None:
        try:
            self.forest.rotate(self.handles.node(v, "rotate").name)
        except IllegalRotationError as error:
            raise RefusedError(str(error).replace("'", "")) from None

    def can_rotate(self, v: object) -> bool:
        return self.forest.can_rotate(self.handles.node(v, "can_rotate").name)

    def primitives(self) -> dict[str, object]:
        return {"rotate": self.rotate, "can_rotate": self.can_rotate}

    def prepare(self, setup: Sequence[Operation]) -> None:
        for kind, v, *above in setup:
            if kind == "link":
                self.forest.link(v, above[0])
                self._parents[v] = above[0]
            elif v in self.nodes and kind == "lift":
                self.forest.node_to_root(v)
            elif v in self.nodes and self.forest.can_rotate(v):
                self.forest.rotate(v)

    def begin(self, call: Operation) -> tuple[object, ...] | None:
        if call[1] not in self.nodes:
            return None
        root = self.nodes[call[1]]
        while root.parent is not None:
            root = root.parent
        self._old_root = root
        return (self.handles.of(self.nodes[call[1]]),)

    def announce(self, call: Operation) -> tuple[str, str, Marks]:
        v = call[1]
        return f"splay_tt({v})", f"It must bring {v} to the root, by legal rotations.", {v: "focus"}

    def real(self, call: Operation) -> None:
        self.forest.node_to_root(call[1])

    def finish(self, call: Operation, result: object) -> str:
        v, x = call[1], self._old_root
        if (parent := self.forest.parent(v)) is not None:
            message = f"{v} is not at the root: its parent is {parent}."
            raise WrongError(message, PARTING, {v: "leave"})
        while x is not None:
            if is_separator(x):
                raise WrongError(
                    f"From the old root upwards every node must be 1-cut, as the path query relies "
                    f"on that. But {x.name} is a separator.",
                    PARTING,
                    {x.name: "leave"},
                )
            x = x.parent
        return f"{v} is at the root."

    def state(self) -> Trees:
        views = self.forest.snapshot()
        nodes = (
            TreeNode(
                v,
                self.forest.parent(v),
                "below",
                "diamond"
                if view.kind == "direct"
                else "square"
                if view.kind == "indirect"
                else "dot",
                f"{v} has the boundary {listing(view.boundary)}" if view.boundary else None,
            )
            for v in sorted(views, key=str)
            for view in [views[v]]
        )
        return Trees(tuple(nodes), tuple((v, p, "plain") for v, p in self._parents.items()))


def _case(rng: Random, size: int) -> Case:
    """A thin tree, stirred by rotations, has separators that stand in the way."""
    names = [vertex_name(i) for i in range(size)]
    links = [("link", names[i], rng.choice(names[max(0, i - 2) : i])) for i in range(1, size)]
    stirring = [("rotate", rng.choice(names)) for _ in range(4 * size)]
    return Case((*links, *stirring), tuple(("lift", v) for v in rng.sample(names, size)))


def _hard(rng: Random, size: int) -> list[Case]:
    """A path, lifted from one end to the other. Its search tree starts as a path, or a comb."""
    names = [vertex_name(i) for i in range(size)]
    links = tuple(("link", v, above) for v, above in zip(names[1:], names, strict=False))
    comb = tuple(("rotate", v) for v in names[:-2:2])
    return [
        Case(links, tuple(("lift", v) for v in names * 2)),
        Case(links + comb, tuple(("lift", v) for v in names[1::2])),
    ]


EXERCISE = Exercise(
    id="splay_tt",
    lesson="stt",
    title="Write greedy SplayTT",
    brief="Bring `v` to the root by legal rotations, in O(log n) amortised time. "
    "From the old root upwards, every node must end up 1-cut, as it does with greedy.",
    primitives={
        "v.parent": "the parent of `v` in the search tree, or `None` at the root",
        "v.is_separator": "whether its subtree has two boundary vertices",
        "v.is_direct": "whether those are its parent and its grandparent",
        "can_rotate(v)": "whether a rotation at `v` keeps the tree 2-cut",
        "rotate(v)": "lifts `v` above its parent, if that is legal",
    },
    starter="""\
def may_step(x):
    return True  # When is it not?

def step(x):
    rotate(x)  # Zig, zig-zig or zig-zag?

def splay_tt(v):
    while v.parent is not None:
        # At v, its parent or its grandparent?
        step(v)
""",
    solution="""\
def may_step(x):
    p = x.parent
    g = p.parent
    if g is None or not g.is_separator:
        return True
    return x.is_separator and p.is_separator

def step(x):
    p = x.parent
    if p.parent is not None:
        rotate(x if x.is_direct else p)
    rotate(x)

def splay_tt(v):
    while v.parent is not None:
        x = v
        while not may_step(x):
            x = x.parent
        step(x)
""",
    world=_World,
    case=_case,
    sizes=range(3, 13),
    hard=_hard,
    large=96,
    unit="rotation",
    advice="Legal rotations alone are not enough: the bound needs both zig-zig and zig-zag.",
    pictures=[partial(TreePicture, _KINDS)],
    backdrop=partial(ForestPicture, "Underlying tree", {}),
)
