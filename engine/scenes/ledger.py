"""The picture of an amortised argument: what each operation costs, is charged, and has saved."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from ..film.axes import counting_axis
from ..film.chart import ChartPanel
from ..film.claim import figure

_MOST_LABELS = 24
_MOST_OVER = 100
"""Up to so many bills lie over the figure, which spares plotly a redraw at each step."""
_ASIDE = 0.3
"""A charge stands left of a bar's figure, and the potential that follows to its right."""


@dataclass(frozen=True)
class Bill:
    """One operation: its actual `cost`, and the `charge` that the argument allows it.

    `potential` is what is saved after it, if the argument has a potential. `row` is its place in
    the scenario.
    """

    name: str
    cost: float
    charge: float
    potential: float | None = None
    row: int | None = None


class Ledger:
    """A bar for the cost of each operation, a mark for its charge, and a line for the potential.

    With `totals`, bars and marks are running sums, and the potential is left out. `opening` is
    the potential before the first bill, which has the number `first`. Nothing is drawn until
    `show`, so a later cost is never on screen. A step's `at` is an operation's number. In a
    `narrow` panel only the marked bars have figures, and pointing gives the others.

    >>> ledger = Ledger([Bill("append", 1, 3, 2), Bill("append", 2, 3, 3)], "writes")
    >>> ledger.show(2)
    >>> ledger.panel.take_changes()["cost2"]["y1"], ledger.spent(2), ledger.charged(2)
    (2, 3, 6)
    """

    def __init__(
        self,
        bills: Sequence[Bill],
        unit: str,
        *,
        totals: bool = False,
        opening: float = 0,
        first: int = 1,
        name: str = "ledger",
        title: str = "",
        along: str = "operation",
        charge: str = "amortised charge",
        potential: str = "potential Φ: what is saved",
        scrubbed: bool = True,
        narrow: bool = False,
    ) -> None:
        self.bills, self._first, self._opening, self._unit = bills, first, opening, unit
        self._spent = [0, *accumulate(bill.cost for bill in bills)]
        self._charged = [0, *accumulate(bill.charge for bill in bills)]
        self._drawn = list(bills)
        self._over = len(bills) <= _MOST_OVER
        self._labelled = len(bills) <= _MOST_LABELS and not narrow
        if totals:
            sums = zip(bills, self._spent[1:], self._charged[1:], strict=True)
            self._drawn = [replace(b, cost=c, charge=a, potential=None) for b, c, a in sums]
        heights = [h for b in self._drawn for h in (b.cost, b.charge, b.potential or 0)]
        low, high = min([0, *heights]), max([1, 0 if totals else opening, *heights])
        self._so_far = " so far" if totals else ""
        legend = {
            "box kept": f"actual cost{self._so_far}",
            "box focus": "this step",
            "point added": f"{charge}{self._so_far}",
            "point enter": potential,
        }
        last = first + max(len(bills), 1) - 1
        x = counting_axis(first - 1.2, last + 0.6, along, most=6 if narrow else 18)
        y = counting_axis(low - (high - low) * 0.03, high + (high - low) * 0.14, unit, most=6)
        title = title or ("Running totals" if totals else "The cost of each operation")
        self.panel = ChartPanel(name, title, legend, replace(x, grid=False), y, scrubbed=scrubbed)

    def spent(self, done: int) -> float:
        """The actual cost of the first `done` bills."""
        return self._spent[done]

    def charged(self, done: int) -> float:
        """What the first `done` bills are charged."""
        return self._charged[done]

    def show(self, done: int, marked: Sequence[int] = (), *, charges: bool = True) -> None:
        """Draw the first `done` bills. Those `marked`, counted from 0, stand out.

        Without `charges`, only the costs are drawn.
        """
        panel, before = self.panel, self._opening
        with panel.redraw():
            for index, bill in enumerate(self._drawn[:done]):
                x = self._first + index
                tip = f"{bill.name}: {figure(bill.cost)} {self._unit}{self._so_far}"
                panel.box(
                    f"cost{x}",
                    "focus" if index in marked else "kept",
                    (x - 0.36, x + 0.36),
                    (0, bill.cost),
                    tip=tip,
                    key=f"bill{x}",
                    row=bill.row,
                    over=self._over,
                )
                if self._labelled or (index in marked and len(marked) < 9):
                    panel.text(f"figure{x}", figure(bill.cost), x, bill.cost, "above")
                if not charges:
                    continue
                tip = f"{bill.name}: charged {figure(bill.charge)}{self._so_far}"
                panel.point(
                    f"charge{x}", "added", x - _ASIDE, bill.charge, tip=tip, over=self._over
                )
                if bill.potential is not None:
                    after = x + _ASIDE
                    tip = f"{bill.name}: Φ = {figure(bill.potential)} afterwards"
                    panel.link(f"saving{x}", "enter", (after - 1, before), (after, bill.potential))
                    panel.point(
                        f"saved{x}", "enter", after, bill.potential, tip=tip, over=self._over
                    )
                    before = bill.potential
