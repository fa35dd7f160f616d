"""One run of a reduction: the rows, then each vector and the queries that give its product."""

from ...film.model import Code, Film, Grid
from ...film.question import Question
from ...film.typeset import count, sub
from ...retro.reductions import REDUCTIONS, Asked, Encoded
from ...trace import Event
from .entries import Bits
from .gadgets import GadgetPicture
from .problems import PROBLEMS
from .tables import Tables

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


def products_film(problem: str, matrix: Bits, vectors: Bits) -> Film:
    """As in OMv, a vector arrives only once the product before it is complete."""
    scene = _Scene(problem, matrix)
    for vector in vectors:
        scene.multiply(vector)
    scene.finish()
    return scene.film


class _Scene:
    def __init__(self, problem: str, matrix: Bits) -> None:
        self.problem, self.matrix = PROBLEMS[problem], matrix
        self.arrived: Bits = []
        self.graph = GadgetPicture(self.problem.layout(len(matrix)))
        self.tables = Tables(matrix)
        self.film = Film([self.tables.panel, self.graph.panel], Grid(["tables graph"], (1.15, 1)))
        self.reduction = REDUCTIONS[problem](tracer=self._trace)
        self.reduction.load(matrix)

    def multiply(self, vector: list[int]) -> None:
        self.arrived.append(vector)
        self.tables.show_vector(len(self.arrived), vector)
        self.reduction.multiply(vector)

    def finish(self) -> None:
        n, done = len(self.matrix), self.reduction.operations + self.reduction.queries
        say = (
            f"All {n} products took {done} operations and queries: O(n²). If both kinds took "
            "O(n¹⁻ᵟ) time, the whole would take O(n³⁻ᵟ), which the OMv conjecture rules out."
        )
        self._step("total", say, "loop", n)

    def _trace(self, event: Event) -> None:
        if isinstance(event, Asked):
            self._asked(event)
        elif isinstance(event, Encoded):
            if event.time > 0:
                self._wrote_row(event)
            elif event.time == 0:
                self._wrote_vector(event)
            else:
                say = f"Before any row, insert {count(event.added, 'edge')} for all time."
                self._step("fixed", say, "fixed", event.time)

    def _wrote_row(self, event: Encoded) -> None:
        i, edges = event.time, count(event.added, "edge")
        say = f"At time {i}, write row {i} of M: insert {edges}."
        if event.removed:
            say = (
                f"At time {i}, write row {i} of M: insert {edges}, and delete the "
                f"{event.removed} of the row before."
            )
        self._step(f"row:{i}", say, "row", i)

    def _wrote_vector(self, event: Encoded) -> None:
        k, edges = len(self.arrived), count(event.added, "edge")
        name = sub("v", k)
        say = f"{name} arrives. Go back to time 0, before every row, and insert {edges}."
        if event.removed:
            say = (
                f"{name} arrives. Go back to time 0, before every row: cancel the last vector’s "
                f"{count(event.removed, 'edge')}, and insert {edges}."
            )
        self._step(f"vector:{k}", say, "vector", 0)

    def _asked(self, event: Asked) -> None:
        k, i = len(self.arrived), event.time
        name = sub("v", k)
        prompt = f"The next query is at time {i}. What will it make entry {i} of M{name}?"
        about = {"vector": k, "entry": i, "row": self.matrix[i - 1], "bits": self.arrived[-1]}
        options = {"0": "0", "1": "1"}
        self.film.ask(Question(prompt, options, str(event.bit), kind="product-entry", about=about))
        self.tables.show_product(k, i, event.bit)
        finding = self.problem.one if event.bit else self.problem.zero
        found = finding.format(value=event.value, threshold=event.threshold)
        say = f"At time {i}, {found}. So row {i} and {name} share no 1: entry {i} of M{name} is 0."
        if event.bit:
            say = (
                f"At time {i}, {found}. So row {i} and {name} share a 1: entry {i} of M{name} is 1."
            )
        self._step(f"entry:{k}:{i}", say, "ask", i)

    def _step(self, step: str, say: str, line: str, time: int) -> None:
        self.tables.mark(row=time if time > 0 else None, vector=len(self.arrived) or None)
        self.graph.draw(time, self.reduction.pairs_at(time), self._shared_columns(time))
        counters = {"Operations": self.reduction.operations, "Queries": self.reduction.queries}
        self.film.step(say, CODE.at(line), counters, id=step)

    def _shared_columns(self, time: int) -> list[int]:
        if time <= 0 or not self.arrived:
            return []
        columns = zip(self.matrix[time - 1], self.arrived[-1], strict=True)
        return [j for j, bits in enumerate(columns, 1) if all(bits)]
