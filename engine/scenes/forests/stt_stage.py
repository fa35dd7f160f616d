"""Pictures of search trees, and of the forest that they stand for."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ...film.graph_layout import bounds_of
from ...film.items import Shape
from ...film.network import NetworkPanel
from ...film.palette import Role
from ...film.tree_layout import Children, on_canvas, tidy
from ...film.typeset import listing
from ...forests.stt.rooted import RootedSTTForest
from ...forests.stt.search_forest import NodeKind, NodeView
from ...scenario.model import Point, Scenario
from .stage import MOST_READABLE, Moment, in_name_order, node_key, pair_key
from .stt_words import STTNarrator

_SHAPES: dict[NodeKind, Shape] = {
    "root": "dot",
    "1-cut": "dot",
    "direct": "diamond",
    "indirect": "square",
}
_KINDS = {
    "root": "{v} is the root of its search tree.",
    "1-cut": "{v} is 1-cut.",
    "direct": "{v} is a direct separator.",
    "indirect": "{v} is an indirect separator.",
}
SHAPE_LEGEND = {
    "dot plain": "1-cut, or the root",
    "diamond plain": "direct separator",
    "square plain": "indirect separator",
}
_LEGEND = SHAPE_LEGEND | {
    "edge plain": "to the parent, with pdist",
    "glow focus": "this step, or boundary",
    "glow added": "changes parent",
    "dot leave": "forbidden subtree",
    "glow leave": "cut off",
    "region group3": "subtree of v",
}


def forest_panel(scenario: Scenario, title: str, legend: Mapping[str, str]) -> NetworkPanel:
    """An empty picture of a forest whose vertices stand where the scenario has them."""
    bounds, to_scale = bounds_of(scenario), scenario.to_scale
    return NetworkPanel(
        "forest", title, legend, bounds=bounds, to_scale=to_scale, editable=True, movable=True
    )


@dataclass(frozen=True)
class _State:
    views: dict[Hashable, NodeView]
    edges: list[tuple[Hashable, Hashable]]
    droots: dict[Hashable, Hashable]


class STTStage(STTNarrator):
    """Search trees. Pointing at a node marks the boundary of its subtree."""

    distances = True  # whether pdist and adist are shown
    regions = False  # whether subtrees show as regions

    def snapshot(self) -> Any:
        """The nodes, and the edges that their pointers give."""
        droots = self.forest.droots() if isinstance(self.forest, RootedSTTForest) else {}
        return _State(super().snapshot(), self.forest.edges() if self.only is None else [], droots)

    def trees(self, state: _State) -> tuple[Children, list[Hashable]]:
        """Children, in the order of their names."""
        children = defaultdict(list)
        for v in in_name_order(state.views):
            children[_parent(state, v)].append(v)
        return children, children[None]

    def panel(self, name: str) -> NetworkPanel:
        """An empty picture."""
        dense = any(len(moment.state.views) > MOST_READABLE for moment in self.moments)
        legend = _LEGEND
        if isinstance(self.forest, RootedSTTForest) or not self.distances:
            legend = legend | {"edge plain": "to the parent"}
        return NetworkPanel(name, self.title, legend, dense=dense)

    def draw(self, panel: NetworkPanel, moments: Sequence[Moment]) -> Iterator[None]:
        """Draw each moment in turn."""
        layouts = on_canvas([tidy(*self.trees(moment.state)) for moment in moments])
        for moment, layout in zip(moments, layouts, strict=True):
            panel.retitle(moment.heading)
            regions = self._regions(moment)
            with panel.redraw():
                for v, view in moment.state.views.items():
                    pdist, adist = self._distances(view)
                    note = adist and f"adist {adist}"
                    if v in moment.state.droots:
                        note = f"droot {moment.state.droots[v]}"
                    self._draw_node(panel, moment, v, layout[v], note, regions)
                    if (p := _parent(moment.state, v)) is not None:
                        ends = sorted([node_key(v), node_key(p)])
                        panel.edge("tree" + pair_key(v, p), ends[0], ends[1], label=pdist)
            yield

    def draw_underlying(
        self,
        panel: NetworkPanel,
        moments: Sequence[Moment],
        weights: Sequence[Mapping[str, str]],
        rows: Sequence[Mapping[str, int]],
        places: Mapping[Any, Point],
    ) -> Iterator[None]:
        """Draw the forest. `weights` and `rows` have each edge's label and link, by moment."""
        for moment, labels, made in zip(moments, weights, rows, strict=True):
            regions = self._regions(moment)
            with panel.redraw():
                for v in moment.state.views:
                    note = "root" if moment.state.droots.get(v) == v else None
                    self._draw_node(panel, moment, v, places[v], note, regions, underlying=True)
                for u, v in moment.state.edges:
                    key, ends = pair_key(u, v), sorted([node_key(u), node_key(v)])
                    label, row = labels.get(key), made.get(key)
                    panel.edge(key, ends[0], ends[1], "kept", label=label, row=row)
            yield

    def _draw_node(
        self,
        panel: NetworkPanel,
        moment: Moment,
        v: Hashable,
        place: Point,
        note: str | None,
        regions: Mapping[Hashable, tuple[list[str], Role | None]],
        underlying: bool = False,
    ) -> None:
        view: NodeView = moment.state.views[v]
        tip = _KINDS[view.kind].format(v=v)
        if view.boundary:
            tip += f" The boundary of its subtree is {listing(view.boundary)}."
        for name, distance, other in zip(
            ("pdist", "adist"), self._distances(view), view.boundary, strict=False
        ):
            if distance is not None:
                tip += f" {name} to {other}: {distance}."
        region, shade = regions.get(v, (None, None))
        if shade:
            panel.used(f"region {shade}")
        panel.node(
            node_key(v),
            str(v),
            place,
            moment.roles.get(v, "plain"),
            "dot" if underlying else _SHAPES[view.kind],
            tag=moment.tags.get(v),
            glow=moment.glows.get(v),
            note=note,
            tip=tip,
            marks=[node_key(x) for x in view.boundary],
            pick=str(v),
            vertex=str(v) if underlying else None,
            region=region,
            shade=shade,
        )

    def _distances(self, view: NodeView) -> list[str | None]:
        """The pdist and the adist of a node, if it has them and they are shown."""
        return [
            self.written(self.weigh(stored)) if self.distances and stored is not None else None
            for stored in (view.pdist, view.adist)
        ]

    def _regions(self, moment: Moment) -> dict[Hashable, tuple[list[str], Role | None]]:
        """The subtree of each node. That of v is shaded, or else the one that is forbidden."""
        if not self.regions:
            return {}
        subtrees = {v: [node_key(v)] for v in moment.state.views}
        for v in reversed(moment.state.views):
            if (p := _parent(moment.state, v)) is not None:
                subtrees[p] += subtrees[v]
        regions: dict[Hashable, tuple[list[str], Role | None]] = {
            v: (sorted(subtree), None) for v, subtree in subtrees.items()
        }
        tagged = {tag: v for v, tag in moment.tags.items()}
        if moment.roles:
            regions[tagged["p"]] = sorted(map(node_key, moment.roles)), "leave"
        elif "v" in tagged:
            regions[tagged["v"]] = regions[tagged["v"]][0], "group3"
        return regions


def _parent(state: _State, v: Hashable) -> Hashable | None:
    return next((p for p in state.views[v].boundary[:1] if p in state.views), None)
