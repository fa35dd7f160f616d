"""A graph scenario as edges, and what every lesson on it offers."""

import math
import zlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache

from ...film.controls import Choice, Field, Form, Link
from ...film.model import Film
from ...film.typeset import count
from ...forests.base import ForestSource
from ...forests.stt.forest import STTForest
from ...msf.edge import Edge
from ...retro.semi_retroactive import SemiRetroactiveMSF
from ...scenario.generators import TIME_ORDERS, random_graph
from ...scenario.model import Scenario
from ...scenario.operations import AddEdge, OnEdge, Operation
from ...scenario.values import Number, show_time, time_after
from ..generator import Generator, Setting
from ..view import View
from ..words import named

EXAMPLES = ("villages", "shortcut", "almost_square", "odd_edges")
GENERATOR = Generator(
    random_graph,
    {
        "vertices": Setting("Vertices", 2, 2000, 12),
        "edges": Setting("Edges", 1, 5000, 22),
        "order": TIME_ORDERS,
    },
)
CHANGING = {"vertices": Setting("Vertices", 2, 500, 9), "edges": Setting("Edges", 1, 1000, 15)}
_CHOICES = 60
_MENU = 200
ONE_BY_ONE_UP_TO = 1500
"""The most edges that a film adds one by one where a bulk load would leave another state."""
_edge = lru_cache(maxsize=8192, typed=True)(Edge)  # an edit leaves nearly all as they were


class History:
    """The edges of a scenario, in order of arrival and `by_time`, and the user's last `edit`.

    `edges` leaves out those that were cancelled, and numbers the rest afresh. `added` has all,
    under the numbers that operations use.
    """

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self._dates: dict[Number, str] = {}
        self.added = [_edge(e.u, e.v, e.weight, e.time, i) for i, e in enumerate(scenario.edges)]
        cancelled = scenario.fates.cancelled
        self.edges = self.standing = [e for e in self.added if e.arrival not in cancelled]
        if cancelled:
            self.edges = [replace(edge, arrival=i) for i, edge in enumerate(self.standing)]
        self.by_time = in_time_order(self.edges)
        edited = any(isinstance(op, AddEdge) for op in scenario.operations[scenario.given :])
        self.edit = self.edges[-1] if edited and len(self.added) - 1 not in cancelled else None

    @cached_property
    def digest(self) -> str:
        """A short text that tells a question on these edges from the same one on others."""
        edges = [(e.u, e.v, str(e.weight), str(e.time)) for e in self.added]
        facts = repr((edges, sorted(self.scenario.fates.cancelled)))
        return f"{zlib.crc32(facts.encode()):08x}"

    def rows(self, edges: Iterable[Edge]) -> list[int]:
        """Where the additions of these edges from `added` stand among the operations."""
        rows = [row for row, op in enumerate(self.scenario.operations) if isinstance(op, AddEdge)]
        return [rows[edge.arrival] for edge in edges]

    def edge_in(self, row: int) -> Edge | None:
        """The one of `edges` that the operation in `row` adds or acts on, if there is one."""
        op, arrival = self.scenario.operations[row], None
        if isinstance(op, OnEdge):
            arrival = op.edge - 1
        elif isinstance(op, AddEdge):
            arrival = sum(isinstance(other, AddEdge) for other in self.scenario.operations[:row])
        pairs = zip(self.edges, self.standing, strict=True)
        return next((edge for edge, added in pairs if added.arrival == arrival), None)

    def changes(self) -> list[tuple[Operation, Edge]]:
        """Each operation on an edge, with that edge from `added`."""
        new = iter(self.added)
        return [
            (op, self.added[op.edge - 1] if isinstance(op, OnEdge) else next(new))
            for op in self.scenario.operations
            if isinstance(op, AddEdge | OnEdge)
        ]

    def load(
        self, count: int, shortcuts: bool = False, forest: ForestSource = STTForest
    ) -> SemiRetroactiveMSF:
        """The first `count` edges, loaded in bulk: by default, into the paper's structure.

        Each checkpoint has the updates and the forest that adding them one by one gives. The
        search trees inside it, and the edges that the shortcuts know to skip, can differ.
        """
        rows = ((e.u, e.v, e.weight, e.time) for e in self.edges[:count])
        return SemiRetroactiveMSF.from_edges(rows, shortcuts=shortcuts, forest=forest)

    def replay(
        self, count: int, shortcuts: bool = False, forest: ForestSource = STTForest
    ) -> SemiRetroactiveMSF:
        """The first `count` edges, added one by one. Past `ONE_BY_ONE_UP_TO`, this is `load`."""
        if count > ONE_BY_ONE_UP_TO:
            return self.load(count, shortcuts, forest)
        msf = SemiRetroactiveMSF(forest, shortcuts=shortcuts)
        for edge in self.edges[:count]:
            msf.add_edge(edge.u, edge.v, edge.weight, edge.time)
        return msf

    def when(self, time: Number) -> str:
        """A time, on the scenario's clock."""
        if self.scenario.clock == "number":
            return show_time(time, "number")
        if time not in self._dates:  # a date is slow to write, and many edges share one
            self._dates[time] = show_time(time, self.scenario.clock)
        return self._dates[time]

    def form(self) -> Form:
        """The form that adds an edge, at a time just after the last unless a step says which."""
        dates = self.scenario.clock == "date"
        suggested = time_after(self.by_time[-1].time if self.edges else 0, self.scenario.clock)
        fields = [
            *self.pair_fields("From", "To"),
            Field("weight", "Weight", value="1"),
            Field("time", "At time", value=self.when(suggested), width=10 if dates else 4),
        ]
        return Form("add_edge", "Add edge", fields)

    def pair_fields(self, first: str, second: str) -> list[Field]:
        """The fields u and v, under these labels."""
        width = 4 if all(len(v) <= 4 for v in self.scenario.vertices) else 8
        return [Field("u", first, "pick", width=width), Field("v", second, "pick", width=width)]

    def edge_field(self) -> Field:
        """The field that names a standing edge: from a menu if they are few, else by its number."""
        few = self.standing if len(self.standing) <= _MENU else []
        few = sorted(few, key=lambda edge: (str(edge.u), str(edge.v)))
        menu = [(str(e.arrival + 1), f"{named(e)}, time {self.when(e.time)}") for e in few]
        return Field(
            "edge", "Edge" if few else "Edge number", "edge", width=22 if few else 5, options=menu
        )


def ignoring_ends(film: Callable[[Scenario, View], Film]) -> Callable[[Scenario, View], Film]:
    """For a lesson whose structure cannot delete: say so, and offer the one that can."""

    def with_notice(scenario: Scenario, view: View) -> Film:
        result, ends = film(scenario, view), len(scenario.fates.ends)
        if ends:
            result.controls.insert(0, Link("See the deletions in Lifespans →", "lifespans"))
            result.note = (
                f"This structure cannot delete at a time, so it ignores the end column "
                f"({count(ends, 'deletion')}). {result.note.strip()}"
            )
        return result

    return with_notice


def additions_only(film: Callable[[Scenario, View], Film]) -> Callable[[Scenario, View], Film]:
    """For a lesson whose structure can neither delete nor cancel: say what it leaves out."""

    def with_notice(scenario: Scenario, view: View) -> Film:
        result = film(scenario, view)
        if cancelled := len(scenario.fates.cancelled):
            result.note = (
                "This structure cannot cancel, so it runs as if "
                f"{count(cancelled, 'cancelled edge')} had never been added. {result.note.strip()}"
            )
        return result

    return ignoring_ends(with_notice)


def window(total: int, focus: int, most: int) -> range:
    """At most `most` of `total` places, starting a little before `focus`."""
    first = max(0, min(focus - 5, total - most))
    return range(first, min(total, first + most))


def in_time_order(edges: Iterable[Edge]) -> list[Edge]:
    """Edges as the timeline orders them."""
    return sorted(edges, key=lambda edge: (edge.time, edge.arrival))


def edge_choice(label: str, name: str, edges: Sequence[Edge], chosen: int) -> Choice:
    """Choose one of `edges` by its number from 1. A long list is cut to those near `chosen`."""
    near = range(max(1, chosen - _CHOICES), min(len(edges), chosen + _CHOICES) + 1)
    return Choice(label, name, [(str(i), f"{i}: {named(edges[i - 1])}") for i in near], str(chosen))


def weight_at(scenario: Scenario, t: Number = math.inf) -> Number:
    """The weight of the scenario's forest at time t."""
    history = History(scenario)
    return history.load(len(history.edges)).get_msf_weight(t)
