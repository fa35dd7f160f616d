"""The picture of the array's cells or the counter's bits, and the forms that act on them."""

from collections.abc import Collection, Sequence

from ...film.controls import Choice, Form
from ...film.model import Film
from ...film.network import NetworkPanel
from ...film.palette import Role
from ...film.typeset import count
from .runs import PARTS, Run, State

_IN_A_ROW = 16
_FORMS = {"array": ("append", "pop"), "counter": ("increment", "decrement")}
_LEGENDS = {
    "array": {
        "square kept": "item, named by its append",
        "square absent": "free",
        "square added": "copied",
        "square focus": "written",
        "glow enter": "holds coins ●",
    },
    "counter": {"square focus": "flipped", "glow enter": "holds a coin ●"},
}


class Cells:
    """Squares in rows. With `coins`, each shows its share of the potential."""

    def __init__(self, run: Run, coins: bool) -> None:
        self._part, self._coins = run.part, coins
        self._length = max(len(run.end.cells), 8 if run.part == "array" else 4)
        self.rows = -(-self._length // _IN_A_ROW)
        across = min(self._length, _IN_A_ROW)
        room = 0 if run.part == "array" else 3
        edge = 0.5 if self.rows == 1 else 0.1
        bounds = (-room, across - 1 + room, 1 - edge - self.rows, edge)
        self.panel = NetworkPanel("cells", PARTS[run.part], _LEGENDS[run.part], bounds=bounds)

    def show(
        self, state: State, written: Collection[int] = (), copied: Collection[int] = ()
    ) -> None:
        """Draw `state`, with the cells that were just `written` or `copied` marked."""
        cells: Sequence[object] = state.cells
        if self._part == "counter":
            cells = [*cells, *[0] * (self._length - len(cells))]
            self.panel.retitle(f"The counter stands at {state.value}, with bit 0 on the right")
        else:
            items, length = count(state.size, "item"), count(len(cells), "cell")
            self.panel.retitle(f"The array has {items} in {length}")
        with self.panel.redraw():
            for index, cell in enumerate(cells):
                role: Role = "absent" if cell is None else "kept" if cell else "plain"
                role = "focus" if index in written else "added" if index in copied else role
                coins = state.coins[index] if self._coins and index < len(state.coins) else 0
                row, column = divmod(index, _IN_A_ROW)
                is_bit = self._part == "counter"
                self.panel.node(
                    f"cell{index}",
                    "" if cell is None else str(cell),
                    (self._length - 1 - index if is_bit else column, -row),
                    role,
                    "square",
                    glow="enter" if coins else None,
                    tag="●" * coins or None,
                    tip=f"Bit {index}, worth {2**index}" if is_bit else f"Cell {index + 1}",
                )


def equip(film: Film, run: Run) -> Film:
    """Give a film the forms of its structure, and the choice of the other."""
    film.forms = [Form(op, op.capitalize(), []) for op in _FORMS[run.part]]
    film.controls.insert(0, Choice("Structure", "part", list(PARTS.items()), run.part))
    return film
