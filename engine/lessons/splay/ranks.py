"""The picture of the proofs: splay trees with the rank beside each node."""

from collections.abc import Hashable, Mapping, Sequence

from ...film.claim import figure
from ...film.network import NetworkPanel
from ...film.palette import Role
from ...film.tree_layout import left_to_right, on_canvas
from ...scenes.forests.stage import Stage, node_key, pair_key
from .steps import Shape

_TITLE = "Each node’s rank: log₂ of its subtree’s size"


class RankedTrees:
    """Draws any of the `shapes`, which `stage` went through, at scales that suit them all."""

    def __init__(self, stage: Stage, shapes: Sequence[Shape], legend: Mapping[str, str]) -> None:
        self.panel = NetworkPanel("tree", _TITLE, legend)
        layouts = on_canvas([left_to_right(*stage.trees(shape.state)) for shape in shapes])
        self._layouts = dict(zip(map(id, shapes), layouts, strict=True))

    def show(
        self,
        shape: Shape,
        named: Sequence[Hashable] = (),
        glowing: Sequence[Hashable] = (),
        roles: Mapping[Hashable, Role] | None = None,
    ) -> None:
        """The nodes that are `named` are x, p and g."""
        tags, places = dict(zip(named, "xpg", strict=False)), self._layouts[id(shape)]
        with self.panel.redraw():
            for v, view in shape.state.views.items():
                rank = figure(shape.rank[v])
                self.panel.node(
                    node_key(v),
                    str(v),
                    places[v],
                    (roles or {}).get(v, "plain"),
                    tag=tags.get(v),
                    note=rank,
                    glow="focus" if v in glowing else None,
                    tip=f"{v}, size {shape.size[v]}, rank {rank}",
                    pick=str(v),
                    vertex=str(v),
                )
                if not view.is_root:
                    ends = node_key(v), node_key(view.parent)
                    self.panel.edge("tree" + pair_key(v, view.parent), *ends)
