"""Makes the film that a view asks for, with its forms and controls."""

from collections import Counter
from dataclasses import dataclass
from itertools import product

from ...film.axes import Axis
from ...film.chart import ChartPanel
from ...film.controls import Choice, Field, Form
from ...film.model import Code, Film, Grid
from ...film.network import NetworkPanel
from ...film.question import Question
from ...film.typeset import count, sub
from ...retro.reductions import REDUCTIONS, Asked, Encoded, Vertex
from ...scenario.model import Scenario
from ...scenario.operations import FlipEntry, FlipVector, Resize
from ...scenario.values import InputError
from ...scenes.view import View
from ...trace import Event

LARGEST = 6
CODE = Code(
    "multiply M by v₁, …, vₙ",
    {
        "row": "write row i of M at time i",
        "loop": "for each vector v:",
        "vector": "  write v at time 0, in the past",
        "ask": "  for each i: ask at time i",
    },
)


@dataclass(frozen=True)
class _Words:
    """`found` holds the query's `value` and its `threshold`, for a bit of 0 and of 1."""

    name: str
    letters: str
    found: tuple[str, str]
    note: str = ""


_DIRECT = "No fast structure is known for this question, so it is answered on the graph at t."
_EVENED = "Nothing is deleted: further insertions even out the degrees."
_WORDS = {
    "connectivity": _Words("Connectivity", "aub", ("a and b are apart", "a reaches b")),
    "msf_size": _Words(
        "Size of the MSF",
        "aub",
        (
            "the forest has all {threshold} edges",
            "the forest has only {value} of {threshold} edges",
        ),
    ),
    "maximal_matching": _Words(
        "Maximal matching",
        "aub",
        (
            "the matching has all {threshold} edges",
            "the matching has only {value} of {threshold} edges",
        ),
    ),
    "perfect_matching": _Words(
        "Perfect matching",
        "aubc",
        ("a perfect matching exists", "some u is isolated, and no perfect matching exists"),
        f"Here the zeros become edges. {_DIRECT}",
    ),
    "density": _Words(
        "Maximum density",
        "aub",
        ("the density is only {value}", "a triangle makes the density {value}"),
        _DIRECT,
    ),
    "max_degree": _Words(
        "Maximum degree",
        "aub",
        ("the top degree is {value}, short of {threshold}", "the top degree reaches {threshold}"),
        _EVENED,
    ),
    "priority_queue": _Words(
        "Priority queue",
        "aub",
        ("the top key is {value}, short of {threshold}", "the top key reaches {threshold}"),
        "Each degree is a key in the queue, and each edge is two increments.",
    ),
}
_LEGEND = {
    "edge kept": "from the matrix",
    "edge added": "from the vector",
    "edge plain": "always there",
    "glow enter": "1 in both",
}
Bits = list[list[int]]


def entries(scenario: Scenario) -> tuple[Bits, Bits]:
    """The matrix and the vectors that the flips have made."""
    size, ones = 3, Counter[tuple[bool, int, int]]()
    for op in scenario.operations:
        if isinstance(op, Resize):
            if not 2 <= op.size <= LARGEST:
                raise InputError(f"The size must be from 2 to {LARGEST}, not {op.size}.")
            size = op.size
        elif isinstance(op, FlipEntry):
            if max(op.row, op.column) > size:
                raise InputError(f"({op.row}, {op.column}) is outside the {size} by {size} grid.")
            ones[isinstance(op, FlipVector), op.row - 1, op.column - 1] += 1
    matrix, vectors = (
        [[ones[which, i, j] % 2 for j in range(size)] for i in range(size)]
        for which in (False, True)
    )
    return matrix, vectors


def film(scenario: Scenario, view: View) -> Film:
    """After a flip, the film opens on the row or the vector that has changed."""
    key = view.choice("problem", _WORDS, "connectivity")
    scene = _Scene(key, *entries(scenario))
    result, n = scene.film, len(scene.matrix)
    if len(scenario.operations) > scenario.given and isinstance(
        op := scenario.operations[-1], FlipEntry
    ):
        result.start = scene.starts[isinstance(op, FlipVector), op.row]
    cell = [Field("row", "Row", value="1"), Field("column", "Column", value="1")]
    result.forms = [
        Form("flip_entry", "Flip in the matrix", cell),
        Form("flip_vector", "Flip in the vectors", cell),
        Form("resize", "Change the size", [Field("size", "n", value=str(n))]),
    ]
    result.controls = [Choice("Problem", "problem", [(k, w.name) for k, w in _WORDS.items()], key)]
    result.note = _WORDS[key].note
    return result


class _Scene:
    def __init__(self, key: str, matrix: Bits, vectors: Bits) -> None:
        self.words, self.matrix, self.vectors = _WORDS[key], matrix, vectors
        self.key = key
        self.shared = key in ("connectivity", "msf_size")  # one a and one b for all
        self.graph = NetworkPanel("graph", "", _LEGEND)
        self.chart = _tables(matrix, vectors)
        self.film = Film([self.graph, self.chart], Grid(["tables graph"], (1.15, 1)))
        self.starts: dict[tuple[bool, int], int] = {}
        self.vector = 0
        self.reduction = REDUCTIONS[key](tracer=self._trace)
        self.reduction.load(matrix)
        for bits in vectors:
            self.vector += 1
            self.reduction.multiply(bits)
        n, done = len(matrix), self.reduction.operations + self.reduction.queries
        say = (
            f"All {n} products took {done} operations and queries: O(n²). If each took O(n¹⁻ᵟ) "
            "time, the whole would beat n³, which the OMv conjecture rules out."
        )
        self._step(say, "loop", n)

    def _trace(self, event: Event) -> None:
        if isinstance(event, Encoded):
            edges, name = count(event.added, "edge"), sub("v", self.vector)
            self.starts[not event.time, event.time or self.vector] = len(self.film.steps)
            say = f"Before any row, insert the {edges} that never change."
            if event.time > 0:
                gone = f", and delete the {event.removed} of the row before" * bool(event.removed)
                say = f"At time {event.time}, write row {event.time} of M: insert {edges}{gone}."
            elif event.time == 0:
                gone = f"cancel the last vector’s {event.removed}, and " * bool(event.removed)
                say = (
                    f"{name} arrives. Go back to time 0: {gone}insert {edges}. Every row sees them."
                )
            self._step(say, "vector" if event.time == 0 else "row", event.time)
        elif isinstance(event, Asked):
            n, i, name = len(self.matrix), event.time, sub("v", self.vector)
            found = self.words.found[event.bit].format(value=event.value, threshold=event.threshold)
            share = "share a 1" if event.bit else "share no 1"
            _cell(
                self.chart,
                f"product{self.vector} {i}",
                event.bit,
                "enter",
                n + i,
                n + 1 + self.vector,
                tip=f"Entry {i} of M{name}: {event.bit}",
            )
            say = (
                f"At time {i}, {found}. So row {i} and {name} {share}: "
                f"entry {i} of M{name} is {event.bit}."
            )
            prompt = f"The next query is at time {i}. What will it make entry {i} of M{name}?"
            self.film.ask(Question(prompt, {"0": "0", "1": "1"}, str(event.bit)))
            self._step(say, "ask", i)

    def _step(self, say: str, line: str, time: int) -> None:
        n = len(self.matrix)
        with self.chart.redraw("now"):
            for key, row in (
                ("row", time * (time > 0)),
                ("vector", self.vector and n + 1 + self.vector),
            ):
                if row:
                    self.chart.frame(f"now {key}", "focus", (-0.5, n - 0.5), (row - 0.5, row + 0.5))
        self._draw_graph(time)
        counters = {"Operations": self.reduction.operations, "Queries": self.reduction.queries}
        self.film.step(say, CODE.at(line), counters)

    def _draw_graph(self, time: int) -> None:
        n = len(self.matrix)
        self.graph.retitle(f"The graph at time {time}".replace("-", "−"))
        row = self.matrix[time - 1] if time > 0 and self.vector else [0] * n
        with self.graph.redraw():
            for letter in self.words.letters:
                for j in [0] if self.shared and letter != "u" else range(1, n + 1):
                    both = letter == "u" and row[j - 1] and self.vectors[self.vector - 1][j - 1]
                    name, glow = _name((letter, j)), "enter" if both else None
                    self.graph.node(name, name, self._place(letter, j), glow=glow)
            for u, v in self.reduction.pairs_at(time):
                role = "plain" if u[0] != "u" else "added" if v[0] == "a" else "kept"
                self.graph.edge(_name(u) + _name(v), _name(u), _name(v), role)

    def _place(self, letter: str, j: int) -> tuple[float, float]:
        n, x = len(self.matrix), {"a": 0, "b": 100}.get(letter, 50)
        if self.shared:
            top = 80 if self.key == "msf_size" else 100  # room for the edge a-b
            return x, top - top * (j - 1) / (n - 1) if letter == "u" else 50 if top == 100 else 100
        lift = {"u": -0.25, "c": 0.25}.get(letter, 0)
        return x + 22 * (len(self.words.letters) > 3) * 4 * lift, 100 - 100 * (j - 0.75 - lift) / (
            n - 0.5
        )


def _name(vertex: Vertex) -> str:
    return sub(*vertex) if vertex[1] else vertex[0]


def _tables(matrix: Bits, vectors: Bits) -> ChartPanel:
    """M above the vectors, column under column. Each product stands beside its vector."""
    n = len(matrix)
    ticks: dict[float, str] = {i: f"row {i}" for i in range(1, n + 1)}
    ticks |= {n + 1 + i: sub("v", i) for i in range(1, n + 1)}
    x, y = (
        Axis(-0.6, 2 * n + 0.6, ticks={}, grid=False),
        Axis(2 * n + 1.6, -0.4, ticks=ticks, grid=False),
    )
    legend = {"box kept": "1 in M", "box added": "1 in a vector", "box enter": "1 in a product"}
    chart = ChartPanel("tables", "Click an entry to flip it", legend, x, y)
    for op, rows, role, first in (
        ("flip_entry", matrix, "kept", 1),
        ("flip_vector", vectors, "added", n + 2),
    ):
        for i, bits in enumerate(rows):
            for j, bit in enumerate(bits):
                name = "Row" if rows is matrix else "Vector"
                edit = {"op": op, "row": str(i + 1), "column": str(j + 1)}
                _cell(
                    chart,
                    f"{op}{i} {j}",
                    bit,
                    role,
                    j,
                    first + i,
                    edit=edit,
                    tip=f"{name} {i + 1}, column {j + 1}: {bit}",
                    key=sub("u", j + 1),
                )
    for vector, i in product(range(1, len(vectors) + 1), range(1, n + 1)):
        _cell(chart, f"product{vector} {i}", None, "absent", n + i, n + 1 + vector)
    for title, column, row in (("M", 0, 0), ("vectors", 0, n + 1), ("products M·v", n + 1, n + 1)):
        chart.text(title, title, column + (n - 1) / 2, row + 0.1, "middle")
    return chart


def _cell(
    chart: ChartPanel, name: str, bit: int | None, role: str, x: int, y: int, **more: object
) -> None:
    chart.box(
        name,
        role if bit else "absent",
        (x - 0.44, x + 0.44),
        (y - 0.42, y + 0.42),
        over=True,
        **more,
    )
    chart.text(f"{name} text", "?" if bit is None else str(bit), x, y, "middle")
