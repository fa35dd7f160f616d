"""Both offline problems: each block's three kinds of edge, its contraction, and its queries."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from ...film.axes import coordinate, counting_axis, value_axis
from ...film.chart import ChartPanel
from ...film.controls import Field, Form
from ...film.graph_layout import bounds_of, with_positions
from ...film.model import Code, Film, Grid
from ...film.network import NetworkPanel, bend
from ...film.question import Question, yes_or_no
from ...film.typeset import count, listing
from ...msf.edge import Edge
from ...msf.kruskal import DisjointSets, total
from ...msf.offline import Answered, BlockSorted, offline_additions, offline_reweights
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenario.values import InputError
from ...scenes.forests.script import form
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import GraphPicture, edge_key
from ...scenes.words import named, number
from ...trace import Event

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
_SMALL_LEGEND = {
    "dot kept": "contracted",
    "edge enter": "taken by Kruskal",
    "edge plain": "left out",
}


def blocks_film(scenario: Scenario, reweights: bool, last: ops.Operation | None) -> Film:
    """Opens on the query that the user has just added, if they have."""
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
    for event in log:
        if isinstance(event, BlockSorted):
            scene.begin(event, reweights)
        elif isinstance(event, Answered):
            arrival = changes[event.query][0] if reweights else len(base) + event.query
            scene.answer(event, "sets" if reweights else "adds", arrival)
    if isinstance(last, ops.Reweight if reweights else ops.Addition):
        scene.film.start = len(scene.film.steps) - 1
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


class _Scene:
    def __init__(self, scenario: Scenario, edges: list[Edge], base: int, log: list[Event]) -> None:
        self.scenario, self.edges, self.known = with_positions(scenario), edges, base
        self.graph = GraphPicture(
            History(self.scenario), "The whole graph", _LEGEND, list(edges), label=self._weight
        )
        bounds = bounds_of(self.scenario)
        self.small = NetworkPanel("small", "The contracted graph", _SMALL_LEGEND, bounds=bounds)
        totals = [event.total for event in log if isinstance(event, Answered)]
        x = counting_axis(0.5, max(len(totals), 4) + 0.5, most=5)
        legend = {"point kept": "forest weight", "frame focus": "block"}
        self.chart = ChartPanel("totals", "The answers", legend, x, value_axis(totals), left=40)
        grid = Grid(["graph small"], side="totals")
        self.film = Film([self.graph.panel, self.small, self.chart], grid)
        self.sets, self.queries = DisjointSets(), len(totals)
        self.graph.paint(edges[:base], [])
        self._draw_small([], {})
        say = (
            f"The graph has {count(base, 'edge')}, "
            f"and all {count(len(totals), 'query', 'queries')} "
            "are known beforehand. They are answered in blocks of about √q."
        )
        self._step(say if totals else "Add base edges, and then some queries.", "sort")

    def _weight(self, edge: Edge) -> str:
        return number(self.edges[edge.arrival].weight)

    def begin(self, block: BlockSorted, reweights: bool) -> None:
        self.block, self.sets, queries = block, DisjointSets(), block.queries
        y = self.chart.y
        self.chart.frame(
            "block", "focus", (queries.start + 0.6, queries.stop + 0.4), (y.start, y.stop)
        )
        self.known = max([self.known, *(edge.arrival + 1 for edge in block.changing)])
        self._paint()
        self._draw_small([], {})
        verb, despite = ("change", "Whatever those weigh") if reweights else ("add", "Even so")
        self._ask_kind(block, verb)
        useless = self.known - len(block.certain) - len(block.possible) - len(block.changing)
        say = (
            f"Queries {queries.start + 1} to {queries.stop} {verb} "
            f"{count(len(block.changing), 'edge')}. "
            f"{despite}, {len(block.certain)} of the others are certain to be in the "
            f"forest, {useless} are useless, and only {len(block.possible)} could go either way."
        )
        self._step(say, "kinds")
        for edge in block.certain:
            self.sets.unite(edge.u, edge.v)
        self._draw_small(block.possible, {})
        parts = len({self.sets.find(v) for v in self.scenario.vertices})
        say = (
            f"Contract the certain edges, which weigh {number(total(block.certain))} together. "
            f"That leaves {count(parts, 'vertex', 'vertices')} of {len(self.scenario.vertices)}."
        )
        self._step(say, "contract")

    def _ask_kind(self, block: BlockSorted, verb: str) -> None:
        kinds = dict.fromkeys(range(self.known), "useless")
        kinds |= {edge.arrival: "certain" for edge in block.certain}
        kinds |= {edge.arrival: "possible" for edge in block.possible}
        for edge in block.changing:
            del kinds[edge.arrival]
        if kinds:
            arrival = random.Random(block.queries.start).choice(list(kinds))
            prompt = (
                f"The next queries {verb} {listing(map(named, block.changing), 4)}. "
                f"What kind of edge is {named(self.edges[arrival])} for them?"
            )
            options = {kind: kind.capitalize() for kind in ("certain", "possible", "useless")}
            self.film.ask(Question(prompt, options, kinds[arrival]))

    def answer(self, event: Answered, does: str, arrival: int) -> None:
        edge = next(edge for edge in event.small if edge.arrival == arrival)
        self.edges[arrival] = edge
        taken = {chosen.arrival: "enter" for chosen in event.chosen}
        self._paint({arrival: "focus"})  # a glow makes the picture read the new weight
        self._paint(taken)
        self._draw_small(event.small, taken)
        self.chart.point(f"total{event.query}", "kept", event.query + 1, coordinate(event.total))
        say = (
            f"Query {event.query + 1} {does} {named(edge)}. "
            f"Of just {count(len(event.small), 'edge')}, "
            f"Kruskal takes {listing(map(named, event.chosen), 3) or 'none'}. With the certain "
            f"{number(total(self.block.certain))}, the answer is {number(event.total)}."
        )
        prompt = f"Query {event.query + 1} {does} {named(edge)}. Is that edge then in the forest?"
        self.film.ask(yes_or_no(prompt, arrival in taken))
        self._step(say, "kruskal")

    def _paint(self, glows: Mapping[int, str] | None = None) -> None:
        roles = {edge.arrival: "added" for edge in self.block.possible}
        roles |= {edge.arrival: "focus" for edge in self.block.changing}
        self.graph.paint(self.edges[: self.known], self.block.certain, roles, glows)

    def _draw_small(self, edges: Iterable[Edge], roles: Mapping[int, str]) -> None:
        """A contracted vertex has the name and the place of its first member."""
        members = defaultdict(list)
        for v in self.scenario.vertices:
            members[self.sets.find(v)].append(v)
        parallel = Counter[tuple[str, ...]]()
        with self.small.redraw():
            for group in members.values():
                place, many = self.scenario.positions[group[0]], len(group) > 1
                more: dict[str, Any] = {
                    "tip": listing(group, 12),
                    "marks": [f"v{v}" for v in group],
                }
                note = f"and {listing(group[1:], 3).replace(' and ', ', ')}" if many else None
                self.small.node(
                    f"v{group[0]}", group[0], place, "kept" if many else "plain", note=note, **more
                )
            for edge in edges:
                u, v = sorted(f"v{members[self.sets.find(end)][0]}" for end in (edge.u, edge.v))
                more = {"label": number(edge.weight), "tip": named(edge)}
                curve = bend(parallel[u, v], loop=u == v)
                self.small.edge(
                    edge_key(edge), u, v, roles.get(edge.arrival, "plain"), bend=curve, **more
                )
                parallel[u, v] += 1

    def _step(self, say: str, line: str) -> None:
        self.film.step(say, CODE.at(line), {"Queries q": self.queries})
