"""splay(x), on a real splay tree."""

from collections.abc import Hashable, Sequence
from functools import partial
from random import Random
from typing import Any

from ...forests.events import Rotated
from ...forests.splay import Node, SplayTrees, tree_parent
from ...forests.splay_forest import SplayForest
from ...trace import Event
from ..exercise import PARTING, Case, Exercise, Marks, Operation, RefusedError, World, WrongError
from ..handles import Handles, NodeHandle
from ..pictures.trees import Place, TreeNode, TreePicture, Trees


class SplayNode(NodeHandle):
    """A node of a splay tree."""

    @property
    def parent(self) -> Any:
        """Its parent in its own splay tree."""
        return self._handles.of(tree_parent(self._node))

    @property
    def left(self) -> Any:
        """Its left child."""
        return self._handles.of(self._node.left)

    @property
    def right(self) -> Any:
        """Its right child."""
        return self._handles.of(self._node.right)


class SplayTreesWorld(World):
    """What `splay` and `access` share. No reverse bit is ever set."""

    def __init__(self, forest: SplayTrees, kind: type[SplayNode]) -> None:
        super().__init__()
        self.nodes, self.handles = forest._nodes, Handles(kind)
        self._rotate = forest._rotate
        forest.tracer = self._hear

    def _hear(self, event: Event) -> None:
        if isinstance(event, Rotated):
            self.work += 1
            self._rotated(event)

    def _rotated(self, event: Rotated) -> None:
        self.moved(f"rotates {event.node} above {event.parent}", {event.node: "focus"})

    def rotate(self, x: object) -> None:
        """The primitive."""
        node = self.handles.node(x, "rotate")
        if tree_parent(node) is None:
            raise RefusedError(f"{x} cannot be rotated: it is the root of its splay tree.")
        self._rotate(node)

    def begin(self, call: Operation) -> tuple[object, ...] | None:
        """The node of that name."""
        return (self.handles.of(self.nodes[call[1]]),) if call[1] in self.nodes else None

    def require_root(self, name: Hashable) -> None:
        """Raise `WrongError` unless the node is the root of its splay tree."""
        if (parent := tree_parent(self.nodes[name])) is not None:
            message = f"{name} is not at the root: its parent is {parent.name}."
            raise WrongError(message, PARTING, {name: "leave"})

    def state(self) -> Trees:
        """Every node, and where it hangs."""
        return Trees(tuple(_drawn(self.nodes[name]) for name in sorted(self.nodes, key=str)))


def _drawn(x: Node) -> TreeNode:
    p = x.parent
    place: Place = "left" if p and p.left is x else "right" if p and p.right is x else "loose"
    return TreeNode(x.name, p.name if p else None, place)


class _World(SplayTreesWorld):
    def __init__(self) -> None:
        self.forest = SplayForest()
        super().__init__(self.forest, SplayNode)

    def prepare(self, setup: Sequence[Operation]) -> None:
        for kind, key in setup:
            if kind == "plant":
                self._plant(key)
            elif key in self.nodes:
                self.forest.splay(key)

    def _plant(self, key: Any) -> None:
        """Insert a leaf, as a search tree with no splaying would."""
        parent, x = None, next((x for x in self.nodes.values() if x.parent is None), None)
        while x is not None:
            parent, x = x, x.left if key < x.name else x.right
        leaf = self.nodes[key]
        if parent is not None:
            leaf.parent = parent
            setattr(parent, "left" if key < parent.name else "right", leaf)

    def primitives(self) -> dict[str, object]:
        return {"rotate": self.rotate}

    def announce(self, call: Operation) -> tuple[str, str, Marks]:
        return f"splay({call[1]})", f"It must bring {call[1]} to the root.", {call[1]: "focus"}

    def real(self, call: Operation) -> None:
        self.forest.splay(call[1])

    def finish(self, call: Operation, result: object) -> str:
        self.require_root(call[1])
        return f"{call[1]} is at the root."


def _case(rng: Random, size: int) -> Case:
    keys = rng.sample(range(1, size + 1), size)
    calls = tuple(("splay", rng.choice(keys)) for _ in range(3))
    return Case(tuple(("plant", key) for key in keys), calls)


def _hard(rng: Random, size: int) -> list[Case]:
    """Paths and combs to either side, whose nodes or teeth are splayed from the deepest on.

    A path needs the zig-zig, and a comb the zig-zag.
    """
    keys = list(range(1, size + 1))
    shapes = [(order[::-1], order) for order in (keys, keys[::-1])]
    shapes += [(order[::2][::-1] + order[1::2], order[1::2]) for order in (keys, keys[::-1])]
    return [
        Case(tuple(("plant", key) for key in planted), tuple(("splay", key) for key in splayed))
        for planted, splayed in shapes
    ]


EXERCISE = Exercise(
    id="splay",
    lesson="splay",
    title="Write splay",
    brief="Bring the node `x` to the root by rotations, in O(log n) amortised time.",
    primitives={
        "x.parent": "the parent of `x`, or `None` at the root",
        "x.left, x.right": "its children, or `None`",
        "rotate(x)": "lifts `x` above its parent",
    },
    starter="""\
def splay(x):
    while x.parent is not None:
        p = x.parent
        g = p.parent
        # Zig, zig-zig or zig-zag?
        break
""",
    solution="""\
def splay(x):
    while x.parent is not None:
        p = x.parent
        g = p.parent
        if g is None:
            rotate(x)  # zig
        elif (g.left is p) == (p.left is x):
            rotate(p)  # zig-zig
            rotate(x)
        else:
            rotate(x)  # zig-zag
            rotate(x)
""",
    world=_World,
    case=_case,
    sizes=range(2, 13),
    hard=_hard,
    large=96,
    unit="rotation",
    advice="A splay should leave the path that it climbs about half as deep.",
    pictures=[partial(TreePicture, {}, in_order=True)],
)
