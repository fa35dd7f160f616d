"""Plays the operations of one structure beside their ledger."""

from collections.abc import Iterator
from random import Random

from ...film.controls import Choice
from ...film.model import Code, Film, Grid
from ...film.typeset import count
from ...scenario.generators import random_amortised
from ...scenario.model import Scenario
from ...scenes.ledger import Ledger
from ...scenes.view import View
from ...scenes.words import number
from .cells import Cells, equip
from .questions import questions
from .runs import Run, State, Turn, chosen_run, part_of

_SHOWS = {"costs": "Costs alone", "totals": "Running totals", "potential": "Potential"}
_CODE = {
    "append": Code(
        "append(x)",
        {
            "full": "if every cell is in use:",
            "new": "  take an array twice as long",
            "copy": "  copy each item into it",
            "last": "write x in the first free cell",
        },
    ),
    "pop": Code("pop()", {"last": "clear the last cell in use"}),
    "increment": Code(
        "increment()",
        {
            "start": "j ← 0",
            "loop": "while bit j is 1:",
            "carry": "  set bit j to 0; j ← j + 1",
            "last": "set bit j to 1",
        },
    ),
    "decrement": Code(
        "decrement()",
        {
            "start": "j ← 0",
            "loop": "while bit j is 0:",
            "carry": "  set bit j to 1; j ← j + 1",
            "last": "set bit j to 0",
        },
    ),
}
_STARTS = {
    "array": "The array starts with one free cell. Each cell that is written costs 1.",
    "counter": "The counter starts at 0. Each bit that is flipped costs 1.",
}
_BEGIN = {
    "array": "Press Append to give it an item.",
    "counter": "Press Increment to add 1.",
}
_DEEDS = {
    "append": "The append writes its item in the first free cell, and costs {cost} in all.",
    "pop": "The pop clears the last cell in use, and costs {cost}.",
    "increment": "The increment sets bit {index} to 1, and costs {cost} in all.",
    "decrement": "The decrement sets bit {index} to 0, and costs {cost} in all.",
}
_CARRIES = {
    "increment": "The counter ends in {bits} of value 1. The increment first clears each such bit.",
    "decrement": "The counter ends in {bits} of value 0. The decrement first sets each such bit.",
}


class _Scene:
    def __init__(self, run: Run, show: str) -> None:
        self.run, self.show = run, show
        bills = run.bills(potential=show == "potential")
        self.ledger = Ledger(bills, f"{run.unit}s", totals=show == "totals", charge="charge")
        self.cells = Cells(run, coins=show == "potential")
        grid = Grid(["ledger", "cells"], (1,), (2.4, 0.8 + 0.35 * self.cells.rows))
        self.film = Film([self.ledger.panel, self.cells.panel], grid)
        self._account(0)
        self.cells.show(run.start)
        say = _STARTS[run.part] if run.turns else f"{_STARTS[run.part]} {_BEGIN[run.part]}"
        self.film.step(say, id="start", at=0)

    def play(self, turn: Turn) -> None:
        self.film.ask(*questions(self.run, turn))
        *earlier, last = (write.index for write in turn.writes)
        if earlier:
            self._lead_up(turn, earlier, last)
        self._account(turn.nth, marked=True)
        if turn.copies:
            self.cells.show(turn.after, [last], earlier)
        else:
            self.cells.show(turn.after, [*earlier, last])
        deed = _DEEDS[turn.name].format(cost=count(turn.cost, self.run.unit), index=last)
        line = _CODE[turn.name].at("last")
        say = f"{deed} {self._moral(turn)}".strip()
        self.film.step(say, line, id=f"op:{turn.nth}", at=turn.nth)

    def _lead_up(self, turn: Turn, earlier: list[int], last: int) -> None:
        """The moment before the last write: the copies are made, or the carry has run."""
        cells, coins = list(turn.after.cells), list(turn.after.coins)
        cells[last] = None if turn.copies else int(not cells[last])
        coins[last] = 1 if cells[last] else 0
        self._account(turn.nth - 1)
        if turn.copies:
            self.cells.show(State(cells, coins), copied=earlier)
            say = (
                f"An append finds the array full. It takes an array of {len(cells)} cells, and "
                f"copies {count(turn.copies, 'item')} into it."
            )
        else:
            self.cells.show(State(cells, coins), earlier)
            say = _CARRIES[turn.name].format(bits=count(len(earlier), "bit"))
        line = "copy" if turn.copies else "carry"
        self.film.step(say, _CODE[turn.name].at(line), id=f"{line}:{turn.nth}")

    def _account(self, done: int, marked: bool = False) -> None:
        run = self.run
        self.ledger.show(done, [done - 1] if marked else [], charges=self.show != "costs")
        spent = count(run.spent(done), run.unit)
        title = f"{count(done, 'operation')} so far: {spent}"
        if self.show != "costs":
            title = f"{title}, against a charge of {run.charge} each, or {run.charge * done} in all"
        self.ledger.panel.retitle(title)

    def _moral(self, turn: Turn) -> str:
        run = self.run
        if self.show == "totals":
            spent, charged = run.spent(turn.nth), run.charge * turn.nth
            side = "within" if spent <= charged else "over"
            return f"The total is now {spent}, which is {side} {run.charge}·{turn.nth} = {charged}."
        if self.show == "costs":
            return ""
        before, after = turn.before.potential, turn.after.potential
        side = "within" if turn.amortised <= run.charge else "more than"
        return (
            f"Φ was {before} and is now {after}, so the amortised cost is {turn.cost} + {after} − "
            f"{before} = {number(turn.amortised)}, {side} the charge."
        )


def film(scenario: Scenario, view: View) -> Film:
    """It opens on the operation that the view names, or else on the last."""
    run, show = chosen_run(scenario, view), view.choice("show", _SHOWS, "potential")
    scene = _Scene(run, show)
    focus = view.integer("op", 1, len(run.turns), len(run.turns))
    for turn in run.turns:
        scene.play(turn)
        if turn.nth == focus:
            scene.film.start = len(scene.film.steps) - 1
    scene.film.controls = [Choice("Show", "show", list(_SHOWS.items()), show, stay=True)]
    return equip(scene.film, run)


def view_of(scenario: Scenario, row: int) -> View:
    """The row's structure, at that operation."""
    part = part_of(scenario.operations[row])
    nth = sum(part_of(op) == part for op in scenario.operations[: row + 1])
    return View(part=part, op=str(nth))


def askings(scenario: Scenario, rng: Random) -> Iterator[tuple[Scenario, View]]:
    """The user's array, and a longer run of both structures."""
    yield scenario, View(part="array")
    other = random_amortised(rng.randint(24, 44), rng.randint(24, 48), rng.randrange(1000))
    yield other, View(part="array")
    yield other, View(part="counter")
