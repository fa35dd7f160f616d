"""Both offline problems: each block's three kinds of edge, its contraction, and its queries."""

from collections.abc import Mapping

from ...film.axes import coordinate, counting_axis, value_axis
from ...film.chart import ChartPanel
from ...film.controls import Field, Form
from ...film.graph_layout import with_positions
from ...film.model import Code, Film, Grid
from ...film.palette import Role
from ...film.typeset import count, listing
from ...msf.edge import Edge
from ...msf.kruskal import total
from ...msf.offline import Answered, BlockSorted, offline_additions, offline_reweights
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenario.values import InputError
from ...scenes.forests.script import form
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import GraphPicture
from ...scenes.words import named, number
from ...trace import Event
from .contracted import ContractedPicture
from .quiz import is_added_taken, is_changed_taken, which_kind

CODE = Code(
    "for each block of √q queries",
    {
        "sort": "sort out the other edges:",
        "kinds": "  certain, possible or useless",
        "contract": "contract the certain edges",
        "loop": "for each query in the block:",
        "kruskal": "  Kruskal on the small graph",
    },
)
_LEGEND = {
    "edge kept": "certain",
    "edge added": "possible",
    "edge plain": "useless",
    "edge focus": "this block’s queries",
    "edge absent": "later",
    "glow enter": "▲ taken now",
}
_HOW_TO_BEGIN = (
    "Click empty space for a vertex, and two vertices for an edge. Add some base edges, and then "
    "some queries: the menu “Operation” chooses which."
)


def blocks_film(scenario: Scenario, reweights: bool, opening: int | None) -> Film:
    """Opens on the query in the row `opening`, if this part has one there."""
    base = [(op.u, op.v, op.weight) for op in scenario.operations if isinstance(op, ops.BaseEdge)]
    added = [(op.u, op.v, op.weight) for op in scenario.operations if isinstance(op, ops.Addition)]
    changes = [
        (op.edge - 1, op.weight) for op in scenario.operations if isinstance(op, ops.Reweight)
    ]
    if wrong := [index + 1 for index, _ in changes if index >= len(base)]:
        raise InputError(f"There is no base edge number {wrong[0]}.")
    log: list[Event] = []
    if reweights:
        offline_reweights(base, changes, tracer=log.append)
    else:
        offline_additions(base, added, tracer=log.append)
    rows = base if reweights else base + added
    scene = _Scene(scenario, [Edge(*row, 0, i) for i, row in enumerate(rows)], len(base), log)
    queries = _rows_of(scenario, ops.Reweight if reweights else ops.Addition)
    for event in log:
        if isinstance(event, BlockSorted):
            scene.begin(event, reweights)
        elif isinstance(event, Answered):
            arrival = changes[event.query][0] if reweights else len(base) + event.query
            if queries[event.query] == opening:
                scene.film.start = len(scene.film.steps)
            scene.answer(event, reweights, arrival)
    menu = [(str(edge.arrival + 1), f"{edge.u}–{edge.v}") for edge in scene.edges]
    fields = [
        Field("edge", "Edge", "edge", width=10, options=menu),
        Field("weight", "Weight", value="1"),
    ]
    query = (
        Form("reweight", "Change a weight", fields)
        if reweights
        else form(ops.Addition, "Add a query edge")
    )
    scene.film.forms = [query, form(ops.BaseEdge, "Add a base edge")]
    return scene.film


def _rows_of(scenario: Scenario, kind: type[ops.Operation]) -> list[int]:
    return [row for row, op in enumerate(scenario.operations) if isinstance(op, kind)]


class _Scene:
    def __init__(self, scenario: Scenario, edges: list[Edge], base: int, log: list[Event]) -> None:
        self.scenario, self.edges, self.known = with_positions(scenario), edges, base
        rows = _rows_of(scenario, ops.BaseEdge) + _rows_of(scenario, ops.Addition)
        self.graph = GraphPicture(
            History(self.scenario),
            "The whole graph",
            _LEGEND,
            list(edges),
            label=self._weight,
            tip=lambda edge: named(self.edges[edge.arrival]),
            rows=rows,
            timed=False,
        )
        self.small = ContractedPicture(self.scenario, rows)
        totals = [event.total for event in log if isinstance(event, Answered)]
        x = counting_axis(0.5, max(len(totals), 4) + 0.5, most=5)
        legend = {"point kept": "forest weight", "frame focus": "block"}
        self.chart = ChartPanel("totals", "The answers", legend, x, value_axis(totals), left=40)
        grid = Grid(["graph small"], side="totals")
        self.film = Film([self.graph.panel, self.small.panel, self.chart], grid)
        self.queries = len(totals)
        self.graph.paint(edges[:base], [])
        self.small.draw([], {})
        say = (
            f"The graph has {count(base, 'edge')}, and the whole list of "
            f"{count(len(totals), 'query', 'queries')} is known beforehand. It is answered in "
            "blocks of about √q."
        )
        self._step("begin", say if totals else _HOW_TO_BEGIN, "sort")

    def _weight(self, edge: Edge) -> str:
        return number(self.edges[edge.arrival].weight)

    def begin(self, block: BlockSorted, reweights: bool) -> None:
        self.block, queries, y = block, block.queries, self.chart.y
        across = (queries.start + 0.6, queries.stop + 0.4)
        self.chart.frame("block", "focus", across, (y.start, y.stop))
        self.known = max([self.known, *(edge.arrival + 1 for edge in block.changing)])
        self._paint()
        self.small.contract([])
        self.small.draw([], {})
        self.film.ask(which_kind(block, self.edges[: self.known], reweights))
        self._step(f"sort:{queries.start + 1}", self._kinds(reweights), "kinds")
        self.small.contract(block.certain)
        self.small.draw(block.possible, {})
        say = (
            f"Contract the certain edges, which weigh {number(total(block.certain))} together. "
            f"That leaves {count(len(self.small.groups), 'vertex', 'vertices')} of "
            f"{len(self.scenario.vertices)}."
        )
        self._step(f"contract:{queries.start + 1}", say, "contract")

    def _kinds(self, reweights: bool) -> str:
        """How the block has sorted the edges that it leaves alone."""
        block = self.block
        first, last = block.queries.start + 1, block.queries.stop
        queries = f"query {first}" if first == last else f"queries {first} to {last}"
        edges = count(len(block.changing), "edge")
        certain, possible = len(block.certain), len(block.possible)
        useless = self.known - certain - possible - len(block.changing)
        if reweights:
            return (
                f"The block of {queries} changes {edges}. Of the others it finds {certain} certain "
                f"(in the forest for any new weights), {useless} useless (out for any) and "
                f"{possible} possible (in for some)."
            )
        return (
            f"The block of {queries} adds {edges}. Of the others it finds {certain} certain (in "
            f"the forest throughout), {useless} useless (out already) and {possible} possible (in "
            "it now, but out by the block’s end)."
        )

    def answer(self, event: Answered, reweights: bool, arrival: int) -> None:
        query, old = event.query + 1, self.edges[arrival]
        edge = self.edges[arrival] = next(edge for edge in event.small if edge.arrival == arrival)
        taken: dict[int, Role] = {chosen.arrival: "enter" for chosen in event.chosen}
        self._paint({arrival: "focus"})  # a glow makes the picture read the new weight
        self._paint(taken)
        self.small.draw(event.small, taken)
        self.chart.point(f"total{event.query}", "kept", query, coordinate(event.total))
        known = self.edges[: self.known]
        if reweights:
            does = f"Query {query} sets {named(edge)}."
            self.film.ask(is_changed_taken(query, old, edge, known, arrival in taken))
        else:
            does = f"Query {query} adds {named(edge)}."
            self.film.ask(is_added_taken(query, edge, known, arrival in taken))
        say = (
            f"{does} Of just {count(len(event.small), 'edge')}, Kruskal takes "
            f"{listing(map(named, event.chosen), 3) or 'none'}. With the certain "
            f"{number(total(self.block.certain))}, the answer is {number(event.total)}."
        )
        self._step(f"query:{query}", say, "kruskal")

    def _paint(self, glows: Mapping[int, Role] | None = None) -> None:
        roles: dict[int, Role] = {edge.arrival: "added" for edge in self.block.possible}
        roles.update({edge.arrival: "focus" for edge in self.block.changing})
        self.graph.paint(self.edges[: self.known], self.block.certain, roles, glows)

    def _step(self, step: str, say: str, line: str) -> None:
        self.film.step(say, CODE.at(line), {"Queries q": self.queries}, id=step)
