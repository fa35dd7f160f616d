"""Search trees, and the tree that they stand for."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from ...film.items import Shape
from ...film.network import NetworkPanel
from ...film.palette import Role
from ...film.tree_layout import Layout, left_to_right, on_canvas, tidy
from ..exercise import Marks

Place = Literal["left", "right", "below", "loose"]
GLOWS = {"glow focus": "this step", "glow leave": "wrong"}


@dataclass(frozen=True)
class TreeNode:
    """A node hangs from its `parent` in a `place`. A loose one has only a path-parent pointer."""

    name: Hashable
    parent: Hashable | None
    place: Place
    shape: Shape = "dot"
    tip: str | None = None


@dataclass(frozen=True)
class Trees:
    """The search trees, and the `edges` of the forest that they stand for, each with its role."""

    nodes: tuple[TreeNode, ...]
    edges: tuple[tuple[Hashable, Hashable, Role], ...] = ()


class TreePicture:
    """With `in_order`, each node keeps its column, so a rotation only changes heights."""

    def __init__(
        self, legend: Mapping[str, str], name: str, states: Sequence[Trees], in_order: bool = False
    ) -> None:
        self.panel = NetworkPanel(name, "", {**legend, **GLOWS})
        distinct = list(dict.fromkeys(states))
        layouts = on_canvas([_layout(state, in_order) for state in distinct])
        self._layouts = dict(zip(distinct, layouts, strict=True))

    def draw(self, state: Trees, marks: Marks) -> str:
        """Show the search trees."""
        layout = self._layouts[state]
        with self.panel.redraw():
            for v in state.nodes:
                name, glow = str(v.name), marks.get(v.name)
                self.panel.node(name, name, layout[v.name], shape=v.shape, glow=glow, tip=v.tip)
                if v.parent is None:
                    continue
                parent = str(v.parent)
                if v.place == "loose":
                    self.panel.edge(f"{name}>{parent}", name, parent, "ghost", arrows="to")
                else:
                    role: Role = "kept" if state.edges and v.place != "below" else "plain"
                    self.panel.edge("-".join(sorted([name, parent])), name, parent, role)
        return ""


def _layout(state: Trees, in_order: bool) -> Layout:
    places: dict[Hashable, dict[Place, list[Hashable]]] = defaultdict(lambda: defaultdict(list))
    for v in state.nodes:
        places[v.parent][v.place].append(v.name)
    roots = [v.name for v in state.nodes if v.parent is None]
    children: dict[Hashable, Sequence[Hashable | None]] = {}
    for v in state.nodes:
        at = places[v.name]
        between = at["below"] + at["loose"]
        sided = at["left"] or at["right"]
        left, right = at["left"] or [None], at["right"] or [None]
        children[v.name] = [*left, *between, *right] if sided else between
    return (left_to_right if in_order else tidy)(children, roots)


class ForestPicture:
    """The forest that no rotation changes. Its edges are (child, parent)."""

    def __init__(
        self, title: str, legend: Mapping[str, str], name: str, states: Sequence[Trees]
    ) -> None:
        self.panel, self._title = NetworkPanel(name, title, legend), title
        parents = {child: parent for child, parent, _ in states[0].edges}
        children: dict[Hashable, list[Hashable]] = defaultdict(list)
        for v in states[0].nodes:
            children[parents.get(v.name)].append(v.name)
        [self._places] = on_canvas([tidy(children, children[None])])

    def draw(self, state: Trees, marks: Marks) -> str:
        """Show the forest."""
        for v, place in self._places.items():
            self.panel.node(str(v), str(v), place, glow=marks.get(v))
        for child, parent, role in state.edges:
            self.panel.edge(f"forest {child}", str(child), str(parent), role)
        return self._title
