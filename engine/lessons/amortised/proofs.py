"""The two arguments, by totals and by potential, for whichever structure is on show."""

from collections.abc import Collection, Sequence
from fractions import Fraction

from ...film.claim import Claim, chain
from ...film.model import Code, Film, Grid
from ...film.typeset import count
from ...scenario.model import Scenario
from ...scenes.ledger import Ledger
from ...scenes.view import View
from ..lesson import Proof
from .cells import Cells, equip
from .runs import Run, Turn, chosen_run

_BY_TOTALS = Code(
    "By totals",
    {
        "sort": "sort the work into kinds",
        "count": "count each kind over the whole run",
        "add": "add the counts up",
        "end": "compare the total with n",
    },
)
_BY_POTENTIAL = Code(
    "By potential",
    {
        "start": "Φ starts at 0, and is never below",
        "each": "each cost + change of Φ ≤ charge",
        "add": "in the sum, the changes cancel",
        "end": "so total cost ≤ n · charge",
    },
)
_DEFINITIONS = {
    "array": "For s items in L cells, let Φ = max(0, 2s − L): two coins on each item past the "
    "middle. It starts at 0, and is never negative.",
    "counter": "Let Φ be the number of 1s: a coin on each. It starts at 0, and is never negative.",
}
_CASES = {
    "append": "This append finds a free cell. It writes once, and s grows by 1, so Φ grows by at "
    "most 2.",
    "doubling": "This append finds s = L, so Φ = s. It costs s + 1, and leaves Φ = 2(s + 1) − 2s "
    "= 2. The s coins pay for the s copies.",
    "pop": "A pop writes once, and s falls, so Φ cannot grow.",
    "increment": "An increment clears some number r of 1s, and sets one 0. It costs r + 1, and Φ "
    "changes by 1 − r. Here r = {run}.",
    "decrement": "The proof does not cover a decrement. That sets r bits and clears one, so it "
    "costs r + 1 while Φ changes by r − 1. Here r = {run}.",
}


class _Board:
    """The costs, the running totals and the structure, with a claim at each step."""

    def __init__(self, run: Run, code: Code) -> None:
        self._run, self._code, self._coins = run, code, code is _BY_POTENTIAL
        bills, unit = run.bills(self._coins), f"{run.unit}s"
        self._costs = Ledger(bills, unit, charge="charge", potential="Φ", scrubbed=False)
        self._totals = Ledger(
            bills, unit, totals=True, name="totals", charge="charge", scrubbed=False, narrow=True
        )
        self._cells = Cells(run, self._coins)
        rows = (2.2, 0.8 + 0.35 * self._cells.rows)
        grid = Grid(["ledger totals", "cells cells"], (1.6, 1), rows)
        self.film = equip(
            Film([self._costs.panel, self._totals.panel, self._cells.panel], grid), run
        )
        if any(turn.name == "decrement" for turn in run.turns):
            self.film.note = "The theorem is about increments alone, so a claim can fail here."

    def claim(
        self,
        id: str,
        say: str,
        claim: Claim | None,
        *,
        done: int | None = None,
        bars: Sequence[Turn] = (),
        cells: Collection[int] = (),
    ) -> None:
        """A step after `done` operations, by default all. Its `id` begins with its line's name."""
        turns, line = self._run.turns, id.partition(":")[0]
        done = len(turns) if done is None else done
        self._costs.show(done, [turn.nth - 1 for turn in bars], charges=self._coins)
        self._totals.show(done, [done - 1])
        self._cells.show(turns[done - 1].after if done else self._run.start, cells)
        self.film.step(say, self._code.at(line), id=id, claim=claim)


def _by_totals(scenario: Scenario, view: View) -> Film:
    run = chosen_run(scenario, view)
    board = _Board(run, _BY_TOTALS)
    if not run.turns:
        board.claim("sort", "There is nothing to count yet. Add an operation.", None)
    elif run.part == "array":
        _array_totals(board, run)
    else:
        _counter_totals(board, run)
    board.film.start = len(board.film.steps) - 1 if scenario.operations[scenario.given :] else 0
    return board.film


def _array_totals(board: _Board, run: Run) -> None:
    n, length = len(run.turns), len(run.end.cells)
    doublings = [turn for turn in run.turns if turn.copies]
    total, copies = run.spent(n), sum(turn.copies for turn in doublings)
    board.claim(
        "sort",
        f"Each of the n = {n} operations writes one cell for itself. Every other write is a copy.",
        chain(
            r"\text{writes} - \text{copies} = n", (f"{total} − {copies}", total - copies), ("=", n)
        ),
        bars=run.turns,
    )
    for j, turn in enumerate(doublings):
        board.claim(
            f"count:{j}",
            f"The array starts with one cell, and never shrinks. So doubling j = {j}, counted from "
            f"0, finds {count(turn.copies, 'cell')}, and copies the item in each.",
            chain(r"\text{copies of doubling } j = 2^j", turn.copies, ("=", 2**j)),
            done=turn.nth,
            bars=[turn],
            cells=range(turn.copies),
        )
    terms = " + ".join(str(turn.copies) for turn in doublings)
    board.claim(
        "add",
        f"A sum of powers of 2, from 1 on, is one less than the next power. That power is the "
        f"array’s length now, L = {length}.",
        chain(
            r"\text{copies} = 1 + 2 + \dots + L/2 = L - 1",
            (terms, copies) if len(doublings) > 1 else copies,
            ("=", (f"{length} − 1", length - 1)),
        ),
        bars=doublings,
    )
    board.claim(
        "add:length",
        "The array reaches L cells only when it is given more than L/2 items, and each of those "
        "took an append. So L is less than 2n.",
        chain(r"L < 2n", length, ("<", (f"2·{n}", 2 * n))),
        bars=doublings[-1:],
        cells=range(length // 2 + 1),
    )
    board.claim(
        "end",
        "So there are n writes of the first kind, and fewer than 2n copies. However tall one bar "
        "is, the average is below 3.",
        chain(r"\text{writes} < 3n", (f"{n} + {copies}", total), ("<", (f"3·{n}", 3 * n))),
    )


def _counter_totals(board: _Board, run: Run) -> None:
    n, counts = len(run.turns), []
    for j in range(len(run.end.cells)):
        flipping = [turn for turn in run.turns if any(write.index == j for write in turn.writes)]
        counts.append(len(flipping))
        say = (
            f"Bit j = {j} flips only when bit {j - 1} goes from 1 to 0, which is every second flip "
            f"of that bit. So it flips once in {2**j} increments."
            if j
            else f"Count the flips bit by bit. Bit j = 0 flips in each of the n = {n} operations."
        )
        bound = (f"{n}/{2**j}", Fraction(n, 2**j))
        claim = chain(r"\text{flips of bit } j \le n / 2^j", counts[j], ("≤", bound))
        board.claim(f"count:{j}", say, claim, bars=flipping, cells=[j])
    total = run.spent(n)
    board.claim(
        "add",
        "Every flip belongs to one bit, so these counts add up to the height of all the bars.",
        chain(
            r"\sum_j \text{flips of bit } j = \text{flips}",
            (" + ".join(map(str, counts)), sum(counts)) if counts[1:] else counts[0],
            ("=", total),
        ),
        bars=run.turns,
    )
    board.claim(
        "end",
        "The bounds halve from each bit to the next, so their sum stays below 2n. With increments "
        "alone, the average is below 2.",
        chain(r"\text{flips} \le n + n/2 + n/4 + \dots < 2n", total, ("<", (f"2·{n}", 2 * n))),
    )


def _by_potential(scenario: Scenario, view: View) -> Film:
    run = chosen_run(scenario, view)
    board, n = _Board(run, _BY_POTENTIAL), len(run.turns)
    first, last, total = run.start.potential, run.end.potential, run.spent(n)
    board.claim("start", _DEFINITIONS[run.part], chain(r"\Phi_0 = 0", first, ("=", 0)), done=0)
    for turn in run.turns:
        terms = f"{turn.cost} + {turn.after.potential} − {turn.before.potential}"
        board.claim(
            f"each:{turn.nth}",
            _CASES["doubling" if turn.copies else turn.name].format(run=turn.cost - 1),
            chain(
                r"a_i = c_i + \Phi_i - \Phi_{i-1} \le \text{charge}",
                (terms, turn.amortised),
                ("≤", run.charge),
            ),
            done=turn.nth,
            bars=[turn],
            cells=[write.index for write in turn.writes],
        )
        if turn.row >= scenario.given:
            board.film.start = len(board.film.steps) - 1
    amortised = sum(turn.amortised for turn in run.turns)
    board.claim(
        "add",
        "Add up the amortised costs. Each Φ is added by one operation and subtracted by the next, "
        "so only the last and the first remain.",
        chain(
            r"\sum a_i = \sum c_i + \Phi_n - \Phi_0",
            amortised,
            ("=", (f"{total} + {last} − {first}", total + last - first)),
        ),
        bars=run.turns,
    )
    board.claim(
        "end",
        "Φ began at 0 and is not negative now, so the actual costs add up to no more than the "
        "amortised ones. If each of those is within the charge, the bound follows.",
        chain(
            r"\sum c_i \le \sum a_i \le \text{charge} \cdot n",
            total,
            ("≤", amortised),
            ("≤", (f"{run.charge}·{n}", run.charge * n)),
        ),
    )
    return board.film


PROOFS = (
    Proof(
        "totals",
        "By totals",
        r"From an empty array, $n \ge 1$ appends and pops write fewer than $3n$ cells. From 0, "
        r"$n \ge 1$ increments flip fewer than $2n$ bits.",
        _by_totals,
    ),
    Proof(
        "potential",
        "By potential",
        r"Operation $i$ costs $c_i$ and leaves the potential $\Phi_i$. Its amortised cost $a_i$ is "
        r"at most the charge: 3 in the array, and 2 for an increment. So $n$ operations cost at "
        r"most $n$ charges.",
        _by_potential,
    ),
)
