"""Runs a scenario on the real structures, and keeps what each operation did."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from ...elementary import BinaryCounter, DoublingArray, Written
from ...scenario import operations as ops
from ...scenario.model import Scenario
from ...scenario.values import InputError
from ...scenes.ledger import Bill
from ...scenes.view import View
from ...trace import Event

MOST_OPERATIONS = 64
PARTS = {"array": "Doubling array", "counter": "Binary counter"}
CHARGES = {"array": 3, "counter": 2}
UNITS = {"array": "write", "counter": "flip"}


@dataclass(frozen=True)
class State:
    """The `cells` of a structure, and the `coins` that the potential argument keeps on each."""

    cells: Sequence[object]
    coins: Sequence[int]

    @property
    def potential(self) -> int:
        """Φ: all the coins."""
        return sum(self.coins)

    @property
    def size(self) -> int:
        """The number of items in an array."""
        return sum(cell is not None for cell in self.cells)

    @property
    def value(self) -> int:
        """The number in a counter."""
        return sum(2**index for index, bit in enumerate(self.cells) if bit)


@dataclass(frozen=True)
class Turn:
    """The `nth` operation on a structure, from 1, which stands in this `row` of the scenario."""

    nth: int
    row: int
    name: str
    before: State
    after: State
    writes: Sequence[Written]

    @property
    def cost(self) -> int:
        """The cells that it wrote."""
        return len(self.writes)

    @property
    def copies(self) -> int:
        """The items that it moved to a longer array."""
        return sum(write.copy for write in self.writes)

    @property
    def amortised(self) -> int:
        """Its cost, plus the change of the potential."""
        return self.cost + self.after.potential - self.before.potential


class Run:
    """The `turns` of one `part` of a scenario, and the state that they `start` from."""

    def __init__(self, scenario: Scenario, part: str) -> None:
        self.part, self.charge, self.unit = part, CHARGES[part], UNITS[part]
        self.turns: list[Turn] = []
        self._events: list[Event] = []
        self._array = DoublingArray(tracer=self._events.append)
        self._counter = BinaryCounter(tracer=self._events.append)
        self.start = self.end = self._state()
        for row, op in enumerate(scenario.operations):
            if part_of(op) == part:
                self._perform(row, op)

    def bills(self, potential: bool = True) -> list[Bill]:
        """The turns, for a ledger."""
        return [
            Bill(t.name, t.cost, self.charge, t.after.potential if potential else None, t.row)
            for t in self.turns
        ]

    def spent(self, done: int) -> int:
        """The cost of the first `done` turns."""
        return sum(turn.cost for turn in self.turns[:done])

    def _perform(self, row: int, op: ops.Operation) -> None:
        nth = len(self.turns) + 1
        if nth > MOST_OPERATIONS:
            raise InputError(f"This lesson takes up to {MOST_OPERATIONS} operations a structure.")
        calls: dict[str, Callable[[], object]] = {
            "append": partial(self._array.append, nth),
            "pop": self._array.pop,
            "increment": self._counter.increment,
            "decrement": self._counter.decrement,
        }
        self._events.clear()
        try:
            calls[op.op]()
        except ValueError as error:
            raise InputError(str(error)) from None
        before, self.end = self.end, self._state()
        writes = [event for event in self._events if isinstance(event, Written)]
        self.turns.append(Turn(nth, row, op.op, before, self.end, writes))

    def _state(self) -> State:
        if self.part == "counter":
            return State(tuple(self._counter.bits), tuple(self._counter.bits))
        cells, size = tuple(self._array.cells), self._array.size
        saved = [max(0, 2 * min(items, size) - len(cells)) for items in range(len(cells) + 1)]
        return State(cells, [saved[i + 1] - saved[i] for i in range(len(cells))])


def part_of(op: ops.Operation) -> str:
    """The structure that an operation acts on."""
    return "array" if isinstance(op, ops.Append | ops.Pop) else "counter"


def chosen_run(scenario: Scenario, view: View) -> Run:
    """The part that the view names, or else that of the last edit, or of the first operation."""
    edits = scenario.operations[scenario.given :]
    usual = [*edits[-1:], *scenario.operations[:1], ops.Append()][0]
    runs = {part: Run(scenario, part) for part in PARTS}  # a fault in either is refused
    return runs[view.choice("part", PARTS, part_of(usual))]
