"""The graph beside a film of checkpoints: the edges so far, and their forest."""

from collections.abc import Sequence

from ...film.palette import Role
from ...film.typeset import count
from ...msf.edge import Edge
from ...msf.zip import ZipMSF
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import GraphPicture

_LEGEND = {"edge kept": "forest", "glow focus": "new", "edge absent": "to come"}


class Present:
    """`edges` are the insertions. Each has the arrival of the history's edge that it shows as."""

    def __init__(self, history: History, edges: Sequence[Edge]) -> None:
        self._graph = GraphPicture(history, "", _LEGEND)
        self.panel, self.note = self._graph.panel, self._graph.note
        self._edges, self._msf, self._done = edges, ZipMSF(0), 0

    def show(self, m: int) -> None:
        """Go on to the first m insertions."""
        for edge in self._edges[self._done : m]:
            self._msf.apply(edge)
        self._done = m
        glows: dict[int, Role] = {self._edges[m - 1].arrival: "focus"} if m else {}
        self._graph.paint(self._edges[:m], self._msf, None, glows)
        self.panel.retitle(f"The graph after {count(m, 'insertion')}")
