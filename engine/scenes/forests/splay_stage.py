"""Pictures of splay trees, and of the forest that a link-cut tree represents."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ...film.items import EdgeFields, Shape
from ...film.network import NetworkPanel
from ...film.palette import GROUPS, Role
from ...film.tree_layout import Children, Layout, left_to_right, on_canvas, tidy
from ...forests.link_cut import EdgeNode
from ...forests.splay import SplayView
from ...scenario.model import Point
from .splay_words import SplayNarrator
from .stage import MOST_READABLE, Moment, in_name_order, node_key, pair_key, spoken

_LEGEND = {
    "dot plain": "node, with its value and its subtree’s max",
    "diamond plain": "⇄ reverse bit set",
    "glow focus": "this step",
    "glow added": "changes parent",
    "glow enter": "joins",
    "glow leave": "leaves",
}
_PATHS_LEGEND = {"edge group0": "a path’s splay tree", "edge ghost": "path-parent"}


@dataclass(frozen=True)
class State:
    """A snapshot: the nodes, and each splay tree from left to right."""

    views: dict[Hashable, SplayView]
    paths: list[list[Hashable]]
    parents: dict[Hashable, Hashable]  # in the represented forest


class SplayStage(SplayNarrator):
    """Splay trees on their own. Each node keeps its column, so a rotation only changes heights."""

    valued = True  # whether values and maxima stand beside the nodes, and not just in their tips

    def snapshot(self) -> Any:
        """The nodes, and what they stand for."""
        parents = self.forest.represented_parents() if self.link_cut else {}
        return State(super().snapshot(), self.forest.sequences(), parents)

    def trees(self, state: State) -> tuple[Children, list[Hashable]]:
        """Left and right children, as the pointers have them."""
        views = state.views
        children = {
            v: [child if child in views else None for child in (view.left, view.right)]
            for v, view in views.items()
        }
        rank = {v: i for i, v in enumerate(in_name_order(views))}
        order: dict[Hashable, int] = {}
        for path in state.paths:
            order.update(dict.fromkeys(path, min(rank.get(v, len(rank)) for v in path)))
        roots = [v for v, view in views.items() if view.is_root or view.parent not in views]
        return children, sorted(roots, key=order.__getitem__)

    def panel(self, name: str) -> NetworkPanel:
        """An empty picture."""
        dense = any(len(moment.state.views) > MOST_READABLE for moment in self.moments)
        legend = _LEGEND if self.valued else _LEGEND | {"dot plain": "node"}
        if self.link_cut:
            legend = _PATHS_LEGEND | {"square plain": "edge node"} | _LEGEND
            del legend["dot plain"], legend["glow enter"], legend["glow leave"]
        return NetworkPanel(name, self.title, legend, dense=dense)

    def draw(self, panel: NetworkPanel, moments: Sequence[Moment]) -> Iterator[None]:
        """Draw each moment in turn."""
        layouts = on_canvas([self._layout(moment.state) for moment in moments])
        for moment, layout, colours in zip(moments, layouts, self._colours(moments), strict=True):
            panel.retitle(moment.heading)
            with panel.redraw():
                for v, view in moment.state.views.items():
                    self._draw_node(panel, moment, v, layout[v], colours.get(v, "plain"))
                    if view.parent in layout:
                        role: Role = "ghost" if view.is_root else colours.get(v, "plain")
                        ends = node_key(v), node_key(view.parent)
                        key = ("up" if view.is_root else "tree") + pair_key(v, view.parent)
                        panel.edge(key, *ends, role, arrows="to" if view.is_root else None)
            yield

    def _layout(self, state: State) -> Layout:
        return left_to_right(*self.trees(state))

    def _colours(self, moments: Sequence[Moment]) -> Iterator[dict[Hashable, Role]]:
        return ({} for _ in moments)

    def _draw_node(
        self, panel: NetworkPanel, moment: Moment, v: Hashable, place: Point, role: Role
    ) -> None:
        view, edge = moment.state.views[v], isinstance(v, EdgeNode)
        value = None if view.value is None else self.written(self.weigh(view.value))
        total = None if view.total is None else f"max {self.written(self.weigh(view.total))}"
        is_leaf = view.left is None and view.right is None
        notes = [None if self.link_cut else value, None if is_leaf else total]
        tags = [moment.tags.get(v), "⇄" if view.reversed else None]
        facts = [
            spoken(v),
            value and f"value {value}",
            total and f"subtree {total}",
            "reversed" if view.reversed else None,
        ]
        shape: Shape = "square" if edge else "diamond" if view.reversed else "dot"
        panel.used(f"{shape} plain")
        panel.node(
            node_key(v),
            value if edge and value else str(v),
            place,
            role,
            shape,
            tag=_joined(" ", tags),
            glow=moment.glows.get(v),
            note=_joined(", ", notes) if self.valued else None,
            tip=_joined(", ", facts),
            pick=None if edge else str(v),
            vertex=None if edge else str(v),
        )


class LinkCutStage(SplayStage):
    """The splay trees of a link-cut tree, each hanging from its path-parent, in its own colour."""

    link_cut = True

    def _layout(self, state: State) -> Layout:
        binary, roots = self.trees(state)
        hanging = defaultdict(list)
        for root in roots:
            parent = state.views[root].parent
            hanging[parent if parent in state.views else None].append(root)
        children = {
            v: hanging[v] if left is None and right is None else [left, *hanging[v], right]
            for v, (left, right) in binary.items()
        }
        return tidy(children, hanging[None])

    def _colours(self, moments: Sequence[Moment]) -> Iterator[dict[Hashable, Role]]:
        """A path keeps the colour that most of it had. A lone vertex has none."""
        colours: dict[Hashable, Role] = {}
        for moment in moments:
            colours = _recoloured([path for path in moment.state.paths if len(path) > 1], colours)
            yield colours

    def draw_represented(
        self,
        panel: NetworkPanel,
        moments: Sequence[Moment],
        edges: Sequence[Mapping[str, EdgeFields]],
    ) -> Iterator[None]:
        """Draw the rooted forest. `edges` has the fields of each edge, for each moment."""
        forests = [_without_edge_nodes(moment.state) for moment in moments]
        layouts = on_canvas([rooted_layout(parents) for parents in forests])
        for moment, parents, layout, colours, fields in zip(
            moments, forests, layouts, self._colours(moments), edges, strict=True
        ):
            path_of = {v: i for i, path in enumerate(moment.state.paths) for v in path}
            with panel.redraw():
                for v, parent in parents.items():
                    role, glow = colours.get(v, "plain"), moment.glows.get(v)
                    glow = glow if glow == "focus" else None
                    panel.node(
                        node_key(v), str(v), layout[v], role, pick=str(v), vertex=str(v), glow=glow
                    )
                    if parent is not None:
                        key = pair_key(v, parent)
                        role = role if path_of[v] == path_of[parent] else "ghost"
                        panel.edge(key, node_key(parent), node_key(v), role, **fields.get(key, {}))
            yield


def _joined(between: str, parts: Sequence[str | None]) -> str | None:
    return between.join(filter(None, parts)) or None


def _recoloured(paths: list[list[Hashable]], old: Mapping[Hashable, Role]) -> dict[Hashable, Role]:
    """Paths choose in order of their claim on an old colour, and among the least used colours."""
    claims = [Counter(old[v] for v in path if v in old) for path in paths]
    strongest_first = sorted(
        zip(claims, paths, strict=True), key=lambda pair: -max(pair[0].values(), default=0)
    )
    uses = dict.fromkeys(GROUPS, 0)
    colours: dict[Hashable, Role] = {}
    for claim, path in strongest_first:
        favourite = [colour for colour, _ in claim.most_common(1)]
        colour = min([*favourite, *GROUPS], key=uses.__getitem__)
        uses[colour] += 1
        colours.update(dict.fromkeys(path, colour))
    return colours


def _without_edge_nodes(state: State) -> dict[Hashable, Hashable | None]:
    parents = {v: state.parents.get(v) for v in state.views if not isinstance(v, EdgeNode)}
    return {v: state.parents.get(p) if isinstance(p, EdgeNode) else p for v, p in parents.items()}


def rooted_layout(parents: Mapping[Hashable, Hashable | None]) -> Layout:
    """Places for a rooted forest, with children in the order of their names."""
    children = defaultdict(list)
    for v in in_name_order(parents):
        children[parents[v]].append(v)
    return tidy(children, children[None])
