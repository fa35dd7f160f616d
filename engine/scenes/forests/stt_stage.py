"""Pictures of search trees, and of the forest that they stand for."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ...film.items import Shape
from ...film.network import NetworkPanel
from ...film.tree_layout import Children, on_canvas, tidy
from ...film.typeset import listing
from ...forests.stt.rooted import RootedSTTForest
from ...forests.stt.search_forest import NodeKind, NodeView
from ...scenario.model import Point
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
_LEGEND = {
    "dot plain": "1-cut, or the root",
    "diamond plain": "direct separator",
    "square plain": "indirect separator",
    "edge plain": "to the parent, with pdist",
    "glow focus": "this step, or boundary",
    "glow added": "changes parent",
    "dot leave": "forbidden subtree",
    "glow leave": "cut off",
}


@dataclass(frozen=True)
class _State:
    views: dict[Hashable, NodeView]
    edges: list[tuple[Hashable, Hashable]]
    droots: dict[Hashable, Hashable]


class STTStage(STTNarrator):
    """Search trees. Pointing at a node marks the boundary of its subtree."""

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
        if isinstance(self.forest, RootedSTTForest):
            legend = legend | {"edge plain": "to the parent"}
        return NetworkPanel(name, self.title, legend, dense=dense)

    def draw(self, panel: NetworkPanel, moments: Sequence[Moment]) -> Iterator[None]:
        """Draw each moment in turn."""
        layouts = on_canvas([tidy(*self.trees(moment.state)) for moment in moments])
        for moment, layout in zip(moments, layouts, strict=True):
            panel.retitle(moment.heading)
            with panel.redraw():
                for v, view in moment.state.views.items():
                    note = None if view.adist is None else f"adist {self._distance(view.adist)}"
                    if v in moment.state.droots:
                        note = f"droot {moment.state.droots[v]}"
                    self._draw_node(panel, moment, v, layout[v], note)
                    if (p := _parent(moment.state, v)) is not None:
                        label = None if view.pdist is None else self._distance(view.pdist)
                        ends = sorted([node_key(v), node_key(p)])
                        panel.edge("tree" + pair_key(v, p), ends[0], ends[1], label=label)
            yield

    def draw_underlying(
        self,
        panel: NetworkPanel,
        moments: Sequence[Moment],
        weights: Sequence[Mapping[str, str]],
        places: Mapping[Any, Point],
    ) -> Iterator[None]:
        """Draw the forest. `weights` has the label of each edge, for each moment."""
        for moment, labels in zip(moments, weights, strict=True):
            with panel.redraw():
                for v in moment.state.views:
                    note = "root" if moment.state.droots.get(v) == v else None
                    self._draw_node(panel, moment, v, places[v], note, shaped=False)
                for u, v in moment.state.edges:
                    key, ends = pair_key(u, v), sorted([node_key(u), node_key(v)])
                    panel.edge(key, ends[0], ends[1], "kept", label=labels.get(key))
            yield

    def _draw_node(
        self,
        panel: NetworkPanel,
        moment: Moment,
        v: Hashable,
        place: Point,
        note: str | None,
        shaped: bool = True,
    ) -> None:
        view: NodeView = moment.state.views[v]
        tip = _KINDS[view.kind].format(v=v)
        if view.boundary:
            tip += f" The boundary of its subtree is {listing(view.boundary)}."
        for name, stored, other in zip(
            ("pdist", "adist"), (view.pdist, view.adist), view.boundary, strict=False
        ):
            if stored is not None:
                tip += f" {name} to {other}: {self._distance(stored)}."
        panel.node(
            node_key(v),
            str(v),
            place,
            moment.roles.get(v, "plain"),
            _SHAPES[view.kind] if shaped else "dot",
            tag=moment.tags.get(v),
            glow=moment.glows.get(v),
            note=note,
            tip=tip,
            marks=[node_key(x) for x in view.boundary],
            pick=str(v),
        )

    def _distance(self, stored: object) -> str:
        return self.written(self.weigh(stored))


def _parent(state: _State, v: Hashable) -> Hashable | None:
    return next((p for p in state.views[v].boundary[:1] if p in state.views), None)
