"""The forests of checkpoints, drawn small inside a chart."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Unpack

from ...film.chart import ChartPanel, Span
from ...film.graph_layout import extent, with_positions
from ...film.items import Handles, Stroke
from ...film.palette import Role
from ...film.typeset import listing
from ...msf.edge import Edge
from ..words import named
from .history import History
from .picture import edge_key

MOST_FORESTS, MOST_VERTICES = 10, 60
_MOST_NAMED = 12


class Sketches:
    """Draws forests of `edges`, with the vertices placed as in the graph.

    If so many `forests` side by side would be too small to read, none is `drawn`, and the `note`
    says so. The `omission` is that note for a chart whose bars cannot be clicked.
    """

    def __init__(self, history: History, edges: Sequence[Edge], forests: int) -> None:
        vertices, self.note = history.scenario.vertices, ""
        if forests > MOST_FORESTS:
            self.note = (
                f"Past {MOST_FORESTS} checkpoints, the small forests and some names are left out."
            )
        elif len(vertices) > MOST_VERTICES:
            self.note = f"Past {MOST_VERTICES} vertices, the small forests are left out."
        self.drawn, self.omission = not self.note, self.note
        if not self.drawn:
            self.note += " Click a bar to see its forest."
            return
        positions = with_positions(history.scenario).positions
        places = [positions[v] for v in vertices]
        left, right, bottom, top = extent(places)
        self._dots = [(_percent(x, left, right), _percent(y, top, bottom)) for x, y in places]
        self._dot_of = {v: i for i, v in enumerate(vertices)}
        self._edges = {edge.arrival: edge for edge in edges}

    def draw(
        self,
        panel: ChartPanel,
        item_id: str,
        place: tuple[Span, Span],
        name: str,
        forest: Iterable[Edge],
        special: Mapping[int, Role],
        role: Role = "plain",
        **fields: Unpack[Handles],
    ) -> None:
        """Draw the `forest` of the checkpoint `name`. Edges with `special` roles go by arrival."""
        edges = sorted(forest)
        roles: dict[int, Role] = {edge.arrival: "kept" for edge in edges}
        strokes = [self._stroke(self._edges[i], r) for i, r in (roles | dict(special)).items()]
        fields["marks"] = [edge_key(edge) for edge in edges]
        fields["tip"] = f"{name} has {listing(map(named, edges), _MOST_NAMED) or 'no edge'}"
        panel.sketch(item_id, role, *place, self._dots, strokes, **fields)

    def _stroke(self, edge: Edge, role: Role) -> Stroke:
        return self._dot_of[str(edge.u)], self._dot_of[str(edge.v)], role


def _percent(value: float, start: float, stop: float) -> int:
    return 50 if start == stop else round(100 * ((value - start) / (stop - start)))
