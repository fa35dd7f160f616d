"""The picture of Zip's pointers, in which a vertex of higher priority stands higher."""

from collections.abc import Hashable, Mapping, Sequence

from ...film.network import NetworkPanel
from ...film.palette import Role
from ...msf.edge import Edge
from ...msf.zip import Pointer
from ...scenes.graphs.picture import edge_key
from ...scenes.words import named
from .offers import Carried, Heights

WHOLE_UP_TO = 12
MOST_DRAWN = 24
_CONTEXT = 7
_LEGEND = {
    "edge kept": "to the parent, with the label",
    "edge focus": "carried",
    "edge enter": "new label",
    "edge leave": "leaves or stays out",
    "dot focus": "end of the carried edge",
}


class PointerPicture:
    """Each vertex has its priority beside it, and an arrow to its parent that bears its label."""

    def __init__(self, heights: Heights) -> None:
        self.heights, self.drawn = heights, list(heights)[-WHOLE_UP_TO:]
        self.whole = len(heights) <= WHOLE_UP_TO
        title = "Zip’s pointers. Beside each vertex is its priority"
        self.panel = NetworkPanel("pointers", title, _LEGEND)

    def look_at(self, edge: Edge, pointers: Mapping[Hashable, Pointer]) -> None:
        """Of many vertices, draw from now on the ends of `edge`, their ancestors and the top."""
        if self.whole:
            return
        found = set[Hashable]()
        for v in edge.u, edge.v:
            while v not in found:
                found.add(v)
                v = pointers[v].parent if v in pointers else v
        for v in reversed(self.heights):
            if len(found) >= _CONTEXT:
                break
            found.add(v)
        self.drawn = sorted(found, key=self.heights.__getitem__)[:MOST_DRAWN]

    def draw(
        self,
        pointers: Mapping[Hashable, Pointer],
        carried: Carried | None = None,
        relabelled: Sequence[Hashable] = (),
        fate: Role = "focus",
    ) -> None:
        """Show these pointers. The carried edge has the role `fate`."""
        panel, drawn = self.panel, self.drawn
        shown = {v: pointers[v] for v in drawn if v in pointers and pointers[v].parent in drawn}
        column = _columns(drawn, {v: parent for v, (parent, _) in shown.items()})
        ends = {carried.u, carried.v} if carried else set()
        last = len(drawn) - 1
        with panel.redraw():
            for level, v in enumerate(drawn):
                place = (100 * column[v] / last, 100 * level / last) if last else (50, 50)
                role: Role = "focus" if v in ends else "plain"
                height = self.heights[v]
                tip = f"{v} has priority {height:,} of {len(self.heights):,}"
                panel.node(f"v{v}", str(v), place, role, note=str(height), tip=tip, pick=str(v))
            for v, (parent, label) in shown.items():
                panel.edge(
                    f"from {v}",
                    f"v{v}",
                    f"v{parent}",
                    "enter" if v in relabelled else "kept",
                    label=named(label),
                    arrows="to",
                    key=edge_key(label),
                    tip=f"{v} points to {parent}, and its label is {named(label)}",
                )
            if carried and ends <= set(drawn):
                beside = any({v, parent} == ends for v, (parent, _) in shown.items())
                left, right = sorted((carried.u, carried.v), key=column.__getitem__)
                panel.edge(
                    "carried",
                    f"v{left}",
                    f"v{right}",
                    fate,
                    label=named(carried.edge),
                    key=edge_key(carried.edge),
                    bend=-1 if beside else None,
                )


def _columns(rising: Sequence[Hashable], parent: Mapping[Hashable, Hashable]) -> Heights:
    """A column for each vertex, such that no two arrows cross.

    Children go to the two sides of their parent, with the higher ones further out.
    """
    rows = {v: [v] for v in rising}
    for level, v in enumerate(rising):
        if v in parent:
            below, row = rows.pop(v), rows[parent[v]]
            rows[parent[v]] = row + below if level % 2 else below + row
    order = list[Hashable]()
    for root, row in rows.items():
        order = order + row if rising.index(root) % 2 else row + order
    return {v: column for column, v in enumerate(order)}
