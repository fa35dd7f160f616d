"""The whole graph beside the contracted one, as the queries change them."""

from collections.abc import Iterable, Mapping

from ...film.palette import Role
from ...msf.edge import Edge
from ...msf.offline import BlockSorted
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import GraphPicture
from ...scenes.words import named, number
from .contracted import ContractedPicture
from .run import Run


class Pictures:
    """`known` has the edges so far, those of the present block included, at their weights now."""

    def __init__(self, run: Run, legend: Mapping[str, str]) -> None:
        self._edges, self._count = list(run.edges), run.base
        self._changing: dict[int, Role] = {}
        self.graph = GraphPicture(
            History(run.scenario),
            "The whole graph",
            legend,
            run.edges,
            label=lambda edge: number(self._edges[edge.arrival].weight),
            tip=lambda edge: named(self._edges[edge.arrival]),
            rows=run.rows,
            timed=False,
        )
        self.small = ContractedPicture(run.scenario, run.rows)
        self.paint()
        self.small.draw([], {})

    @property
    def known(self) -> list[Edge]:
        """In order of arrival."""
        return self._edges[: self._count]

    def begin(self, block: BlockSorted) -> None:
        """Mark the block's own edges. Nothing is sorted or contracted yet."""
        self._count = max([self._count, *(edge.arrival + 1 for edge in block.changing)])
        self._changing = {edge.arrival: "focus" for edge in block.changing}
        self.paint()
        self.small.contract([])
        self.small.draw([], {})

    def update(self, edge: Edge) -> None:
        """Give an edge the weight that its query has set."""
        self._edges[edge.arrival] = edge
        self.paint(glows={edge.arrival: "focus"})  # a glow makes the picture read the new weight

    def paint(
        self,
        kept: Iterable[Edge] = (),
        possible: Iterable[Edge] = (),
        glows: Mapping[int, Role] | None = None,
    ) -> None:
        """Draw the known edges. Those of the block stay marked."""
        roles: dict[int, Role] = {edge.arrival: "added" for edge in possible}
        self.graph.paint(self.known, kept, roles | self._changing, glows)
