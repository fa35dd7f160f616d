"""One run of either offline algorithm, block by block."""

from dataclasses import dataclass, field

from ...film.controls import Field, Form
from ...film.graph_layout import with_positions
from ...msf.edge import Edge
from ...msf.offline import Answered, BlockSorted, Row, offline_additions, offline_reweights
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenario.values import InputError
from ...scenes.forests.script import check_size, form
from ...trace import Event

HOW_TO_BEGIN = (
    "Click empty space for a vertex, and two vertices for an edge. Add some base edges, and then "
    "some queries: the menu “Operation” chooses which."
)


@dataclass
class Block:
    """How a block sorted the edges into `kinds`, and its `answers`."""

    kinds: BlockSorted
    answers: list[Answered] = field(default_factory=list)


class Run:
    """`edges` has the `base` edges with their first weights, and then any that queries add.

    `rows` has the operation that made each edge, `query_rows` that of each query, and `touched`
    the arrival of each query's edge.
    """

    def __init__(self, scenario: Scenario, reweights: bool) -> None:
        check_size(scenario)
        self.scenario, self.reweights = with_positions(scenario), reweights
        self.blocks: list[Block] = []
        base, added = links(scenario, ops.BaseEdge), links(scenario, ops.Addition)
        self.rows = self._rows_of(ops.BaseEdge) + self._rows_of(ops.Addition)
        self.query_rows = self._rows_of(ops.Reweight if reweights else ops.Addition)
        self.base = len(base)
        self.edges = [Edge(*row, 0, i) for i, row in enumerate(base if reweights else base + added)]
        if reweights:
            asked = (op for op in scenario.operations if isinstance(op, ops.Reweight))
            changes = [(op.edge - 1, op.weight) for op in asked]
            self.touched = [index for index, _ in changes]
            if wrong := [index + 1 for index in self.touched if index >= len(base)]:
                raise InputError(f"There is no base edge number {wrong[0]}.")
            offline_reweights(base, changes, tracer=self._trace)
        else:
            self.touched = list(range(len(base), len(self.edges)))
            offline_additions(base, added, tracer=self._trace)

    def after(self, answer: Answered) -> Edge:
        """The edge of a query, as the query leaves it."""
        return next(edge for edge in answer.small if edge.arrival == self.touched[answer.query])

    def forms(self) -> list[Form]:
        """The forms for a query and for a base edge."""
        menu = [(str(edge.arrival + 1), f"{edge.u}–{edge.v}") for edge in self.edges]
        fields = [
            Field("edge", "Edge", "edge", width=10, options=menu),
            Field("weight", "Weight", value="1"),
        ]
        query = form(ops.Addition, "Add a query edge")
        if self.reweights:
            query = Form("reweight", "Change a weight", fields)
        base = form(ops.BaseEdge, "Add a base edge")
        return [query, base] if self.edges or not self.reweights else [base, query]

    def _rows_of(self, kind: type[ops.Operation]) -> list[int]:
        return [row for row, op in enumerate(self.scenario.operations) if isinstance(op, kind)]

    def _trace(self, event: Event) -> None:
        if isinstance(event, BlockSorted):
            self.blocks.append(Block(event))
        elif isinstance(event, Answered):
            self.blocks[-1].answers.append(event)


def links(scenario: Scenario, kind: type[ops.Link]) -> list[Row]:
    """The edges of the operations of one kind."""
    return [(op.u, op.v, op.weight) for op in scenario.operations if isinstance(op, kind)]
