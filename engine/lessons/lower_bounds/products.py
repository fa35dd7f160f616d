"""One run of a reduction: the rows, then each vector and the queries that give its product."""

from ...film.model import Code
from ...film.typeset import count, sub
from ...retro.reductions import Asked, Encoded
from ...scenario.model import Scenario
from . import questions
from .stage import Stage

CODE = Code(
    "multiply M by v₁, …, vₙ",
    {
        "fixed": "insert any edges that never change",
        "row": "write row i of M at time i",
        "loop": "for each vector v, as it arrives:",
        "vector": "  write v at time 0, in the past",
        "ask": "  for each i: ask at time i",
    },
)


class Products(Stage):
    """A film that `pauses` shows each query's graph before its answer, and asks about it."""

    def __init__(self, scenario: Scenario, problem: str, pauses: bool) -> None:
        super().__init__(scenario, problem)
        self._problem, self._pauses = problem, pauses

    def wrote_row(self, event: Encoded) -> None:
        i, edges = event.time, count(event.added, "edge")
        if i < 0:
            self.step("fixed", f"Before any row, insert {edges} for all time.", CODE.at("fixed"), i)
            return
        say = f"At time {i}, write row {i} of M: insert {edges}."
        if event.removed:
            say = (
                f"At time {i}, write row {i} of M: insert {edges}, and delete the "
                f"{event.removed} of the row before."
            )
        if self._problem == "connectivity":
            self.film.ask(questions.row_cost(self, event))
        self.step(f"row:{i}", say, CODE.at("row"), i)

    def wrote_vector(self, event: Encoded) -> None:
        name, edges = sub("v", self.k), count(event.added, "edge")
        say = f"{name} arrives. Go back to time 0, before every row, and insert {edges}."
        if event.removed:
            say = (
                f"{name} arrives. Go back to time 0, before every row: cancel the last vector’s "
                f"{count(event.removed, 'edge')}, and insert {edges}."
            )
        self.step(f"vector:{self.k}", say, CODE.at("vector"), 0)
        if self._problem == "connectivity":
            self.film.ask(questions.first_reach(self), questions.rows_pile_up(self))

    def asked(self, event: Asked) -> None:
        k, i = self.k, event.time
        if self._pauses:
            say = f"Go to time {i}, and ask."
            self.step(f"query:{k}:{i}", say, CODE.at("ask"), i, glows=False)
            self.film.ask(questions.product_entry(self, event))
            if self._problem == "max_degree":
                self.film.ask(questions.column_degree(self, i))
        self.tables.show_product(k, i, event.bit)
        name, finding = sub("v", k), self.problem.one if event.bit else self.problem.zero
        found = finding.format(value=event.value, threshold=event.threshold)
        say = f"At time {i}, {found}. So row {i} and {name} share no 1: entry {i} of M{name} is 0."
        if event.bit:
            say = (
                f"At time {i}, {found}. So row {i} and {name} share a 1: entry {i} of M{name} is 1."
            )
        self.step(f"entry:{k}:{i}", say, CODE.at("ask"), i)

    def finish(self) -> None:
        done = self.reduction.operations + self.reduction.queries
        say = (
            f"All {self.n} products took {done} operations and queries: O(n²). If both kinds took "
            "O(n¹⁻ᵟ) time, the whole would take O(n³⁻ᵟ), which the OMv conjecture rules out."
        )
        self.step("total", say, CODE.at("loop"), self.n)
