"""M above the vectors, column under column. Each product stands beside its vector."""

from collections.abc import Sequence
from typing import Unpack

from ...film.axes import Axis
from ...film.chart import ChartPanel
from ...film.items import Handles
from ...film.palette import Role
from ...film.typeset import sub
from .entries import Bits

_LEGEND = {"box kept": "1 in M", "box added": "1 in a vector", "box enter": "1 in a product"}


class Tables:
    """Rows, columns and vectors count from 1.

    The tables are given a vector only when it arrives. Until then its entries read "?", though a
    click flips them all the same.
    """

    def __init__(self, matrix: Bits) -> None:
        self._n = n = len(matrix)
        numbers = range(1, n + 1)
        ticks: dict[float, str] = {i: f"row {i}" for i in numbers}
        ticks |= {self._line_of(k): sub("v", k) for k in numbers}
        x = Axis(-0.6, 2 * n + 0.6, ticks={}, grid=False)
        y = Axis(2 * n + 1.6, -0.4, ticks=ticks, grid=False)
        self.panel = ChartPanel("tables", "The matrix and the vectors", _LEGEND, x, y)
        for i, row in enumerate(matrix, 1):
            for j, bit in enumerate(row, 1):
                self._entry("flip_entry", (i, j), i, bit, "kept", f"Row {i}, column {j}: {bit}")
        for k in numbers:
            for j in numbers:
                tip = f"{sub('v', k)} has not arrived. Click to flip column {j}, and go there."
                self._entry("flip_vector", (k, j), self._line_of(k), None, "added", tip)
                self.show_product(k, j, None)
        middle, between = (n - 1) / 2, n + 1.1
        self.panel.text("matrix", "M", middle, 0.1, "middle")
        self.panel.text("vectors", "vectors", middle, between, "middle")
        self.panel.text("products", "products M·v", n + 1 + middle, between, "middle")

    def show_vector(self, k: int, bits: Sequence[int]) -> None:
        """Vector k has arrived."""
        for j, bit in enumerate(bits, 1):
            tip = f"Vector {k}, column {j}: {bit}"
            self._entry("flip_vector", (k, j), self._line_of(k), bit, "added", tip)

    def show_product(self, k: int, i: int, bit: int | None) -> None:
        """Entry i of the product with vector k, or `None` while it is not known."""
        tip = None if bit is None else f"Entry {i} of M{sub('v', k)}: {bit}"
        self._cell(f"product{k} {i}", bit, "enter", self._n + i, self._line_of(k), tip=tip)

    def mark(self, row: int | None, vector: int | None) -> None:
        """Frame the row and the vector that the graph shows."""
        lines = {"now row": row, "now vector": None if vector is None else self._line_of(vector)}
        with self.panel.redraw("now"):
            for name, y in lines.items():
                if y is not None:
                    self.panel.frame(name, "focus", (-0.5, self._n - 0.5), (y - 0.5, y + 0.5))

    def _line_of(self, vector: int) -> int:
        """The vectors come after the rows of M and a line for the headings."""
        return self._n + 1 + vector

    def _entry(
        self, op: str, cell: tuple[int, int], y: int, bit: int | None, role: Role, tip: str
    ) -> None:
        """A cell that a click flips, by the operation `op`."""
        row, column = cell
        edit = {"op": op, "row": str(row), "column": str(column)}
        name = f"{op}{row - 1} {column - 1}"
        self._cell(name, bit, role, column - 1, y, edit=edit, tip=tip, key=sub("u", column))

    def _cell(
        self, name: str, bit: int | None, role: Role, x: int, y: int, **handles: Unpack[Handles]
    ) -> None:
        across, down = (x - 0.44, x + 0.44), (y - 0.42, y + 0.42)
        self.panel.box(name, role if bit else "absent", across, down, over=True, **handles)
        self.panel.text(f"{name} text", "?" if bit is None else str(bit), x, y, "middle")
