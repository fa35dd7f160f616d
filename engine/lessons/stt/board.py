"""A forest beside its search tree, marked for one step of a proof, a question or a task."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from itertools import pairwise

from ...film.claim import Claim
from ...film.items import NodeFields, Shape
from ...film.model import Film, Grid, Line
from ...film.network import NetworkPanel
from ...film.palette import Role
from ...film.question import Question, Typed
from ...film.tree_layout import Layout, on_canvas, tidy
from ...scenario.model import Scenario
from ...scenes.forests.stage import in_name_order, node_key, pair_key
from ...scenes.forests.stt_stage import SHAPE_LEGEND, forest_panel
from ...scenes.words import number
from .trees import Tree

_FOREST_LEGEND = {
    "region group3": "subtree",
    "region leave": "forbidden subtree",
    "glow added": "its boundary",
    "glow focus": "this step",
}
_TREE_LEGEND = SHAPE_LEGEND | {"hexagon plain": "three boundary vertices"}
_PATH_LEGEND = {"edge kept": "preferred path", "edge plain": "other edge"}
_SPLAY_LEGEND = {"edge plain": "in a splay tree", "edge ghost": "path-parent"}


@dataclass(frozen=True)
class Frame:
    """One step. The subtree of `shaded` is a region, and its boundary glows.

    `path` is a path of the forest that glows. `distances` shows weights, pdist and adist.
    """

    id: str
    tree: Tree
    say: str
    _: KW_ONLY
    line: Line | None = None
    claim: Claim | None = None
    tags: Mapping[str, str] = field(default_factory=dict)
    focus: Collection[str] = ()
    shaded: str | None = None
    path: Sequence[str] = ()
    distances: bool = False
    ask: Question | Typed | None = None


def tagged(tree: Tree, v: str, letters: str = "vpg") -> dict[str, str]:
    """A letter for v, and for each node above it in turn."""
    return dict(zip(tree.root_path(v), letters, strict=False))


def board_film(
    scenario: Scenario, frames: Sequence[Frame], paths: Mapping[str, int] | None = None
) -> Film:
    """If the tree is a link-cut tree, `paths` numbers the preferred path of each vertex."""
    legends = (_PATH_LEGEND, _SPLAY_LEGEND) if paths else ({}, {})
    forest = forest_panel(scenario, "The underlying forest", _FOREST_LEGEND | legends[0])
    title = "The link-cut tree" if paths else "Its search tree"
    search = NetworkPanel("tree", title, _TREE_LEGEND | legends[1])
    film = Film([forest, search], Grid(["forest tree"], (1, 1.1)))
    layouts = on_canvas([_layout(frame.tree) for frame in frames])
    for frame, layout in zip(frames, layouts, strict=True):
        with forest.redraw(), search.redraw():
            _draw_forest(forest, frame, scenario, paths or {})
            _draw_tree(search, frame, layout, paths or {})
        film.ask(frame.ask)
        values = {"keep": str(len(scenario.operations))}
        film.step(frame.say, frame.line, id=frame.id, claim=frame.claim, values=values)
    return film


def _layout(tree: Tree) -> Layout:
    children: dict[Hashable, list[Hashable]] = defaultdict(list)
    for v in in_name_order(tree.parents):
        children[tree.parents[str(v)]].append(v)
    return tidy(children, children[None])


def _marks(panel: NetworkPanel, frame: Frame) -> dict[str, NodeFields]:
    """What each node has in both pictures."""
    marks: dict[str, NodeFields] = {
        v: {"tag": frame.tags.get(v), "pick": v, "glow": "focus" if v in frame.focus else None}
        for v in frame.tree.parents
    }
    if frame.shaded is not None:
        boundary = frame.tree.boundary(frame.shaded)
        shade: Role = "group3" if len(boundary) <= 2 else "leave"
        region = sorted(map(node_key, frame.tree.subtrees[frame.shaded]))
        marks[frame.shaded] |= {"region": region, "shade": shade}
        panel.used(f"region {shade}")
        for v in boundary:
            marks[v]["glow"] = "added"
    return marks


def _draw_forest(
    panel: NetworkPanel, frame: Frame, scenario: Scenario, paths: Mapping[str, int]
) -> None:
    for v, marks in _marks(panel, frame).items():
        panel.node(node_key(v), v, scenario.positions[v], **(marks | {"vertex": v}))
    lit = {pair_key(u, v) for u, v in pairwise(frame.path)}
    for u, v, data in frame.tree.graph.edges(data=True):
        panel.edge(
            pair_key(u, v),
            node_key(u),
            node_key(v),
            "kept" if paths.get(u) == paths.get(v) else "plain",
            label=number(data["weight"]) if frame.distances else None,
            glow="focus" if pair_key(u, v) in lit else None,
            row=data["row"],
        )


def _draw_tree(panel: NetworkPanel, frame: Frame, layout: Layout, paths: Mapping[str, int]) -> None:
    tree = frame.tree
    for v, marks in _marks(panel, frame).items():
        if frame.distances and v in tree.adist:
            marks["note"] = f"adist {number(tree.adist[v])}"
        panel.node(node_key(v), v, layout[v], "plain", _shape(tree, v), **marks)
        if (p := tree.parents[v]) is not None:
            ends = sorted([node_key(v), node_key(p)])
            role: Role = "plain" if paths.get(v) == paths.get(p) else "ghost"
            label = number(tree.pdist[v]) if frame.distances else None
            panel.edge("tree" + pair_key(v, p), ends[0], ends[1], role, label=label)


def _shape(tree: Tree, v: str) -> Shape:
    boundary = tree.boundary(v)
    if len(boundary) == 2:
        return "diamond" if boundary == tree.root_path(v)[1:3] else "square"
    return "dot" if len(boundary) < 2 else "hexagon"
