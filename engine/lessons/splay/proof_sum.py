"""From the access lemma to the cost of many operations: the changes in Φ telescope."""

import math
from collections.abc import Sequence
from itertools import pairwise

from ...film.claim import Claim, chain, figure
from ...film.model import Code, Film, Grid
from ...film.typeset import count
from ...scenario.model import Scenario
from ...scenes.forests.script import Cost
from ...scenes.ledger import Bill, Ledger
from ...scenes.view import View
from ..lesson import Proof
from .films import script_of, with_editing
from .ranks import RankedTrees
from .steps import Shape, amortised

_MOST_OPERATIONS = 30
_OUTLINE = Code(
    "Many operations",
    {
        "start": "0 ≤ Φ ≤ n log₂ n",
        "charge": "charge each: rotations + ΔΦ",
        "telescope": "the changes in Φ telescope",
        "total": "so the charges bound the cost",
    },
)
_GROWTH = {
    "insert": "A new leaf raises the ranks above it, by at most log₂ n in all.",
    "join": "The join raises one rank, that of the new root, by at most log₂ n.",
    "delete": "A removal only lowers Φ, and joining two subtrees adds at most log₂ n.",
}


def film(scenario: Scenario, view: View) -> Film:
    """The latest operations, one a step, and then their sum."""
    script = script_of(scenario, View({k: v for k, v in view.items() if k != "rival"}))
    skipped = max(0, len(script.costs) - _MOST_OPERATIONS)
    costs = [row[0] for row in (script.opening, *script.costs)][skipped:]
    shapes, rows = [Shape(cost.state) for cost in costs], range(script.setup, len(script.names))
    bills = [
        Bill(
            script.names[row],
            new.rotations,
            new.rotations + new.potential - old.potential,
            new.potential,
        )
        for row, (old, new) in zip(rows[skipped:], pairwise(costs), strict=True)
    ]
    n = max(1, *(len(shape.size) for shape in shapes))
    trees = RankedTrees(script.stages[0], shapes, {"glow focus": "its rank has changed"})
    ledger = Ledger(bills, "rotations", opening=costs[0].potential, first=skipped + 1)
    result = Film([trees.panel, ledger.panel], Grid(["tree ledger"], (1.4, 1)))

    def tell(done: int, line: str, say: str, claim: Claim, id: str = "") -> None:
        result.step(
            say,
            _OUTLINE.at(line),
            {
                "Nodes n": n,
                "Rotations": ledger.spent(done),
                "Potential Φ": figure(costs[done].potential),
            },
            id=id or line,
            at=skipped + done,
            values={"keep": str(script.setup + skipped + done)},
            claim=claim,
        )

    trees.show(shapes[0])
    say = f"There are never more than n = {n} nodes here, and each rank is between 0 and log₂ n."
    most = f"{n} log₂ {n}", n * math.log2(n)
    tell(
        0,
        "start",
        say,
        chain(r"0 \le \Phi_0 \le n \log_2 n", 0, ("≤", costs[0].potential), ("≤", most)),
    )
    for done, (row, bill) in enumerate(zip(rows[skipped:], bills, strict=True), 1):
        old, new = shapes[done - 1].size, shapes[done].size
        trees.show(shapes[done], glowing=[v for v in new if new[v] != old.get(v)])
        ledger.show(done, [done - 1])
        say, claim = _charge(scenario.operations[row].op, bill, costs[done], n)
        tell(done, "charge", say, claim, f"op{skipped + done}:charge")
    if bills:
        if len(scenario.operations) > scenario.given:
            result.start = len(bills)
        trees.show(shapes[-1])
        ledger.show(len(bills))
        for line, say, claim in _sums(ledger, costs, n):
            tell(len(bills), line, say, claim)
    if skipped:
        result.note = f"The sum is over the last {_MOST_OPERATIONS} operations."
    return with_editing(result, scenario, view)


def _charge(op: str, bill: Bill, cost: Cost, n: int) -> tuple[str, Claim]:
    k, log = cost.splays, math.log2(n)
    charge = amortised(cost.rotations, bill.charge - bill.cost)
    lemma, allowed = f"{k}(3·{figure(log)} + 1)", k * (3 * log + 1)
    say = (
        f"{bill.name} takes c = {count(cost.rotations, 'rotation')}, in k = {count(k, 'splay')}. "
        "The access lemma allows each splay 3 log₂ n + 1."
    )
    if op in _GROWTH:
        symbols = r"c + \Delta\Phi \le k(3 \log_2 n + 1) + \log_2 n"
        most = f"{lemma} + {figure(log)}", allowed + log
        return f"{say} {_GROWTH[op]}", chain(symbols, charge, ("≤", most))
    claim = chain(r"c + \Delta\Phi \le k(3 \log_2 n + 1)", charge, ("≤", (lemma, allowed)))
    return f"{say} Nothing else in this operation raises Φ.", claim


def _sums(ledger: Ledger, costs: Sequence[Cost], n: int) -> list[tuple[str, str, Claim]]:
    m, log = len(ledger.bills), math.log2(n)
    spent, first, last = ledger.spent(m), costs[0].potential, costs[-1].potential
    ends = f"{spent} + {figure(last)} − {figure(first)}", spent + last - first
    most = f"{m}(10·{figure(log)} + 3) + {n}·{figure(log)}", m * (10 * log + 3) + n * log
    return [
        (
            "telescope",
            f"Add up the charges of all m = {count(m, 'operation')}. Each potential on the way is "
            "added once and taken away once, so only the first and the last remain.",
            chain(
                r"\sum (c + \Delta\Phi) = \sum c + \Phi_m - \Phi_0", ledger.charged(m), ("=", ends)
            ),
        ),
        (
            "total",
            "No operation has more than three splays, so no charge is above 10 log₂ n + 3. The "
            "last potential is at least 0, and the first is at most n log₂ n.",
            chain(r"\sum c \le m(10 \log_2 n + 3) + n \log_2 n", spent, ("≤", most)),
        ),
    ]


PROOF = Proof(
    "many-splays",
    "The sum over many splays",
    r"On at most $n$ nodes, any $m$ operations take $O((m + n) \log n)$ rotations in all.",
    film,
)
