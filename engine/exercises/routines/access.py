"""access(v), on a real link-cut tree."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import partial
from random import Random
from typing import Any

from ...film.palette import Role
from ...film.typeset import count, listing
from ...forests.events import Called, Returned, Rotated, Spliced
from ...forests.link_cut import RootedLinkCutForest
from ...forests.splay import in_order, tree_parent
from ...scenario.generators import vertex_name
from ...trace import Event
from ..exercise import PARTING, Case, Exercise, Marks, Operation, RefusedError, WrongError
from ..pictures.trees import ForestPicture, TreePicture, Trees
from .splay import SplayNode, SplayTreesWorld


class PathNode(SplayNode):
    """A node in the splay tree of a preferred path."""

    @property
    def path_parent(self) -> Any:
        """At the root of a splay tree, the vertex above its path."""
        return None if tree_parent(self._node) else self._handles.of(self._node.parent)


class _World(SplayTreesWorld):
    def __init__(self) -> None:
        self.forest = RootedLinkCutForest()
        super().__init__(self.forest, PathNode)
        self._parents: dict[Hashable, Hashable] = {}
        self._splaying: tuple[Hashable, int] | None = None  # the node, and the work before

    def _hear(self, event: Event) -> None:
        """A whole splay is one move."""
        super()._hear(event)
        if isinstance(event, Called) and event.routine == "splay":
            self._splaying = event.nodes[0], self.work
        elif isinstance(event, Returned) and self._splaying:
            (x, before), self._splaying = self._splaying, None
            if self.work > before:
                self.moved(f"splays {x}, in {count(self.work - before, 'rotation')}", {x: "focus"})
        elif isinstance(event, Spliced):
            x, joined = event.node, event.joined
            say = f"makes {joined} the right child of {x}" if joined else f"ends the path at {x}"
            self.moved(say, {x: "focus"})

    def _rotated(self, event: Rotated) -> None:
        if not self._splaying:
            super()._rotated(event)

    def splay(self, x: object) -> None:
        self.forest._splay(self.handles.node(x, "splay"))

    def set_right(self, x: object, y: object) -> None:
        node = self.handles.node(x, "set_right")
        below = None if y is None else self.handles.node(y, "set_right")
        if tree_parent(node) is not None:
            raise RefusedError(f"set_right needs the root of a splay tree, and {x} is not one.")
        if below is node.right:
            return
        if below is not None and (below.parent is not node or below is node.left):
            raise RefusedError(
                f"{y} cannot become the right child of {x}: "
                f"it is not the root of a splay tree whose path-parent is {x}."
            )
        self.forest._splice(node, below)

    def primitives(self) -> dict[str, object]:
        return {"splay": self.splay, "set_right": self.set_right, "rotate": self.rotate}

    def prepare(self, setup: Sequence[Operation]) -> None:
        for kind, v, *above in setup:
            if kind == "link":
                self.forest.link(v, above[0])
                self._parents[v] = above[0]
            elif v in self.nodes:
                self.forest.access(v)

    def _root_path(self, v: Hashable) -> list[Hashable]:
        path = [v]
        while path[-1] in self._parents:
            path.append(self._parents[path[-1]])
        return path[::-1]

    def announce(self, call: Operation) -> tuple[str, str, Marks]:
        v = call[1]
        aim = f"It must leave {v} at the root of a splay tree of just {_all(self._root_path(v))}."
        return f"access({v})", aim, {v: "focus"}

    def real(self, call: Operation) -> None:
        self.forest.access(call[1])

    def finish(self, call: Operation, result: object) -> str:
        v, root = call[1], self.nodes[call[1]]
        while (parent := tree_parent(root)) is not None:
            root = parent
        path, due = [x.name for x in in_order(root)], self._root_path(v)
        if path != due:
            raise WrongError(
                f"The splay tree of {v} holds {_all(path)}. It should hold exactly {_all(due)}.",
                PARTING,
                dict.fromkeys(set(path) ^ set(due), "leave"),
            )
        self.require_root(v)
        return f"The path from the root down to {v} is one splay tree, with {v} at its root."

    def state(self) -> Trees:
        path_of = {v: path[0] for path in self.forest.sequences() for v in path}
        roles: dict[bool, Role] = {True: "kept", False: "ghost"}
        edges = ((v, p, roles[path_of[v] == path_of[p]]) for v, p in self._parents.items())
        return replace(super().state(), edges=tuple(edges))


def _all(path: Sequence[Hashable]) -> str:
    return listing(path, most=12)


def _case(rng: Random, size: int) -> Case:
    names = [vertex_name(i) for i in range(size)]
    links = [("link", names[i], rng.choice(names[max(0, i - 3) : i])) for i in range(1, size)]
    accesses = [("access", rng.choice(names)) for _ in range(7)]
    return Case((*links, *accesses[:4]), tuple(accesses[4:]))


def _hard(rng: Random, size: int) -> list[Case]:
    """A path, whose vertices are accessed from the top down, or from the bottom up."""
    names = [vertex_name(i) for i in range(size)]
    links = tuple(("link", v, above) for v, above in zip(names[1:], names, strict=False))
    return [Case(links, tuple(("access", v) for v in order * 2)) for order in (names, names[::-1])]


EXERCISE = Exercise(
    id="access",
    lesson="link_cut",
    title="Write access",
    brief="Make the path from the root down to `v` one preferred path that ends at `v`. "
    "Leave `v` at the root of its splay tree. No reverse bit is set here.",
    primitives={
        "x.parent, x.left, x.right": "in its splay tree, or `None`",
        "x.path_parent": "at the root of a splay tree, the vertex above its path; else `None`",
        "splay(x), rotate(x)": "lift `x` to its splay root, or one level",
        "set_right(x, y)": "at a splay root `x`, makes `y` the right child, and the old one a path "
        "that hangs from `x`. `y` is `None`, or has the path-parent `x`",
    },
    starter="""\
def access(v):
    splay(v)
    # End the path at v. Then join it
    # to each path above it.
""",
    solution="""\
def access(v):
    splay(v)
    set_right(v, None)
    while v.path_parent is not None:
        above = v.path_parent
        splay(above)
        set_right(above, v)
        splay(v)
""",
    world=_World,
    case=_case,
    sizes=range(2, 12),
    hard=_hard,
    large=96,
    unit="rotation",
    advice="Splay once on each preferred path, and lift no node far by plain rotations.",
    pictures=[partial(TreePicture, {"edge kept": "splay tree", "edge ghost": "path-parent"})],
    backdrop=partial(
        ForestPicture,
        "Represented tree",
        {"edge kept": "preferred", "edge ghost": "other"},
    ),
)
