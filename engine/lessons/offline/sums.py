"""The warm-up: range sums over blocks of √n."""

from ...film.axes import Axis, coordinate, counting_axis, value_axis
from ...film.chart import ChartPanel
from ...film.controls import Field, Form
from ...film.items import Shape
from ...film.model import Code, Film, Grid
from ...film.network import SIDE_MARGIN, NetworkPanel
from ...film.palette import Role
from ...film.typeset import count
from ...msf.range_sums import RangeSums, Summed
from ...scenario.model import Scenario
from ...scenario.operations import RangeSum, SetValue
from ...scenario.values import InputError, Number
from ...scenes.words import number
from ...trace import Event
from .questions import next_part

FIND = Code(
    "find_sum(l, r)",
    {
        "loop": "from l to r:",
        "block": "  if a whole block fits: add its sum",
        "item": "  else: add one item",
        "return": "return the total",
    },
)
UPDATE = Code("update_value(i, x)", {"set": "change item i, and its block’s sum"})
_MOST_ITEMS = 36
_LEGEND = {
    "square plain": "block sum",
    "dot plain": "item",
    "glow enter": "used so far",
    "dot focus": "this step’s",
}
_FORMS = [
    Form(
        "range_sum",
        "Sum a range",
        [Field("left", "From item", "pick"), Field("right", "To", "pick")],
    ),
    Form(
        "set_value",
        "Set a value",
        [Field("item", "Item", "pick"), Field("weight", "Value", value="1")],
    ),
]


def sums_film(scenario: Scenario, opening: int | None) -> Film:
    """Values that lengthen the list are its input. Every other operation is played.

    The film opens on the operation in the row `opening`.
    """
    values: list[Number] = []
    played: dict[int, SetValue | RangeSum] = {}
    grew_late = False
    for row, op in enumerate(scenario.operations):
        if isinstance(op, SetValue) and op.item == len(values) + 1 <= _MOST_ITEMS:
            values.append(op.weight)
            grew_late = bool(played)
        elif isinstance(op, SetValue | RangeSum):
            reach = op.item if isinstance(op, SetValue) else max(op.left, op.right)
            if reach > len(values):
                raise InputError(
                    f"There is no item {reach}. The list has {len(values)}, and grows by one at a "
                    f"time, up to {_MOST_ITEMS}."
                )
            played[row] = op
    scene = _Scene(values, [op.weight for op in played.values() if isinstance(op, SetValue)])
    for row, op in played.items():
        if row == opening:
            scene.film.start = len(scene.film.steps)
        if isinstance(op, SetValue):
            scene.update(op.item - 1, op.weight)
        else:
            scene.find(min(op.left, op.right) - 1, max(op.left, op.right) - 1)
    if grew_late:
        scene.film.note = "The blocks are cut once, so the list has all its items from the start."
    scene.film.forms = _FORMS if values else _FORMS[1:]
    return scene.film


class _Scene:
    def __init__(self, values: list[Number], later: list[Number]) -> None:
        self.sums, n = RangeSums(values, tracer=self._trace), max(len(values), 4)
        self.nodes = NetworkPanel(
            "blocks", "Blocks and items", _LEGEND, bounds=(0.5, n + 0.5, 0, 1)
        )
        x: Axis = counting_axis(0.5, n + 0.5, most=18)
        legend = {"box kept": "in the range", "box plain": "outside it"}
        y = value_axis([0, *values, *later])
        self.chart = ChartPanel(
            "items", "The list", legend, x, y, left=SIDE_MARGIN, right=SIDE_MARGIN
        )
        self.film = Film([self.nodes, self.chart], Grid(["blocks", "items"], (1,), (1.2, 1)))
        self.taken: list[str] = []
        self.range = range(0)
        say = (
            f"The list has {count(len(values), 'item')}, in blocks of {self.sums.block}, and each "
            "block keeps its sum. With blocks of √ℓ for ℓ items, a range needs O(√ℓ) additions."
        )
        if not values:
            say = "Set item 1 to start a list. To draw a graph instead, choose another “Part”."
        self._step("begin", say, FIND, "loop")

    def update(self, index: int, value: Number) -> None:
        self.sums.update_value(index, value)
        self.taken, self.range = [f"block{index // self.sums.block}", f"item{index}"], range(0)
        say = f"Item {index + 1} becomes {number(value)}. Only its own block’s sum changes: O(1)."
        self._step(f"set:{index + 1}", say, UPDATE, "set")

    def find(self, left: int, right: int) -> None:
        self.taken, self.range = [], range(left, right + 1)
        ends = f"{left + 1}-{right + 1}"
        say = f"What is the sum of items {left + 1} to {right + 1}?"
        self._step(f"range:{ends}", say, FIND, "loop")
        total = number(self.sums.find_sum(left, right))
        say = (
            f"The sum is {total}, from {count(len(self.taken), 'part')} "
            f"for {count(len(self.range), 'item')}."
        )
        self._step(f"sum:{ends}", say, FIND, "return")

    def _trace(self, event: Event) -> None:
        assert isinstance(event, Summed)
        item, so_far = event.start + 1, number(event.total)
        alone, block = f"item{event.start}", f"block{event.start // self.sums.block}"
        self.taken.append(block if event.whole_block else alone)
        block_of_one = event.whole_block and event.stop == item  # both options would be right
        if not block_of_one:
            self.film.ask(next_part(event, self.range, self.sums.values, alone, block))
        if event.whole_block:
            say = (
                f"The block of items {item} to {event.stop} fits whole, so add its sum. "
                f"So far: {so_far}."
            )
            self._step(f"block:{item}", say, FIND, "block")
        else:
            say = (
                f"The range has only a part of the block of item {item}, so add that item alone. "
                f"So far: {so_far}."
            )
            self._step(f"item:{item}", say, FIND, "item")

    def _step(self, step: str, say: str, code: Code, line: str) -> None:
        size, values = self.sums.block, self.sums.values
        current = self.taken[-1] if self.taken and line != "return" else None

        def node(
            key: str, value: Number, place: tuple[float, float], shape: Shape, pick: str | None
        ) -> None:
            role: Role = "focus" if key == current else "plain"
            glow: Role | None = "enter" if key in self.taken else None
            self.nodes.node(key, number(value), place, role, shape, glow=glow, pick=pick)

        for b, total in enumerate(self.sums.block_sums()):
            first, last = b * size + 1, min(len(values), (b + 1) * size)
            node(f"block{b}", total, ((first + last) / 2, 0.9), "square", None)
        for i, value in enumerate(values):
            node(f"item{i}", value, (i + 1, 0.05), "dot", str(i + 1))
            self.nodes.edge(f"in{i}", f"block{i // size}", f"item{i}")
            role: Role = "kept" if i in self.range else "plain"
            tip = f"Item {i + 1}: {number(value)}"
            self.chart.box(f"item{i}", role, (i + 0.65, i + 1.35), (0, coordinate(value)), tip=tip)
        parts = len(self.taken) if code is FIND else 0
        self.film.step(say, code.at(line), {"Parts added": parts}, id=step)
