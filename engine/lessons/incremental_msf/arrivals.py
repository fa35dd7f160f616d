"""The edges arrive one by one: the path, the cycle, and the swap."""

from collections.abc import Sequence

from ...film.model import Callee, Film, Grid
from ...film.palette import Role
from ...film.typeset import count
from ...forests.exact import difference
from ...msf import events
from ...msf.edge import Edge
from ...msf.incremental import IncrementalMSF
from ...msf.spanning import Swap
from ...scenes.graphs.calls import arrival_frame
from ...scenes.graphs.history import History
from ...scenes.graphs.picture import (
    SWAP_LEGEND,
    GraphPicture,
    edge_key,
    path_between,
    swap_roles,
)
from ...scenes.graphs.rotations import (
    ADD_EDGE,
    outcome_line,
)
from ...scenes.words import named, number, outcome, signed, with_tie_rule
from ...trace import Event
from .charts import charts
from .questions import which_leaves

_LEGEND = {
    "edge kept": "forest",
    "edge focus": "new",
    "glow focus": "cycle",
    **SWAP_LEGEND,
    "edge plain": "out for good",
    "edge absent": "to come",
}


class Arrivals:
    """Films the edges `played`, which follow the `first` in order of time.

    The ids of the steps number the edges in that order, from 1.
    """

    def __init__(self, history: History, first: int, played: Sequence[Edge]) -> None:
        self.history, self.played = history, played
        self.msf = IncrementalMSF()
        self.links = self.cuts = 0
        for edge in history.by_time[:first]:
            self._apply(edge)
        self.graph = GraphPicture(history, "The graph and its forest", _LEGEND)
        self.charts = charts(self.msf, first, played)
        grid = Grid(["graph stays", "graph weight"], (1.15, 1), (2.3, 1))
        self.film = Film([self.graph.panel, *self.charts], grid)
        self.film.note = self.graph.note
        self.nth = first + 1
        self.graph.paint(history.by_time[:first], self.msf)
        say = "Edges arrive in order of time, and the forest must be a minimum one after each."
        self._step("start", say, "ask", first)

    def play(self, edge: Edge, nth: int) -> None:
        """Film the arrival of `edge`, the `nth` in order of time."""
        self.nth, self.film.stack = nth, [arrival_frame(edge)]
        earlier, before = self.history.by_time[: nth - 1], self.msf.get_msf_weight()
        self.graph.paint(earlier, self.msf, {edge.arrival: "focus"})
        say = f"{named(edge)} arrives. Does the forest have a path from {edge.u} to {edge.v}?"
        line = "ask"
        if edge.u == edge.v:
            say, line = f"{named(edge)} arrives. Its two ends are the same vertex.", "loop"
        self._step(f"arrive:{nth}", say, line, nth - 1)

        def trace(event: Event) -> None:
            if isinstance(event, events.Compared) and event.heaviest:
                self._show_cycle(edge, event.heaviest, earlier)

        self.msf.tracer = trace
        swap = self._apply(edge)
        self.graph.paint(earlier, self.msf, swap_roles(edge, swap))
        say = outcome(edge, swap, self.msf)
        if swap:
            change = signed(difference(self.msf.get_msf_weight(), before))
            say += f" The weight changes by {change}."
        self._step(f"outcome:{nth}", say, outcome_line(edge, swap), nth)

    def _apply(self, edge: Edge) -> Swap | None:
        swap = self.msf.apply(edge)
        if swap:
            self.links += 1
        if swap and swap.left:
            self.cuts += 1
        return swap

    def _show_cycle(self, edge: Edge, heaviest: Edge, earlier: Sequence[Edge]) -> None:
        path = path_between(self.msf, edge.u, edge.v)
        glows: dict[int, Role] = {e.arrival: "focus" for e in (edge, *path)}
        self.graph.paint(earlier, self.msf, {edge.arrival: "focus"}, glows)
        self.graph.panel.change(edge_key(heaviest), label=f"max {number(heaviest.weight)}")
        say = (
            f"A path of {count(len(path), 'edge')} joins {edge.u} and {edge.v}. Its heaviest is "
            f"{named(heaviest)}. With {named(edge)} "
            "it makes a cycle, and the heaviest edge of a cycle must go."
        )
        self.film.ask(which_leaves(self.history, edge, path, earlier, edge.arrival % 4))
        self._step(f"cycle:{self.nth}", with_tie_rule(say, heaviest, path), "lighter", self.nth - 1)

    def _step(self, step: str, say: str, line: str, done: int) -> None:
        for chart in self.charts:
            chart.veil("future", done + 0.5)
            chart.cursor("cursor", done + 0.5)
        counters = {
            "Forest weight": number(self.msf.get_msf_weight()),
            "Links": self.links,
            "Cuts": self.cuts,
        }
        values = {"arrival": str(self.nth)}
        if self.film.stack:
            self.film.lead_into(Callee("rotations", {"show": "rotations", "t": None, **values}))
        self.film.step(say, ADD_EDGE.at(line), counters, id=step, at=done + 0.5, values=values)
