"""A graph scenario as edges, and what every lesson on it offers."""

from collections.abc import Iterable, Sequence
from typing import Any

from ...film.controls import Choice, Field, Form
from ...msf.edge import Edge
from ...retro.semi_retroactive import SemiRetroactiveMSF
from ...scenario.generators import TIME_ORDERS, random_graph
from ...scenario.model import Scenario
from ...scenario.operations import AddEdge
from ...scenario.values import Number, show_time
from ..lesson import Generator, Setting
from .words import named

EXAMPLES = ("villages", "shortcut", "almost_square", "odd_edges")
GENERATOR = Generator(
    random_graph,
    {
        "vertices": Setting("Vertices", 2, 2000, 12),
        "edges": Setting("Edges", 1, 5000, 22),
        "order": TIME_ORDERS,
    },
)
_CHOICES = 60


class History:
    """The edges of a scenario, by `arrival` and `by_time`, and the latest if the user added it."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.edges = [Edge(e.u, e.v, e.weight, e.time, i) for i, e in enumerate(scenario.edges)]
        self.by_time = in_time_order(self.edges)
        edits = scenario.operations[scenario.given :]
        self.edit = self.edges[-1] if any(isinstance(op, AddEdge) for op in edits) else None

    def load(self, count: int, **settings: Any) -> SemiRetroactiveMSF:
        """The structure after the first `count` edges arrived, running the paper's algorithm."""
        rows = ((e.u, e.v, e.weight, e.time) for e in self.edges[:count])
        return SemiRetroactiveMSF.from_edges(rows, shortcuts=False, **settings)

    def when(self, time: Number) -> str:
        """A time, on the scenario's clock."""
        return show_time(time, self.scenario.clock)

    def form(self) -> Form:
        """The form that adds an edge, at a time just after the last unless a step says which."""
        dates = self.scenario.clock == "date"
        last = self.by_time[-1].time if self.edges else 0
        width = 4 if all(len(v) <= 4 for v in self.scenario.vertices) else 12
        fields = [
            Field("u", "From", "pick", width=width),
            Field("v", "To", "pick", width=width),
            Field("weight", "Weight", value="1"),
            Field("time", "At time", value=self.when(last + (not dates)), width=10 if dates else 4),
        ]
        return Form("add_edge", "Add edge", fields)


def in_time_order(edges: Iterable[Edge]) -> list[Edge]:
    """Edges as the timeline orders them."""
    return sorted(edges, key=lambda edge: (edge.time, edge.arrival))


def edge_choice(label: str, name: str, edges: Sequence[Edge], chosen: int) -> Choice:
    """Choose one of `edges` by its number from 1. A long list is cut to those near `chosen`."""
    near = range(max(1, chosen - _CHOICES), min(len(edges), chosen + _CHOICES) + 1)
    return Choice(label, name, [(str(i), f"{i}: {named(edges[i - 1])}") for i in near], str(chosen))
