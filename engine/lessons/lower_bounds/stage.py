"""A reduction at work, with its tables and its graph. A subclass says which steps to keep."""

from abc import ABC, abstractmethod

from ...film.claim import Claim
from ...film.controls import Field, Form
from ...film.model import Film, Grid, Line
from ...retro.reductions import REDUCTIONS, Asked, Encoded
from ...scenario.model import Scenario
from ...trace import Event
from .entries import entries, shared_columns
from .gadgets import GadgetPicture
from .problems import PROBLEMS
from .tables import Tables


class Stage(ABC):
    """Rows, columns and vectors count from 1. `k` is the number of vectors that have arrived."""

    def __init__(self, scenario: Scenario, problem: str) -> None:
        self.matrix, self._vectors = entries(scenario)
        self.problem, self.n, self.k = PROBLEMS[problem], len(self.matrix), 0
        self.vector = [0] * self.n
        self.graph, self.tables = GadgetPicture(self.problem.layout(self.n)), Tables(self.matrix)
        self.film = Film([self.tables.panel, self.graph.panel], Grid(["tables graph"], (1, 1.1)))
        self.reduction = REDUCTIONS[problem](tracer=self._trace)
        cell = [Field("row", "Row", value="1"), Field("column", "Column", value="1")]
        self.film.forms = [
            Form("flip_entry", "Flip in the matrix", cell),
            Form("flip_vector", "Flip in the vectors", cell),
            Form("resize", "Change the size", [Field("size", "n", value=str(self.n))]),
        ]

    def run(self) -> Film:
        """As in OMv, a vector arrives only once the product before it is complete."""
        self.reduction.load(self.matrix)
        for vector in self._vectors:
            self.k, self.vector = self.k + 1, vector
            self.tables.show_vector(self.k, vector)
            self.reduction.multiply(vector)
        self.finish()
        return self.film

    @abstractmethod
    def wrote_row(self, event: Encoded) -> None:
        """A row has been written, or, at a time below 0, the edges that never change."""

    @abstractmethod
    def wrote_vector(self, event: Encoded) -> None:
        """Vector k has been written."""

    @abstractmethod
    def asked(self, event: Asked) -> None:
        """A query has its answer, which the tables do not show yet."""

    @abstractmethod
    def finish(self) -> None:
        """All the products are known."""

    def shared(self, time: int) -> list[int]:
        """The columns in which the row of `time` and the vector both have a 1."""
        return shared_columns(self.matrix[time - 1], self.vector) if time > 0 else []

    def step(
        self,
        step: str,
        say: str,
        line: Line,
        time: int,
        claim: Claim | None = None,
        glows: bool = True,
    ) -> None:
        """Keep a step that shows the graph at `time`. The shared columns glow, if it `glows`."""
        self.tables.mark(row=time if time > 0 else None, vector=self.k or None)
        self.graph.draw(time, self.reduction.pairs_at(time), self.shared(time) if glows else [])
        counters = {"Operations": self.reduction.operations, "Queries": self.reduction.queries}
        self.film.step(say, line, counters, id=step, claim=claim)

    def _trace(self, event: Event) -> None:
        if isinstance(event, Asked):
            self.asked(event)
        elif isinstance(event, Encoded) and event.time == 0:
            self.wrote_vector(event)
        elif isinstance(event, Encoded):
            self.wrote_row(event)
